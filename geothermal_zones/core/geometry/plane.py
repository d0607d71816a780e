"""The metric plane in which a territory is measured.

Shapes stay in longitude and latitude, so that borders keep their own vertices exactly. Only
distances and areas come from the plane.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from ..arrays import Floats, Shapes
from .projection import Projection, Projector, Transform

# A line this short is as straight in the plane as in degrees, to about a metre.
STRAIGHT_DEGREES = 0.05


def fitted_crs(shapes: Shapes) -> str:
    """Return the PROJ string of an equal-area projection centred on the shapes."""
    west, south, east, north = shapely.total_bounds(shapes)
    return (
        f"+proj=laea +lat_0={(south + north) / 2:.2f} +lon_0={(west + east) / 2:.2f} "
        "+datum=WGS84 +units=m +no_defs"
    )


@dataclass(frozen=True)
class Plane:
    crs: str
    projection: Projection

    @classmethod
    def of(cls, crs: str, projector: Projector) -> "Plane":
        return cls(crs, projector(crs))

    def points_km(self, lon_lat: Floats) -> Floats:
        """Project an array of [longitude, latitude] rows."""
        return _apply(self.projection.forward, lon_lat)

    def to_km(self, shapes: Any) -> Any:
        """Project a geometry or an array of them."""
        return shapely.transform(with_short_segments(shapes), self.points_km)

    def to_degrees(self, shapes_km: Any) -> Any:
        return shapely.transform(shapes_km, self._points_degrees)

    def area_km2(self, shapes: Any) -> Any:
        return shapely.area(self.to_km(shapes))

    def _points_degrees(self, km: Floats) -> Floats:
        # PROJ's inverse is a series that differs between versions by a millimetre. Correcting it
        # once by the exact forward formula gives the same zones with any of them.
        miss_km = self.points_km(_apply(self.projection.inverse, km)) - km
        return _apply(self.projection.inverse, km - miss_km)


def with_short_segments(shapes: Any) -> Any:
    """Add vertices along long straight segments."""
    shapes = np.array(shapes, dtype=object)
    # Segmentizing repairs polygons too, which would drop one as thin as rounding error.
    solid = (shapely.get_dimensions(shapes) == 1) | (shapely.area(shapes) > 1e-9)
    solid &= ~shapely.is_empty(shapes)
    shapes[solid] = shapely.segmentize(shapes[solid], STRAIGHT_DEGREES)
    return shapes[()]


def _apply(transform: Transform, rows: Floats) -> Floats:
    if not len(rows):
        return rows
    return np.column_stack(transform(rows[:, 0].copy(), rows[:, 1].copy()))
