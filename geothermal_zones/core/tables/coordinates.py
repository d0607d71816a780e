"""Latitudes and longitudes: decimal or in degrees, minutes and seconds, alone or in pairs."""

import math
import re
from dataclasses import dataclass
from typing import Literal

from ..errors import InputError
from ..i18n import tr
from .cells import is_missing, plain_text, quoted
from .numbers import missing_codes
from .position import Position
from .units import DEGREES

Axis = Literal["lat", "lon"]
LIMITS = {"lat": 90.0, "lon": 180.0}

_LAT = r"(?:\.? ?(?:широт[аиы]|шир|ш))"
_LON = r"(?:\.? ?(?:довгот[аи]|долгот[аы]|довг|долг|д))"
# Capitals cannot occur in plain text, so they serve as tokens. A lone Cyrillic "с" is left out:
# it is "north" in Russian but "east" or "seconds" in Ukrainian.
_WORDS = {
    "N": rf"n|north|(?:пн|півн|північн\w+){_LAT}?|(?:с|c|сев|северн\w+){_LAT}",
    "S": rf"s|south|(?:пд|півд|південн\w+|ю|южн\w*){_LAT}?",
    "E": rf"e|е|east|(?:сх|східн\w+|в|вост\w*){_LON}?",
    "W": rf"w|west|(?:зх|зах|західн\w+|з|зап\w*){_LON}?",
    "Y": r"(?:lat|latitude|широта|φ) ?[:=]?",
    "X": r"(?:lon|lng|long|longitude|довгота|долгота|λ) ?[:=]?",
    "°": r"deg|degrees|град\w*|d",
    "'": r"min|хв|мин",
    '"': r"sec|сек",
}
_WORD = re.compile(
    r"(?<![^\W\d])(?:" + "|".join(f"({words})" for words in _WORDS.values()) + r")(?![^\W\d])\.?"
)
_PART = r"[0-9]{1,3}(?:[.,][0-9]+)?"
_ANGLE = re.compile(
    rf"(?P<label>[XY]?) ?(?P<before>[NSEW]?) ?(?P<sign>[-+]?) ?(?P<degrees>{_PART})"
    rf"(?:(?: ?° ?|[ :|])(?P<minutes>{_PART})"
    rf"(?:(?: ?' ?|[ :|])(?P<seconds>{_PART})(?: ?\")?|(?: ?')?)|(?: ?°)?)"
    r"[ |]?(?P<after>[NSEW]?)"
)
_EXPONENT = re.compile(r"[-+]?[0-9](?:[.,][0-9]+)?e[-+][0-9]{1,3}")
_DECIMAL = re.compile(r"[-+]?[0-9]+(?:[.,][0-9]+)?")
_POINT = re.compile(r"point ?z? ?\( ?(\S+) (\S+?)(?: \S+?)? ?\)")
_LONGEST_PAIR = 120


@dataclass(frozen=True)
class _Angle:
    degrees: float
    axis: Axis | None
    parts: int


def parse_coordinate(value: object, axis: Axis) -> float:
    """Return signed degrees, or NaN if the cell stands for "no value".

    >>> parse_coordinate("50°27′ пн. ш.", "lat"), parse_coordinate("70,5 W", "lon")
    (50.45, -70.5)
    """
    text = plain_text(value)
    if is_missing(text):
        return math.nan
    if _DECIMAL.fullmatch(text) or _EXPONENT.fullmatch(text):
        degrees = float(text.replace(",", "."))
        return math.nan if degrees in missing_codes(DEGREES) else _in_range(degrees, axis, value)
    angle = _angle(_tokens(text))
    if angle is None:
        raise InputError(
            tr("{cell} is not a coordinate. Write it like 50.45 or 50°27′.", cell=quoted(value))
        )
    if angle.axis not in (None, axis):
        raise InputError(
            tr("{cell} belongs to the other axis. Swap latitude and longitude.", cell=quoted(value))
        )
    return _in_range(angle.degrees, axis, value)


def parse_pair(value: object, *, first: Axis = "lat") -> Position:
    """Read two coordinates from one text. Letters such as N and E overrule ``first``.

    A map link, a plus code or an MGRS reference serves too.

    >>> parse_pair("50,45; 30,52"), parse_pair("30°30′ сх. д. 50°27′ пн. ш.")
    (Position(lon=30.52, lat=50.45), Position(lon=30.5, lat=50.45))
    """
    text = plain_text(value)
    if is_missing(text):
        return Position(lon=math.nan, lat=math.nan)
    if point := _POINT.fullmatch(text):
        return Position(
            lon=parse_coordinate(point[1], "lon"), lat=parse_coordinate(point[2], "lat")
        )
    from .map_links import refuse_link
    from .references import parse_reference  # loaded late, to keep a lookup by numbers quick

    if referred := parse_reference(value):
        return referred
    refuse_link(value)
    readings = _readings(text, first)
    if len(readings) != 1:
        raise InputError(
            tr(
                "{cell} is not one clear pair of coordinates. Write it like 50.45, 30.52.",
                cell=quoted(value),
            )
        )
    (found,) = readings
    return Position(lat=_in_range(found.lat, "lat", value), lon=_in_range(found.lon, "lon", value))


def looks_like_pair(value: object) -> bool:
    """Tell coordinates, even faulty ones, from the name of a place."""
    from .references import looks_like_reference

    text = plain_text(value)
    if _POINT.fullmatch(text) or looks_like_reference(value):
        return True
    rest = re.sub("[NSEWXY]", "", _tokens(text))
    return any(map(str.isdigit, rest)) and not any(map(str.isalpha, rest))


def _tokens(text: str) -> str:
    tokens = list(_WORDS)
    return _WORD.sub(lambda word: tokens[(word.lastindex or 1) - 1], text).replace("''", '"')


def _angle(tokens: str) -> _Angle | None:
    match = _ANGLE.fullmatch(tokens)
    if match is None:
        return None
    texts = [part for part in match.group("degrees", "minutes", "seconds") if part]
    parts = [float(part.replace(",", ".")) for part in texts]
    letter = match["before"] + match["after"]
    axes: set[Axis] = {"lat" if mark in "NSY" else "lon" for mark in letter + match["label"]}
    if (
        len(letter) > 1
        or len(axes) > 1
        or (match["sign"], letter) in (("-", "N"), ("-", "E"), ("+", "S"), ("+", "W"))
        or not all(text.isdigit() for text in texts[:-1])
        or any(part >= 60 for part in parts[1:])
    ):
        return None
    size = sum(part / 60**place for place, part in enumerate(parts))
    negative = match["sign"] == "-" or letter in ("S", "W")
    return _Angle(-size if negative else size, next(iter(axes), None), len(parts))


def _readings(text: str, first: Axis) -> set[Position]:
    """Return each position that some cut of the text in two gives."""
    if len(text) > _LONGEST_PAIR:
        return set()
    tokens = _tokens(text).strip("()[] ")
    if re.fullmatch(r"[-+]?[0-9]+,[0-9]+", tokens):
        return set()  # as likely one number with a decimal comma
    found = set()
    for cut in re.finditer(r" ?[;/] ?| ?, ?| |(?<=[NSEW])|(?=[NSEW])", tokens):
        one, two = _angle(tokens[: cut.start()]), _angle(tokens[cut.end() :])
        if one is None or two is None or (one.axis and one.axis == two.axis):
            continue
        unlike = one.parts != two.parts or bool(one.axis) != bool(two.axis)
        marked = (one.axis and two.axis) or (tokens.count("°") == 2 and not (one.axis or two.axis))
        if unlike and cut[0] in (" ", ",", "") and not marked:
            continue  # "50 27 30" and "50 27 N" are one angle, not two
        lat_first = one.axis == "lat" or two.axis == "lon"
        if not (one.axis or two.axis):
            lat_first = first == "lat"
        lat, lon = (one, two) if lat_first else (two, one)
        found.add(Position(lat=lat.degrees, lon=lon.degrees))
    return found


def _in_range(degrees: float, axis: Axis, value: object) -> float:
    if axis == "lon" and 180 < degrees <= 360:
        return degrees - 360
    if abs(degrees) <= LIMITS[axis]:
        return degrees
    if axis == "lat":
        message = tr(
            "{cell}: a latitude lies between −90 and 90. Check the order of the coordinates[, or "
            "give their system with {@crs}].",
            cell=quoted(value),
        )
    else:
        message = tr(
            "{cell}: a longitude lies between −180 and 180. Correct it[, or give the coordinate "
            "system with {@crs}].",
            cell=quoted(value),
        )
    raise InputError(message)
