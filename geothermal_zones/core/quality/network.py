"""Which stations lie near one another."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from ..arrays import Floats
from ..geometry.sphere import earth_points_km
from ..records.record import Record

# In choosing alike stations, 100 m of height count as much as 30 km of distance.
KM_PER_M_OF_HEIGHT = 0.3
CANDIDATES = 40


class Network:
    """Stations by their index in ``records``. One with no position has no neighbours."""

    def __init__(self, records: Sequence[Record]) -> None:
        self._points = earth_points_km(lon=[r.lon for r in records], lat=[r.lat for r in records])
        self._heights_m = np.array([record.elevation_m for record in records], dtype=float)
        self._placed = np.flatnonzero([record.has_position for record in records])
        self._tree = KDTree(self._points[self._placed])

    def distances_km(self, index: int, others: int | NDArray[np.intp]) -> Floats:
        """NaN where either has no position."""
        return np.linalg.norm(self._points[index] - self._points[others], axis=-1)

    def rise_m(self, index: int, others: NDArray[np.intp]) -> Floats:
        """Return how far the station stands above the others; 0 where a height is unknown."""
        return np.nan_to_num(self._heights_m[index] - self._heights_m[others])

    def nearest(self, index: int, point: Floats | None = None) -> tuple[NDArray[np.intp], Floats]:
        """Return other stations and their distances from this one, or from ``point``."""
        point = self._points[index] if point is None else point
        if not np.isfinite(point).all():
            return np.empty(0, np.intp), np.empty(0)
        distances_km, found = self._tree.query(point, k=CANDIDATES)
        exists = np.isfinite(distances_km)
        others = self._placed[found[exists]]
        return others[others != index], distances_km[exists][others != index]

    def alike(self, index: int, within_km: float) -> NDArray[np.intp]:
        """Return the stations within reach, those most alike in place and height first."""
        others, distances_km = self.nearest(index)
        unlikeness = np.hypot(distances_km, KM_PER_M_OF_HEIGHT * self.rise_m(index, others))
        order = np.argsort(unlikeness, kind="stable")
        return others[order[distances_km[order] <= within_km]]
