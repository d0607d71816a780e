"""When a line, a polygon or several points may stand for one place."""

from typing import Any

from ..i18n import mark

_LARGEST_DEGREES = 0.02  # about 2 km: a building is one place, but a pipeline may cross zones

TOO_LARGE = mark("the shape is too large to stand for one place. Give a point for each place.")


def footprint_centre(west: Any, south: Any, east: Any, north: Any) -> tuple[Any, Any, Any]:
    """Return the longitude and latitude of the centre, and whether the shape is too large.

    Bounds are numbers or arrays, in degrees.

    >>> footprint_centre(30.0, 50.0, 31.0, 50.0)
    (30.5, 50.0, True)
    """
    lon = (west + east) / 2
    too_large = (east - west > _LARGEST_DEGREES) | (north - south > _LARGEST_DEGREES)
    return lon - 360 * (lon > 180), (south + north) / 2, too_large
