"""Where on a zone its label stands."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import shapely

from ..arrays import Floats

SMALLEST_TYPE_PT = 7.0
_GRID_LINES = 32


@dataclass(frozen=True, kw_only=True)
class LabelSpot:
    lon: float
    lat: float
    value: float
    room_degrees: float  # to the zone's edge, in degrees of latitude


def label_spots(shapes: Iterable[shapely.Geometry], values: Iterable[float]) -> list[LabelSpot]:
    """Return a spot deep inside each part of each zone, the roomiest first.

    Islets are among them: leave out those with too little room for the text.
    """
    spots = []
    for shape, value in zip(shapes, values, strict=True):
        for part in shapely.get_parts(shape):
            scale = np.array([np.cos(np.radians(part.centroid.y)), 1])
            points, room = inner_points(shapely.transform(part, scale.__mul__))
            lon, lat = (points[0] / scale).tolist()
            spots.append(LabelSpot(lon=lon, lat=lat, value=float(value), room_degrees=room[0]))
    return sorted(spots, key=lambda spot: -spot.room_degrees)


def inner_points(polygon: shapely.Polygon) -> tuple[Floats, Floats]:
    """Return [x, y] rows inside a plane polygon and their distance to its edge, deepest first."""
    west, south, east, north = polygon.bounds
    x, y = np.meshgrid(np.linspace(west, east, _GRID_LINES), np.linspace(south, north, _GRID_LINES))
    inside = shapely.contains_xy(polygon, x, y)
    sure = shapely.get_coordinates(polygon.representative_point())
    points = np.vstack([sure, np.column_stack([x[inside], y[inside]])])
    edge = shapely.simplify(polygon.boundary, max(east - west, north - south) / 500)
    room = shapely.distance(shapely.points(points), edge)
    order = np.argsort(-room, kind="stable")
    return points[order], room[order]
