"""Turn a result into a calculation sheet. Nothing is computed here.

Page one holds what a checker signs for. Its working comes last, so that whatever runs over the
page is never a warning or a limit.
"""

from collections.abc import Iterable, Iterator
from datetime import date
from math import ceil
from textwrap import shorten
from typing import NamedTuple

from ..actions.values import DesignValue
from ..errors import present
from ..i18n import language, number, tr
from ..sites import tower_summary
from ..sites.effects import response_cells, sign_convention
from ..sites.member_result import MemberResult
from ..sites.result import SiteResult
from ..sites.tower_result import TowerResult, TowerTable
from ..version import __version__
from .appendix import site_appendix, sources_section
from .document import (
    Paragraph,
    Section,
    Sheet,
    SheetBlock,
    figures_table,
    paragraphs,
    plain,
    with_symbols,
)
from .inputs import TitleBlock, given_item, inputs_section, place_of, site_items, title_table
from .results import doubts, site_results, with_footnote
from .structure_steps import (
    DIFFERENCE,
    TOWER_REFERENCES,
    bowing_steps,
    member_inputs,
    response_steps,
    tower_inputs,
    wall_steps,
)
from .working import Citations, Steps, governing_working, two_columns, working_table

Result = SiteResult | MemberResult | TowerResult | TowerTable
_HEIGHTS_IN_A_TABLE = 6


class _Content(NamedTuple):
    title: str
    site: SiteResult | None
    sections: list[Section]
    appendix: list[Section]


def calculation_sheet(result: Result, title_block: TitleBlock | None = None) -> Sheet:
    """Return the sheet in the result's own language."""
    with language(result._language):
        if isinstance(result, SiteResult):
            content = _site(result)
        elif isinstance(result, MemberResult):
            content = _member(result)
        else:
            content = _tower(result)
        place = plain(place_of(content.site))[0].text if content.site else ""
        footer = (shorten(place, 60, placeholder="…"), f"geothermal-zones {__version__}")
        return Sheet(
            language=result._language,
            title=content.title,
            subtitle=place,
            title_block=title_table(title_block or TitleBlock()),
            sections=_filled(content.sections),
            appendix_title=tr("Appendix"),
            appendix=_filled(content.appendix),
            footer=" · ".join(filter(None, (*footer, str(date.today())))),
        )


def _site(result: SiteResult) -> _Content:
    citations = Citations()
    sections = [
        inputs_section(site_items(result)),
        Section(tr("Results"), with_footnote(site_results(result))),
        *doubts(result.warnings, _site_limits(result)),
        Section(tr("Working of the governing values"), governing_working(result, citations)),
        Section(tr("Working of the height rule"), paragraphs(_height_working(result))),
    ]
    appendix = [*site_appendix(result, citations), sources_section(result)]
    title = tr("Calculation sheet: air temperature actions on structures")
    quantities = [zone.quantity for zone in result.zones]
    if quantities and not (result.methods or any(each.is_temperature for each in quantities)):
        title = tr("Calculation sheet: {loads}", loads="; ".join(q.heading for q in quantities))
    return _Content(title, result, sections, appendix)


def _height_working(result: SiteResult) -> Iterator[str]:
    """Work out the rules of the user's own quantities, which enter no method."""
    for zone in result.zones:
        quantity, rule = zone.quantity, zone.zoning.height_rule
        if not rule or quantity.is_standard or result.site.elevation_from != "given":
            continue
        height_m = result.site.elevation_m or 0.0
        # A site that touches several zones may take its value from another.
        if height_m > rule.above_m and rule.apply(zone.value, height_m) == zone.site_value:
            working = rule.formula(number(zone.value), number(height_m), number)
            value = quantity.text(quantity.rounded(zone.site_value))
            yield f"{quantity.symbol}: {working} = {value}"


def _member(result: MemberResult) -> _Content:
    site, inputs, citations = result.site, member_inputs(result.member), Citations()
    items = [*(site_items(site) if site else ()), *map(given_item, inputs.values())]
    if site:
        results = with_footnote(site_results(site, result.governing))
        working = governing_working(
            site, citations, lambda delta: response_steps(inputs, delta, result.member)
        )
    else:
        response = present(result.response)
        difference = DesignValue(DIFFERENCE, response.delta, None)
        items.append(given_item(difference))
        names = (tr("Stress if held σ, MPa"), tr("Movement if free u, mm"))
        rows = [
            [name, cell]
            for name, cell in zip(names, response_cells(response), strict=True)
            if cell != "—"
        ]
        results = [figures_table([[tr("Quantity"), tr("Value")], *rows], 0.42)]
        steps = response_steps(inputs, difference, result.member)
        working = _named({tr("Member"): steps}, citations)
    limits = [
        tr(
            "The member is straight, elastic and uniformly heated. A real one lies between held "
            "and free. Its strength and buckling are not checked."
        ),
        sign_convention(),
        *(_site_limits(site) if site else ()),
    ]
    sections = [
        inputs_section(items),
        Section(tr("Results"), results),
        *doubts(result.warnings, limits),
        Section(tr("Calculation"), working),
    ]
    appendix = [*site_appendix(site, citations), sources_section(site)] if site else []
    sections += [] if site else [sources_section(None)]
    return _Content(tr("Calculation sheet: a member under temperature"), site, sections, appendix)


def _tower(result: TowerResult | TowerTable) -> _Content:
    towers = result.towers if isinstance(result, TowerTable) else (result,)
    first, citations = towers[0], Citations()
    site, inputs = first.site, tower_inputs(first)
    walls = {title: steps for each in towers for title, steps in _walls(each).items()}
    working: list[SheetBlock] = []
    stresses_by_height: list[SheetBlock] = []
    if isinstance(result, TowerTable):
        del inputs["height_m"]
        results = _heights(result, brief=len(towers) > _HEIGHTS_IN_A_TABLE)
        results += site_results(site) if site else []
        if len(towers) > _HEIGHTS_IN_A_TABLE:  # in full, they would push the warnings off page one
            stresses_by_height = with_footnote(_heights(result, brief=False))
    else:
        results = [Paragraph(with_symbols(" ".join(tower_summary.verdict(first)), bold=True))]
        results.append(figures_table(tower_summary.walls_rows(first, brief=True), 0.42))
        results += paragraphs([tower_summary.bowing_sentence(first)])
        results += site_results(site, first.governing) if site else []
        title = next(iter(walls))
        stresses, buckling = walls.pop(title)
        working = two_columns({title: stresses, tr("Buckling"): buckling}, citations)
    items = [*(site_items(site) if site else ()), *map(given_item, inputs.values())]
    limits = [*tower_summary.assumptions(first), *(_site_limits(site) if site else ())]
    sections = [
        inputs_section(items),
        Section(tr("Results"), with_footnote(results)),
        *doubts(result.warnings, limits),
        Section(tr("Calculation"), working),
    ]
    others = {title: stresses + buckling for title, (stresses, buckling) in walls.items()}
    appendix = [Section(tr("Working of the walls"), stresses_by_height + _named(others, citations))]
    thermal = governing_working(site, citations) if site else []
    thermal += _named({title: steps for t in towers for title, steps in _thermal(t)}, citations)
    appendix.append(Section(tr("Working of the temperature's effects"), thermal))
    appendix += site_appendix(site, citations) if site else []
    appendix.append(sources_section(site, TOWER_REFERENCES))
    return _Content(tr("Calculation sheet: a tower's shell"), site, sections, appendix)


def _heights(result: TowerTable, *, brief: bool) -> list[SheetBlock]:
    towers = result.towers
    width = ceil(len(towers) / ceil(len(towers) / _HEIGHTS_IN_A_TABLE))
    first_share = max(0.28, 1 - 0.16 * width)
    return [
        figures_table(tower_summary.heights_rows(towers[at : at + width], brief=brief), first_share)
        for at in range(0, len(towers), width)
    ]


def _walls(result: TowerResult) -> dict[str, tuple[Steps, Steps]]:
    """First the wall that is to be built: the given one, or else the least."""
    walls = [(tower_summary.wall_name(result), result.wall)]
    if least := tower_summary.least_wall_as_shown(result):
        walls.insert(result.wall_is_given, (tr("Least wall"), least))
    titled = {}
    for name, wall in walls:
        thickness = f"δ = {number(wall.shell.thickness_mm, 2)} {tr('mm')}"
        titled[f"{name}: {thickness}, {_height(result)}"] = wall_steps(result, wall)
    return titled


def _thermal(result: TowerResult) -> Iterator[tuple[str, Steps]]:
    inputs, effects = tower_inputs(result), result.governing.values()
    steps = [step for e in effects for step in response_steps(inputs, e.difference, result.member)]
    yield f"{tr('Effect of the governing values')}, {_height(result)}", steps
    yield f"{tr('Bowing in the sun')}, {_height(result)}", bowing_steps(result)


def _height(result: TowerResult) -> str:
    return f"H = {number(result.tower.height_m)} {tr('m')}"


def _site_limits(site: SiteResult) -> list[str]:
    nothing = [] if site.governing else [tr("Only the zones are read: there are no design values.")]
    return [*nothing, *site.notes]


def _named(groups: dict[str, Steps], citations: Citations) -> list[SheetBlock]:
    return [working_table(groups, citations), *citations.key()] if any(groups.values()) else []


def _filled(sections: Iterable[Section]) -> tuple[Section, ...]:
    return tuple(section for section in sections if section.blocks)
