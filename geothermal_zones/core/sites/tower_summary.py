"""A tower's result in sentences and tables, for the terminal and the sheet."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ..display import Block, Grid
from ..errors import present
from ..i18n import mark, number, tr
from ..structures.wall_checks import BUCKLING, DRIFT, CheckedWall, check_wall, rounded_up_mm
from .effects import effects_blocks, method_label, response_cells, sign_convention
from .summary import (
    aligned,
    choices_line,
    daggered_text,
    footnotes_for,
    site_line,
    without_subscripts,
)
from .tower_result import TowerResult

Rows = list[list[str]]


def tower_blocks(result: TowerResult) -> Iterator[Block]:
    yield f"H = {number(result.tower.height_m)} {tr('m')}, {_inputs_line(result)}"
    yield from (*verdict(result), "")
    rows = walls_rows(result)
    yield Grid([[name, *map(aligned, cells)] for name, *cells in rows], "<>>")
    yield from ("", *footnotes_for(["†"]), bowing_sentence(result), *assumptions(result))
    if result.site:
        yield from ("", *effects_blocks(result.site, result.member, result.effects))


def heights_blocks(towers: Sequence[TowerResult]) -> Iterator[Block]:
    first = towers[0]
    yield from (_inputs_line(first), "")
    rows = heights_rows(towers)
    yield Grid([[name, *map(aligned, cells)] for name, *cells in rows], "<" + ">" * len(towers))
    yield from ("", *footnotes_for(["†"]), *assumptions(first))
    if first.site:
        yield from ("", site_line(first.site), choices_line(first.site))
        yield from (*governing_sentences(first), *first.site.notes)


def verdict(result: TowerResult) -> list[str]:
    """The wall to take, and whether the paper's or the given one will do."""
    least, failed = result.least_wall, ", ".join(map(tr, result.wall.failed))
    sentences = [tr("No wall meets drift, strength and buckling.")]
    if least:
        sentences[0] = tr(
            "Least wall for drift, strength and buckling: {thickness} mm† (set by {check}).",
            thickness=_least_mm(result),
            check=tr(least.deciding),
        )
    name, thickness = wall_name(result), _wall_mm(result)
    if failed:
        message = mark("{wall}, {thickness} mm, FAILS in: {checks}.")
    else:
        message = mark("{wall}, {thickness} mm, meets all three.")
    return [*sentences, tr(message, wall=name, thickness=thickness, checks=failed)]


def least_wall_as_shown(result: TowerResult) -> CheckedWall | None:
    """The least wall is rounded up, and its figures are those of the rounded thickness."""
    if result.required_thickness_mm is None:
        return None
    solid_mm = 500 * result.tower.diameter_m
    return check_wall(result.tower, min(rounded_up_mm(result.required_thickness_mm), solid_mm))


def walls_rows(result: TowerResult, *, brief: bool = False) -> Rows:
    """The least wall beside the paper's or the given one. The first row holds the headings."""
    shown = _shown_rows(brief)
    rows = [["", wall_name(result)], *([tr(name), cell(result)] for name, cell in shown.items())]
    if least := least_wall_as_shown(result):
        as_least = replace(result, shell=least.shell, wall=least)  # nosec B604 # a tower's shell
        cells = [tr("Least wall"), *(cell(as_least) for cell in shown.values())]
        cells[1] += "†"
        rows = [[name, cell, other] for (name, other), cell in zip(rows, cells, strict=True)]
    return rows


def heights_rows(towers: Sequence[TowerResult], *, brief: bool = False) -> Rows:
    """The paper's table, with a column for each height. A row without figures is a heading."""
    first, least_walls = towers[0], [least_wall_as_shown(each) for each in towers]

    def row(name: str, cell: Callable[[TowerResult], str] = lambda _: "") -> list[str]:
        return [name, *map(cell, towers)]

    def of_least(name: str, cell: Callable[[CheckedWall], str]) -> list[str]:
        return [f"  {name}", *(cell(wall) if wall else "—" for wall in least_walls)]

    rows = [
        row(tr("Height H, m"), lambda each: number(each.tower.height_m)),
        row(tr("Least wall")),
        of_least(tr("Wall thickness, mm"), lambda wall: f"{number(wall.shell.thickness_mm, 1)}†"),
        of_least(tr("Mass of the shell, t"), lambda wall: number(wall.shell.mass_t, 0)),
        of_least(tr("Set by"), lambda wall: tr(wall.deciding)),
        row(wall_name(first)),
        *(row(f"  {tr(name)}", cell) for name, cell in _shown_rows(brief).items()),
        row(tr("Temperature")),
    ]
    if first.sun_difference:
        rows.append(row(f"  {tr('Bowing in the sun, mm')}", _bowing_cell))
    else:
        rows.append(row(f"  {tr('Bowing in the sun, mm per °C')}", _bowing_per_degree))
    for key, effect in first.governing.items():
        name = tr("Free, under {symbol}, mm", symbol=without_subscripts(effect.difference.symbol))
        movements = [
            response_cells(t.governing[key].response, effect.difference)[1] for t in towers
        ]
        rows.append([f"  {name}", *movements])
    return rows


def governing_sentences(result: TowerResult) -> Iterator[str]:
    """The site's governing values and the stress that they give, which is one for all heights."""
    for effect in result.governing.values():
        sentence = tr(
            "{symbol} = {value} °C, {method}: {stress} MPa if held.",
            symbol=without_subscripts(effect.difference.symbol),
            value=daggered_text(effect.difference),
            method=method_label(present(result.site), effect.method),
            stress=response_cells(effect.response, effect.difference)[0],
        )
        if effect.code_difference and effect.code_response:
            sentence += " " + tr(
                "By the {code} in force: {value} °C, {stress} MPa.",
                code=tr(present(result.site).territory.code_name),
                value=daggered_text(effect.code_difference),
                stress=response_cells(effect.code_response, effect.code_difference)[0],
            )
        yield sentence
    yield sign_convention()


def bowing_sentence(result: TowerResult) -> str:
    if result.sun_difference is None:
        return tr(
            "Sun on one side moves the top by {bowing} mm for each 1 °C across the tower.[ Give "
            "the difference with {@sun_difference_c}, or a site and its {@surface}.]",
            bowing=_bowing_per_degree(result),
        )
    return tr(
        "Sun on one side, {difference} °C across the tower, moves the top by {bowing} mm. The "
        "drift limit is {limit} mm.",
        difference=daggered_text(result.sun_difference),
        bowing=_bowing_cell(result),
        limit=number(result.tower.drift_limit_mm, 0),
    )


def assumptions(result: TowerResult) -> Iterator[str]:
    """What the figures rest on, and what is not checked."""
    source = (
        tr("Golobokov 2021, as published ({standing})")
        if result.as_published
        else tr("Golobokov 2021, with the section modulus corrected ({standing})")
    )
    yield tr(
        "Stresses and drift: {source}.", source=source.format(standing=result.shell.standing.label)
    )
    yield tr(
        "Buckling: EN 1993-1-6:2007, annex D (second-hand), for fabrication class {quality} and a "
        "shell that floors keep round, with R_y as the yield strength.",
        quality=result.tower.fabrication_class,
    )
    if sun := result.sun_difference:
        yield tr(
            "Bowing: the temperature falls linearly across the tower, alike at every level. It is "
            "not added to the wind's drift."
        )
        if sun.operands:
            yield tr(
                "The sunlit side is taken as warmer than the shaded one by the site's solar "
                "increment θ4 = {value} °C.",
                value=daggered_text(sun),
            )
    yield tr(
        "Not checked: floor loads, openings, buckling in shear, under the wind's pressure round "
        "the shell or of the tower as a whole, wind dynamics and comfort. No load factor is "
        "applied."
    )
    if result.site:
        yield tr("The utilisation leaves out thermal stress: a free shell only changes its length.")


def _inputs_line(result: TowerResult) -> str:
    return tr(
        "D = {diameter_m} m, p = {wind_kpa} kPa, E = {modulus_mpa} MPa, R_y = {yield_mpa} MPa, "
        "drift H/{drift_ratio}",
        **{
            key: number(each)
            for key, each in vars(result.tower).items()
            if not isinstance(each, str)
        },
    )


def wall_name(result: TowerResult) -> str:
    return tr("Given wall") if result.wall_is_given else tr("The paper's wall")


def _shown_rows(brief: bool) -> dict[str, Callable[[TowerResult], str]]:
    return {name: cell for name, cell in _ROWS.items() if not (brief and name in _STEPS)}


def _least_mm(result: TowerResult) -> str:
    return number(rounded_up_mm(result.required_thickness_mm or 0), 1)


def _wall_mm(result: TowerResult) -> str:
    """The figure, typed back, gets the same verdict."""
    thickness = result.shell.thickness_mm
    if result.wall_is_given and round(thickness, 1) != thickness:
        return number(thickness)
    return number(rounded_up_mm(thickness) if result.passes else thickness, 1)


def _bowing_cell(result: TowerResult) -> str:
    dagger = "†" if daggered_text(result.sun_difference).endswith("†") else ""
    return number(result.bowing_mm or 0, 0) + dagger


def _bowing_per_degree(result: TowerResult) -> str:
    return number(result.tower.bowing_mm(1, result.member.expansion_per_c), 1)


def _per_cent(share: float) -> str:
    return number(100 * share, 1)


_STEPS = (
    "Drift at the top, mm",
    "Bending stress, MPa",
    "Self-weight stress, MPa",
    "Total stress, MPa",
    "Shear stress, MPa",
)
_ROWS: dict[str, Callable[[TowerResult], str]] = {
    mark("Wall thickness, mm"): _wall_mm,
    mark("Mass of the shell, t"): lambda each: number(each.shell.mass_t, 0),
    mark("Drift at the top, mm"): lambda each: number(each.shell.drift_mm, 0),
    mark("Bending stress, MPa"): lambda each: number(each.shell.bending_mpa, 1),
    mark("Self-weight stress, MPa"): lambda each: number(each.shell.self_weight_mpa, 1),
    mark("Total stress, MPa"): lambda each: number(each.shell.compression_mpa, 1),
    mark("Shear stress, MPa"): lambda each: number(each.shell.shear_mpa, 2),
    mark("Utilisation in drift, %"): lambda each: _per_cent(each.wall.utilisations[DRIFT]),
    mark("Utilisation in strength, %"): lambda each: _per_cent(each.shell.utilisation),
    mark("Utilisation in buckling, %"): lambda t: f"{_per_cent(t.wall.utilisations[BUCKLING])}†",
    mark("Verdict"): lambda each: tr("passes") if each.passes else tr("FAILS"),
}
