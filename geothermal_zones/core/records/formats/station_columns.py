"""The columns that say which station a row is about, and where it stands."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError
from ...i18n import tr
from ...tables.positions import has_positions, read_positions
from ...tables.station_labels import read_labels
from ...tables.table import Problems, Table, factorize
from ...tables.units import METRES
from ..record import Record

LOWEST_LAND_M, HIGHEST_LAND_M = -450.0, 9000.0

_PLACE_HEADERS = (
    *("location id", "location", "location name", "loc", "site id", "site code", "point id"),
    *(
        "point",
        "stn",
        "# stn",
        "stn id",
        "station key",
        "place",
        "place id",
        "city name",
        "city id",
    ),
    *("локація", "локация", "точка", "пост"),
)


def row_stations(table: Table, network: str = "", problems: Problems | None = None) -> list[Record]:
    """Return a record for each row, with no temperatures yet."""
    blank = np.full(len(table), np.nan)
    codes, names = read_labels(table)
    countries = table.texts("country").tolist() if table.has("country") else [""] * len(table)
    lon, lat = read_positions(table, problems=problems) if _placed(table) else (blank, blank)
    heights = table.numbers("elevation_m", unit=METRES) if table.has("elevation_m") else blank
    # Publishers write "unknown" as 0° 0°, and as heights such as −876.5 m.
    lon, lat = np.where((lon == 0) & (lat == 0) | np.isnan(lon + lat), np.nan, [lon, lat])
    heights = np.where((heights > LOWEST_LAND_M) & (heights < HIGHEST_LAND_M), heights, np.nan)
    return [
        Record(
            station_id=codes[row],
            name="" if names[row] == codes[row] else names[row],
            country=countries[row],
            lon=float(lon[row]),
            lat=float(lat[row]),
            elevation_m=float(heights[row]),
            source=table.where(row),
            network=network,
        )
        for row in range(len(table))
    ]


def _placed(table: Table) -> bool:
    """Half a position is an error, which ``read_positions`` words."""
    return has_positions(table) or table.has("lat") or table.has("lon")


def place_column(table: Table) -> str | None:
    """Return the column that tells several places apart, in a table that names no stations."""
    if table.has("station_id") or table.has("name"):
        return None
    # A file called after its year is no station's name, so one place in it counts too.
    fewest = 1 if table.stem.isdecimal() and len(table.stem) == 4 else 2
    for name in (*_PLACE_HEADERS, *(() if _placed(table) else ("region", "country"))):
        for label in table.candidates(name):
            if len(set(table.cells[label].tolist()) - {"", None}) >= fewest:
                return label
    return None


def grouped_stations(table: Table) -> Iterator[tuple[Record, NDArray[np.intp]]]:
    """Yield each station of a table that has many rows for one, and the positions of its rows.

    The code is blank if the table names no station.
    """
    labels = [name for name in ("station_id", "name") if table.has(name)]
    keys: list[np.ndarray] = [table.texts(labels[0])] if labels else []
    if keys and (keys[0] == "").any():
        where = table.where(int((keys[0] == "").argmax()))
        raise InputError(tr("{where} names no station. Name it in every row.", where=where))
    if _placed(table):
        keys += [np.nan_to_num(axis, nan=np.inf) for axis in read_positions(table)]
    group = np.zeros(len(table), np.intp)
    for key in keys:
        group = factorize(group * len(table) + factorize(key)[0])[0]
    groups = np.split(np.argsort(group, kind="stable"), np.bincount(group).cumsum()[:-1])
    stations = row_stations(table.take(np.array([rows[0] for rows in groups])))
    for station, rows in zip(stations, groups, strict=True):
        if not labels:
            code = f"{station.lat:g} {station.lon:g}" if len(groups) > 1 else ""
            station = replace(station, station_id=code)
        yield replace(station, source=table.source), rows
