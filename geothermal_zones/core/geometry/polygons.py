"""Polygons as users draw them, made fit for overlay."""

import numpy as np
import shapely
from numpy.typing import NDArray

# In a projected system's own unit. An edge this long bends by centimetres in degrees.
STRAIGHT_METRES = 1000.0
_MOST_PIECES = 5000


def polygons_in(shape: shapely.Geometry) -> shapely.MultiPolygon:
    """Return a geometry's polygons as one multipolygon, without stray lines and points."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return shapely.MultiPolygon([p for p in parts if p.geom_type == "Polygon" and not p.is_empty])


def densified(shape: shapely.Geometry, longest: float = STRAIGHT_METRES) -> shapely.Geometry:
    """Add vertices along a polygon's long edges, so that it keeps its course when reprojected.

    Unlike ``segmentize``, this gives two neighbours the very same vertices on their shared edge,
    and leaves an invalid ring as it is.
    """
    if shape is None or shape.is_empty or shape.geom_type not in ("Polygon", "MultiPolygon"):
        return shape
    polygons = []
    for part in shapely.get_parts(shape):
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(part)]
        if rings:
            shell, *holes = (_densified_ring(ring, longest) for ring in rings)
            polygons.append(shapely.Polygon(shell, holes))
    return polygons[0] if shape.geom_type == "Polygon" else shapely.MultiPolygon(polygons)


def _densified_ring(ring: NDArray[np.float64], longest: float) -> NDArray[np.float64]:
    lengths = np.nan_to_num(np.hypot(*np.diff(ring, axis=0).T))
    counts = np.clip(np.ceil(lengths / longest), 1, _MOST_PIECES).astype(int)
    edge = np.repeat(np.arange(len(counts)), counts)
    done = (np.arange(len(edge)) - np.repeat(np.cumsum(counts) - counts, counts))[:, None]
    count, start, end = counts[edge, None], ring[edge], ring[edge + 1]
    between = (start * (count - done) + end * done) / count
    return np.vstack([np.where(done == 0, start, between), ring[-1:]])
