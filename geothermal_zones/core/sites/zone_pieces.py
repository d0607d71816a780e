"""Routes and plots cut by a map's zones. Where zones overlap or meet, the severer holds."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np
import shapely

from ..arrays import Floats
from ..geometry.longitudes import with_continuous_rings, wrapped
from ..geometry.point_index import LonLatIndex
from ..geometry.polygons import polygons_in
from ..i18n import number, tr
from ..parameters import Side, severity_sign
from ..terrain import HEIGHT, Terrain
from ..zoning.valued_map import ValuedMap

# Less than a millimetre, and than a square centimetre: only rounding makes such pieces.
_SHORTEST_DEGREES, _SMALLEST_SQUARE_DEGREES = 1e-9, 1e-14
_HEIGHT_STEP_DEGREES = 0.005


@dataclass(frozen=True)
class Piece:
    shape: shapely.Geometry  # in WGS 84
    value: float  # NaN where the map has no zone
    warnings: tuple[str, ...]


class ZoneCutter:
    def __init__(self, valued: ValuedMap, side: Side, terrain: Terrain | None = None) -> None:
        self._map, self._terrain = valued, terrain
        sign = severity_sign(side)
        values = sign * np.unique(sign * valued.values)  # from the mildest to the severest
        zones = [shapely.union_all(valued.shapes[valued.values == value]) for value in values]
        self._zones = np.array(zones, dtype=object)
        self._values = np.append(values, np.nan)  # so that zone −1 has none
        self._index = LonLatIndex(self._zones)
        rings = shapely.get_rings(shapely.get_parts(self._zones))
        self._edges = shapely.STRtree(
            np.concatenate([_segments(shapely.get_coordinates(ring)) for ring in rings])
        )

    def pieces(self, shape: shapely.Geometry) -> list[Piece]:
        """Return a line's stretches in its own order, or an area's part in each zone."""
        is_area = shapely.get_dimensions(shape) == 2
        with np.errstate(invalid="ignore"):  # older GEOS raises that flag on sound shapes
            found = list(self._parts(shape) if is_area else self._stretches(shape))
        return [
            Piece(part, float(self._values[zone]), tuple(self._warnings(part, zone)))
            for part, zone in found
        ]

    def _parts(self, area: shapely.Geometry) -> Iterator[tuple[shapely.Geometry, int]]:
        (area,) = with_continuous_rings(np.array([area], dtype=object))
        left = wrapped(polygons_in(shapely.make_valid(area)))
        edges = self._edges.query(left, predicate="intersects")
        if not left.is_empty and not len(edges):
            spots = shapely.get_coordinates(shapely.point_on_surface(shapely.get_parts(left)))
            if len(zones := set(self._index.locate(*spots.T).tolist())) == 1:
                yield left, zones.pop()
                return
        for zone in reversed(range(len(self._zones))):
            part = polygons_in(left.intersection(self._zones[zone]))
            if part.area > _SMALLEST_SQUARE_DEGREES:
                yield part, zone
                left = polygons_in(left.difference(self._zones[zone]))
        if left.area > _SMALLEST_SQUARE_DEGREES:
            yield left, -1

    def _stretches(self, lines: shapely.Geometry) -> Iterator[tuple[shapely.Geometry, int]]:
        # Not by overlay, which loses a route's direction and merges what it travels twice.
        for line in shapely.get_parts(lines):
            for corners in _within_180(shapely.get_coordinates(line)):
                if len(corners := self._with_crossings(corners)) < 2:
                    continue
                zones, start = self._index.locate(*((corners[1:] + corners[:-1]) / 2).T), 0
                for zone, run in groupby(zones.tolist()):
                    end = start + len(list(run))
                    yield shapely.MultiLineString([corners[start : end + 1]]), zone
                    start = end

    def _with_crossings(self, corners: Floats) -> Floats:
        if len(corners) < 2:
            return corners
        segments = _segments(corners)
        segment, edge = self._edges.query(segments, predicate="intersects")
        met = shapely.intersection(segments[segment], self._edges.geometries[edge])
        crossings, of = shapely.get_coordinates(met, return_index=True)
        after = np.append(np.arange(len(corners)), segment[of])
        points = np.vstack([corners, crossings])
        points = points[np.lexsort((np.hypot(*(points - corners[after]).T), after))]
        return points[np.append(True, np.hypot(*np.diff(points, axis=0).T) > _SHORTEST_DEGREES)]

    def _warnings(self, part: shapely.Geometry, zone: int) -> Iterator[str]:
        zoning = self._map.zoning
        if zone < 0:
            yield tr("The map has no zone here.")
        if zoning is None:
            return
        for flaw in zoning.edits.flaws:
            if flaw.shape.intersects(part):
                yield zoning.flaw_sentence(flaw)
        if zone < 0 or (rule := zoning.height_rule) is None:
            return
        highest, sentence = self._highest_m(part), rule.sentence(self._map.quantity)
        if np.isnan(highest):
            yield sentence
        elif highest > rule.above_m:
            height = number(round(highest, -1))
            yield f"{tr('The ground here rises to about {height} m.', height=height)} {sentence}"

    def _highest_m(self, part: shapely.Geometry) -> float:
        if self._terrain is None:
            return np.nan
        lon, lat = shapely.get_coordinates(shapely.segmentize(part, _HEIGHT_STEP_DEGREES)).T
        heights = self._terrain.at(lon=lon, lat=lat)[HEIGHT]
        inner = self._terrain.within(part)[HEIGHT] if part.area else np.nan
        return float(np.fmax.reduce(np.append(heights, inner)))


def _segments(corners: Floats) -> np.ndarray:
    return shapely.linestrings(np.stack([corners[:-1], corners[1:]], axis=1))


def _within_180(corners: Floats) -> Iterator[Floats]:
    """Cut a line where it leaps across the map at that meridian."""
    start, opening = 0, corners[:0]
    for at in np.flatnonzero(abs(np.diff(corners[:, 0])) > 180).tolist():
        (lon, lat), (next_lon, next_lat) = corners[at : at + 2]
        cut = np.copysign(180, lon)
        span = next_lon + 2 * cut - lon
        cut_lat = lat + (next_lat - lat) * ((cut - lon) / span if span else 0)
        yield np.vstack([opening, corners[start : at + 1], [(cut, cut_lat)]])
        start, opening = at + 1, np.array([(-cut, cut_lat)])
    yield np.vstack([opening, corners[start:]])
