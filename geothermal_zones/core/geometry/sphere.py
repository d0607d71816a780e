"""Distances over the Earth."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Indices

EARTH_RADIUS_KM = 6371.0
KM_PER_DEGREE = EARTH_RADIUS_KM * np.pi / 180  # of a meridian
_FEW_PAIRS = 200_000


def earth_points_km(*, lon: ArrayLike, lat: ArrayLike) -> Floats:
    """Return points in space, whose chords stand in for distances over the ground."""
    east, north = np.radians(lon), np.radians(lat)
    return EARTH_RADIUS_KM * np.stack(
        [np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)], axis=-1
    )


def nearest_points(among: Floats, points: Floats, count: int) -> tuple[Floats, Indices]:
    """Return the distances [point, rank] to the nearest few of ``among``, and which they are."""
    count = min(count, len(among))
    if len(among) * len(points) > _FEW_PAIRS:
        from scipy.spatial import KDTree  # its import takes longer than a lookup

        return KDTree(among).query(points, k=range(1, count + 1))
    distances = np.linalg.norm(points[:, None] - among, axis=-1)
    order = np.argsort(distances, axis=1, kind="stable")[:, :count]
    return np.take_along_axis(distances, order, axis=1), order
