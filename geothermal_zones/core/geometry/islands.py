"""Tell a territory's mainland from land so far off that one frame would shrink it."""

import math

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ..arrays import Ints, Shapes

_STRAIT = 0.2  # the widest gap within a mainland, as a share of the root of all the land's area
_ARCHIPELAGO = 0.3  # the widest gap among far islands, as a share of their distance from it
_LEAST_GAIN = 1.25  # in scale, for which it is worth parting a map
_LEAST_MAINLAND = 2 / 3  # of all the land


def mainland_and_islands(polygons_km: Shapes) -> list[Ints]:
    """Group plane polygons: the mainland with its near islands, then far groups, largest first."""
    areas, boxes = shapely.area(polygons_km), shapely.envelope(polygons_km)

    def grouped(members: Ints, gap_km: ArrayLike) -> list[Ints]:
        grown = shapely.buffer(boxes[members], np.divide(gap_km, 2), quad_segs=2)
        patches = shapely.get_parts(shapely.union_all(grown))
        groups = [members[shapely.intersects(patch, boxes[members])] for patch in patches]
        return sorted(groups, key=lambda group: -areas[group].sum())

    everything, strait_km = np.arange(len(areas)), _STRAIT * math.sqrt(areas.sum())
    mainland, *others = grouped(everything, strait_km)
    if areas[mainland].sum() < _LEAST_MAINLAND * areas.sum():
        return [everything]
    widest_km = _LEAST_GAIN * _longer_side(boxes[mainland])
    for group in others:
        if _longer_side(boxes[joined := np.append(mainland, group)]) <= widest_km:
            mainland = joined
    far = np.setdiff1d(everything, mainland)
    away_km = shapely.distance(boxes[far], shapely.union_all(boxes[mainland]))
    return [mainland, *grouped(far, np.maximum(_ARCHIPELAGO * away_km, strait_km))]


def _longer_side(shapes: Shapes) -> float:
    return float(np.ptp(shapely.total_bounds(shapes).reshape(2, 2), axis=0).max())
