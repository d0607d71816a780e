"""Lines by which a zone edge can leave its isoline for a border."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import cKDTree

from ...arrays import Ints
from ...geometry.faces import Faces, Floats, Shapes
from ...geometry.plane import Plane

_LINKS_PER_SNAP_DISTANCE = 4
_CURVE_POINTS = 12
_ON_LINE_DEGREES = 1e-12


class Path:
    """A line's vertices in degrees and in the plane."""

    def __init__(self, line: shapely.LineString, plane: Plane) -> None:
        self.degrees = shapely.get_coordinates(line)
        self.km = plane.points_km(self.degrees)
        self.along_km = np.append(0, np.cumsum(np.hypot(*np.diff(self.km, axis=0).T)))

    def every(self, interval_km: float) -> Ints:
        """Return the first vertex in each interval along the line."""
        return np.unique(np.floor(self.along_km / interval_km), return_index=True)[1]


@dataclass(frozen=True)
class Link:
    """From a vertex of an isoline to the nearest vertex of a border."""

    isoline: Path
    start: int
    border: Path
    end: int

    @property
    def straight(self) -> Floats:
        return np.array([self.isoline.degrees[self.start], self.border.degrees[self.end]])

    def curved(self, direction: int) -> Floats:
        """Return a curve that leaves the isoline along it, forwards (1) or back (-1)."""
        isoline = self.isoline
        gap_km = np.hypot(*(isoline.km[self.start] - self.border.km[self.end]))
        ahead = np.abs(isoline.along_km - isoline.along_km[self.start] - direction * gap_km)
        corner = int(ahead.argmin())
        end = int(np.hypot(*(self.border.km - isoline.km[corner]).T).argmin())
        first, last = isoline.degrees[self.start], self.border.degrees[end]
        if corner == self.start or end == self.end:
            return self.straight
        share = np.linspace(0, 1, _CURVE_POINTS)[1:-1, None]
        bezier = (1 - share) ** 2 * first + 2 * share * (1 - share) * isoline.degrees[corner]
        return np.vstack([first, bezier + share**2 * last, last])


def candidate_links(faces: Faces, grades: Ints, borders: list[Path], snap_km: float) -> list[Link]:
    """Return links at short intervals along each isoline, to each border within reach."""
    isolines = faces.segments.lines(faces.segments.differ(grades) & ~faces.on_border)
    starts = []
    for isoline in (Path(line, faces.plane) for line in isolines):
        vertices = isoline.every(snap_km / _LINKS_PER_SNAP_DISTANCE)
        starts += [(isoline, int(at)) for at in vertices if 0 < at < len(isoline.km) - 1]
    if not starts:
        return []
    starts_km = np.array([isoline.km[at] for isoline, at in starts])
    links = []
    for border in borders:
        # The nearest vertex can lie a little farther off than the border itself.
        gap, end = cKDTree(border.km).query(starts_km, distance_upper_bound=snap_km * 1.05)
        for near in np.flatnonzero(np.isfinite(gap) & (gap > 0)):
            links.append(Link(*starts[near], border, int(end[near])))
    return links


def straight_lines(links: list[Link]) -> Shapes:
    return np.array([shapely.LineString(link.straight) for link in links], dtype=object)


def curves_for_used(links: list[Link], faces: Faces, grades: Ints) -> Shapes:
    """Return a smooth curve in place of each link that the zone edges of ``grades`` take."""
    edges = shapely.STRtree(faces.segments.lines(faces.segments.differ(grades) & ~faces.on_border))

    def edge_runs(origin: Floats, towards: Floats) -> bool:
        probe = shapely.points(origin + (towards - origin) / 100)
        return len(edges.query(probe, "dwithin", distance=_ON_LINE_DEGREES)) > 0

    curves = []
    for link in links:
        origin, target = link.straight
        if edge_runs(origin, target):
            # The curve takes its room from the snapped stretch, so it moves less, never more.
            isoline_goes_on = edge_runs(origin, link.isoline.degrees[link.start + 1])
            curves.append(shapely.LineString(link.curved(-1 if isoline_goes_on else 1)))
    return np.array(curves, dtype=object)
