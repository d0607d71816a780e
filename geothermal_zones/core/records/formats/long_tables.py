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
from ..record import Record, Series
from .context import Context
from .station_columns import grouped_stations
from .temperature_columns import find_unit, temperatures
from .time_columns import has_times, row_dates, row_hours

ELEMENTS = ("tmean", "tmin", "tmax")


def is_long(table: Table) -> bool:
    values = table.has("tmean") or table.has("tmin", "tmax")
    return values and (has_times(table) or table.has("month"))


def read_long(table: Table, context: Context) -> list[Record]:
    """One row for each station and day, month or reading."""
    unit = find_unit(table, ELEMENTS, context, means=mean_or_midrange)
    return long_records(table, temperatures(table, ELEMENTS, unit), context)


def long_records(
    table: Table, values: Floats, context: Context, doubtful: NDArray[np.bool_] | None = None
) -> list[Record]:
    """Split [row, element] among the table's stations."""
    if not has_times(table):
        means = mean_or_midrange(values)
        return [long_normals(s, table.take(r), means[r]) for s, r in named_stations(table, context)]
    doubtful = np.zeros(values.shape, bool) if doubtful is None else doubtful
    observed, hours = Observations(row_dates(table), values, doubtful), row_hours(table)
    records = []
    for station, rows in named_stations(table, context):
        own = observed.take(rows)
        if hours is None or not _several_a_day(own.dates, hours[rows]):
            records.append(with_observations(station, own))
            continue
        series, lost = means_of_readings(Series(own.dates, own.values[:, MEAN]), hours[rows])
        records.append(replace(station, series=series))
        if lost:
            context.notes.append(
                tr(
                    "{path}: days not used, for want of a reading in every six hours: {count}.",
                    path=table.source,
                    count=lost,
                )
            )
    return records


def named_stations(table: Table, context: Context) -> Iterator[tuple[Record, NDArray[np.intp]]]:
    for station, rows in grouped_stations(table):
        yield replace(station, station_id=station.station_id or context.stem), rows


def _several_a_day(dates: Dates, hours: Floats) -> bool:
    moments = dates.astype(np.int64) * 24 + np.nan_to_num(hours)
    return len(np.unique(moments)) > 1.5 * len(np.unique(dates))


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
