"""Plain tables with a column for each month, each day or each station."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...arrays import Dates, Floats
from ...errors import InputError
from ...i18n import tr
from ...tables.cells import cell_text
from ...tables.headers import MONTH_COLUMNS, matching_columns
from ...tables.numbers import is_number, missing_codes
from ...tables.table import Table
from ..record import Record, Series
from ..units import CELSIUS, to_celsius
from .context import Context
from .long_tables import long_normals, named_stations
from .repeats import refuse_mixed_series
from .source_marks import as_marked, row_marks
from .station_columns import row_stations
from .temperature_columns import temperatures_and_unit
from .time_columns import calendar_days, calendar_months, has_times, is_year, row_dates, row_years

_ANNUAL_COLUMNS = ("annual", "annual mean", "ann", "за рік", "річна", "за год", "годовая", "year")
_DAY_HEADER = re.compile(r"(?:day|d|t|value|день)?[ _]?0?([1-9][0-9]?)", re.IGNORECASE)


def has_month_columns(table: Table) -> bool:
    """Half the months will do, so that the error can name the one that is missing."""
    return sum(table.has(month) for month in MONTH_COLUMNS) > 6


def read_month_columns(table: Table, context: Context) -> list[Record]:
    """Twelve columns: normals, or with a column of years a series."""
    for month in MONTH_COLUMNS:
        table.require(month)
    values, unit = temperatures_and_unit(table, MONTH_COLUMNS, context)
    # "Year" heads both the year of a row and the mean of its twelve months.
    if table.has("year") and is_year(_first_column(table, "year")).any():
        years = row_years(_first_named(table, "year"))
        dates = calendar_months(years[:, None], np.arange(1.0, 13))
        if table.has("day"):
            dates = calendar_days(dates, table.numbers("day")[:, None])
        return _wide_series(table, dates, values, context)
    stations, marks = row_stations(table), row_marks(table)
    if marks is not None:
        stations = [as_marked(station, marks[[row]]) for row, station in enumerate(stations)]
    if len(table) == 1 and not (table.has("station_id") or table.has("name")):
        stations = [context.called_after_file(stations[0])]
    return with_normals(stations, values, to_celsius(annual_means(table), unit))


def find_headings(table: Table) -> dict[int, str]:
    """Offices put an oblast's name or an element's above its rows, alone in its own."""
    headings = {}
    for row in np.flatnonzero(np.isnan(table.numbers("t01", problems={}))):
        texts = list(filter(None, (cell_text(column[row]) for column in table.cells.values())))
        if len(texts) == 1 and not is_number(texts[0]):
            headings[int(row)] = texts[0]
    return headings


def without_headings(table: Table, headings: dict[int, str], context: Context) -> Table:
    if headings:
        context.notes.append(
            tr(
                "{path}: skipped as headings, with nothing else in their rows: {texts}.",
                path=table.source,
                texts=", ".join(headings.values()),
            )
        )
    return table.take(np.setdiff1d(np.arange(len(table)), list(headings)))


def _first_named(table: Table, name: str) -> Table:
    """Of columns with one header, choose the first."""
    if name in table.choices:
        return table
    label = table.labels[matching_columns(table.headers, name)[0]]
    return replace(table, choices={**table.choices, name: label})


def _first_column(table: Table, name: str) -> Floats:
    return _first_named(table, name).numbers(name, problems={})


def annual_means(table: Table) -> Floats:
    name = next((name for name in _ANNUAL_COLUMNS if table.has(name)), None)
    means = _first_column(table, name) if name else np.full(len(table), np.nan)
    return np.where(np.isin(means, missing_codes(CELSIUS)), np.nan, means)


def with_normals(stations: Sequence[Record], normals: Floats, annual: Floats) -> list[Record]:
    return [
        replace(station, normals=means, annual_mean=float(mean))
        for station, means, mean in zip(stations, normals, annual, strict=True)
    ]


def day_columns(table: Table) -> list[str]:
    """Return the labels of the 31 days, if each row is a month."""
    found = ((_DAY_HEADER.fullmatch(str(label)), label) for label in table.labels)
    days = {int(match[1]): label for match, label in found if match}
    complete = sorted(days) == list(range(1, 32)) and has_times(table)
    return [days[day] for day in sorted(days)] if complete else []


def read_day_columns(table: Table, context: Context) -> list[Record]:
    names = {f"day {day}": label for day, label in enumerate(day_columns(table), 1)}
    table = replace(table, choices={**table.choices, **names})
    values, _ = temperatures_and_unit(table, list(names), context)
    months = row_dates(table).astype("datetime64[M]")
    return _wide_series(table, calendar_days(months[:, None], np.arange(1.0, 32)), values, context)


def _wide_series(table: Table, dates: Dates, values: Floats, context: Context) -> list[Record]:
    stray = (np.isnat(dates) & np.isfinite(values)).any(axis=1)
    if stray.any():
        raise InputError(
            tr(
                "{where} has a value for a day that does not exist. Check the row for a shift.",
                where=table.where(int(stray.argmax())),
            )
        )
    stations = list(named_stations(table, context))
    refuse_mixed_series(table, [rows for _, rows in stations], dates, values)
    if (marks := row_marks(table)) is not None:
        stations = [(as_marked(station, marks[rows]), rows) for station, rows in stations]
    return [
        replace(station, series=Series(dates[rows].ravel(), values[rows].ravel()))
        for station, rows in stations
    ]


def station_columns(table: Table) -> list[str]:
    """Return the labels that may each be a station, if each row is a date."""
    if not (has_times(table) or table.has("month")) or table.has("station_id"):
        return []
    times = {table.find(name) for name in ("date", "year", "month", "day")}
    pairs = zip(table.labels, table.headers, strict=True)
    return [label for label, header in pairs if header and label not in times]


def are_codes(labels: Sequence[str]) -> bool:
    """WMO numbers and publishers' codes have five digits running; years and elements do not."""
    return bool(labels) and all(re.search("[0-9]{5}", str(label)) for label in labels)


def read_station_columns(table: Table, context: Context) -> list[Record]:
    names = {f"station {place}": label for place, label in enumerate(station_columns(table))}
    table = replace(table, choices={**table.choices, **names})
    values, _ = temperatures_and_unit(table, list(names), context)
    stations = [Record(station_id=label, source=table.source) for label in names.values()]
    if not has_times(table):
        return [long_normals(s, table, means) for s, means in zip(stations, values.T, strict=True)]
    dates = row_dates(table)
    return [
        replace(s, series=Series(dates, own)) for s, own in zip(stations, values.T, strict=True)
    ]
