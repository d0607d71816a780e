"""Distances over the Earth."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats

EARTH_RADIUS_KM = 6371.0
KM_PER_DEGREE = EARTH_RADIUS_KM * np.pi / 180  # of a meridian


def earth_points_km(*, lon: ArrayLike, lat: ArrayLike) -> Floats:
    """Return points in space, whose chords stand in for distances over the ground."""
    east, north = np.radians(lon), np.radians(lat)
    return EARTH_RADIUS_KM * np.stack(
        [np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)], axis=-1
    )
