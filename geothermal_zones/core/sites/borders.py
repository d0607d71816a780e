"""The regions that sites are placed in, and how they answer to a territory's oblasts."""

from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from ..arrays import Floats, Indices
from ..geometry.coverage import Coverage
from ..geometry.projection import Projection
from ..zoning.inputs import Regions

# 99% of the bundled borders lie within 2.5 km of precise ones, which are good to about 100 m.
BUNDLED_ACCURACY_KM = 3.0
PRECISE_ACCURACY_KM = 0.2


class Borders:
    def __init__(self, regions: Regions, projection: Projection, *, precise: bool = False) -> None:
        self.regions = regions
        self.projection = projection
        self.precise = precise
        self.accuracy_km = PRECISE_ACCURACY_KM if precise else BUNDLED_ACCURACY_KM
        self.coverage = Coverage(regions.shapes, projection)

    def depth_km(self, lon: Floats, lat: Floats) -> Floats:
        """Return the distance to the outline of the whole territory."""
        return self._outline.nearest_edge(lon, lat)[1]

    def counterparts(self, other: Regions) -> Indices:
        """Return, for each of ``other``, the same unit among these regions, or -1.

        A unit is known by its code, or else by each covering most of the other.
        """
        codes, shapes = self.regions.codes, self.regions.shapes
        found = np.array([codes.index(code) if code in codes else -1 for code in other.codes])
        unknown = np.flatnonzero(found < 0)
        theirs, ours = shapely.STRtree(shapes).query(other.shapes[unknown], predicate="intersects")
        pairs = other.shapes[unknown[theirs]], shapes[ours]
        larger = np.maximum(*map(shapely.area, pairs))
        same = shapely.area(shapely.intersection(*pairs)) > 0.75 * larger
        found[unknown[theirs[same]]] = ours[same]
        return found

    def share_inside(self, other: Regions) -> NDArray[np.float64]:
        """Return the share of each of ``other`` that lies in this territory."""
        inside = shapely.intersection(other.shapes, self._territory)
        whole = shapely.area(other.shapes)  # an edit may have left a region empty
        return np.divide(shapely.area(inside), whole, out=np.zeros(len(whole)), where=whole > 0)

    @cached_property
    def _territory(self) -> shapely.Geometry:
        return shapely.union_all(self.regions.shapes)

    @cached_property
    def _outline(self) -> Coverage:
        return Coverage(np.array([self._territory], dtype=object), self.projection)
