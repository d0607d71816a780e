"""Positions written as degrees.minutes, as handbooks print 50°27′ as 50.27."""

import math

import numpy as np

from ..arrays import Floats, Mask
from ..i18n import tr
from .table import Table

MOST_SLIPS = 0.1  # the share of such a network's positions that may be mistyped, or decimal
FEWEST_POSITIONS = 8  # fewer can never pass the test below
_CHANCE = 3e-4  # that decimal degrees pass it, so that a list of all countries raises no alarm
_FEWEST_FRACTIONS = 5  # whole and half degrees prove nothing


def looks_like_minutes(*, lon: Floats, lat: Floats) -> bool:
    """Tell a network that spreads over whole degrees, yet avoids the fractions above .60.

    Stations cluster, so each occupied fifth of a degree counts once. In decimal degrees two in
    five of those would lie above .60.

    >>> steps = np.arange(12)
    >>> looks_like_minutes(lon=22 + steps * 1.05, lat=45 + steps // 2 + steps * 0.04)
    True
    >>> looks_like_minutes(lon=22 + steps * 1.08, lat=45 + steps * 0.7)
    False
    """
    known = np.isfinite(lon + lat)
    lon, lat = lon[known], lat[known]
    if len(lon) < FEWEST_POSITIONS or cannot_be_minutes(lon=lon, lat=lat).mean() > MOST_SLIPS:
        return False
    degrees, minutes = _parts(np.array([lon, lat]))
    if len(np.unique(minutes)) < _FEWEST_FRACTIONS:
        return False
    fifth = np.where(minutes == 60, 2, minutes // 20)  # 59′50″ is rounded to .60
    occupied = np.concatenate([np.unique(axis) for axis in degrees * 5 + fifth])
    count, above = len(occupied), int((occupied % 5 >= 3).sum())
    if above > MOST_SLIPS * count:
        return False
    ways = sum(math.comb(count, k) * 2**k * 3 ** (count - k) for k in range(above + 1))
    return ways / 5**count < _CHANCE


def cannot_be_minutes(*, lon: Floats, lat: Floats) -> Mask:
    return (_parts(lon)[1] > 60) | (_parts(lat)[1] > 60)


def in_decimal_degrees(*, lon: Floats, lat: Floats) -> tuple[Floats, Floats]:
    """Convert a network. Further digits are seconds, unless some pass 60: then parts of a minute.

    >>> np.round(in_decimal_degrees(lon=np.array([-20.574]), lat=np.array([52.095])), 3).tolist()
    [[-20.961], [52.164]]
    """
    written = np.array([lon, lat])
    degrees, minutes = _parts(written)
    rest = np.round(minutes % 1, 6)
    if not (rest > 0.6).any():
        minutes = np.floor(minutes) + rest / 0.6
    lon, lat = np.round(np.copysign(degrees + minutes / 60, written), 5)
    return lon, lat


def note_degrees_minutes(table: Table, *, lon: Floats, lat: Floats) -> None:
    """For a table that nothing converts, such as a list of sites."""
    if looks_like_minutes(lon=lon, lat=lat):
        note = tr(
            "{path}: the coordinates avoid fractions above .60. They were read as decimal "
            "degrees; if 50.27 means 50°27′, write it so.",
            path=table.source,
        )
        table.add_notes([note])


def _parts(angles: Floats) -> tuple[Floats, Floats]:
    # Rounded, because 52.1 comes out of a single-precision field as 52.099998.
    size = np.round(np.abs(angles), 5)
    return np.floor(size), np.round(size % 1 * 100, 3)
