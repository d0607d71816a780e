"""Where each row of a table is, in WGS 84."""

from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from ..arrays import Floats, Shapes, Texts
from ..errors import InputError
from ..geometry.coordinate_system import CoordinateSystem
from ..geometry.point_on import points_and_extents
from ..i18n import tr
from .cells import cell_text
from .coordinates import LIMITS, Axis, parse_coordinate, parse_pair
from .headers import angle_part, first_axis, matching_columns
from .shapes import note_missing_shift, shapes_in_lonlat
from .table import Problems, Table, plain_numbers
from .units import MINUTES, SECONDS
from .wkt import looks_like_wkt, parse_wkt

_COLUMN_SETS = (("lon", "lat"), ("coordinates",), ("easting", "northing"), ("x", "y"))
_LARGEST_DEGREES = 0.02  # about 2 km: a station's plot is one place, but a district is not
_SAMPLE_ROWS = 200


def has_positions(table: Table) -> bool:
    in_columns = any(table.has(*names) for names in _COLUMN_SETS)
    return table.shapes is not None or in_columns or wkt_column(table) is not None


def wkt_column(table: Table) -> str | None:
    """Return the label of a column that holds lines or areas as WKT, whatever its header."""
    chosen = table.choices.keys() & {name for names in _COLUMN_SETS for name in names}
    if chosen - {"coordinates"}:
        return None
    for label in [table.require("coordinates")] if chosen else table.labels:
        cells = table.cells[label]
        # Shapes may begin far down a column of points.
        if cells.dtype == object and (
            label in _named_for_coordinates(table) or any(map(looks_like_wkt, cells[:_SAMPLE_ROWS]))
        ):
            texts = filter(looks_like_wkt, cells.tolist())
            if any(not text.lstrip().lower().startswith("point") for text in texts):
                return label
    return None


def read_extents(
    table: Table, *, crs: CoordinateSystem | None = None, problems: Problems | None = None
) -> tuple[Floats, Floats, Shapes]:
    """Return positions as ``read_positions`` does, and the shape of each row that is no point."""
    if _uses_geometry(table):
        shapes = shapes_in_lonlat(table, crs)
    elif label := wkt_column(table):
        shapes = _from_wkt(table, label, crs, problems)
    else:
        return *read_positions(table, crs=crs, problems=problems), np.full(len(table), None)
    corners, row = shapely.get_coordinates(shapes, return_index=True)
    astray = np.unique(row[~np.isfinite(corners).all(axis=1)])
    astray = astray[shapely.get_num_coordinates(shapes[astray]) > 1]
    reason = tr("part of the shape cannot be placed on the Earth. Check its coordinate system.")
    table.report(dict.fromkeys(astray.tolist(), reason), problems)
    shapes[astray] = None
    return points_and_extents(shapes)


def read_positions(
    table: Table, *, crs: CoordinateSystem | None = None, problems: Problems | None = None
) -> tuple[Floats, Floats]:
    """Return longitudes and latitudes, with NaN for blanks. ``crs`` is that of the columns."""
    if _uses_geometry(table):
        return _from_geometry(table, crs, problems)
    present, chosen = _column_sets(table)
    if not present:
        table.require("lat")
        table.require("lon")
    if crs is None:
        return _from_degrees(table, (chosen or present)[0], problems)
    if crs.is_geographic:
        lon, lat = _from_degrees(table, (chosen or present)[0], problems)
        lon, lat = crs.to_lonlat(x=lon, y=lat)
    else:
        lon, lat = _from_grid(table, (chosen or present[::-1])[0], crs, problems)
    note_missing_shift(table, crs, lon, lat)
    return lon, lat


def _column_sets(table: Table) -> tuple[list[tuple[str, ...]], list[tuple[str, ...]]]:
    """Return the sets of columns that the table has, and those of them that the user chose."""
    present: list[tuple[str, ...]] = [names for names in _COLUMN_SETS if table.has(*names)]
    return present, [names for names in present if table.choices.keys() & set(names)]


def _uses_geometry(table: Table) -> bool:
    if table.shapes is None:
        return False
    present, chosen = _column_sets(table)
    return not chosen and not (present and shapely.is_missing(table.shapes).all())


def _named_for_coordinates(table: Table) -> list[str]:
    return [table.labels[at] for at in matching_columns(list(table.headers), "coordinates")]


def _from_wkt(
    table: Table, label: str, crs: CoordinateSystem | None, problems: Problems | None
) -> Shapes:
    """Read a column of shapes. A row that has none there may have a point, there or beside it."""
    first = first_axis(label)

    def shape(cell: object) -> shapely.Geometry | None:
        if looks_like_wkt(cell):
            return parse_wkt(cell, any_system=crs is not None)
        point = parse_pair(cell, first=first)
        return None if np.isnan(point.lon + point.lat) else shapely.Point(point.lon, point.lat)

    column = replace(table, choices={**table.choices, "coordinates": label})
    shapes = column.parse("coordinates", shape, None, problems=problems, dtype=object)
    blank = np.flatnonzero(shapely.is_missing(shapes) | shapely.is_empty(shapes))
    if crs:
        shapes = shapes_in_lonlat(replace(table, shapes=shapes, crs=lambda: crs))
    if len(blank) and any(len(names) == 2 for names in _column_sets(table)[0]):
        found: Problems = {}
        lon, lat = read_positions(table.take(blank), crs=crs, problems=found)
        table.report({int(blank[row]): reason for row, reason in found.items()}, problems)
        shapes[blank] = np.where(np.isfinite(lon + lat), shapely.points(lon, lat), None)
    return shapes


def _from_degrees(
    table: Table, names: tuple[str, ...], problems: Problems | None
) -> tuple[Floats, Floats]:
    if len(names) == 2:
        lat = _angles(table, names[1], "lat", problems)
        lon = _angles(table, names[0], "lon", problems)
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
    start = table.labels.index(label)
    parts = [start]
    for index, unit in zip(range(start + 1, len(table.headers)), (MINUTES, SECONDS), strict=False):
        if (table.units.get(index) or angle_part(table.headers[index], name)) != unit:
            break
        parts.append(index)
    if len(parts) == 1:
        return table
    rows = zip(*(map(cell_text, table.cells[table.labels[part]]) for part in parts), strict=True)
    angles = np.array([":".join(row).rstrip(":") for row in rows], dtype=object)
    return replace(table, cells={**table.cells, label: angles})


def _from_grid(
    table: Table, names: tuple[str, ...], crs: CoordinateSystem, problems: Problems | None
) -> tuple[Floats, Floats]:
    if len(names) != 2:
        raise InputError(
            tr("{path}: with {@crs}, give easting and northing in two columns.", path=table.source)
        )
    x, y = (table.numbers(name, problems=problems) for name in names)
    lon, lat = crs.to_lonlat(x=x, y=y)
    fits = crs.serves(lon=lon, lat=lat)
    found: Problems = {}
    if names == ("x", "y") and crs.north_first:
        # In such a system a surveyor's X points north, but a GIS's X points east.
        other_lon, other_lat = crs.to_lonlat(x=y, y=x)
        other_fits = crs.serves(lon=other_lon, lat=other_lat)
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


def _from_geometry(
    table: Table, crs: CoordinateSystem | None, problems: Problems | None
) -> tuple[Floats, Floats]:
    west, south, east, north = shapely.bounds(shapes_in_lonlat(table, crs)).T
    lon, lat = (west + east) / 2, (south + north) / 2
    too_large = np.flatnonzero(np.maximum(east - west, north - south) > _LARGEST_DEGREES)
    reason = tr("the shape is too large to stand for one place. Give a point for each place.")
    found = dict.fromkeys(too_large.tolist(), reason)
    return _without(found, lon - 360 * (lon > 180), lat, table, problems)


def _without(
    found: Problems, lon: Floats, lat: Floats, table: Table, problems: Problems | None
) -> tuple[Floats, Floats]:
    table.report(found, problems)
    lon[list(found)] = lat[list(found)] = np.nan
    return lon, lat
