"""Features of one name in a layer without codes: the parts of one unit, or different units?"""

from collections.abc import Sequence

import numpy as np
import shapely

from ..arrays import Shapes
from .region_fields import Labels

_EXCLAVE_SHARE = 0.25  # of its unit's main part, at most
_TOUCHING_DEGREES = 1e-3


def codes_apart(codes: Labels, parents: Sequence[Labels], shapes: Shapes) -> Labels:
    """Number the different units that have only their common name for a code: A (1), A (2).

    They differ if their parents do. With no parents to go by, they differ if they lie apart,
    among other units, and are alike in size: islands and exclaves stay with their unit.
    """
    features: dict[str, list[int]] = {}
    for at, code in enumerate(codes):
        features.setdefault(code, []).append(at)
    apart, tree = list(codes), shapely.STRtree(shapes)
    for code, found in features.items():
        if len(found) == 1:
            continue
        units: Sequence[object] = [parents[at] for at in found]
        if len(set(units)) == 1 and _are_separate_units(found, tree):
            units = found
        distinct = list(dict.fromkeys(units))
        if len(distinct) > 1:
            for at, unit in zip(found, units, strict=True):
                apart[at] = f"{code} ({distinct.index(unit) + 1})"
    return tuple(apart)


def _are_separate_units(found: list[int], tree: shapely.STRtree) -> bool:
    shapes = tree.geometries[found]
    areas = shapely.area(shapes)
    if areas.min() <= _EXCLAVE_SHARE * areas.max():
        return False
    one, other = tree.query(shapes, "dwithin", _TOUCHING_DEGREES)
    namesake = np.isin(other, found)
    return bool(namesake.sum() == len(found) == len(np.unique(one[~namesake])))
