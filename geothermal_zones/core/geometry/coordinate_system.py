"""A user's coordinate system, as the host knows it: from pyproj or from QGIS."""

from dataclasses import dataclass

import numpy as np
import shapely

from ..arrays import Floats, Mask, Shapes
from .polygons import densified
from .projection import Transform

_MARGIN_DEGREES = 6.0  # a zone's system is often used in the next zone too


@dataclass(frozen=True, kw_only=True)
class CoordinateSystem:
    name: str
    is_geographic: bool
    north_first: bool  # as a surveyor's X and Y
    area: tuple[float, float, float, float] | None  # of its use: west, south, east, north
    transform: Transform  # x east, y north → longitude, latitude in WGS 84

    def to_lonlat(self, *, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """Return longitude and latitude; NaN where there are none."""
        lon, lat = self.transform(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
        real = np.isfinite(lon) & (np.abs(lat) <= 90)
        return np.where(real, lon, np.nan), np.where(real, lat, np.nan)

    def shapes_to_lonlat(self, shapes: Shapes) -> Shapes:
        """Return new shapes whose long edges keep their course."""
        if not self.is_geographic:
            shapes = np.array([densified(shape) for shape in shapes], dtype=object)
        return shapely.transform(
            shapes, lambda xy: np.column_stack(self.to_lonlat(x=xy[:, 0], y=xy[:, 1]))
        )

    def serves(self, *, lon: Floats, lat: Floats) -> Mask:
        """Tell which points lie in or near the area that the system is meant for."""
        if self.area is None:
            return np.isfinite(lon)
        west, south, east, north = self.area
        span = (east - west) % 360 or 360
        along = (lon - west + _MARGIN_DEGREES) % 360 <= span + 2 * _MARGIN_DEGREES
        return along & (lat >= south - _MARGIN_DEGREES) & (lat <= north + _MARGIN_DEGREES)
