"""A member and a tower shell, with what a site's temperatures do to them."""

from ..core.errors import InputError
from ..core.i18n import number, tr
from ..core.sites.effects import effects_at
from ..core.sites.result import SiteResult
from ..core.structures.member import STEEL_EXPANSION_PER_C, STEEL_MODULUS_MPA, Member
from ..core.structures.tower import Shell, Tower, design_shell
from .keywords import public
from .structure_results import MemberResult, TowerResult


@public
def member(
    *,
    delta: float | None = None,
    site: SiteResult | None = None,
    length_m: float | None = None,
    modulus_mpa: float | None = None,
    expansion_per_c: float | None = None,
) -> MemberResult:
    """Return the stress in a held member, σ = −E·α·Δ, and the movement of a free one, α·L·Δ.

    Parameters
    ----------
    delta
        A temperature difference Δ in °C, in place of a ``site``.
    length_m
        Length L, for the free movement.
    modulus_mpa
        Modulus E; steel's 206,000 if not given.

    Returns
    -------
    MemberResult

    Examples
    --------
    >>> round(member(delta=-43).response.stress_mpa, 1)
    106.3
    """
    if (delta is None) == (site is None):
        raise InputError(tr("Give either {@delta} or a site."))
    _refuse_steel_for_concrete(site, modulus_mpa, expansion_per_c)
    bar = Member(
        length_m=length_m,
        modulus_mpa=STEEL_MODULUS_MPA if modulus_mpa is None else modulus_mpa,
        expansion_per_c=STEEL_EXPANSION_PER_C if expansion_per_c is None else expansion_per_c,
    )
    if site:
        return MemberResult(member=bar, site=site, effects=effects_at(site, bar))
    return MemberResult(member=bar, response=None if delta is None else bar.response(delta))


@public
def tower(
    *,
    height_m: float,
    diameter_m: float,
    wind_kpa: float | None = None,
    yield_mpa: float = Tower.yield_mpa,
    modulus_mpa: float | None = None,
    density_t_m3: float = Tower.density_t_m3,
    drift_ratio: float = Tower.drift_ratio,
    thickness_mm: float | None = None,
    as_published: bool = False,
    site: SiteResult | None = None,
    expansion_per_c: float | None = None,
) -> TowerResult:
    """Size a tower's shell for its drift under wind, and add a site's thermal movement.

    Buckling, floor loads and wind dynamics are not checked. The defaults are those of the example
    in Golobokov (2021).

    Parameters
    ----------
    height_m
        Height H.
    diameter_m
        Outer diameter D.
    wind_kpa
        Wind pressure p; 1, with a warning, if not given.
    yield_mpa
        Design resistance R_y.
    modulus_mpa
        Modulus E; 200,000 if not given.
    density_t_m3
        Density of the shell.
    drift_ratio
        The top may move by H over this.
    thickness_mm
        Check this wall instead of sizing one.
    as_published
        Repeat the paper's unsafe section modulus, for comparison only.

    Returns
    -------
    TowerResult

    Examples
    --------
    >>> round(tower(height_m=400, diameter_m=20).shell.bending_mpa, 1)
    40.0
    """
    _refuse_steel_for_concrete(site, modulus_mpa, expansion_per_c)
    tube = Tower(
        height_m=height_m,
        diameter_m=diameter_m,
        wind_kpa=Tower.wind_kpa if wind_kpa is None else wind_kpa,
        yield_mpa=yield_mpa,
        modulus_mpa=Tower.modulus_mpa if modulus_mpa is None else modulus_mpa,
        density_t_m3=density_t_m3,
        drift_ratio=drift_ratio,
    )
    shell = design_shell(tube, thickness_mm=thickness_mm, as_published=as_published)
    bar = Member(
        length_m=tube.height_m,
        modulus_mpa=tube.modulus_mpa,
        expansion_per_c=STEEL_EXPANSION_PER_C if expansion_per_c is None else expansion_per_c,
    )
    warnings = _shell_warnings(tube, shell, as_published)
    if wind_kpa is None:
        warnings.append(tr("The wind pressure is the paper's 1 kPa. Give yours with {@wind_kpa}."))
    return TowerResult(
        tower=tube,
        shell=shell,
        as_published=as_published,
        site=site,
        effects=effects_at(site, bar) if site else (),
        warnings=(*warnings, *(site.warnings if site else ())),
    )


def _refuse_steel_for_concrete(site: SiteResult | None, *properties: float | None) -> None:
    if not isinstance(site, SiteResult | None):
        raise TypeError(f"site must be a result of lookup(), not {type(site).__name__}")
    element = site.choices.element if site else None
    if element and element.material != "metal" and None in properties:
        raise InputError(tr("Concrete and masonry need {@modulus_mpa} and {@expansion_per_c}."))


def _shell_warnings(tube: Tower, shell: Shell, as_published: bool) -> list[str]:
    warnings = []
    if as_published:
        true = design_shell(tube, thickness_mm=shell.thickness_mm)
        warnings.append(
            tr(
                "The paper's section modulus errs on the unsafe side: the true bending stress is "
                "{stress} MPa. Do not design with {@as_published=}.",
                stress=number(true.bending_mpa, 1),
            )
        )
    if shell.utilisation > 1:
        warnings.append(tr("The stress exceeds R_y. Give a thicker wall with {@thickness_mm}."))
    if shell.drift_mm > 1000 * tube.height_m / tube.drift_ratio * (1 + 1e-9):
        warnings.append(tr("With this wall the top drifts beyond the limit."))
    if shell.thickness_mm > 50 * tube.diameter_m:
        warnings.append(
            tr("The wall is over 5% of the diameter, so the thin-wall mass is too large.")
        )
    return warnings
