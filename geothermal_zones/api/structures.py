"""A member and a tower shell, with what a site's temperatures do to them."""

from dataclasses import asdict, dataclass
from typing import Any

from ..core.errors import InputError
from ..core.i18n import number, tr
from ..core.sites.effects import Effect, effects_at, effects_document
from ..core.sites.result import SiteResult
from ..core.standing import Standing
from ..core.structures.member import STEEL_EXPANSION_PER_C, STEEL_MODULUS_MPA, Member, Response
from ..core.structures.tower import Shell, Tower, design_shell


@dataclass(frozen=True, kw_only=True)
class MemberResult:
    member: Member
    response: Response | None = None  # to a difference that was given outright
    site: SiteResult | None = None
    effects: tuple[Effect, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        document: dict[str, Any] = {"inputs": asdict(self.member), "warnings": []}
        if self.response:
            document |= {**asdict(self.response), "standing": Standing.REBUILT}
        return document | (effects_document(self.site, self.effects) if self.site else {})


@dataclass(frozen=True, kw_only=True)
class TowerResult:
    tower: Tower
    shell: Shell
    as_published: bool
    site: SiteResult | None
    effects: tuple[Effect, ...]  # on the shell as a member of the tower's height
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        document = {**asdict(self.shell), "as_published": self.as_published}
        document["inputs"] = asdict(self.tower)
        if self.site:
            document |= effects_document(self.site, self.effects)
        return document | {"warnings": list(self.warnings)}


def member(
    *,
    delta: float | None = None,
    site: SiteResult | None = None,
    length_m: float | None = None,
    modulus_mpa: float | None = None,
    expansion_per_c: float | None = None,
) -> MemberResult:
    """Return the restrained stress and free movement for ``delta`` or a ``lookup`` result.

    A modulus or expansion that is not given is steel's.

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


def tower(
    *,
    thickness_mm: float | None = None,
    as_published: bool = False,
    site: SiteResult | None = None,
    expansion_per_c: float | None = None,
    **dimensions: float,
) -> TowerResult:
    """Size a tower's shell; ``dimensions`` are the fields of ``structures.tower.Tower``.

    >>> round(tower(height_m=400, diameter_m=20).shell.bending_mpa, 1)
    40.0
    """
    _refuse_steel_for_concrete(site, dimensions.get("modulus_mpa"), expansion_per_c)
    tube = Tower(**dimensions)
    shell = design_shell(tube, thickness_mm=thickness_mm, as_published=as_published)
    bar = Member(
        length_m=tube.height_m,
        modulus_mpa=tube.modulus_mpa,
        expansion_per_c=STEEL_EXPANSION_PER_C if expansion_per_c is None else expansion_per_c,
    )
    warnings = _shell_warnings(tube, shell, as_published)
    if "wind_kpa" not in dimensions:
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
