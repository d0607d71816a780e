"""Tables of no known publisher: find the mean air temperatures in them, or say what is there."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ...i18n import tr
from ...tables.cells import cell_text, quoted
from ...tables.headers import MONTH_COLUMNS, matching_columns
from ...tables.numbers import is_number
from ...tables.table import Table
from ...tables.units import parse_unit
from ..elements import NO_TEMPERATURES, Element, Weight, mention
from ..record import Record, Series
from ..units import FAHRENHEIT
from . import long_tables, wide_tables
from .context import Context, with_columns
from .element_rows import (
    RowLabels,
    has_element_header,
    is_in_fahrenheit,
    labels_in_columns,
    labels_of_sections,
    names_an_element,
    text_columns,
)
from .evidence import LABEL, LEVEL, Evidence, Values, doubts_about, judged, no_means
from .source_marks import reanalysis_around, reanalysis_named
from .summary_rows import without_summaries
from .time_columns import has_times

Reader = Callable[[Table, Context], list[Record]]

_VALUE_HEADERS = ("value", "data value", "значення", "значение")
_UNIT_HEADERS = ("unit", "units", "одиниця", "одиниці", "од вим", "единица", "ед изм")
_LARGEST_ANOMALY = 3.0  # °C; only equatorial summits have every month so near to zero
_TIME_NAMES = ("date", "year", "month", "day", "hour")


def is_plain(table: Table) -> bool:
    return _is_wide(table) or long_tables.is_long(_with_value_columns(table))


def read_plain(table: Table, context: Context) -> list[Record]:
    chosen = any(name in table.choices for name in ("tmean", *MONTH_COLUMNS))
    table = without_summaries(table, context)
    labels, read = None, long_tables.read_long
    if days := wide_tables.day_columns(table):
        read, values = wide_tables.read_day_columns, Values(choice=("tmean", days[0]))
    elif wide_tables.has_month_columns(table):
        read, values = wide_tables.read_month_columns, Values(choice=("t01", table.require("t01")))
        headings = wide_tables.find_headings(table)
        labels = labels_of_sections(table, headings)
        table = _named_by_headings(table, headings)
        table = wide_tables.without_headings(table, headings, context)
    else:
        table = _with_value_columns(table)
        values = _long_values(table)
    wide = read is not long_tables.read_long
    values = replace(values, chosen=chosen, corner=_corner(table) if wide else ())
    if in_columns := labels_in_columns(table, wide=wide):
        texts = in_columns.texts if labels is None else labels.texts + ", " + in_columns.texts
        labels = replace(in_columns, texts=texts)
    if labels is None:
        return read_checked(_named_by_first_column(table) if wide else table, context, read, values)
    return _read_labelled(table, context, read, values, labels)


def read_checked(table: Table, context: Context, read: Reader, values: Values) -> list[Record]:
    """Read a table that nothing shows to hold another element."""
    doubts = doubts_about(table, values)
    dataset = reanalysis_named(" ".join(values.labels)) or reanalysis_around(table)
    records = read(table, context)
    if all(map(_is_about_zero_all_year, records)):
        doubts += judged(table, values, [Evidence(LEVEL, "", Element.ANOMALIES)])
    return [
        replace(record, reanalysis=record.reanalysis or dataset).doubting(*doubts)
        for record in records
    ]


def _is_about_zero_all_year(record: Record) -> bool:
    if record.series is None:
        return bool((np.abs(record.twelve_means) < _LARGEST_ANOMALY).all())
    series = record.series.take(np.isfinite(record.series.values))
    counts = np.bincount(series.months, minlength=12)
    totals = np.bincount(series.months, series.values, minlength=12)
    return bool((np.abs(totals) < _LARGEST_ANOMALY * counts).all())


def other_elements(table: Table) -> list[str]:
    """Return the headers of a dated table's temperatures, if none can be the air's mean."""
    said = {label: mention(label) for label in table.labels}
    unclear = any(s.temperature and not s.elements() for s in said.values())
    dated = has_times(table) or table.has("month")
    others = [label for label, s in said.items() if set(s.elements()) - NO_TEMPERATURES]
    return others if dated and not unclear else []


def _is_wide(table: Table) -> bool:
    return bool(wide_tables.day_columns(table)) or wide_tables.has_month_columns(table)


def _with_value_columns(table: Table) -> Table:
    """Find the values under a header that is no usual one, but can mean nothing else."""
    table = _with_time_columns(table)
    if table.has("tmean"):
        return table
    said = {label: s for label in table.labels if (s := mention(label)).bare}
    means = [label for label, s in said.items() if s.is_mean_temperature and s.temperature]
    means = [label for label in means if said[label].mean] or means
    if len(means := means or _means_between_extremes(table)) == 1:
        return with_columns(table, tmean=means[0])
    value = next((found for name in _VALUE_HEADERS if (found := _in_either_half(table, name))), "")
    titled = any(mention(line).temperature for line in table.title.split("\n"))
    if value and (titled or has_element_header(table) or labels_in_columns(table, wide=False)):
        return with_columns(table, tmean=value)
    return table


def _means_between_extremes(table: Table) -> list[str]:
    """Return a header that says only "mean", if it lies between mean maxima and minima."""
    said = {label: s for label in table.labels if (s := mention(label)).bare}
    means = [label for label, s in said.items() if s.is_mean_temperature and s.mean]
    highs, lows = (
        [label for label, s in said.items() if s.elements(Weight.SURE) == [element]]
        for element in (Element.MAXIMA, Element.MINIMA)
    )
    if not len(means) == len(highs) == len(lows) == 1:
        return []
    three = with_columns(table, tmin=lows[0], tmean=means[0], tmax=highs[0])
    low, mean, high = (three.numbers(name, problems={}) for name in ("tmin", "tmean", "tmax"))
    between = ((low <= mean) & (mean <= high)).sum()
    return means if between > 0.9 * np.isfinite(low + mean + high).sum() else []


def _with_time_columns(table: Table) -> Table:
    if has_times(table):
        return table
    found = {name: _in_either_half(table, name) for name in ("year", "month", "day")}
    found["date"] = _in_either_half(table, "date") or _in_either_half(table, "yyyymmdd")
    return with_columns(table, **{name: label for name, label in found.items() if label})


def _in_either_half(table: Table, name: str) -> str:
    """Return the only header that names a column, if need be in one of two languages: "年/Year"."""
    found = [label for label in table.labels if matching_columns([label, *label.split("/")], name)]
    return found[0] if len(found) == 1 else ""


def _long_values(table: Table) -> Values:
    own = [table.require("tmean")] if table.has("tmean") else []
    times = [label for name in _TIME_NAMES for label in table.candidates(name)]
    beside = [label for label in table.labels if label not in (*own, *times)]
    name = "tmean" if own else "tmax"
    chosen = (name, table.require(name))
    return Values(labels=own, beside=beside, choice=chosen if own else ("tmean", "HEADER"))


def _named_by_headings(table: Table, headings: dict[int, str]) -> Table:
    """In a table that names no station, a heading that names no element begins another one."""
    places = {row: text for row, text in headings.items() if not names_an_element(text)}
    if not places or table.has("station_id") or table.has("name"):
        return table
    names = np.full(len(table), table.stem or table.source, dtype=object)
    for row, text in places.items():
        names[row:] = text
    return replace(table, cells={**table.cells, "name": names}, headers=(*table.headers, "name"))


def _named_by_first_column(table: Table) -> Table:
    """Rows of normals that differ in a first column of text are called by it, not by number."""
    first = table.labels[0]
    texts = list(map(cell_text, table.cells[first]))
    named = table.has("station_id") or table.has("name") or first in table.candidates("year")
    distinct = len(set(texts) - {""}) == len(texts) > 1
    if named or not distinct or any(map(is_number, texts)):
        return table
    return replace(table, choices={**table.choices, "name": first})


def _corner(table: Table) -> list[str]:
    return list(dict.fromkeys([table.labels[0], *text_columns(table)]))


def _read_labelled(
    table: Table, context: Context, read: Reader, values: Values, labels: RowLabels
) -> list[Record]:
    def read_rows(used: Sequence[str], *, are_means: bool) -> list[Record]:
        rest = [label for label in labels.different if label not in used or not are_means]
        own = replace(
            values,
            labels=[*values.labels, *(used if are_means else ())],
            beside=[*values.beside, *rest],
        )
        return read_checked(_rows_labelled(table, labels, used), context, read, own)

    highs, lows = labels.only(Element.MAXIMA), labels.only(Element.MINIMA)
    if used := labels.means():
        records = read_rows(used, are_means=not labels.not_means)
    elif len(highs) == len(lows) == 1:
        used = [*highs, *lows]
        records = _midranges(read_rows(highs, are_means=False), read_rows(lows, are_means=False))
    elif len(used := labels.different) == 1:
        found = [Evidence(LABEL, used[0], element) for element in mention(used[0]).elements()]
        doubts = judged(table, values, found) or [
            tr(
                "The rows labelled {label} were taken for mean air temperatures.",
                label=quoted(used[0]),
            )
        ]
        records = [record.doubting(*doubts) for record in read_rows(used, are_means=False)]
    else:
        raise no_means(table, labels.different, in_rows=True)
    if unused := [label for label in labels.different if label not in used]:
        context.notes.append(
            tr(
                "{path}: only the rows of {used} were read, and not {unused}.",
                path=table.source,
                used=", ".join(map(quoted, used)),
                unused=", ".join([*map(quoted, unused[:8]), *"…" * (len(unused) > 8)]),
            )
        )
    return records


def _rows_labelled(table: Table, labels: RowLabels, used: Sequence[str]) -> Table:
    """Return those rows, with the unit that their label or a column of units states."""
    table = table.take(np.isin(labels.texts, used))
    units = {FAHRENHEIT for label in used if is_in_fahrenheit(label)}
    for column in (label for header in _UNIT_HEADERS for label in table.candidates(header)):
        units |= {u for cell in set(table.cells[column]) if (u := parse_unit(cell_text(cell)))}
    names = [label for name in ("tmean", *MONTH_COLUMNS) for label in table.candidates(name)]
    stated = {table.labels.index(label): unit for label in names for unit in units}
    # A column of elements names no station, whatever its header, unless the labels differ.
    hidden = labels.columns if len(used) == 1 else ()
    headers = tuple(
        "" if a in hidden else b for a, b in zip(table.labels, table.headers, strict=True)
    )
    choices = dict(table.choices)
    if len(used) > 1 and labels.columns and not (table.has("station_id") or table.has("name")):
        choices["name"] = labels.columns[0]
    units_by_column = {**stated, **table.units} if len(units) == 1 else table.units
    return replace(table, headers=headers, choices=choices, units=units_by_column)


def _midranges(highs: Sequence[Record], lows: Sequence[Record]) -> list[Record]:
    """Average each station's maxima and minima. One that lacks either is left with blanks."""
    doubt = tr("The table has no means, so the average of its maxima and minima was used.")
    pairs = {low.station_id: low for low in lows}
    records = []
    for high in highs:
        low = pairs.get(high.station_id)
        if high.series is None:
            normals = (high.twelve_means + (low.twelve_means if low else np.nan)) / 2
            records.append(replace(high, normals=normals, annual_mean=np.nan).doubting(doubt))
            continue
        below = low.dated if low else high.dated.take(np.zeros(len(high.dated), bool))
        dates, one, other = np.intersect1d(high.dated.dates, below.dates, return_indices=True)
        series = Series(dates, (high.dated.values[one] + below.values[other]) / 2)
        records.append(replace(high, series=series, midrange_dates=dates).doubting(doubt))
    return records
