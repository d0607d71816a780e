"""A table of stations with one value to zone."""

from typing import Any

import numpy as np

from ..core import limits
from ..core.arrays import Floats, Texts
from ..core.errors import InputError
from ..core.i18n import tr
from ..core.parameters import PARAMETERS
from ..core.tables.headers import ColumnChoices
from ..core.tables.positions import read_positions
from ..core.tables.station_labels import station_labels
from ..core.tables.table import Table
from ..core.tables.units import CELSIUS, METRES
from ..core.zoning.inputs import Stations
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
    ids, names = read_labels(table)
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
        notes=tuple(table.notes),
    )


def read_labels(table: Table) -> tuple[Texts, Texts]:
    """Return a code and a name for each row, whichever of the two the table has."""
    blank = [""] * len(table)
    given = (table.texts(name) if table.has(name) else blank for name in ("station_id", "name"))
    ids, names = station_labels(next(given), next(given), table.rows.tolist())
    return np.array(ids, dtype=object), np.array(names, dtype=object)


def _optional(table: Table, name: str, unit: str | None) -> Floats:
    return table.numbers(name, unit=unit) if table.has(name) else np.full(len(table), np.nan)
