"""Tell which map some polygons were cut from. A GIS's clip keeps values, and nothing else."""

import shapely

from ..zoning.valued_map import ValuedMap

_STRAY = 1e-4  # of a piece's area: what a change of coordinate system may move


def is_cut_from(part: ValuedMap, whole: ValuedMap) -> bool:
    """Say whether every polygon of ``part`` lies where ``whole`` has the same value."""
    return all(
        (shape - shapely.union_all(whole.shapes[whole.values == value])).area <= _STRAY * shape.area
        for shape, value in zip(part.shapes, part.values, strict=True)
    )
