"""Which polygon holds a point, and how far the others are, in km."""

from functools import cached_property
from typing import Any

import numpy as np
import shapely

from ..arrays import Floats, Indices, Shapes
from .longitudes import unwrapped
from .plane import with_short_segments
from .point_index import LonLatIndex
from .projection import Projection
from .segments import Segments


class Coverage:
    """Polygons in WGS 84. Index -1 means none; of two that are equally near, the later counts."""

    def __init__(self, shapes: Shapes, projection: Projection) -> None:
        self._shapes = shapes
        self._projection = projection
        self._index = LonLatIndex(shapes)
        self._edge_sets: dict[tuple[int, bool], Segments] = {}

    def place(self, lon: Floats, lat: Floats, reach_km: float) -> tuple[Indices, Floats]:
        """Return each point's polygon, or the nearest within reach, and the gap to it."""
        found = self._index.locate(lon, lat)
        gap_km = np.zeros(len(found))
        outside = np.flatnonzero(found < 0)
        found[outside], gap_km[outside] = self.nearest_edge(lon[outside], lat[outside], reach_km)
        return found, gap_km

    def nearest_edge(
        self, lon: Floats, lat: Floats, reach_km: float | None = None
    ) -> tuple[Indices, Floats]:
        """Return the polygon whose edge is nearest, and the distance; NaN beyond reach."""
        return self.nearest_other(lon, lat, np.full(len(lon), -1), reach_km)

    def nearest_other(
        self, lon: Floats, lat: Floats, own: Indices, reach_km: float | None = None
    ) -> tuple[Indices, Floats]:
        """Return the nearest polygon other than ``own``, and the distance to it."""
        return self._nearest(lon, lat, own, reach_km, only=False)

    def distance_to(self, lon: Floats, lat: Floats, which: Indices) -> Floats:
        """Return the distance from each point to its polygon ``which``; 0 inside it."""
        distance_km = np.zeros(len(lon))
        off = np.flatnonzero(self._index.locate(lon, lat) != which)
        distance_km[off] = self._nearest(lon[off], lat[off], which[off], None, only=True)[1]
        return distance_km

    def others_within(
        self, lon: Floats, lat: Floats, own: Indices, reach_km: float
    ) -> tuple[Indices, Indices, Floats]:
        """Return (point, polygon, distance) for every other polygon within reach, nearest first."""
        near = np.flatnonzero(self.nearest_other(lon, lat, own, reach_km)[0] >= 0)
        if not len(near):
            return near, near, np.empty(0)
        places = project_points(self._projection, lon[near], lat[near])
        points, tree, owners = shapely.points(places.real, places.imag), self._tree, self._edges[2]
        point, piece = tree.query(points, predicate="dwithin", distance=reach_km)
        other = owners[piece] != own[near[point]]
        point, piece = point[other], piece[other]
        distance_km = shapely.distance(points[point], tree.geometries[piece])
        order = np.lexsort((owners[piece], distance_km, point))
        pairs = (point * len(self._shapes) + owners[piece])[order]
        first = order[np.sort(np.unique(pairs, return_index=True)[1])]
        return near[point[first]], owners[piece[first]], distance_km[first]

    def _nearest(
        self, lon: Floats, lat: Floats, polygons: Indices, reach_km: float | None, *, only: bool
    ) -> tuple[Indices, Floats]:
        found, distance_km = np.full(len(lon), -1), np.full(len(lon), np.nan)
        points = project_points(self._projection, lon, lat)
        given = np.isfinite(points)
        # Not np.unique, whose first call loads all of numpy.ma.
        for polygon in (np.flatnonzero(np.bincount(polygons[given] + 1)) - 1).tolist():
            rows = np.flatnonzero(given & (polygons == polygon))
            found[rows], distance_km[rows] = self._edges_of(polygon, only=only).nearest(
                points[rows], np.inf if reach_km is None else reach_km
            )
        return found, distance_km

    def _edges_of(self, polygon: int, *, only: bool) -> Segments:
        """Return the edges of one polygon, or of all the others."""
        if (polygon, only) not in self._edge_sets:
            starts, ends, owners = self._edges
            chosen = (owners == polygon) == only
            self._edge_sets[polygon, only] = Segments(starts[chosen], ends[chosen], owners[chosen])
        return self._edge_sets[polygon, only]

    @cached_property
    def _edges(self) -> tuple[Any, Any, Indices]:
        """Where each edge starts and ends, and whose it is."""
        outlines = shapely.boundary(unwrapped(self._shapes))  # the cut at 180° is no edge
        rings, owners = shapely.get_parts(outlines, return_index=True)
        corners, ring = shapely.get_coordinates(with_short_segments(rings), return_index=True)
        projected = project_points(self._projection, corners[:, 0], corners[:, 1])
        first = np.flatnonzero((ring[1:] == ring[:-1]) & np.isfinite(np.diff(projected)))
        return projected[first], projected[first + 1], owners[ring[first]]

    @cached_property
    def _tree(self) -> shapely.STRtree:
        ends = np.column_stack(self._edges[:2])
        return shapely.STRtree(shapely.linestrings(ends.real, ends.imag))


def project_points(projection: Projection, lon: Floats, lat: Floats) -> Any:
    """Return east + i·north in km; NaN where a point is blank or cannot be projected."""
    points = np.full(len(lon), np.nan, dtype=complex)
    given = np.isfinite(lon) & np.isfinite(lat)
    if given.any():
        points.real[given], points.imag[given] = projection.forward(lon[given], lat[given])
    return np.where(np.isfinite(points), points, np.nan)
