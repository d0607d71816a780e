"""A layer's shapes in WGS 84."""

import numpy as np
import shapely

from ..arrays import Floats, Shapes
from ..errors import InputError
from ..geometry.coordinate_system import CoordinateSystem
from ..i18n import tr
from .table import Table


def shapes_in_lonlat(table: Table, crs: CoordinateSystem | None = None) -> Shapes:
    """Return flat shapes. ``crs`` serves a layer that names no system."""
    shapes, own = shapely.force_2d(table.shapes), table.crs()
    system = own or crs
    x, y = shapely.get_coordinates(shapes).T
    if (not system or system.is_geographic) and ((np.abs(x) > 360) | (np.abs(y) > 90)).any():
        raise InputError(
            tr(
                "{path}: the coordinates are not degrees, and the layer does not name their true "
                "system. Assign its CRS in a GIS and save it, or add its .prj file.",
                path=table.source,
            )
        )
    if system is None:
        note = tr("{path} names no coordinate system. WGS 84 was assumed.", path=table.source)
        table.add_notes([note])
        return shapes
    if (
        own
        and crs
        and not np.allclose(crs.to_lonlat(x=x, y=y), own.to_lonlat(x=x, y=y), rtol=0, atol=1e-7)
    ):
        note = tr(
            "{path} names its own coordinate system, {crs}, so {@crs} was not used for it.",
            path=table.source,
            crs=own.name,
        )
        table.add_notes([note])
    shapes = system.shapes_to_lonlat(shapes)
    note_missing_shift(table, system, *shapely.get_coordinates(shapes).T)
    return shapes


def note_missing_shift(table: Table, system: CoordinateSystem, lon: Floats, lat: Floats) -> None:
    table.add_notes(f"{table.source}: {text}" for text in system.datum_warnings(lon=lon, lat=lat))


def point_on(shapes: Shapes) -> Shapes:
    """Return a point of each shape: the middle of its bounds if that is one, or else near it."""
    west, south, east, north = shapely.bounds(shapes).T
    points = shapely.points((west + east) / 2, (south + north) / 2)
    off = np.flatnonzero(~shapely.intersects(shapes, points))
    is_area = shapely.get_dimensions(shapes[off]) == 2
    points[off] = np.where(
        is_area,
        shapely.point_on_surface(shapes[off]),
        shapely.get_point(shapely.shortest_line(shapes[off], points[off]), 0),
    )
    return points


def points_and_extents(shapes: Shapes) -> tuple[Floats, Floats, Shapes]:
    """Return a longitude and a latitude for each shape, and the shape unless it is that point."""
    lon, lat, east, north = shapely.bounds(shapes).T
    extents = np.full(len(shapes), None, dtype=object)
    spread = np.flatnonzero((east > lon) | (north > lat))
    extents[spread] = shapely.make_valid(shapes[spread])
    beyond = spread[lon[spread] > 180]
    extents[beyond] = shapely.transform(extents[beyond], lambda xy: xy - (360, 0))
    lon[spread], lat[spread] = shapely.get_coordinates(point_on(extents[spread])).T
    return lon - 360 * (lon > 180), lat, extents
