"""What a sheet tells its reader to design for, and why that may be wrong."""

from collections.abc import Iterable, Mapping, Sequence

from ..i18n import tr
from ..sites.effects import GoverningEffect, response_cells
from ..sites.result import SiteResult
from ..sites.summary import code_heading, daggered_text, footnotes_for, reversed_signs
from .document import (
    Column,
    Section,
    SheetBlock,
    SheetRow,
    SheetTable,
    paragraphs,
    plain,
    run_together,
    with_symbols,
)
from .working import method_heading


def site_results(
    result: SiteResult, effects: Mapping[str, GoverningEffect] | None = None
) -> list[SheetBlock]:
    """The governing values beside the code's, with their ``effects`` on a member if given."""
    own_zones = paragraphs((zone.sentence for zone in result.zones if zone.own), "lead")
    if not result.governing:
        return own_zones
    heads = [tr("Quantity"), tr("Design for"), code_heading(result), tr("Method")]
    lines = []
    for key, each in result.governing.items():
        value = each.design_value
        name = f"{value.title} {value.symbol}, {value.unit}"
        figures = (daggered_text(value), daggered_text(each.code))
        lines.append([name, *figures, method_heading(each.calculation)])
        if effects:
            lines += _effect_lines(effects[key])
    columns = [Column(0.45), Column(0.15, "center"), Column(0.14, "center"), Column(0.26)]
    if not heads[2]:
        columns[2:] = [Column(0.4)]
        for line in (heads, *lines):
            del line[2]
    rows = [SheetRow(tuple(plain(head, bold=True) for head in heads), heading=True)]
    rows += [
        SheetRow(tuple(with_symbols(cell, bold=index == 1) for index, cell in enumerate(line)))
        for line in lines
    ]
    table = SheetTable(tuple(columns), tuple(rows))
    return [table, *paragraphs(reversed_signs(result)), *own_zones]


def with_footnote(blocks: Sequence[SheetBlock]) -> list[SheetBlock]:
    """Explain the dagger, if a table has one."""
    tables = [block for block in blocks if isinstance(block, SheetTable)]
    runs = (run for table in tables for row in table.rows for cell in row.cells for run in cell)
    return [*blocks, *paragraphs(footnotes_for(run.text for run in runs))]


def doubts(warnings: Iterable[str], limits: Iterable[str]) -> list[Section]:
    """Without warnings there is no such section: "none" would pass for "no limits"."""
    return [
        Section(tr("Warnings"), paragraphs(warnings, "warning")),
        Section(tr("What is covered and what is not"), run_together(limits)),
    ]


def _effect_lines(effect: GoverningEffect) -> list[list[str]]:
    own, code = response_cells(effect.response, effect.difference), ["—", "—"]
    if effect.code_response:
        code = response_cells(effect.code_response, effect.code_difference)
    names = [tr("Stress if held σ, MPa"), tr("Movement if free u, mm")]
    return [
        [f"\u2003{name}", ours, theirs, ""]
        for name, ours, theirs in zip(names, own, code, strict=True)
        if ours != "—"
    ]
