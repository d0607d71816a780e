"""A table of stations with one value to zone."""

from typing import Any

import numpy as np

from .. import limits
from ..errors import InputError
from ..i18n import tr
from ..parameters import PARAMETERS
from ..parsing.headers import ColumnChoices
from ..parsing.units import CELSIUS, METRES
from ..zoning.inputs import Floats, Stations, Texts
from .positions import read_positions
from .table import Table
from .tables import TableSource, read_table


def read_stations(
    source: TableSource,
    parameter: str,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: ColumnChoices = None,
    crs: Any = None,
) -> Stations:
    """Read positions and the column ``parameter``; codes, names and heights may be absent."""
    table = read_table(source, sheet=sheet, encoding=encoding, columns=columns, needs=[parameter])
    if not len(table):
        raise InputError(tr("{path} has a header but no rows. Add the data.", path=table.source))
    if len(table) > limits.MAX_STATIONS:
        raise InputError(
            tr(
                "{path} has {count} rows, above the limit of {limit} stations. "
                "Give one row for each station.",
                path=table.source,
                count=len(table),
                limit=limits.MAX_STATIONS,
            )
        )
    unit = CELSIUS if parameter in PARAMETERS else None
    values = table.numbers(parameter, unit=unit)
    lon, lat = read_positions(table, crs=crs)
    ids, names = station_labels(table)
    return Stations(
        ids=ids,
        names=names,
        lon=lon,
        lat=lat,
        values=values,
        elevation_m=_optional(table, "elevation_m", METRES),
        standard_errors=_optional(table, f"{parameter}_se", unit),
        rows=table.rows,
        source=table.source,
    )


def station_labels(table: Table) -> tuple[Texts, Texts]:
    """Return codes and names. Each stands in for the other, and the row's number for both."""
    blank = np.full(len(table), "", dtype=object)
    ids, names = (
        table.texts(name) if table.has(name) else blank for name in ("station_id", "name")
    )
    ids = np.where(ids != "", ids, np.where(names != "", names, table.rows.astype(str)))
    return ids, np.where(names != "", names, ids)


def _optional(table: Table, name: str, unit: str | None) -> Floats:
    return table.numbers(name, unit=unit) if table.has(name) else np.full(len(table), np.nan)
