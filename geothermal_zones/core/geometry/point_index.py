"""Which polygon of a coverage holds each point."""

from threading import RLock

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from ..arrays import Floats, Shapes
from .longitudes import wrapped_lon
from .point_raster import UNSURE, PointRaster

_POINTS_WORTH_A_RASTER = 30_000
# GEOS builds a prepared shape's index on first use, and guards it against no other thread.
# Shapely 2.0 also marks an array read-only while it works, which breaks another thread's call.
_LOCK = RLock()


class PointIndex:
    """Exact answers. Once many points have been asked for, a raster gives most of them."""

    def __init__(self, shapes: Shapes) -> None:
        # Parts are copies, so nobody else can be using them, and they have tighter bounds.
        parts, owners = shapely.get_parts(np.array(shapes, dtype=object), return_index=True)
        solid = ~shapely.is_empty(parts)
        self._parts, self._owners = parts[solid], owners[solid]
        self._bounds = shapely.bounds(self._parts).T
        self._raster: PointRaster | None = None
        self._points_asked = 0

    def locate(self, x: ArrayLike, y: ArrayLike) -> NDArray[np.intp]:
        """Return each point's polygon: -1 for none, the later of two on a shared edge."""
        x, y = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
        shape, x, y = x.shape, x.ravel(), y.ravel()
        self._points_asked += len(x)
        if self._raster is None and self._points_asked >= _POINTS_WORTH_A_RASTER:
            with _LOCK:
                self._raster = self._raster or PointRaster.over(self._parts, self._locate_exactly)
        if self._raster is None:
            return self._locate_exactly(x, y).reshape(shape)
        found = self._raster.read(x, y)
        unsure = np.flatnonzero(found == UNSURE)
        found[unsure] = self._locate_exactly(x[unsure], y[unsure])
        return found.reshape(shape)

    def _locate_exactly(self, x: Floats, y: Floats) -> NDArray[np.intp]:
        order = np.argsort(x)  # NaN sorts last, beyond every part
        x, y = x[order], y[order]
        west, south, east, north = self._bounds
        starts, stops = np.searchsorted(x, west), np.searchsorted(x, east, side="right")
        found = np.full(len(x), -1, dtype=np.intp)
        for part in np.flatnonzero(starts < stops)[::-1]:
            strip = slice(starts[part], stops[part])
            in_bounds = (y[strip] >= south[part]) & (y[strip] <= north[part])
            tried = starts[part] + np.flatnonzero(in_bounds & (found[strip] < 0))
            if len(tried):
                with _LOCK:
                    shapely.prepare(self._parts[part])
                    hits = shapely.intersects_xy(self._parts[part], x[tried], y[tried])
                found[tried[hits]] = self._owners[part]
        in_given_order = np.empty_like(found)
        in_given_order[order] = found
        return in_given_order


class LonLatIndex(PointIndex):
    """For polygons within ±180°. It knows that 190° is −170°, and that 180° is −180°."""

    def locate(self, x: ArrayLike, y: ArrayLike) -> NDArray[np.intp]:
        lon, lat = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
        if not (np.abs(lon) >= 180).any():
            return super().locate(lon, lat)
        lon = wrapped_lon(lon)
        found, on_cut = super().locate(lon, lat), np.abs(lon) == 180
        found[on_cut] = np.maximum(found[on_cut], super().locate(-lon[on_cut], lat[on_cut]))
        return found
