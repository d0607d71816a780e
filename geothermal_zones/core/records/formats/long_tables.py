"""Plain tables with one temperature a row: of a reading, a day, a month or a normal."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ...arrays import Dates, Floats
from ...errors import InputError
from ...i18n import tr
from ...tables.table import Table
from ..days import MEAN, Observations, mean_or_midrange, means_of_readings, with_observations
from ..elements import mention
from ..record import Record, Series
from .context import Context
from .repeats import conflicts, refuse_mixed_series
from .source_marks import (
    forecast_doubts,
    forecasts,
    reading_counts,
    reanalysis_named,
    row_marks,
    source_marks,
    unobserved_doubts,
)
from .station_columns import grouped_stations, place_column
from .temperature_columns import temperatures_and_unit
from .time_columns import has_times, row_dates, row_hours

ELEMENTS = ("tmean", "tmin", "tmax")


def is_long(table: Table) -> bool:
    values = table.has("tmean") or table.has("tmin", "tmax")
    return values and (has_times(table) or table.has("month"))


def read_long(table: Table, context: Context) -> list[Record]:
    """One row for each station and day, month or reading."""
    values, _ = temperatures_and_unit(table, ELEMENTS, context, means=mean_or_midrange)
    records = _marked_records(table, values, context)
    counts = reading_counts(table)
    if counts is None or not _is_daily(table):
        return records
    counts = np.where(np.isnan(values[:, MEAN]), np.nan, counts)
    stations = zip(records, named_stations(table, context), strict=True)
    return [replace(record, reading_counts=counts[rows]) for record, (_, rows) in stations]


def _is_daily(table: Table) -> bool:
    if not has_times(table):
        return False
    dates, hours = row_dates(table), row_hours(table)
    return dates.dtype == "datetime64[D]" and (hours is None or not _several_a_day(dates, hours))


def _marked_records(table: Table, values: Floats, context: Context) -> list[Record]:
    common = row_marks(table)
    marks = [source_marks(table, name) for name in ELEMENTS]
    marks = [common if own is None else own for own in marks]
    if all(own is None for own in marks):
        return long_records(table, values, context)
    blank = np.full(len(table), "", dtype=object)
    sources = np.column_stack([blank if own is None else own for own in marks])
    sources[np.isnan(values)] = ""
    forecast = np.column_stack([forecasts(own) for own in sources.T])
    # Of a day with an observed mean, the sources of the maximum and the minimum do not matter.
    sources[np.isfinite(values[:, MEAN]) & ~forecast[:, MEAN], MEAN + 1 :] = ""
    records = long_records(table, values, context, forecast)
    marked = []
    for record, (_, rows) in zip(records, named_stations(table, context), strict=True):
        own = sorted(set(sources[rows].ravel()))
        # Normals have no days to leave out.
        doubts = forecast_doubts(own) if has_times(table) else []
        context.notes.extend(doubt for doubt in doubts if doubt not in context.notes)
        doubts += unobserved_doubts(sources[rows], forecasts_too=not has_times(table))
        marked.append(replace(record, reanalysis=reanalysis_named(" ".join(own))).doubting(*doubts))
    return marked


def long_records(
    table: Table, values: Floats, context: Context, doubtful: NDArray[np.bool_] | None = None
) -> list[Record]:
    """Split [row, element] among the table's stations, in the order of ``named_stations``."""
    stations, means = list(named_stations(table, context)), mean_or_midrange(values)
    if not has_times(table):
        return [long_normals(station, table.take(rows), means[rows]) for station, rows in stations]
    doubtful = np.zeros(values.shape, bool) if doubtful is None else doubtful
    observed, hours = Observations(row_dates(table), values, doubtful), row_hours(table)
    times = observed.dates if hours is None else _moments(observed.dates, hours)
    refuse_mixed_series(table, [rows for _, rows in stations], times, means)
    records = []
    for station, rows in stations:
        own = observed.take(rows)
        if hours is not None and _several_a_day(own.dates, hours[rows]):
            records.append(_with_readings(station, own, hours[rows], context))
        else:
            doubts = [] if hours is None else _one_reading_a_day(table, hours[rows])
            records.append(with_observations(station, own).doubting(*doubts))
    return records


def named_stations(table: Table, context: Context) -> Iterator[tuple[Record, NDArray[np.intp]]]:
    """Yield each station and its rows. One that the table does not name is called as its file."""
    place = place_column(table)
    if place:
        table = replace(table, choices={**table.choices, "station_id": place})
    for station, rows in grouped_stations(table):
        code = station.station_id
        # Places numbered 0, 1, 2 are others in the next file.
        if not code or (place and code.isdecimal() and len(code) < 3):
            yield context.called_after_file(station, code), rows
        else:
            yield station, rows


def _moments(dates: Dates, hours: Floats) -> Dates:
    return dates.astype("datetime64[m]") + np.rint(np.nan_to_num(hours) * 60).astype(np.int64)


def _several_a_day(dates: Dates, hours: Floats) -> bool:
    return len(np.unique(_moments(dates, hours))) > 1.5 * len(np.unique(dates))


def _one_reading_a_day(table: Table, hours: Floats) -> list[str]:
    """Means are stamped with midnight, which a time zone may shift, or their header says so."""
    hour = np.median(np.nan_to_num(hours))
    if not 5 <= hour <= 19 or not table.has("tmean") or mention(table.require("tmean")).mean:
        return []
    return [
        tr(
            "Each date has one value, timed about {hour}:00. It was taken for the mean, but a "
            "single reading may be several degrees off.",
            hour=int(hour),
        )
    ]


def _with_readings(station: Record, own: Observations, hours: Floats, context: Context) -> Record:
    values, moments = own.values[:, MEAN].copy(), _moments(own.dates, hours)
    pairs = conflicts(moments, values)
    twice = np.unique(moments[pairs])
    # Clocks repeat an hour each autumn.
    repeated_hours = np.unique(twice.astype("datetime64[h]"))
    if len(repeated_hours) > len(np.unique(repeated_hours.astype("datetime64[Y]"))):
        values[np.isin(moments, twice)] = np.nan
        station = station.doubting(
            tr(
                "Readings left out because their time occurs twice with different values: "
                "{count}, the first at {time}.",
                count=len(twice),
                time=str(twice[0]).replace("T", " "),
            )
        )
    trusted = np.where(own.doubtful[:, MEAN], np.nan, values)
    everything, lost = means_of_readings(Series(own.dates, values), hours)
    series = everything
    if own.doubtful[:, MEAN].any():
        series, _ = means_of_readings(Series(own.dates, trusted), hours)
    suspect = everything.take(~np.isin(everything.dates, series.dates))
    if lost:
        context.notes.append(
            tr(
                "{path}: days not used, for want of a reading in every six hours: {count}.",
                path=station.source,
                count=lost,
            )
        )
    return replace(station, series=series, suspect=suspect if len(suspect) else None)


def long_normals(station: Record, table: Table, means: Floats) -> Record:
    months = table.months("month")
    if np.isnan(months).any() or len(np.unique(months)) < len(months):
        raise InputError(
            tr(
                "{where}: {station} must have each month once. For a series, add a year column.",
                where=table.where(0),
                station=station.label,
            )
        )
    normals = np.full(12, np.nan)
    normals[months.astype(int) - 1] = means
    return replace(station, normals=normals)
