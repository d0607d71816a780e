"""A site's result as rich text for the panel, and as a table for the clipboard."""

from collections.abc import Iterable
from contextlib import suppress
from html import escape
from urllib.parse import quote

from qgis.core import QgsMapLayer
from qgis.PyQt.QtCore import QMimeData
from qgis.PyQt.QtWidgets import QApplication

from geothermal_zones.core.display import Grid
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.places.gazetteer import AmbiguousPlaceError
from geothermal_zones.core.sheet.drawing import INK, WARNING_SHADE
from geothermal_zones.core.sites.result import SiteResult
from geothermal_zones.core.sites.summary import (
    MethodTable,
    choices_line,
    code_heading,
    footnotes_for,
    governing_rows,
    published_grid,
    reversed_signs,
    side_by_side,
    site_line,
)
from geothermal_zones.core.sites.typed_pair import SwappedError

from ..layer_sources import is_zoning, zoning_of
from ..printing.fonts import with_subscripts

PLACE_SCHEME, SWAP_SCHEME = "place", "swap"
_MOST_CANDIDATES = 200


def result_html(result: SiteResult, more_warnings: Iterable[str]) -> str:
    table = side_by_side(result)
    small = [*_footnotes(result, table), *(zone.sentence for zone in result.zones), *result.notes]
    return "".join(
        [
            f"<p><b>{escape(site_line(result))}</b><br>{_rich(choices_line(result))}</p>",
            _governing(result),
            *(f"<p>{_rich(line)}</p>" for line in reversed_signs(result)),
            _warnings([*result.warnings, *more_warnings]),
            _table(table) if table.rows else "",
            _published(published_grid(result)),
            *(f"<p style='margin: 4px 0'>{_rich(line)}</p>" for line in small),
        ]
    )


def other_map_warnings(shown: Iterable[QgsMapLayer], result: SiteResult) -> list[str]:
    """Warn if the topmost zoning on the screen is not among those that answered."""
    layer = next(filter(is_zoning, shown), None)
    if layer is None or not result.zones:
        return []
    with suppress(InputError):
        if zoning_of(layer).identity in {zone.zoning.identity for zone in result.zones}:
            return []
    text = tr(
        "These values are not from “{layer}”, which the map shows. Choose it under {@zoning}.",
        layer=layer.name(),
    )
    return [text]


def error_html(error: InputError) -> str:
    """Say what is wrong; namesakes become links to choose from, and so does a swap."""
    if isinstance(error, SwappedError):
        offer = escape(tr("Take {coordinates}", coordinates=error.suggestion))
        link = f"<p><a href='{SWAP_SCHEME}:{quote(error.suggestion)}'>{offer}</a></p>"
        return _warnings([str(error)]) + link
    if not isinstance(error, AmbiguousPlaceError):
        return _warnings([str(error)])
    links = (
        f"<p style='margin: 3px 0'><a href='{PLACE_SCHEME}:{escape(place.code)}'>"
        f"{escape(place.label)}</a> ({escape(tr(place.kind))})</p>"
        for place in error.candidates[:_MOST_CANDIDATES]
    )
    return _warnings([tr("Several settlements have this name. Choose one:")]) + "".join(links)


def clipboard_table(result: SiteResult) -> QMimeData:
    """Return the table with its standings and warnings, for a spreadsheet or a document."""
    table, governing = side_by_side(result), governing_rows(result)
    rows = [
        [tr("Site: {site}", site=site_line(result))],
        *([[choices_line(result)]] if result.methods else []),
        *(
            [[tr("Design for"), "", "°C", code_heading(result), tr("Governing method")]]
            if governing
            else []
        ),
        *([r.symbol, r.title, _cell(r.value), _cell(r.code), r.method] for r in governing),
        *([["°C", "", *table.titles], ["", "", *table.standings]] if table.rows else []),
        *([r.symbol, r.title, *map(_cell, r.cells)] for r in table.rows),
        *([line] for line in (*_footnotes(result, table), *(z.sentence for z in result.zones))),
        *([line] for line in result.notes),
        *([tr("Warning: {text}", text=line)] for line in result.warnings),
    ]
    rows = [[" ".join(cell.split()) for cell in row] for row in rows]
    span = {1: f" colspan='{len(table.titles) + 2}'"}
    cells = ("".join(f"<td{span.get(len(r), '')}>{escape(c)}</td>" for c in r) for r in rows)
    data = QMimeData()
    data.setText("".join("\t".join(row) + "\n" for row in rows))
    data.setHtml(f"<meta charset='utf-8'><table><tr>{'</tr><tr>'.join(cells)}</tr></table>")
    return data


def _cell(text: str) -> str:
    return text.replace("−", "-")  # a spreadsheet reads only a hyphen as a minus


def _footnotes(result: SiteResult, table: MethodTable) -> tuple[str, ...]:
    return table.footnotes or footnotes_for(row.code for row in governing_rows(result))


def _governing(result: SiteResult) -> str:
    code, shade = code_heading(result), f"bgcolor='{_stripe()}' valign='middle'"
    rows = [
        f"<tr><td {shade}><big><b>{_rich(f'{row.symbol} = {row.value} °C')}</b></big></td>"
        f"<td {shade}>{escape(row.method)}</td>"
        f"<td {shade} align='center'>{escape(row.code) if code else ''}</td></tr>"
        for row in governing_rows(result)
    ]
    heads = "".join(
        f"<th align='{side}'><small>{escape(text)}</small></th>"
        for text, side in (
            (tr("Design for"), "left"),
            (tr("Governing method"), "left"),
            (code, "center"),
        )
    )
    lines = f"<tr>{heads}</tr>{''.join(rows)}"
    return f"<table width='99%' cellspacing='0' cellpadding='3'>{lines}</table>" if rows else ""


def _published(grid: Grid | None) -> str:
    if grid is None:
        return ""
    rows = (
        "".join(
            f"<td align='{'center' if at else 'left'}'><small>{_rich(cell)}</small></td>"
            for at, cell in enumerate(row)
        )
        for row in grid.rows
    )
    return (
        "<table width='99%' cellspacing='0' cellpadding='1' style='margin-top: 8px'>"
        f"<tr bgcolor='{_stripe()}'>{'</tr><tr>'.join(rows)}</tr></table>"
    )


def _table(table: MethodTable) -> str:
    heads = "".join(
        f"<th valign='bottom'><small>{escape(text)}</small></th>" for text in table.titles
    )
    standings = "".join(
        f"<td align='center'><small><i>{escape(text)}</i></small></td>" for text in table.standings
    )
    corner = "<th align='left' valign='bottom'>°C</th>"
    lines = [f"<tr>{corner}{heads}</tr><tr><td></td>{standings}</tr>"]
    for number, row in enumerate(table.rows):
        shade = "" if number % 2 else f" bgcolor='{_stripe()}'"
        cells = "".join(
            f"<td align='center' valign='middle'{shade}>{escape(c)}</td>" for c in row.cells
        )
        name = f"<b>{_rich(row.symbol)}</b> <small>{escape(row.short_title)}</small>"
        lines.append(f"<tr><td style='white-space: nowrap'{shade}>{name}</td>{cells}</tr>")
    return f"<table width='99%' cellspacing='0' cellpadding='2'>{''.join(lines)}</table>"


def _stripe() -> str:
    ground = QApplication.palette().base().color()
    return (ground.darker(106) if ground.lightness() > 127 else ground.lighter(135)).name()


def _warnings(lines: Iterable[str]) -> str:
    cells = "".join(
        f"<tr><td bgcolor='{WARNING_SHADE}' style='color: {INK}'>{_rich(line)}</td></tr>"
        for line in lines
    )
    return f"<table width='100%' cellspacing='2' cellpadding='4'>{cells}</table>" if cells else ""


def _rich(text: str) -> str:
    lines = text.replace(" °C", "\xa0°C").splitlines()
    return "<br>".join(map(with_subscripts, lines))
