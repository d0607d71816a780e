"""Which header holds which column, in English, Ukrainian or Russian."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from ..errors import InputError
from ..i18n import tr
from .cells import cell_text, plain_text, quoted
from .coordinates import Axis
from .dates import parse_month
from .synonyms import SYNONYMS
from .units import MINUTES, SECONDS, parse_unit

MONTH_COLUMNS = tuple(f"t{month:02}" for month in range(1, 13))
COLUMN_NAMES = (*SYNONYMS, *MONTH_COLUMNS, "annual", "hour")

ColumnChoices = Mapping[str, str] | Iterable[str] | None

# Letters that look alike get mixed when a header is typed on two keyboard layouts.
_LOOKALIKES = str.maketrans("аеіорсухтёї", "aeiopcyxtei") | str.maketrans(
    {"δ": "delta", "∆": "delta"}
)
_REMARK = re.compile(r" ?(?:\([^()]*\)|\[[^\[\]]*\])$")
_HARMLESS_REMARK = re.compile(
    r"wgs ?-?84|epsg:4326|°? ?[ne]|пн\.? ?ш\.?|сх\.? ?д\.?|с\.? ?ш\.?|в\.? ?д\.?|dms|utc|[φλ]"
    r"|[-./ymdдмрг]{6,10}|(?:lat|lon|lng|long|широта|довгота|долгота|[,;/ ])+"
)
_REGISTER_HEADER = re.compile(
    r"(?:назва|найменування|название|наименование|код|тип|адреса?|місцезнаходження|name|type)"
    r"(?:[ _][^:]{1,60})?$|[a-z0-9 _]{1,30}(?:name|code|address)$"
    r"|(?:населен\w+ пункт|регіон|регион|область|район|громада|місто|город) ?\("
)
_ALSO_WORDS = ("years", MINUTES, SECONDS)  # "t_min" is not "t" in minutes
_MONTH_PREFIX = re.compile(
    r"^(?:tmean|tavg|temperature|temp|month|температура|місяць|месяц|t|т|m)(?:[ _.-]+|(?=[0-9]))"
)


def matching_columns(headers: Sequence[str], name: str) -> list[int]:
    """Return the indices of the headers that fit ``name`` best.

    >>> matching_columns(["Станція", "Широта, °", "Висота (м)"], "elevation_m")
    [2]
    """
    if name in MONTH_COLUMNS:
        return _month_columns(headers, MONTH_COLUMNS.index(name) + 1)
    if name == "coordinates":  # "GPS (lat)" holds one of the two
        headers = ["" if _names_one_axis(header) else header for header in headers]
    keys = [_keys(header) for header in headers]
    for spelling in _spellings(name):
        if found := [index for index, own in enumerate(keys) if spelling in own]:
            return found
    return []


def named_columns(headers: Sequence[str], header: str) -> list[int]:
    """Return the indices of the header that the user named outright."""
    for spell in (cell_text, _key):
        if found := [i for i, own in enumerate(headers) if spell(own) == spell(header)]:
            return found
    return [index for index, own in enumerate(headers) if _key(header) in _keys(own)]


def several_columns(headers: Sequence[str], name: str) -> InputError:
    return InputError(
        tr(
            "the columns {headers} could each be {name}. Remove or rename one[, or choose with "
            "{@columns=}].",
            headers=", ".join(map(quoted, headers)),
            columns={name: "HEADER"},
            name=name,
        )
    )


def count_known(headers: Sequence[str], also: Iterable[str] = ()) -> int:
    """Count the different columns that a row names, to tell a header from a title or data."""
    known_also = {_key(name) for name in also}
    known = _known_keys() | known_also
    words = {_key(header) for header in headers if known.intersection(_keys(header))}
    if "place" in known_also:  # else a row that holds "місто" would pass for a register's header
        words |= {_key(header) for header in headers if _REGISTER_HEADER.match(plain_text(header))}
    return len(words) + (12 if _month_run(headers) else 0)


def header_unit(header: str) -> str | None:
    """Return the unit that a header states: "°F" for "Tavg (°F)"."""
    return _split(header)[1]


def angle_part(header: str, name: str) -> str | None:
    """Return the unit if a header names the minutes or seconds of the column ``name``.

    >>> angle_part("Широта, хв", "lat"), angle_part("sec", "lat"), angle_part("t_min", "lat")
    ('′', '″', None)
    """
    text = plain_text(header)[:99]
    for stem, last in ((text[:cut], text[cut:]) for cut in range(len(text))):
        if (unit := parse_unit(last)) in (MINUTES, SECONDS) and (
            not _key(stem) or _key(stem) in _spellings(name)
        ):
            return unit
    return None


def first_axis(header: str) -> Axis:
    """Return which coordinate comes first in a column of pairs: "lon" for "lon, lat"."""
    found = re.search(r"(lat|широта)|lon|lng|довгота|долгота", plain_text(header))
    return "lon" if found and not found[1] else "lat"


def column_choices(choices: ColumnChoices) -> dict[str, str]:
    """Return ``{name: header}`` from a mapping or from texts such as "lat=Y"."""
    if choices is None or isinstance(choices, Mapping):
        return dict(choices or {})
    pairs = {}
    for choice in [choices] if isinstance(choices, str) else choices:
        name, _, header = (part.strip() for part in choice.partition("="))
        if not name or not header:
            raise InputError(
                tr("{@columns} {choice}: write NAME=HEADER, such as lat=Y.", choice=quoted(choice))
            )
        pairs[name] = header
    return pairs


def check_column_names(names: Iterable[str], known: Iterable[str] = COLUMN_NAMES) -> None:
    """Refuse a choice for a column that nothing reads; it would otherwise be ignored."""
    known = list(dict.fromkeys(known))
    for name in names:
        if name not in known and name.removesuffix("_se") not in known:
            raise InputError(
                tr(
                    "{@columns}: {name} is not a column's name. Choose one of: {names}.",
                    name=quoted(name),
                    names=", ".join(known),
                )
            )


def _names_one_axis(header: str) -> bool:
    text = plain_text(header)
    return bool(re.search("lat|широта", text)) != bool(re.search("lon|lng|до[вл]гота", text))


def _key(header: str) -> str:
    return re.sub(r"[^\w№#]|_", "", plain_text(header).translate(_LOOKALIKES))


@lru_cache(maxsize=4096)
def _split(header: str) -> tuple[str, str | None]:
    """Cut the unit off a header. Any other remark, as in "t (min)", is part of the name."""
    text = plain_text(header)[:200].rstrip("*: ")
    cuts = [remark.start()] if (remark := _REMARK.search(text)) else []
    for cut in cuts or [gap.start() for gap in re.finditer(r"[,_ °]", text)]:
        stem, rest = text[:cut], text[cut:].strip(",_ ()[]")
        unit = parse_unit(re.sub(r"^(?:in|в|у) ", "", rest))
        if stem and ((unit and unit not in _ALSO_WORDS) or _HARMLESS_REMARK.fullmatch(rest)):
            return stem, unit
    return text, None


@lru_cache(maxsize=4096)
def _keys(header: str) -> frozenset[str]:
    return frozenset({_key(header), _key(_split(header)[0])} - {""})


@lru_cache(maxsize=256)
def _spellings(name: str) -> tuple[str, ...]:
    if name.endswith("_se") and name[:-3] in SYNONYMS:
        return tuple(f"{spelling}se" for spelling in _spellings(name[:-3]))
    return tuple(map(_key, [name, *SYNONYMS.get(name, "").split("|")]))


@lru_cache(maxsize=1)
def _known_keys() -> frozenset[str]:
    return frozenset(key for name in SYNONYMS for key in _spellings(name))


@lru_cache(maxsize=4096)
def _header_month(header: str) -> int | None:
    return parse_month(_MONTH_PREFIX.sub("", _split(header)[0]))


def _months(headers: Sequence[str]) -> list[int | None]:
    if any(_MONTH_PREFIX.sub("", _split(header)[0]) == "24" for header in headers):
        return [None] * len(headers)  # the numbers are days or hours
    return [_header_month(header) for header in headers]


def _month_run(headers: Sequence[str]) -> list[int]:
    """Return where twelve neighbouring columns name the twelve months in turn."""
    months = _months(headers)
    year = list(range(1, 13))
    return [
        index
        for start in range(len(months) - 11)
        if months[start : start + 12] in (year, year[::-1])
        for index in range(start, start + 12)
    ]


def _month_columns(headers: Sequence[str], month: int) -> list[int]:
    months = _months(headers)
    found = [index for index, own in enumerate(months) if own == month]
    # "X" is October only among other months; beside "Y" it is a coordinate.
    if run := _month_run(headers):
        return [index for index in found if index in run]
    if len(set(months) - {None}) < 6:
        return [index for index in found if len(_key(headers[index])) > 2]
    return found
