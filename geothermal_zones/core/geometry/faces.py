"""A territory cut into faces by lines.

Every step of zoning relabels faces and none moves a vertex, so zones always form an exact
coverage, and an edge put on a border is that border's own line. Faces, and the lines and points
given to them, are in their plane's unwrapped longitudes.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from shapely import Geometry

from ..arrays import Floats, Ints, Shapes
from .longitudes import without_cut_corners, wrapped
from .plane import Plane, with_short_segments

Flags = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class FaceEdges:
    """The straight pieces of line that lie between two faces."""

    left: Ints
    right: Ints
    ends: Floats  # [segment, end, longitude or latitude]
    length_km: Floats

    def differ(self, labels: NDArray[Any]) -> Flags:
        """Say which segments part faces of different labels."""
        return np.asarray(labels[self.left] != labels[self.right])

    def lines(self, which: Flags) -> Shapes:
        """Join the chosen segments into the longest lines."""
        if not which.any():
            return np.empty(0, dtype=object)
        pieces = shapely.multilinestrings(shapely.linestrings(self.ends[which]))
        return shapely.get_parts(shapely.line_merge(pieces))


@dataclass(frozen=True, eq=False)
class Faces:
    shapes: Shapes
    region: Ints
    linework: Shapes
    plane: Plane

    @classmethod
    def of_regions(cls, regions: Shapes, plane: Plane) -> "Faces":
        """Return one face for each separate part of each region of a clean coverage."""
        regions = plane.unwrapped(regions)
        borders = shapely.line_merge(shapely.union_all(shapely.boundary(regions)))
        linework = with_short_segments(
            without_cut_corners(shapely.get_parts(shapely.normalize(borders)))
        )
        shapes = enclosed_by(linework)
        region = locate(regions, shapely.point_on_surface(shapes))
        return cls(shapes[region >= 0], region[region >= 0], linework, plane)

    def split(self, lines: Shapes) -> tuple["Faces", Ints]:
        """Cut the faces by more lines. Return the new faces and the old face that each lies in."""
        if not len(lines):
            return self, np.arange(len(self))
        linework = shapely.get_parts(shapely.union_all(np.concatenate([self.linework, lines])))
        shapes = enclosed_by(linework)
        parent = locate(self.shapes, shapely.point_on_surface(shapes))
        inside = parent >= 0
        faces = Faces(shapes[inside], self.region[parent[inside]], linework, self.plane)
        return faces, parent[inside]

    def __len__(self) -> int:
        return len(self.shapes)

    @cached_property
    def shapes_km(self) -> Shapes:
        return shapely.transform(self.shapes, self.plane.points_km)

    @cached_property
    def area_km2(self) -> Floats:
        return shapely.area(self.shapes_km)

    @cached_property
    def solid(self) -> Flags:
        """Which faces are more than the rounding error between two copies of one line."""
        return shapely.area(self.shapes) > 1e-11 * shapely.length(self.shapes)

    @cached_property
    def inner_points(self) -> Shapes:
        return shapely.point_on_surface(self.shapes)

    @cached_property
    def segments(self) -> FaceEdges:
        rings, face_of_ring = shapely.get_rings(self.shapes, return_index=True)
        corners, ring = shapely.get_coordinates(rings, return_index=True)
        start = np.flatnonzero(ring[:-1] == ring[1:])
        # As complex numbers, corners sort and compare in one step.
        vertex = np.unique(corners[:, 0] + 1j * corners[:, 1], return_inverse=True)[1]
        low = np.minimum(vertex[start], vertex[start + 1]).astype(np.int64)
        key = low * len(corners) + np.maximum(vertex[start], vertex[start + 1])
        order = np.argsort(key, kind="stable")
        twin = np.flatnonzero(key[order][:-1] == key[order][1:])
        first, second = start[order[twin]], start[order[twin + 1]]
        corners_km = shapely.get_coordinates(self.shapes_km)
        return FaceEdges(
            left=face_of_ring[ring[first]],
            right=face_of_ring[ring[second]],
            ends=np.stack([corners[first], corners[first + 1]], axis=1),
            length_km=np.hypot(*(corners_km[first] - corners_km[first + 1]).T),
        )

    @cached_property
    def on_border(self) -> Flags:
        """Which segments lie between two regions."""
        return self.segments.differ(self.region)

    def patches(self, labels: NDArray[Any]) -> Ints:
        """Number the connected groups of faces that have the same label."""
        joined = ~self.segments.differ(labels)
        links = (np.ones(joined.sum()), (self.segments.left[joined], self.segments.right[joined]))
        return connected_components(coo_matrix(links, (len(self), len(self))), directed=False)[1]

    def strips(self, chosen: Flags, *labels: NDArray[Any]) -> list[tuple[int, Flags]]:
        """Group the chosen faces by region, labels and contact. Give a face of each, and all."""
        kinds = np.nan_to_num([self.region, chosen, *labels])
        strip = self.patches(np.unique(kinds, axis=1, return_inverse=True)[1].ravel())
        groups = [strip == number for number in np.unique(strip[chosen])]
        groups.sort(key=lambda group: (self.region[group][0], -self.area_km2[group].sum()))
        return [(int(group.argmax()), group) for group in groups]

    def highest_at(self, points: Shapes, labels: Ints) -> Ints:
        """Return the highest label of the faces that each point touches."""
        point, face = self._tree.query(points, predicate="intersects")
        highest = np.full(len(points), np.iinfo(np.int64).min)
        np.maximum.at(highest, point, labels[face])
        # Rounding can leave a point of the very outline outside every face.
        missed = np.setdiff1d(np.arange(len(points)), point)
        highest[missed] = labels[self._tree.nearest(points[missed])]
        return highest

    def floors(self, points: Shapes, needed: Ints, grades: Ints) -> Ints:
        """Return the lowest grade of each face that keeps its safe stations safe."""
        point, face = self._tree.query(points, predicate="intersects")
        # A station on an edge takes the severer side, so one face is enough to keep it safe.
        best_first = np.lexsort((-self.area_km2[face], -grades[face]))
        one_each = best_first[np.unique(point[best_first], return_index=True)[1]]
        point, face = point[one_each], face[one_each]
        safe = grades[face] >= needed[point]
        lowest = np.full(len(self), grades.min())
        np.maximum.at(lowest, face[safe], needed[point[safe]])
        return lowest

    def merged(self, which: Flags) -> Geometry:
        """Return the chosen faces as one multipolygon in WGS 84, within ±180°."""
        union = wrapped(shapely.union_all(self.shapes[which]))
        return shapely.normalize(shapely.multipolygons(shapely.get_parts(union)))

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.shapes)


def enclosed_by(noded_lines: Shapes) -> Shapes:
    return shapely.get_parts(shapely.polygonize(noded_lines))


def locate(shapes: Shapes, points: Shapes) -> Ints:
    """Return the shape that holds each point, or -1."""
    shape, point = shapely.STRtree(points).query(shapes, predicate="intersects")
    found = np.full(len(points), -1, dtype=np.int64)
    np.maximum.at(found, point, shape)
    return found
