"""Areas on the WGS 84 ellipsoid, where no projection is at hand."""

from typing import Any

import numpy as np
import shapely

from ..arrays import Floats
from .plane import with_short_segments

_RADIUS_KM, _ECCENTRICITY = 6378.137, 0.0818191908426


def ground_area_km2(shapes: Any) -> Any:
    """Measure a geometry in degrees, or an array of them.

    >>> round(float(ground_area_km2(shapely.box(-180, -90, 180, 90))))
    510065622
    """
    return shapely.area(shapely.transform(with_short_segments(shapes), _equal_area_km))


def _equal_area_km(lon_lat: Floats) -> Floats:
    """Lambert's cylindrical projection of the ellipsoid."""
    e, sine = _ECCENTRICITY, np.sin(np.radians(lon_lat[:, 1]))
    north = (1 - e**2) / 2 * (sine / (1 - (e * sine) ** 2) + np.arctanh(e * sine) / e)
    return _RADIUS_KM * np.column_stack([np.radians(lon_lat[:, 0]), north])
