"""Rows that sum up the others: a norm, a mean, the extremes."""

import re

import numpy as np

from ...arrays import Texts
from ...i18n import tr
from ...tables.cells import cell_text, plain_text, quoted
from ...tables.dates import parse_month
from ...tables.table import Table
from ..elements import HIGHS_AND_LOWS, Element, mention
from .context import Context
from .element_rows import names_an_element

_ROWS_AT_EACH_END = 5000  # deeper in a table, a summary is reported as a bad date
_STATISTICS = HIGHS_AND_LOWS | {Element.EXTREMES, Element.SPREAD, Element.SUMS, Element.ANOMALIES}
_SUMMARY = re.compile(
    r"(?:(?:кліматичн|климатическ|багаторічн|многолетн)\w+ |(?:climat\w+|long.term) )?"
    r"(?:норм[аиы]|norm|normals?|середн[яєі]|средн[яеи][яе]|average|mean|median|медіана|медиана"
    r"|разом|всього|усього|итого|всего|total)\b.*|[0-9]{4} ?- ?[0-9]{4}\b.*"
    r"|(?:за )?(?:рік|год)|year|annual|(?:багаторічн|многолетн)\w+|long.term|climatology"
)


def without_summaries(table: Table, context: Context) -> Table:
    """Drop the summaries that stand in place of a year or a date, or among placed stations."""
    # Over a column of labels "Month" is a mere caption, and "Year" may head annual means.
    columns = filter(None, (_first(table, name) for name in ("date", "year", "month")))
    column = next((label for label in columns if _holds_times(table.cells[label])), None)
    if column is None or not (skipped := _summaries(table, column)):
        skipped = _among_stations(table)
    if not skipped or len(skipped) == len(table):
        return table
    for row, text in list(skipped.items())[:5]:
        context.notes.append(
            tr(
                "{where}: {text} was skipped as a summary.",
                where=table.where(row),
                text=quoted(text),
            )
        )
    return table.take(np.setdiff1d(np.arange(len(table)), list(skipped)))


def _first(table: Table, name: str) -> str | None:
    return next(iter(table.candidates(name)), None)


def _holds_times(cells: Texts) -> bool:
    texts = map(cell_text, cells[:50])
    return any(
        re.search("(?:1[6-9]|2[01])[0-9]{2}", text) or parse_month(text) == 1 for text in texts
    )


def _is_summary(text: str) -> bool:
    said = mention(text)
    statistic = said.mean or _STATISTICS.intersection(said.weights)
    return bool(_SUMMARY.fullmatch(plain_text(text)) or (said.bare and statistic))


def _summaries(table: Table, column: str) -> dict[int, str]:
    """A summary's label stands in the column itself, or before it where that cell is blank."""
    cells = table.cells[column]
    if cells.dtype != object:
        return {}
    ends = sorted({*range(len(cells))[:_ROWS_AT_EACH_END], *range(len(cells))[-_ROWS_AT_EACH_END:]})
    odd = (row for row in ends if _may_be_a_label(cells[row]))
    labels = {row: cell_text(cells[row]) or _first_text(table, row) for row in odd}
    return {
        row: text
        for row, text in labels.items()
        if _is_summary(text) and not _is_heading(table, row, text)
    }


def _is_heading(table: Table, row: int, text: str) -> bool:
    """Alone in its row, "Maximum temperature" sums nothing up: it tells what follows."""
    filled = sum(bool(cell_text(cells[row])) for cells in table.cells.values())
    of_an_element = mention(text).temperature or (table.has("t01") and names_an_element(text))
    return filled == 1 and row < len(table) - 1 and of_an_element


def _may_be_a_label(cell: object) -> bool:
    if not isinstance(cell, str):
        return cell is None
    return not cell[:1].isdigit() or bool(re.match(r"[0-9]{4} ?[-–—] ?[0-9]{4}", cell))


def _among_stations(table: Table) -> dict[int, str]:
    """Normal and Середнє are also towns, so a row with a position is a station."""
    if table.has("date") or table.has("year", "month"):
        return {}
    if lat := _first(table, "lat"):
        placed = any(map(cell_text, table.cells[lat]))
        return _summaries(table, lat) if placed else {}
    if not (name := _first(table, "name") or _first(table, "station_id")):
        return {}
    found = _summaries(table, name)
    first = len(table) - len(found)
    others = (mention(cell_text(cell)) for cell in table.cells[name][:first])
    at_the_foot = first > 1 and min(found, default=0) == first
    return found if at_the_foot and not any(s.elements() or s.temperature for s in others) else {}


def _first_text(table: Table, row: int) -> str:
    return next(filter(None, (cell_text(cells[row]) for cells in table.cells.values())), "")
