"""The site that a typed text means: coordinates, a settlement or an oblast."""

import math
from collections.abc import Callable
from dataclasses import replace

from ..errors import InputError
from ..i18n import tr
from ..parsing.coordinates import looks_like_pair, parse_pair
from .gazetteer import Gazetteer
from .oblast_names import oblast_code, says_oblast
from .site import Site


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
    if looks_like_pair(text):
        point = parse_pair(text)
        if math.isnan(point.lat + point.lon):
            raise InputError(tr("Give both --lat and --lon."))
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
        notes=match.notes,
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
    return replace(site, notes=(note, *site.notes))
