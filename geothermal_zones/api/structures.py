"""A member and a tower shell, with what a site's temperatures do to them."""

from collections.abc import Iterable, Sequence
from typing import Any, overload

from ..core.errors import InputError
from ..core.i18n import current_language, language, tr
from ..core.sites.effects import effects_at
from ..core.sites.member_result import MemberResult
from ..core.sites.result import SiteResult
from ..core.sites.tower_design import design_tower, tower_table
from ..core.sites.tower_result import TowerResult, TowerTable
from ..core.store.atomic import PathLike
from ..core.structures.member import STEEL_EXPANSION_PER_C, STEEL_MODULUS_MPA, Member
from ..core.structures.tower import Tower
from .keywords import public
from .report import check_report, write_report

_LATIN = str.maketrans("АВС", "ABC")


@public
def member(
    *,
    delta: float | None = None,
    site: SiteResult | None = None,
    length_m: float | None = None,
    modulus_mpa: float | None = None,
    expansion_per_c: float | None = None,
    report: PathLike | None = None,
    project: str | None = None,
    calculated_by: str | None = None,
    checked_by: str | None = None,
    overwrite: bool = False,
    lang: str | None = None,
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
    options = dict(locals())
    with language(_language_of(lang, site)):
        check_report(options)
        if (delta is None) == (site is None):
            raise InputError(tr("Give either {@delta} or a site."))
        _refuse_steel_for_concrete(site, modulus_mpa, expansion_per_c)
        bar = Member(
            length_m=length_m,
            modulus_mpa=STEEL_MODULUS_MPA if modulus_mpa is None else modulus_mpa,
            expansion_per_c=STEEL_EXPANSION_PER_C if expansion_per_c is None else expansion_per_c,
        )
        result = MemberResult(
            member=bar,
            response=None if delta is None else bar.response(delta),
            site=site,
            effects=effects_at(site, bar) if site else (),
        )
        write_report(result, options)
        return result


@overload
def tower(
    *,
    height_m: float,
    diameter_m: float,
    wind_kpa: float | None = ...,
    yield_mpa: float = ...,
    modulus_mpa: float | None = ...,
    density_t_m3: float = ...,
    drift_ratio: float = ...,
    thickness_mm: float | None = ...,
    fabrication_class: str = ...,
    as_published: bool = ...,
    site: SiteResult | None = ...,
    expansion_per_c: float | None = ...,
    sun_difference_c: float | None = ...,
    report: PathLike | None = ...,
    project: str | None = ...,
    calculated_by: str | None = ...,
    checked_by: str | None = ...,
    overwrite: bool = ...,
    lang: str | None = ...,
) -> TowerResult: ...


@overload
def tower(
    *,
    height_m: Sequence[float],
    diameter_m: float,
    wind_kpa: float | None = ...,
    yield_mpa: float = ...,
    modulus_mpa: float | None = ...,
    density_t_m3: float = ...,
    drift_ratio: float = ...,
    thickness_mm: float | None = ...,
    fabrication_class: str = ...,
    as_published: bool = ...,
    site: SiteResult | None = ...,
    expansion_per_c: float | None = ...,
    sun_difference_c: float | None = ...,
    report: PathLike | None = ...,
    project: str | None = ...,
    calculated_by: str | None = ...,
    checked_by: str | None = ...,
    overwrite: bool = ...,
    lang: str | None = ...,
) -> TowerTable: ...


@public
def tower(
    *,
    height_m: float | Sequence[float],
    diameter_m: float,
    wind_kpa: float | None = None,
    yield_mpa: float = Tower.yield_mpa,
    modulus_mpa: float | None = None,
    density_t_m3: float = Tower.density_t_m3,
    drift_ratio: float = Tower.drift_ratio,
    thickness_mm: float | None = None,
    fabrication_class: str = Tower.fabrication_class,
    as_published: bool = False,
    site: SiteResult | None = None,
    expansion_per_c: float | None = None,
    sun_difference_c: float | None = None,
    report: PathLike | None = None,
    project: str | None = None,
    calculated_by: str | None = None,
    checked_by: str | None = None,
    overwrite: bool = False,
    lang: str | None = None,
) -> TowerResult | TowerTable:
    """Check a tower's shell for drift, strength and buckling under wind, and find the least wall.

    A site adds the thermal movement and the bowing in the sun. Floor loads and wind dynamics are
    not checked. The defaults are those of the example in Golobokov (2021).

    Parameters
    ----------
    height_m
        Height H; or a list of heights, for a table like the paper's.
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
    fabrication_class
        "A" (excellent), "B" (high) or "C" (normal): the quality that the buckling check assumes.
    sun_difference_c
        How much warmer the sunlit side is than the shaded one; the site's θ4 if not given.
    as_published
        Repeat the paper's unsafe section modulus, for comparison only.

    Returns
    -------
    TowerResult
        For one height.
    TowerTable
        For a list of heights.

    Examples
    --------
    >>> round(tower(height_m=400, diameter_m=20).shell.bending_mpa, 1)
    40.0
    >>> low = tower(height_m=100, diameter_m=20)
    >>> low.passes, round(low.shell.thickness_mm), round(low.required_thickness_mm)
    (False, 2, 14)
    """
    options = dict(locals())
    with language(_language_of(lang, site)):
        check_report(options)
        _refuse_steel_for_concrete(site, modulus_mpa, expansion_per_c)
        doubts = []
        if wind_kpa is None:
            doubts.append(
                tr("The wind pressure is the paper's 1 kPa.[ Give yours with {@wind_kpa}.]")
            )
        expansion = STEEL_EXPANSION_PER_C if expansion_per_c is None else expansion_per_c

        def of_height(height_m: Any) -> TowerResult:
            tube = Tower(
                height_m=height_m,
                diameter_m=diameter_m,
                wind_kpa=Tower.wind_kpa if wind_kpa is None else wind_kpa,
                yield_mpa=yield_mpa,
                modulus_mpa=Tower.modulus_mpa if modulus_mpa is None else modulus_mpa,
                density_t_m3=density_t_m3,
                drift_ratio=drift_ratio,
                # Ukrainian keyboards give the Cyrillic look-alikes.
                fabrication_class=str(fabrication_class).upper().translate(_LATIN),
            )
            return design_tower(
                tube,
                thickness_mm=thickness_mm,
                as_published=as_published,
                expansion_per_c=expansion,
                sun_difference_c=sun_difference_c,
                site=site,
                doubts=doubts,
            )

        result: TowerResult | TowerTable
        if isinstance(height_m, str) or not isinstance(height_m, Iterable):
            result = of_height(height_m)
        elif towers := [of_height(height) for height in height_m]:
            result = tower_table(towers)
        else:
            raise InputError(tr("Give at least one height in {@height_m}."))
        write_report(result, options)
        return result


def _language_of(lang: str | None, site: SiteResult | None) -> str:
    """The site's warnings are already worded, so the rest follows them."""
    if not isinstance(site, SiteResult | None):
        raise TypeError(f"site must be a result of lookup(), not {type(site).__name__}")
    return lang or (site._language if site else current_language())


def _refuse_steel_for_concrete(site: SiteResult | None, *properties: float | None) -> None:
    element = site.choices.element if site else None
    if element and element.material != "metal" and None in properties:
        raise InputError(tr("Concrete and masonry need {@modulus_mpa} and {@expansion_per_c}."))
