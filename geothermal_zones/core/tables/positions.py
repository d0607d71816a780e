"""Where each row of a table is, in WGS 84."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import shapely

from ..arrays import Floats, Texts
from ..errors import InputError
from ..i18n import tr
from .cells import cell_text
from .coordinates import LIMITS, Axis, parse_coordinate, parse_pair
from .footprints import TOO_LARGE, footprint_centre
from .headers import angle_part, first_axis
from .table import Problems, Table, plain_numbers
from .units import MINUTES, SECONDS

_COLUMN_SETS = (("lon", "lat"), ("coordinates",), ("easting", "northing"), ("x", "y"))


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
    from ...readers.crs import parse_crs, to_lonlat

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
        lon = _angles(table, names[0], "lon", problems)
        _note_hidden_minutes(table, lon, lat)
        return lon, lat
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
    return _joined(table, name).parse(name, parser, np.nan, problems=problems, at_once=at_once)


def _joined(table: Table, name: str) -> Table:
    """Move minutes and seconds that have columns of their own into the cell of the degrees."""
    label = table.require(name)
    start = table.cells.columns.get_loc(label)
    parts = [start]
    for index, unit in zip(range(start + 1, len(table.headers)), (MINUTES, SECONDS), strict=False):
        if (table.units.get(index) or angle_part(table.headers[index], name)) != unit:
            break
        parts.append(index)
    if len(parts) == 1:
        return table
    cells = table.cells.iloc[:, parts].astype(object).fillna("").map(cell_text).to_numpy()
    angles = [":".join(row).rstrip(":") for row in cells]
    return replace(table, cells=table.cells.assign(**{label: angles}))


def _note_hidden_minutes(table: Table, lon: Floats, lat: Floats) -> None:
    """Handbooks print 50°27′ as 50.27. Widely spread points then never pass .59."""
    known = np.isfinite(lon + lat)
    degrees = np.unique(np.abs(np.concatenate([lon[known][:1000], lat[known][:1000]])))
    hundredths = np.round(degrees % 1 * 100, 6)
    if (
        len(np.unique(np.floor(degrees))) >= 8
        and len(np.unique(hundredths)) >= 20
        and ((hundredths < 60) & (hundredths % 1 == 0)).all()
    ):
        note = tr(
            "{path}: no coordinate has a fraction above .59. They were read as decimal degrees; "
            "if 50.27 means 50°27′, write it so.",
            path=table.source,
        )
        table.add_notes([note])


def _from_grid(
    table: Table, names: tuple[str, ...], crs: Any, problems: Problems | None
) -> tuple[Floats, Floats]:
    from ...readers.crs import in_area_of_use, to_lonlat

    if len(names) != 2:
        raise InputError(
            tr("{path}: with {@crs}, give easting and northing in two columns.", path=table.source)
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
            "X may point north or east here. Head the columns northing and easting[, or say which "
            "with {@columns=} or the reverse].",
            columns={"northing": "X", "easting": "Y"},
        )
        found = dict.fromkeys(np.flatnonzero(fits & other_fits).tolist(), unclear)
        lon, lat = np.where(fits, lon, other_lon), np.where(fits, lat, other_lat)
        fits |= other_fits
    like_degrees = (np.abs(x) <= 180) & (np.abs(y) <= 90)
    astray = tr(
        "the coordinates do not fit {crs}. Check {@crs} and the order of the columns.", crs=crs.name
    )
    found |= dict.fromkeys(
        np.flatnonzero(np.isfinite(x + y) & (~fits | like_degrees)).tolist(), astray
    )
    return _without(found, lon, lat, table, problems)


def _from_geometry(table: Table, crs: Any, problems: Problems | None) -> tuple[Floats, Floats]:
    from ...readers.layers import shapes_in_lonlat

    shapes, notes = shapes_in_lonlat(table.geometry, crs, table.source)
    table.add_notes(notes)
    lon, lat, too_large = footprint_centre(*shapely.bounds(shapes).T)
    found = dict.fromkeys(np.flatnonzero(too_large).tolist(), tr(TOO_LARGE))
    return _without(found, lon, lat, table, problems)


def _without(
    found: Problems, lon: Floats, lat: Floats, table: Table, problems: Problems | None
) -> tuple[Floats, Floats]:
    table.report(found, problems)
    lon[list(found)] = lat[list(found)] = np.nan
    return lon, lat
