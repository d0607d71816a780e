"""A user's coordinate system, as the host knows it: from pyproj or from QGIS."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ..arrays import Floats, Mask, Shapes
from ..i18n import tr
from .polygons import densified
from .projection import Transform

Area = tuple[float, float, float, float]  # west, south, east, north

WORLD: Area = (-180, -90, 180, 90)
_MARGIN_DEGREES = 6.0  # a zone's system is often used in the next zone too


@dataclass(frozen=True, kw_only=True)
class CoordinateSystem:
    name: str
    is_geographic: bool
    north_first: bool  # as a surveyor's X and Y
    area: Area | None  # of its use
    transform: Transform  # x east, y north → longitude, latitude in WGS 84
    # Where the host knows a shift from its datum. Elsewhere PROJ makes a "ballpark" conversion.
    shifted_areas: Callable[[], Sequence[Area]] = lambda: (WORLD,)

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
        return _within(self.area, lon, lat, _MARGIN_DEGREES)

    def lacks_datum_shift(self, *, lon: Floats, lat: Floats) -> Mask:
        """Tell which converted points were merely taken to be on the datum of WGS 84."""
        lacking = np.isfinite(lon + lat)
        for area in self.shifted_areas():
            lacking &= ~_within(area, lon, lat, 0)
        return lacking

    def datum_warnings(self, *, lon: Floats, lat: Floats) -> list[str]:
        """Return a warning if any of the converted points lacks its datum shift."""
        if not self.lacks_datum_shift(lon=lon, lat=lat).any():
            return []
        return [
            tr(
                "No datum shift from “{crs}” to WGS 84 is known here, so none was applied, and "
                "positions may be off by 100 m or more. Give the system by its EPSG code, or add "
                "+towgs84 to its definition.",
                crs=self.name,
            )
        ]


def is_datum_warning(note: str) -> bool:
    """Know the warning among notes that were saved as text, in whatever language."""
    return "+towgs84" in note


def _within(area: Area, lon: Floats, lat: Floats, margin: float) -> Mask:
    west, south, east, north = area
    span = (east - west) % 360 or 360
    along = (lon - west + margin) % 360 <= span + 2 * margin
    return along & (lat >= south - margin) & (lat <= north + margin)
