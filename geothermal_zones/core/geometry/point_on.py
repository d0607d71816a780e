"""One point to stand for a shape."""

import numpy as np
import shapely

from ..arrays import Floats, Shapes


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
