"""Where each row of a table is, in WGS 84."""

from functools import partial
from typing import Any

import numpy as np
import shapely

from ..errors import InputError
from ..i18n import tr
from ..parsing.coordinates import LIMITS, Axis, parse_coordinate, parse_pair
from ..parsing.headers import first_axis
from ..zoning.inputs import Floats, Texts
from .table import Problems, Table, plain_numbers

_COLUMN_SETS = (("lon", "lat"), ("coordinates",), ("easting", "northing"), ("x", "y"))
_LARGEST_SITE_DEGREES = 0.02  # about 2 km: a footprint is a site, but a pipeline is not


def has_positions(table: Table) -> bool:
    return table.geometry is not None or any(table.has(*names) for names in _COLUMN_SETS)


def read_positions(
    table: Table, *, crs: Any = None, problems: Problems | None = None
) -> tuple[Floats, Floats]:
    """Return longitudes and latitudes, with NaN for blanks. ``crs`` is that of the columns."""
    present = [names for names in _COLUMN_SETS if table.has(*names)]
    chosen = [names for names in present if table.choices.keys() & set(names)]
    if table.geometry is not None and not chosen and not (present and table.geometry.isna().all()):
        return _from_geometry(table, crs, problems)
    if not present:
        table.require("lat")
        table.require("lon")
    if crs is None:
        return _from_degrees(table, (chosen or present)[0], problems)
    from .crs import parse_crs, to_lonlat

    system = parse_crs(crs)
    if system.is_geographic:
        lon, lat = _from_degrees(table, (chosen or present)[0], problems)
        return to_lonlat(x=lon, y=lat, crs=system)
    return _from_grid(table, (chosen or present[::-1])[0], system, problems)


def _from_degrees(
    table: Table, names: tuple[str, ...], problems: Problems | None
) -> tuple[Floats, Floats]:
    if len(names) == 2:
        lat = _angles(table, names[1], "lat", problems)
        return _angles(table, names[0], "lon", problems), lat
    first = first_axis(table.require(names[0]))

    def pair(cell: object) -> complex:
        position = parse_pair(cell, first=first)
        return complex(position.lon, position.lat)

    pairs = table.parse(names[0], pair, complex(np.nan, np.nan), problems=problems, dtype=complex)
    return pairs.real.copy(), pairs.imag.copy()


def _angles(table: Table, name: str, axis: Axis, problems: Problems | None) -> Floats:
    def at_once(cells: Texts) -> Floats | None:
        degrees = plain_numbers(cells, commas=True)
        return degrees if degrees is not None and (np.abs(degrees) <= LIMITS[axis]).all() else None

    parser = partial(parse_coordinate, axis=axis)
    return table.parse(name, parser, np.nan, problems=problems, at_once=at_once)


def _from_grid(
    table: Table, names: tuple[str, ...], crs: Any, problems: Problems | None
) -> tuple[Floats, Floats]:
    from .crs import in_area_of_use, to_lonlat

    if len(names) != 2:
        raise InputError(
            tr("{path}: with --crs, give easting and northing in two columns.", path=table.source)
        )
    x, y = (table.numbers(name, problems=problems) for name in names)
    lon, lat = to_lonlat(x=x, y=y, crs=crs)
    fits = in_area_of_use(lon=lon, lat=lat, crs=crs)
    found: Problems = {}
    if names == ("x", "y") and crs.axis_info[0].direction == "north":
        # In such a system a surveyor's X points north, but a GIS's X points east.
        other_lon, other_lat = to_lonlat(x=y, y=x, crs=crs)
        other_fits = in_area_of_use(lon=other_lon, lat=other_lat, crs=crs)
        unclear = tr(
            "X may point north or east here. "
            "Say which with --column northing=X --column easting=Y, or the reverse."
        )
        found = dict.fromkeys(np.flatnonzero(fits & other_fits).tolist(), unclear)
        lon, lat = np.where(fits, lon, other_lon), np.where(fits, lat, other_lat)
        fits |= other_fits
    like_degrees = (np.abs(x) <= 180) & (np.abs(y) <= 90)
    astray = tr(
        "the coordinates do not fit {crs}. Check --crs and the order of the columns.", crs=crs.name
    )
    found |= dict.fromkeys(
        np.flatnonzero(np.isfinite(x + y) & (~fits | like_degrees)).tolist(), astray
    )
    return _without(found, lon, lat, table, problems)


def _from_geometry(table: Table, crs: Any, problems: Problems | None) -> tuple[Floats, Floats]:
    from .layers import shapes_in_lonlat

    shapes, notes = shapes_in_lonlat(table.geometry, crs, table.source)
    table.notes.extend(note for note in notes if note not in table.notes)
    west, south, east, north = shapely.bounds(shapes).T
    large = np.maximum(east - west, north - south) > _LARGEST_SITE_DEGREES
    reason = tr("the shape is too large to stand for one place. Give a point for each place.")
    found = dict.fromkeys(np.flatnonzero(large).tolist(), reason)
    lon = (west + east) / 2
    return _without(
        found, np.where(lon > 180, lon - 360, lon), (south + north) / 2, table, problems
    )


def _without(
    found: Problems, lon: Floats, lat: Floats, table: Table, problems: Problems | None
) -> tuple[Floats, Floats]:
    table.report(found, problems)
    lon[list(found)] = lat[list(found)] = np.nan
    return lon, lat
