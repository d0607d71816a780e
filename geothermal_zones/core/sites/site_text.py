"""The site that a typed text means: coordinates, a settlement or an oblast."""

import math
from collections.abc import Callable
from dataclasses import replace

from ..errors import InputError
from ..i18n import number, tr
from ..places.gazetteer import Gazetteer
from ..places.oblast_names import oblast_code, says_oblast
from ..places.settlement import Settlement
from ..tables.coordinates import looks_like_pair, parse_pair
from ..tables.plus_codes import short_plus_code
from ..tables.wkt import looks_like_wkt, parse_wkt
from .extents import extent_of, site_of_shape
from .short_codes import site_of_short_code
from .site import Site

# More than any city's radius, and than the way from a site to the town that it is known by.
FAR_FROM_NAMED_KM = 50.0
_KM_PER_DEGREE = 111.2


def site_from_text(
    text: str,
    gazetteer: Callable[[], Gazetteer],
    *,
    region: str | None = None,
    elevation_m: float | None = None,
) -> Site:
    """Read ``text``; ``gazetteer`` is called only for a name. ``region`` tells namesakes apart.

    A settlement's oblast comes from the official codifier, so it overrules the drawn borders.
    """
    if looks_like_wkt(text):
        return site_of_shape(parse_wkt(text), region=region, elevation_m=elevation_m)
    if short := short_plus_code(text):
        town = site_from_text(short.place, gazetteer, region=region, elevation_m=elevation_m)
        return site_of_short_code(short, town, region=region)
    if looks_like_pair(text):
        point = parse_pair(text)
        if math.isnan(point.lat + point.lon):
            raise InputError(tr("Give both {@lat} and {@lon}."))
        return Site(lon=point.lon, lat=point.lat, region=region, elevation_m=elevation_m)
    if says_oblast(text) and (code := oblast_code(text)) and not region:
        return Site(region=code, elevation_m=elevation_m)
    match = gazetteer().resolve(text, region=region)
    place = match.settlement
    return Site(
        lon=place.lon,
        lat=place.lat,
        region=place.region,
        elevation_m=elevation_m,
        name=place.label,
        code=place.code,
        accuracy_km=place.accuracy_km,
        extent=extent_of([place]),
        warnings=() if match.obvious else match.notes,
        notes=match.notes if match.obvious else (),
    )


def site_of_row(
    name: str, region: str, gazetteer: Callable[[], Gazetteer], *, beside_coordinates: bool
) -> Site | InputError:
    """Return the site of a row without coordinates, or the reason why it has none."""
    missing = tr("The row has no coordinates.")
    if not name:
        return Site(region=region) if region else InputError(missing)
    try:
        site = site_from_text(name, gazetteer, region=region or None)
    except InputError as error:
        first, *candidates = (line.strip() for line in str(error).splitlines())
        reason = f"{first} {'; '.join(candidates)}".rstrip()
        return InputError(f"{missing} {reason}" if beside_coordinates else reason)
    if not (beside_coordinates and site.name):
        return site
    note = tr("The row has no coordinates, so it is placed by name: {place}.", place=site.name)
    return replace(site, warnings=(note, *site.warnings))


def far_from_named(place: Settlement | None, *, lon: float, lat: float) -> str:
    """Return a warning if a row's coordinates are not near the settlement that it names."""
    if place is None or place.lon is None or place.lat is None:
        return ""
    east = (lon - place.lon) * math.cos(math.radians((lat + place.lat) / 2))
    distance_km = _KM_PER_DEGREE * math.hypot(east, lat - place.lat)
    if not distance_km > FAR_FROM_NAMED_KM + (place.accuracy_km or 0) * place.is_roughly_placed:
        return ""
    return tr(
        "The row names {place}, about {distance} km from its coordinates. They are used; "
        "check them.",
        place=place.label,
        distance=number(round(distance_km, -1)),
    )
