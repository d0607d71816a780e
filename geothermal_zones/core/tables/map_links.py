"""The point in a link to an online map. Nothing is fetched: it must be written in the link."""

import re
from dataclasses import dataclass
from urllib.parse import unquote

from ..errors import InputError
from ..i18n import tr
from .cells import cell_text, quoted
from .plus_codes import is_plus_code, position_of_plus_code, too_coarse
from .position import Position

# A wider view shows several oblasts, and its middle is no site.
LEAST_ZOOM, WIDEST_VIEW_M = 8, 400_000


@dataclass(frozen=True)
class _Service:
    """Patterns, the best first. In them Y, X and Z stand for latitude, longitude and zoom."""

    address: str
    pins: tuple[str, ...]
    views: tuple[str, ...] = ()  # the middle of the screen, which serves if there is no pin


NAMED_PINS = ("[?&#]lat(?:itude)?=Y&(?:.*&)?(?:lon|lng|longitude)=X", "[?&#]lo?ng?=X&lat=Y")
SERVICES = (
    _Service("geo:", (r"[?&]q=Y,X",), (r"^geo: ?(?!0,0(?:\?|$))Y,X(?!.*;crs=(?!wgs84))",)),
    _Service(
        r"(?:maps|earth)\.google\.|google\.[a-z.]+/maps",
        (
            "^(?!.*/dir/).*!3dY!4dX",  # an earlier pair is a place that was looked at before
            "[?&](?:q|query|destination|daddr|viewpoint)=(?:loc:[ +]?|[^&]*@)?Y,X",
            "/(?:place|search)/Y,X",
            "/dir//Y,X/(?:@|$)",
        ),
        (
            r"^(?!.*/dir/).*@Y,X(?:,Zz|,(?P<span_m>[0-9]+)m)?",
            "[?&](?:ll|center)=Y,X(?:.*&z(?:oom)?=Z)?",
            "!2dX!3dY",
        ),
    ),
    _Service(
        r"openstreetmap\.|osm\.org|osmand\.net|opentopomap\.org",
        (
            "mlat=Y&mlon=X",
            "mlon=X&mlat=Y",
            "[?&](?:marker|pin|query)=Y,X",
            "#marker=Z/Y/X",
            *NAMED_PINS,
        ),
        ("^(?!.*/directions).*#(?:map=)?Z/Y/X",),
    ),
    _Service(
        r"maps\.apple\.com", ("[?&](?:coordinate|q|daddr)=Y,X",), ("[?&](?:ll|sll|center)=Y,X",)
    ),
    _Service(
        r"bing\.com/maps", (r"sp=point\.Y_X", "[?&](?:q|where1)=Y,X"), ("cp=Y~X(?:.*&lvl=Z)?",)
    ),
    _Service(r"waze\.com", (r"to=ll\.Y,X", "[?&](?:ll|latlng)=Y,X")),
    _Service(r"(?:wego|share)\.here\.com", ("/l/Y,X",), ("map=Y,X(?:,Z)?",)),
    _Service(r"mapy\.(?:cz|com)", ("source=coor&id=X,Y",), ("[?&]x=X&y=Y(?:&z=Z)?",)),
    _Service(r"maps\.visicom\.ua", (), ("/c/X,Y(?:,Z)?",)),
    _Service(
        r"yandex\.[a-z.]+/maps|maps\.yandex\.",
        (r"[?&](?:pt|whatshere\[point\]|poi\[point\])=X,Y",),
        ("[?&]ll=X,Y(?:.*&z=Z)?",),
    ),
    _Service(r"2gis\.", ("/geo/(?:[0-9]+/)?X,Y",), ("[?&]m=X,Y(?:/Z)?",)),
    _Service(r"wikimapia\.org|plus\.codes", NAMED_PINS),
)
_SHORT = r"(?:maps\.app\.)?goo\.gl/|g\.co/kgs|g\.page/|osm\.org/go/|maps\.apple/p/|share\.google/"
LINK_START = r"(?:https?://)?(?:[a-z0-9-]+\.)*?"
NUMBER = r"[-+]?[0-9]{1,3}(?:\.[0-9]+)?(?![0-9]|\.[0-9])"
KNOWN_LINK = re.compile(f"{LINK_START}(?:{'|'.join(each.address for each in SERVICES)}|{_SHORT})")


def is_link(text: str) -> bool:
    """Tell a link to a map from other text, and from a link to anything else."""
    if "/" not in text and ":" not in text:
        return False
    link = _plain(text)
    return bool(KNOWN_LINK.match(link) or (_is_web_address(link) and _first(NAMED_PINS, link)))


def position_in_link(text: str) -> Position:
    """Return the link's pin or, failing that, the middle of its view."""
    link = _plain(text)
    service = next(
        (each for each in SERVICES if re.match(f"{LINK_START}(?:{each.address})", link)), None
    )
    found = _first(service.pins if service else NAMED_PINS, link)
    codes = re.findall(r"[/=]([0-9a-z]{8}\+[0-9a-z]*)(?![^/&?#])", link)
    if not found and codes and is_plus_code(codes[0]):
        return position_of_plus_code(codes[0])
    if not found and service:
        found = _first(service.views, link)
        if found and _is_wide(found.groupdict()):
            raise too_coarse(text)
    if not found:
        raise _no_point(text)
    point = Position(lon=float(found["lon"]), lat=float(found["lat"]))
    if abs(point.lat) > 90 or abs(point.lon) > 180:
        raise InputError(tr("{cell} is no place on the Earth. Check it.", cell=quoted(text)))
    return point


def refuse_link(value: object) -> None:
    """Where coordinates are wanted, say why a link to some other site gives none."""
    if _is_web_address(cell_text(value).lower()):
        raise _no_point(cell_text(value))


def _no_point(text: str) -> InputError:
    if re.match(f"{LINK_START}(?:{_SHORT}|bit\\.ly/|tinyurl\\.com/|.*/maps/-/)", _plain(text)):
        return InputError(
            tr(
                "{cell} is a short link, and nothing is looked up online. Open it in a browser, "
                "and copy the full address or the coordinates.",
                cell=quoted(text),
            )
        )
    return InputError(
        tr(
            "The link {cell} does not spell out one point. Open it, and copy the coordinates.",
            cell=quoted(text),
        )
    )


def _is_wide(view: dict[str, str | None]) -> bool:
    zoom, span_m = view.get("zoom") or LEAST_ZOOM, view.get("span_m") or 0
    return float(zoom) < LEAST_ZOOM or float(span_m) > WIDEST_VIEW_M


def _plain(text: str) -> str:
    return unquote(text).strip("<> ").lower().replace("&amp;", "&")


def _is_web_address(link: str) -> bool:
    return link.startswith(("http://", "https://", "www."))


def _first(patterns: tuple[str, ...], link: str) -> re.Match[str] | None:
    for pattern in patterns:
        spelt = re.sub("(?<=[XY]),(?=[XY])", ",[ +]*", pattern)
        for letter, name in (("Y", "lat"), ("X", "lon"), ("Z", "zoom")):
            spelt = spelt.replace(letter, f"(?P<{name}>{NUMBER})")
        if found := re.compile(spelt).search(link):
            return found
    return None
