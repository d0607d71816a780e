"""Which polygon holds a point, and how far the others are, in km."""

from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from ..zoning.inputs import Floats, Projection, Shapes
from ..zoning.plane import with_short_segments
from ..zoning.point_index import PointIndex

Indices = NDArray[np.intp]


class Coverage:
    """Polygons in WGS 84. Index -1 means none; of two that are equally near, the later counts."""

    def __init__(self, shapes: Shapes, projection: Projection) -> None:
        self._shapes = shapes
        self._projection = projection
        self._index = PointIndex(shapes)
        self._trees: dict[tuple[int, bool], tuple[shapely.STRtree, Indices]] = {}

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
        points = project_points(self._projection, lon[near], lat[near])
        tree, owners = self._tree(-1, only=False)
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
        points, given = project_points(self._projection, lon, lat), np.isfinite(lon)
        for polygon in np.unique(polygons[given]):
            rows = np.flatnonzero(given & (polygons == polygon))
            tree, owners = self._tree(int(polygon), only=only)
            (point, piece), distances = tree.query_nearest(
                points[rows], max_distance=reach_km, return_distance=True
            )
            np.maximum.at(found, rows[point], owners[piece])
            distance_km[rows[point]] = distances
        return found, distance_km

    def _tree(self, polygon: int, *, only: bool) -> tuple[shapely.STRtree, Indices]:
        """Return the edges of one polygon, or of all the others, and whose each edge is."""
        if (polygon, only) not in self._trees:
            pieces, owners = self._pieces
            chosen = (owners == polygon) == only
            tree = shapely.STRtree(pieces[chosen], node_capacity=3)  # quickest for nearest edges
            self._trees[polygon, only] = tree, owners[chosen]
        return self._trees[polygon, only]

    @cached_property
    def _pieces(self) -> tuple[Shapes, Indices]:
        rings, owners = shapely.get_parts(shapely.boundary(self._shapes), return_index=True)
        corners, ring = shapely.get_coordinates(with_short_segments(rings), return_index=True)
        projected = np.column_stack(self._projection.forward(corners[:, 0], corners[:, 1]))
        starts = np.flatnonzero(ring[1:] == ring[:-1])
        pieces = shapely.linestrings(np.stack([projected[starts], projected[starts + 1]], axis=1))
        return pieces, owners[ring[starts]]


def project_points(projection: Projection, lon: Floats, lat: Floats) -> Shapes:
    """Return points in km; None where a point is blank or cannot be projected."""
    east, north = np.full((2, len(lon)), np.nan)
    given = np.isfinite(lon) & np.isfinite(lat)
    if given.any():
        east[given], north[given] = projection.forward(lon[given], lat[given])
    points = np.full(len(lon), None, dtype=object)
    good = np.isfinite(east) & np.isfinite(north)
    points[good] = shapely.points(east[good], north[good])
    return points
