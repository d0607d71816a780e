"""The metric plane in which a territory is measured.

Shapes stay in longitude and latitude, so that borders keep their own vertices exactly. Only
distances and areas come from the plane. Longitudes that come back from it are unwrapped: they run
on past ±180°, so that a line across that meridian stays one line.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from ..arrays import Floats, Shapes
from .longitudes import lon_range, unwrapped, unwrapped_lon, wrapped_lon
from .polygons import polygons_in
from .projection import Projection, Projector, Transform
from .sphere import EARTH_RADIUS_KM

# A line this short is as straight in the plane as in degrees, to about a metre.
STRAIGHT_DEGREES = 0.05
_RIM_KM = 1.6 * EARTH_RADIUS_KM  # well past a hemisphere; the plane itself ends at two radii
_SLIT_KM = 10.0


def centre_of(shapes: Shapes) -> tuple[float, float]:
    """Return the longitude and latitude of the middle of the shapes' extent."""
    _, south, _, north = shapely.total_bounds(shapes)
    return float(wrapped_lon(sum(lon_range(shapes)) / 2)), (south + north) / 2


def fitted_crs(shapes: Shapes) -> str:
    """Return the PROJ string of an equal-area projection centred on the shapes."""
    lon, lat = centre_of(shapes)
    return f"+proj=laea +lat_0={lat:.2f} +lon_0={lon:.2f} +datum=WGS84 +units=m +no_defs"


@dataclass(frozen=True)
class Plane:
    crs: str
    projection: Projection

    @classmethod
    def of(cls, crs: str, projector: Projector) -> "Plane":
        return cls(crs, projector(crs))

    @cached_property
    def centre_lon(self) -> float:
        return float(_apply(self.projection.inverse, np.zeros((1, 2)))[0, 0])

    def unwrapped(self, shapes: Any) -> Any:
        """Return polygons whole, in the longitudes that ``to_degrees`` gives."""
        return unwrapped(shapes, self.centre_lon)

    def points_km(self, lon_lat: Floats) -> Floats:
        """Project an array of [longitude, latitude] rows."""
        return _apply(self.projection.forward, lon_lat)

    def to_km(self, shapes: Any) -> Any:
        """Project a geometry or an array of them."""
        return shapely.transform(with_short_segments(self.unwrapped(shapes)), self.points_km)

    def to_degrees(self, shapes_km: Any) -> Any:
        return shapely.transform(shapes_km, self._points_degrees)

    def polygons_to_degrees(self, shapes_km: Shapes) -> Shapes:
        """Return polygons that may reach far from the territory, less what has no longitude.

        That is what lies off the Earth, and a slit from each pole outwards, where longitude leaps.
        """
        shapes_km = shapes_km.copy()
        for at in np.flatnonzero(~shapely.covers(self._charted_km, shapely.envelope(shapes_km))):
            charted = polygons_in(shapely.make_valid(shapes_km[at])) & self._charted_km
            shapes_km[at] = shapely.segmentize(polygons_in(charted), _SLIT_KM / 2)
        return self.to_degrees(shapes_km)

    def area_km2(self, shapes: Any) -> Any:
        return shapely.area(self.to_km(shapes))

    @cached_property
    def _charted_km(self) -> shapely.Geometry:
        poles = np.array([[self.centre_lon, -90], [self.centre_lon, 90]])
        south, north = np.clip(self.points_km(poles)[:, 1], -2 * _RIM_KM, 2 * _RIM_KM)
        slits = shapely.box(
            -_SLIT_KM, [-3 * _RIM_KM, north - _SLIT_KM], _SLIT_KM, [south + _SLIT_KM, 3 * _RIM_KM]
        )
        return shapely.Point(0, 0).buffer(_RIM_KM) - shapely.union_all(slits)

    def _points_degrees(self, km: Floats) -> Floats:
        # PROJ's inverse is a series that differs between versions by a millimetre. Correcting it
        # once by the exact forward formula gives the same zones with any of them.
        miss_km = self.points_km(_apply(self.projection.inverse, km)) - km
        degrees = _apply(self.projection.inverse, km - miss_km)
        degrees[:, 0] = unwrapped_lon(degrees[:, 0], self.centre_lon)
        return degrees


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
