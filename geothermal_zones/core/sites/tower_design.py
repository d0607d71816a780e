"""Check a tower's wall, find the least one, and say what is wrong with either."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..actions import quantities as q
from ..actions.values import DesignValue, Quantity, derive
from ..i18n import mark, number, tr
from ..option_checks import require_range
from ..option_names import Sentence, on_paper
from ..structures.member import Member
from ..structures.tower import Tower, design_shell
from ..structures.wall_checks import (
    BUCKLING,
    DRIFT,
    STRENGTH,
    check_wall,
    least_wall,
    rounded_up_mm,
)
from .effects import effects_at
from .result import SiteResult
from .tower_result import TowerResult, TowerTable
from .unit_slips import tower_slips

SUN_DIFFERENCE = Quantity(
    "sun_difference_c", "Δ_s", mark("Difference across the tower in the sun"), signed=False
)
_STEEL_MODULI_MPA = (1.9e5, 2.2e5)


def design_tower(
    tower: Tower,
    *,
    thickness_mm: float | None,
    as_published: bool,
    expansion_per_c: float,
    sun_difference_c: float | None,
    site: SiteResult | None,
    doubts: Sequence[str] = (),
) -> TowerResult:
    """``doubts`` are the caller's own warnings about the inputs."""
    member = Member(
        length_m=tower.height_m, modulus_mpa=tower.modulus_mpa, expansion_per_c=expansion_per_c
    )
    result = TowerResult(  # nosec B604 # a tower's shell
        tower=tower,
        shell=design_shell(tower, thickness_mm=thickness_mm, as_published=as_published),
        wall=check_wall(tower, thickness_mm),
        least_wall=least_wall(tower),
        wall_is_given=thickness_mm is not None,
        as_published=as_published,
        member=member,
        sun_difference=_sun_difference(sun_difference_c, site),
        site=site,
        effects=effects_at(site, member) if site else (),
        warnings=(),
    )
    own = (*tower_slips(tower), *_wall_warnings(result), *_model_warnings(result), *doubts)
    return replace(result, warnings=(*own, *(site.warnings if site else ())))


def tower_table(towers: Sequence[TowerResult]) -> TowerTable:
    """Each height has one warning for all that is its own; the shared ones follow, once."""
    shared = [text for text in towers[0].warnings if all(text in t.warnings for t in towers)]
    own = []
    for each in towers:
        if texts := [text for text in each.warnings if text not in shared]:
            joined = Sentence.of(" ".join(texts), " ".join(map(on_paper, texts)))
            height = number(each.tower.height_m)
            own.append(tr("At {height} m: {warning}", height=height, warning=joined))
    return TowerTable(towers=tuple(towers), warnings=(*own, *shared))


def _sun_difference(given_c: float | None, site: SiteResult | None) -> DesignValue | None:
    if given_c is not None:
        require_range("sun_difference_c", given_c, 0, 100)
        return DesignValue(SUN_DIFFERENCE, float(given_c), None)
    for method in site.methods.values() if site else ():
        if (solar := method.get(q.THETA4.key)) and solar.value > 0:
            return derive(SUN_DIFFERENCE, solar.value, "{0}", solar)
    return None


def _wall_warnings(result: TowerResult) -> Iterator[str]:
    wall, least = result.wall, result.least_wall
    if BUCKLING in wall.failed:
        message = (
            mark(
                "The given wall of {thickness} mm buckles: its compression of {stress} MPa is "
                "{times} times its buckling resistance (second-hand)."
            )
            if result.wall_is_given
            else mark(
                "The paper's wall of {thickness} mm buckles: its compression of {stress} MPa is "
                "{times} times its buckling resistance (second-hand)."
            )
        )
        yield tr(
            message,
            thickness=number(wall.shell.thickness_mm, 1),
            stress=number(wall.shell.compression_mpa, 1),
            times=number(max(result.buckling_utilisation, 1.01), 2),
        )
    if STRENGTH in wall.failed:
        yield tr("The stress exceeds R_y.[ Give a thicker wall with {@thickness_mm}.]")
    if DRIFT in wall.failed:
        yield tr("With this wall the top drifts beyond the limit.")
    if least is None:
        yield tr("No wall meets the checks. The tower must be lower, wider or of stronger steel.")
    elif wall.failed:
        yield tr(
            "Take a wall of at least {thickness} mm.",
            thickness=number(rounded_up_mm(least.shell.thickness_mm), 1),
        )
    if (result.bowing_mm or 0) > result.tower.drift_limit_mm:
        yield tr("The sun alone moves the top beyond the drift limit, whatever the wall.")


def _model_warnings(result: TowerResult) -> Iterator[str]:
    tower, site = result.tower, result.site
    if result.as_published:
        yield tr(
            "The paper's section modulus errs on the unsafe side: the true bending stress is "
            "{stress} MPa, and the checks use it.[ Do not design with {@as_published=}.]",
            stress=number(result.wall.shell.bending_mpa, 1),
        )
    if max(result.shell.thickness_mm, result.required_thickness_mm or 0) > 50 * tower.diameter_m:
        yield tr("The wall is over 5% of the diameter, so the thin-wall mass is too large.")
    element = site.choices.element if site else None
    least, most = _STEEL_MODULI_MPA
    if (element and element.material != "metal") or not least <= tower.modulus_mpa <= most:
        yield tr(
            "The buckling rule is for steel, which this shell is not. Check it, and the least "
            "wall, by its own material's code."
        )
