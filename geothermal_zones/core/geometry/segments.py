"""The nearest of many straight segments in a plane. A point counts as a segment of no length."""

from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Floats, Indices

_PAIRS_WITHOUT_INDEX = 200_000  # so one site is answered without importing scipy
_FIRST_ENDS = 5


class Segments:
    """Positions are complex numbers: east + i·north, in km."""

    def __init__(self, starts: Any, ends: Any, owners: Indices) -> None:
        # In one direction, an edge that two polygons share is equally far from either.
        self._starts, self._ends = np.sort([starts, ends], axis=0)
        self._owners = owners

    def nearest(self, points: Any, reach_km: float = np.inf) -> tuple[Indices, Floats]:
        """Return the nearest segment's owner, the last of equals, and the distance to it.

        A point that is blank or beyond reach gets -1 and NaN.

        >>> Segments([0j, 5j], [4 + 0j, 5j], np.array([7, 8])).nearest(np.array([2 + 1j, 9j]), 3)
        (array([ 7, -1]), array([ 1., nan]))
        """
        owner, distance_km = np.full(len(points), -1), np.full(len(points), np.inf)
        count = len(self._owners)
        rows = np.flatnonzero(np.isfinite(points) & (count > 0))
        indexed, ends = len(rows) > 1 and len(rows) * count > _PAIRS_WITHOUT_INDEX, _FIRST_ENDS
        while indexed and len(rows) and ends < count:
            candidates, others_km = self._around(points[rows], ends, reach_km)
            owner[rows], distance_km[rows] = self._among(points[rows], candidates)
            rows, ends = rows[distance_km[rows] >= others_km], 4 * ends
        if len(rows):
            owner[rows], distance_km[rows] = self._among(points[rows], np.arange(count)[:, None])
        found = np.isfinite(distance_km) & (distance_km <= reach_km)
        return np.where(found, owner, -1), np.where(found, distance_km, np.nan)

    def _around(self, points: Any, ends: int, reach_km: float) -> tuple[Indices, Floats]:
        """Return the segments with the nearest ends, and how far the rest are at least.

        A segment at distance d has an end within √(d² + (length/2)²).
        """
        half_km = np.abs(self._ends - self._starts).max() / 2 + 1e-6
        end_km, end = self._tree.query(
            np.column_stack([points.real, points.imag]),
            ends,
            distance_upper_bound=np.hypot(reach_km, half_km) + 1e-6,
        )
        others_km = np.sqrt(np.maximum(end_km[:, -1] ** 2 - half_km**2, 0)) - 1e-6
        # The tree pads a short list with its own length, which wraps to a harmless segment 0.
        return np.ascontiguousarray(end.T % len(self._owners)), others_km

    def _among(self, points: Any, candidates: Indices) -> tuple[Indices, Floats]:
        starts, ends = self._starts[candidates], self._ends[candidates]
        run, offset = ends - starts, points - starts
        along = offset.real * run.real + offset.imag * run.imag
        share = np.maximum(along, 0) / np.maximum(run.real**2 + run.imag**2, 1e-300)
        gap = np.where(share >= 1, points - ends, offset - share * run)
        squares = gap.real**2 + gap.imag**2
        least = squares.min(axis=0)
        return np.where(squares == least, self._owners[candidates], -1).max(axis=0), np.sqrt(least)

    @cached_property
    def _tree(self) -> Any:
        from scipy.spatial import KDTree

        ends = np.concatenate([self._starts, self._ends])
        return KDTree(np.column_stack([ends.real, ends.imag]), leafsize=32, balanced_tree=False)
