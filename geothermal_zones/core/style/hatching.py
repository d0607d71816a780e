"""Zones in black and white, where more than three or four greys cannot be told apart."""

from collections.abc import Iterable
from typing import NamedTuple

from ..parameters import Side, severity_sign

LINE_MM = 0.13
# In degrees from the horizontal. Two zones in a row never share a direction.
_ANGLES = ((45,), (0,), (135,), (90,), (45, 135), (0, 90))
_WIDEST_MM, _CLOSEST_MM = 2.8, 0.7


class Hatch(NamedTuple):
    angles: tuple[int, ...]
    spacing_mm: float


def zone_hatches(values: Iterable[float], side: Side) -> dict[float, Hatch]:
    """Return each distinct value's lines: none for the mildest, and more ink for each severer.

    >>> [hatch.angles for hatch in zone_hatches([-44, -40, -36], "lower").values()]
    [(), (45,), (0,)]
    """
    ordered = sorted({float(value) for value in values}, key=lambda v: severity_sign(side) * v)
    hatches = dict.fromkeys(ordered[:1], Hatch((), _WIDEST_MM))
    for rank, value in enumerate(ordered[1:]):
        angles, share = _ANGLES[rank % len(_ANGLES)], rank / max(len(ordered) - 2, 3)
        spacing_mm = _WIDEST_MM * (_CLOSEST_MM / _WIDEST_MM) ** share
        hatches[value] = Hatch(angles, spacing_mm * len(angles))
    return hatches
