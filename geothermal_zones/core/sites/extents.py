"""All the places where a site is, or where one known by its settlement may be."""

from collections.abc import Iterable

import numpy as np
import shapely

from ..errors import InputError, present
from ..geometry.point_on import points_and_extents
from ..geometry.sphere import KM_PER_DEGREE
from ..i18n import tr
from ..places.settlement import Settlement
from .site import Site

_CORNERS = 24
# The polygon's sides touch the circle, so that none of the circle is left out.
_RING = np.exp(2j * np.pi * np.arange(_CORNERS) / _CORNERS) / np.cos(np.pi / _CORNERS)


def extent_of(settlements: Iterable[Settlement]) -> shapely.Geometry | None:
    """Return a point for each settlement, or its circle of uncertainty if it is roughly placed.

    One well placed settlement has no extent: it is a point like any other.
    """
    parts = [_whereabouts(place) for place in settlements if place.lon is not None]
    if len(parts) > 1:
        return shapely.union_all(parts)
    return parts[0] if parts and parts[0].area else None


def site_of_settlement(place: Settlement) -> Site:
    return Site(
        lon=place.lon,
        lat=place.lat,
        region=place.region,
        code=place.code,
        accuracy_km=place.accuracy_km,
        extent=extent_of([place]),
    )


def site_of_shape(
    shape: shapely.Geometry, *, region: str | None, elevation_m: float | None
) -> Site:
    if shape.is_empty:
        raise InputError(tr("Give both {@lat} and {@lon}."))
    (lon,), (lat,), (extent,) = points_and_extents(np.array([shape], dtype=object))
    return Site(
        lon=float(lon), lat=float(lat), extent=extent, region=region, elevation_m=elevation_m
    )


def _whereabouts(place: Settlement) -> shapely.Geometry:
    lon, lat = present(place.lon), present(place.lat)
    if not (place.is_roughly_placed and place.accuracy_km):
        return shapely.Point(lon, lat)
    ring = _RING * place.accuracy_km / KM_PER_DEGREE
    return shapely.polygons(
        np.column_stack([lon + ring.real / np.cos(np.radians(lat)), lat + ring.imag])
    )
