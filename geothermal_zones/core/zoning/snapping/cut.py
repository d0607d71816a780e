"""Which faces change zone in snapping: a minimum cut for each isoline.

A zone edge costs its length, but almost nothing along a border. Leaving an isoline for a border
costs extra, so it pays only where the two run together, and a mere crossing stays. What must not
change is no part of the choice, which is how the rules of snapping hold exactly.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from ...arrays import Ints
from ...geometry.faces import Faces, Flags, Floats

# Costs are lengths, in snap distances.
_ALONG_BORDER = 0.05
_ALONG_ANOTHER_ISOLINE = 5.0
_PER_AREA_MOVED = 0.25
_SPLITTING_A_SMALL_UNIT = 100.0
_UNITS = 1000  # the solver takes whole numbers


@dataclass(frozen=True)
class LinkCost:
    """The cost of a line that joins an isoline to a border."""

    per_length: float
    each: float


@dataclass(frozen=True, eq=False, kw_only=True)
class Freedom:
    """The grades that each face may take."""

    lowest: Ints
    highest: Ints
    in_small_unit: Flags


def cheapest_grades(
    faces: Faces, grades: Ints, freedom: Freedom, link: LinkCost, snap_km: float
) -> Ints:
    """Return the grades that put the most zone edge on borders for the least change."""
    segments = faces.segments
    lengths = coo_matrix(
        (
            segments.length_km / snap_km,
            (np.minimum(segments.left, segments.right), np.maximum(segments.left, segments.right)),
        ),
        (len(faces), len(faces)),
    )
    lengths.sum_duplicates()
    left, right, length = lengths.row, lengths.col, lengths.data
    border = faces.region[left] != faces.region[right]
    splitting = _SPLITTING_A_SMALL_UNIT * (~border & freedom.in_small_unit[left])
    moving = _PER_AREA_MOVED * faces.area_km2 / snap_km**2

    result = grades.copy()
    for level in range(grades.min() + 1, grades.max() + 1):
        severe = result >= level
        free = (result == grades) & (freedom.lowest < level) & (freedom.highest >= level)
        cost = splitting + np.select(
            [
                border,
                (grades[left] >= level) != (grades[right] >= level),
                grades[left] != grades[right],
            ],
            [_ALONG_BORDER * length, length, _ALONG_ANOTHER_ISOLINE * length + link.each],
            link.per_length * length + link.each,
        )
        chosen = _minimum_cut(left, right, cost, severe, free, moving)
        result += chosen.astype(np.int64) - severe
    return result


def _minimum_cut(
    left: Ints, right: Ints, cost: Floats, severe: Flags, free: Flags, moving: Floats
) -> Flags:
    """Return the severe side of the cheapest cut; only free faces can change side."""
    source, sink = 0, 1
    home = np.where(severe, source, sink)
    node = np.where(free, 1 + np.cumsum(free), home)
    tails = np.concatenate([node[left], node[free]])
    heads = np.concatenate([node[right], home[free]])
    capacity = np.ceil(np.concatenate([cost, moving[free]]) * _UNITS + 1e-6)
    in_play = np.maximum(tails, heads) > sink
    size = 2 + int(free.sum())
    one_way = coo_matrix((capacity[in_play], (tails[in_play], heads[in_play])), (size, size))
    graph = (one_way + one_way.T).tocsr().astype(np.int32)
    spare = graph - maximum_flow(graph, source, sink).flow
    spare.eliminate_zeros()
    return np.isin(node, breadth_first_order(spare, source, return_predecessors=False))
