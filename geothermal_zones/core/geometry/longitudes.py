"""Polygons and points on either side of the 180° meridian.

Shapes are kept and saved *wrapped*: within ±180°, and cut in two where they cross that meridian.
They are worked on *unwrapped*: whole, in longitudes that run on past ±180°. Shapes that need
neither change are returned as they are, to the last bit.
"""

from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ..arrays import Floats, Shapes
from .polygons import polygons_in

# A longer edge goes the other way round the Earth: from 179° to −179° is 2°.
_LONGEST_EDGE_DEGREES = 270
# Publishers cut a little short of the meridian, or past it: at 179.99°, or at 180.0000001°.
_CUT_SHORT_DEGREES = 0.011
_CUT_NOISE_DEGREES = 1e-4


def wrapped_lon(lon: ArrayLike) -> Floats:
    """Return longitudes within ±180°. One beyond ±360° is no longitude, and stays.

    >>> wrapped_lon([190, 180, -181, 500]).tolist()
    [-170.0, 180.0, 179.0, 500.0]
    """
    lon = np.asarray(lon, dtype=float)
    return np.where((np.abs(lon) > 180) & (np.abs(lon) <= 360), lon - np.copysign(360, lon), lon)


def unwrapped_lon(lon: Floats, centre_lon: float) -> Floats:
    """Return the same meridians within 180° of a central one."""
    return lon + 360 * _turns(lon, centre_lon)


def lon_range(shapes: Shapes) -> tuple[float, float]:
    """Return the west and east ends of the shortest span that holds the shapes.

    >>> lon_range([shapely.box(177, 0, 180, 1), shapely.box(-180, 0, -178, 1)])
    (177.0, 182.0)
    """
    west, _, east, _ = shapely.total_bounds(shapes)
    if not east - west >= 180:
        return float(west), float(east)
    parts = shapely.get_parts(shapes)
    wests, _, easts, _ = shapely.bounds(parts[~shapely.is_empty(parts)]).T
    order = np.argsort(wests)
    wests, reached = wests[order], np.maximum.accumulate(easts[order])
    gaps = wests[1:] - reached[:-1]
    if not len(gaps) or gaps.max() <= 360 - (east - west):
        return float(west), float(east)
    return float(wests[gaps.argmax() + 1]), float(reached[gaps.argmax()] + 360)


def unwrapped(shapes: Any, centre_lon: float | None = None) -> Any:
    """Return valid polygons whole, around a central meridian: by default, their own."""
    shapes = np.array(shapes, dtype=object)
    flat = shapes.reshape(-1)
    if not flat.size:
        return shapes
    if centre_lon is None:
        centre_lon = sum(lon_range(flat)) / 2
    west, _, east, _ = shapely.bounds(flat).T
    astray = (west < centre_lon - 180) | (east > centre_lon + 180)
    for at in np.flatnonzero(astray & (shapely.get_dimensions(flat) == 2)):
        parts = shapely.get_parts(polygons_in(flat[at]))
        flat[at] = _joined([_turned(part, _turns(_middle(part), centre_lon)) for part in parts])
    return shapes[()]


def wrapped(shapes: Any) -> Any:
    """Return polygons within ±180°, cut where they cross that meridian."""
    shapes = np.array(shapes, dtype=object)
    flat = shapes.reshape(-1)
    west, _, east, _ = shapely.bounds(flat).T
    for at in np.flatnonzero(((west < -180) | (east > 180)) & (shapely.get_dimensions(flat) == 2)):
        parts = shapely.get_parts(polygons_in(flat[at]))
        flat[at] = _joined([piece for part in parts for piece in _wrapped_pieces(part)])
    return shapes[()]


def with_continuous_rings(shapes: Shapes) -> Shapes:
    """Undo what layers do at 180°: rings that leap across the map, and halves that do not meet.

    Call it before repairing the shapes: a ring that leaps looks invalid, and is not.
    """
    shapes = np.array(shapes, dtype=object)
    west, _, east, _ = shapely.bounds(shapes).T
    leaping = (east - west > _LONGEST_EDGE_DEGREES) & (shapely.get_dimensions(shapes) == 2)
    for at in np.flatnonzero(leaping):
        parts = shapely.get_parts(polygons_in(shapes[at]))
        shapes[at] = shapely.MultiPolygon([_without_leaps(part) for part in parts])
    corners = shapely.get_coordinates(shapes)
    lon = corners[:, 0]
    at_cut = np.abs(np.abs(lon) - 180) <= _CUT_SHORT_DEGREES
    if not ((at_cut & (lon > 0)).any() and (at_cut & (lon < 0)).any()):
        return shapes
    for side in (1, -1):
        cut = min((side * lon).max(), 180)
        lon[(side * lon >= cut - _CUT_NOISE_DEGREES) & (side * lon <= 180 + _CUT_NOISE_DEGREES)] = (
            side * 180
        )
    return shapely.set_coordinates(shapes, corners)


def without_cut_corners(lines: Shapes) -> Shapes:
    """Return unwrapped lines without the corners that only a cut at 180° has put on them."""
    west, _, east, _ = shapely.bounds(lines).T
    lines = lines.copy()
    for at in np.flatnonzero((west < -180) | (east > 180)):
        corners = shapely.get_coordinates(lines[at])
        before, after = corners[:-2] - corners[1:-1], corners[2:] - corners[1:-1]
        bend = np.abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0])
        straight = bend < 1e-11 * np.hypot(*(after - before).T)
        crossing = (np.abs(corners[1:-1, 0]) == 180) & (before[:, 0] * after[:, 0] < 0)
        lines[at] = shapely.LineString(
            np.delete(corners, 1 + np.flatnonzero(crossing & straight), 0)
        )
    return lines


def _turns(lon: Any, centre_lon: float) -> Any:
    return np.round(np.nan_to_num(centre_lon - lon, posinf=0, neginf=0) / 360)


def _middle(shape: shapely.Geometry) -> float:
    west, _, east, _ = shape.bounds
    return float(west + east) / 2


def _turned(shape: shapely.Geometry, turns: float) -> shapely.Geometry:
    return shapely.transform(shape, lambda xy: xy + np.array([360 * turns, 0]))


def _joined(pieces: list[shapely.Geometry]) -> shapely.MultiPolygon:
    return polygons_in(shapely.union_all([polygons_in(shapely.make_valid(p)) for p in pieces]))


def _wrapped_pieces(polygon: shapely.Polygon) -> list[shapely.Geometry]:
    polygon = _turned(polygon, _turns(_middle(polygon), 0))
    west, _, east, _ = polygon.bounds
    if west >= -180 and east <= 180:
        return [polygon]
    side = 1 if east > 180 else -1
    shell, *holes = (_with_corners_on(ring, side * 180) for ring in shapely.get_rings(polygon))
    whole = polygons_in(shapely.make_valid(shapely.Polygon(shell, holes)))
    return [
        _turned(polygons_in(whole & _turned(shapely.box(-180, -91, 180, 91), turns)), -turns)
        for turns in (0, side)
    ]


def _with_corners_on(ring: shapely.LinearRing, meridian: float) -> Floats:
    """Add a corner at each crossing: the very same one for both neighbours along an edge."""
    corners = shapely.get_coordinates(ring)
    side = np.sign(corners[:, 0] - meridian)
    crossing = np.flatnonzero(side[:-1] * side[1:] < 0)
    eastward = side[crossing] < 0
    west, east = corners[crossing + ~eastward], corners[crossing + eastward]
    share = (meridian - west[:, 0]) / (east[:, 0] - west[:, 0])
    lat = west[:, 1] + share * (east[:, 1] - west[:, 1])
    return np.insert(corners, crossing + 1, np.column_stack([np.full_like(lat, meridian), lat]), 0)


def _without_leaps(polygon: shapely.Polygon) -> shapely.Polygon:
    rings: list[Floats] = []
    for ring in shapely.get_rings(polygon):
        corners = shapely.get_coordinates(ring)
        run = np.diff(corners[:, 0])
        turns = np.cumsum(-np.sign(run) * (np.abs(run) > _LONGEST_EDGE_DEGREES))
        if turns[-1]:
            return polygon  # it goes round a pole
        corners[1:, 0] += 360 * turns
        if rings:
            corners[:, 0] += 360 * _turns(corners[0, 0], rings[0][0, 0])
        rings.append(corners)
    mended = shapely.Polygon(rings[0], rings[1:])
    # A belt round the whole Earth has edges of 360°, and would be left with no width.
    return mended if np.ptp(rings[0][:, 0]) else polygon
