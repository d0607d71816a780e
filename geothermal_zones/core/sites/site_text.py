"""The site that a typed text means: coordinates, an address, a code or an oblast."""

import math
import re
from collections.abc import Callable
from dataclasses import replace

from ..errors import InputError
from ..i18n import tr
from ..places.areas import distance_km
from ..places.gazetteer import Gazetteer
from ..places.oblast_names import oblast_code, says_oblast
from ..places.whereabouts import Whereabouts
from ..tables.coordinates import looks_like_pair, parse_pair
from ..tables.plus_codes import short_plus_code
from ..tables.wkt import looks_like_wkt, parse_wkt
from .extents import extent_of, site_of_shape
from .short_codes import site_of_short_code
from .site import Site

_DIGIT = re.compile("[0-9]")
_WORDY = re.compile(r"\b(?:в?ул|обл|район|буд)")  # spares most addresses the slower tests
_REFERENCE = re.compile(r"\+|://")
# A KOATUU or KATOTTG code, a cadastral number, or a postcode.
_CODE = re.compile(r"\s*(?:[0-9]{5}|[0-9]{9,10}(?:[.,]0|[:0-9]{12})?|[0-9]{17})\s*")


def site_from_text(
    text: str,
    gazetteer: Callable[[], Gazetteer],
    *,
    region: str | None = None,
    elevation_m: float | None = None,
) -> Site:
    """Read ``text``; ``gazetteer`` is called only for a name. ``region`` tells namesakes apart."""
    if looks_like_wkt(text):
        return site_of_shape(parse_wkt(text), region=region, elevation_m=elevation_m)
    if short := short_plus_code(text):
        town = site_from_text(short.place, gazetteer, region=region, elevation_m=elevation_m)
        return site_of_short_code(short, town, region=region)
    if is_coordinates(text):
        point = parse_pair(text)
        if math.isnan(point.lat + point.lon):
            raise InputError(tr("Give both {@lat} and {@lon}."))
        return Site(lon=point.lon, lat=point.lat, region=region, elevation_m=elevation_m)
    if says_oblast(text) and (code := oblast_code(text)) and not region:
        return Site(region=code, elevation_m=elevation_m)
    found = gazetteer().locate_typed(text, region=region)
    # Someone who types one name can say which of its bearers is meant, and is asked to.
    return replace(site_of(found, with_rivals=not found.settlement), elevation_m=elevation_m)


def is_coordinates(text: str) -> bool:
    """Tell coordinates, even faulty ones, from names and codes."""
    may_be = _DIGIT.search(text) or "/" in text or "+" in text
    if not may_be or _CODE.fullmatch(text) or (_WORDY.search(text) and not _REFERENCE.search(text)):
        return False
    return bool(looks_like_pair(text) or looks_like_wkt(text) or short_plus_code(text))


def site_of(found: Whereabouts, *, with_rivals: bool = True) -> Site:
    """Return a site whose extent holds every settlement that it may be in.

    Its oblast comes from the official codifier, so it overrules the drawn borders.
    """
    taken = found.settlement
    places = [*([taken] if taken else []), *(found.possible if with_rivals else ())]
    centre = taken or max(places, key=lambda place: place.population, default=None)
    accuracy_km = centre.accuracy_km if centre else None
    if centre and len(places) > 1:
        reaches = (
            distance_km(place, lon=centre.lon, lat=centre.lat) + (place.accuracy_km or 0)
            for place in places
        )
        accuracy_km = round(max(reaches), 1)
    is_point = not centre or (len(places) == 1 and not centre.is_roughly_placed)
    return Site(
        lon=centre.lon if centre else None,
        lat=centre.lat if centre else None,
        region=found.region,
        name=taken.label if taken else found.label,
        code=taken.code if taken else found.code,
        accuracy_km=accuracy_km,
        extent=None if is_point else extent_of(places),
        warnings=found.warnings,
        notes=found.notes,
    )
