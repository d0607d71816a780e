"""Split "смт Ялта, Донецька обл." into a name and what narrows it down."""

import re
from dataclasses import dataclass
from functools import lru_cache

from .names import name_key, sound_key
from .oblast_names import names_only_an_oblast, oblast_code, says_oblast
from .settlement import Settlement

KIND_WORDS = {
    ("city",): "м|m|місто|г|гор|город|city of|city|misto",
    ("city", "settlement"): "town of|town",
    ("settlement",): (
        "смт|с м т|smt|селище міського типу|селище|с ще|сел|с щ|сщ|пгт|п г т|"
        "поселок городского типа|поселок|пос|п|settlement|selyshche"
    ),
    ("village", "settlement"): "с|c|s|село|selo|village of|village",
}
_KIND_BEFORE = {kinds: re.compile(rf"({words}) (.+)") for kinds, words in KIND_WORDS.items()}
_KIND_AFTER = re.compile(r"(.+) (м|с|смт|пгт|city|town|village)")
_LEVEL_WORDS = {
    "raion": re.compile(r"\b(район[уаі]?|р ну?|рн|ra[iy]on|district)\b"),
    "hromada": re.compile(
        r"\b((міськ|селищн|сільськ|територіальн)\w+ )*(громад[аиі]|о?тг|hromada|community)\b"
    ),
}
_COUNTRY_OR_POSTCODE = re.compile(r"україна|украина|ukraine|ukraina|ua|\d{5}")
_CODE = re.compile(r"ua\d{17}")
# The two cities are often addressed through the region around them, and the other way round.
_SURROUNDINGS = {"UA-30": "UA-32", "UA-40": "UA-43"}


@dataclass(frozen=True)
class PlaceQuery:
    name: str  # as name_key gives it; empty where the text holds no name
    kinds: tuple[str, ...] = ()
    within: tuple[str, ...] = ()  # oblasts, raions and hromadas, as typed
    code: str = ""


def parse_place(text: str) -> PlaceQuery:
    """Read parts divided by commas or brackets, in any order."""
    parts = [part.strip() for part in re.split(r"[,;()/\n]", text) if name_key(part)]
    codes = [part for part in parts if _CODE.fullmatch(name_key(part))]
    code = name_key(codes[0]).upper() if codes else ""
    parts = [part for part in parts if part not in codes[:1]]
    parts = [p for p in parts if not _COUNTRY_OR_POSTCODE.fullmatch(name_key(p))] or parts[:1]
    if not parts:
        return PlaceQuery("", code=code)
    chosen = min(parts, key=_unlike_a_name)
    parts.remove(chosen)
    name, kinds = _without_kind(name_key(chosen))
    within = []
    for part in parts:
        if named_kinds := _kinds_called(name_key(part)):
            kinds = named_kinds
        else:
            within.append(part)
    return PlaceQuery(name, kinds, tuple(within), code)


def without_commas(query: PlaceQuery) -> list[PlaceQuery]:
    """Return the readings of "Ялта Донецька обл" in which the first or last words are an oblast."""
    words = query.name.split()
    readings = []
    for cut in range(1, min(len(words), 8)):
        head, tail = " ".join(words[:cut]), " ".join(words[cut:])
        for rest, oblast in ((head, tail), (tail, head)):
            if names_only_an_oblast(oblast):
                name, kinds = _without_kind(rest)
                readings.append(PlaceQuery(name, kinds or query.kinds, (*query.within, oblast)))
    return readings


def lies_within(settlement: Settlement, area: str) -> bool:
    """Tell whether the settlement is in the oblast, raion or hromada that ``area`` names."""
    level, key = _area(area)
    if level == "oblast":
        return _SURROUNDINGS.get(key, key) == _SURROUNDINGS.get(
            settlement.region, settlement.region
        )
    levels = (level,) if level else ("raion", "hromada")
    return any(key == _adjective_key(getattr(settlement, each), each == level) for each in levels)


@lru_cache(maxsize=4096)
def _area(text: str) -> tuple[str, str]:
    key = name_key(text)
    for level, words in _LEVEL_WORDS.items():
        if words.search(key):
            return level, _adjective_key(words.sub("", key), True)
    code = oblast_code(text)
    return ("oblast", code) if code else ("", _adjective_key(key, False))


@lru_cache(maxsize=4096)
def _adjective_key(adjective: str, any_ending: bool) -> str:
    """The ending alone tells a raion from a hromada, unless the text says which is meant."""
    sound = sound_key(adjective)
    return re.sub("(ihi|i|a)$", "", sound) if any_ending else sound


def _unlike_a_name(part: str) -> int:
    key = name_key(part)
    if says_oblast(key) or any(words.search(key) for words in _LEVEL_WORDS.values()):
        return 4
    if names_only_an_oblast(key):
        return 3
    if _kinds_called(key):  # Селище is also a name
        return 2
    return 0 if _without_kind(key)[1] and oblast_code(key) not in _SURROUNDINGS else 1


def _without_kind(key: str) -> tuple[str, tuple[str, ...]]:
    readings = [
        (found[2], kinds) for kinds, before in _KIND_BEFORE.items() if (found := before.match(key))
    ]
    if readings:
        return min(readings, key=lambda reading: len(reading[0]))
    after = _KIND_AFTER.fullmatch(key)
    return (after[1], _kinds_called(after[2])) if after else (key, ())


def _kinds_called(key: str) -> tuple[str, ...]:
    return next((kinds for kinds, words in KIND_WORDS.items() if key in words.split("|")), ())
