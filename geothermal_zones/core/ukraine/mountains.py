"""Where in Ukraine a site of unknown height may be above 500 m.

The two outlines are rough, generous sketches. They decide a warning and never a value.
"""

import numpy as np
import shapely
from numpy.typing import NDArray

from ..arrays import Floats

_CARPATHIANS = (
    (22.3, 49.1), (22.6, 49.55), (23.05, 49.45), (23.5, 49.3), (24.05, 49.0), (24.6, 48.7),
    (25.1, 48.38), (25.65, 48.1), (25.8, 47.9), (25.0, 47.6), (24.0, 47.85), (23.65, 48.1),
    (23.1, 48.35), (22.75, 48.52), (22.35, 48.72),
)  # fmt: skip
_CRIMEAN_MOUNTAINS = (
    (33.55, 44.42), (33.75, 44.6), (34.0, 44.78), (34.3, 44.95), (34.8, 45.03), (35.15, 45.02),
    (35.15, 44.85), (34.5, 44.65), (34.15, 44.4), (33.75, 44.35),
)  # fmt: skip
MOUNTAIN_RANGES = shapely.MultiPolygon(
    [shapely.Polygon(_CARPATHIANS), shapely.Polygon(_CRIMEAN_MOUNTAINS)]
)


def in_mountain_range(*, lon: Floats, lat: Floats) -> NDArray[np.bool_]:
    return shapely.intersects_xy(MOUNTAIN_RANGES, lon, lat)
