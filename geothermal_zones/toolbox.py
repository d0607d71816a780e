"""The engine's projection and contouring, from pyproj and contourpy."""

import numpy as np
import shapely

from .core.arrays import Floats
from .core.geometry.projection import Projection
from .core.zoning.inputs import Toolbox


def projector(crs: str) -> Projection:
    from pyproj import Proj

    project = Proj(crs)

    def forward(lon: Floats, lat: Floats) -> tuple[Floats, Floats]:
        east, north = project(*_as_lists_if_single(lon, lat))
        return np.divide(east, 1000), np.divide(north, 1000)

    def inverse(east_km: Floats, north_km: Floats) -> tuple[Floats, Floats]:
        metres = _as_lists_if_single(np.multiply(east_km, 1000), np.multiply(north_km, 1000))
        lon, lat = project(*metres, inverse=True)
        return np.asarray(lon), np.asarray(lat)

    return Projection(forward, inverse)


def _as_lists_if_single(x: Floats, y: Floats) -> tuple[object, object]:
    # pyproj takes an array of one for a scalar, and returns a scalar.
    return (np.asarray(x).tolist(), np.asarray(y).tolist()) if np.size(x) == 1 else (x, y)


def contourer(east_km: Floats, north_km: Floats, field: Floats, level: float) -> shapely.Geometry:
    from contourpy import contour_generator

    contours = contour_generator(east_km, north_km, field, fill_type="OuterOffset")
    polygons = []
    for points, offsets in zip(*contours.filled(level, np.inf), strict=True):
        shell, *holes = np.split(points, offsets[1:-1])
        polygons.append(shapely.Polygon(shell, holes))
    return shapely.MultiPolygon(polygons)


TOOLBOX = Toolbox(projector, contourer)
