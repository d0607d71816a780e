"""Which polygon of a coverage holds each point."""

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from .inputs import Shapes


class PointIndex:
    def __init__(self, shapes: Shapes) -> None:
        self._shapes = shapes
        shapely.prepare(shapes)

    def locate(self, x: ArrayLike, y: ArrayLike) -> NDArray[np.intp]:
        """Return each point's polygon: -1 for none, the later of two on a shared edge."""
        x, y = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
        found = np.full(x.shape, -1, dtype=np.intp)
        for position, shape in enumerate(self._shapes):
            found[shapely.intersects_xy(shape, x, y)] = position
        return found
