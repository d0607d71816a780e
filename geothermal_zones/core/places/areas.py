"""Which settlements lie in an oblast, raion, hromada or city district that is named."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, cached_property, lru_cache

from ..geometry.sphere import KM_PER_DEGREE
from ..i18n import current_language, tr
from .address import Area
from .codes import DISTRICT, HROMADA, PREFIX_OF_REGION, RAION, SETTLEMENT, unit_prefix
from .name_index import NameIndex
from .names import romanise, sound_key
from .oblast_names import oblast_name
from .settlement import Settlement

# The raions of before 2020 are not on record here. Each was named after its seat, as a hromada
# now is, and reached about this far from it.
OLD_RAION_REACH_KM = 50.0
# The two cities are often addressed through the region around them, and the other way round.
SURROUNDINGS = {"UA-30": "UA-32", "UA-40": "UA-43"}
_SEAT_ENDINGS = ("ське", "ськ", "", "е", "а", "ка")
# Kyiv-Sviatoshyn raion was governed from Kyiv, which is in no hromada. This town lay in its middle.
_STAND_IN_SEATS = {"Києво-Святошинський": "Боярка"}


def same_oblast(one: str, other: str) -> bool:
    return SURROUNDINGS.get(one, one) == SURROUNDINGS.get(other, other)


def area_label(place: Settlement, *, hromada: bool) -> str:
    """Name a settlement's hromada, or else its raion."""
    name = place.hromada if hromada else place.raion
    name = name if current_language() == "uk" else romanise(name)
    area = tr("{name} hromada", name=name) if hromada else tr("{name} raion", name=name)
    return f"{area}, {oblast_name(place.region)}"


def distance_km(place: Settlement, *, lon: float | None, lat: float | None) -> float:
    """Return NaN if either position is unknown."""
    if place.lon is None or place.lat is None or lon is None or lat is None:
        return math.nan
    east = (lon - place.lon) * math.cos(math.radians((lat + place.lat) / 2))
    return KM_PER_DEGREE * math.hypot(east, lat - place.lat)


def is_near(place: Settlement, town: Settlement, reach_km: float = OLD_RAION_REACH_KM) -> bool:
    if not same_oblast(place.region, town.region):
        return False
    apart_km = distance_km(place, lon=town.lon, lat=town.lat)
    if math.isnan(apart_km):
        return place.raion == town.raion
    return apart_km <= reach_km + (place.accuracy_km or 0) / 2


class Areas:
    """``unit_names`` gives codes and names: of city districts, of renamed raions and hromadas as
    they were, and of renumbered settlements as they were.
    """

    def __init__(
        self, names: NameIndex, unit_names: Callable[[], Iterable[tuple[str, str]]]
    ) -> None:
        self._names, self._unit_names = names, unit_names
        self._units_of = cache(self._list_units)
        self.seats = lru_cache(maxsize=4096)(self._seats)

    def holds(self, area: Area, place: Settlement) -> bool:
        """Tell whether the codifier puts the place in a raion, hromada or district of that name."""
        stem = _stem(area.key)
        if area.level in ("raion", ""):
            if stem == _stem(place.raion) and (area.level or not area.key.endswith(("а", "a"))):
                return True
            known = self._other_stems
            if stem in known.get(place.code[:RAION], ()) or (
                stem in known.get(place.code[:SETTLEMENT], ())
            ):
                return True
        if area.level == "raion" or (not area.level and area.key.endswith(("й", "i"))):
            return False
        return stem == _stem(place.hromada) or (
            stem in self._other_stems.get(place.code[:HROMADA], ())
        )

    def former_code(self, place: Settlement) -> str:
        return self._former_codes.get(place.code[DISTRICT:], "")

    def has_districts(self, place: Settlement) -> bool:
        return place.code[:SETTLEMENT] in self._other_stems

    def members(self, area: Area, regions: Iterable[str]) -> list[Settlement]:
        """Return the settlements of these oblasts that ``holds`` accepts."""
        stem = _stem(area.key)
        units = (unit for region in regions for unit in self._units_of(region).get(stem, ()))
        found = {p.code: p for unit in units for p in unit if self.holds(area, p)}
        return list(found.values())

    def around(self, seats: Sequence[Settlement]) -> list[Settlement]:
        """Return the settlements that an old raion with one of these seats may have held."""
        regions = dict.fromkeys(seat.region for seat in seats)
        places = (p for region in regions for p in self._names.coded(PREFIX_OF_REGION[region]))
        return [place for place in places if any(is_near(place, seat) for seat in seats)]

    def _seats(self, area: Area, region: str) -> list[Settlement]:
        """Return the towns of an oblast that the area may be named after."""
        hromadas = self.members(area._replace(level="hromada"), [region])
        if hromadas:  # the codifier lists a hromada's seat first
            return list({p.code[:HROMADA]: p for p in reversed(hromadas)}.values())
        root = re.sub(r"[сцз]ь?к\w+$", "", area.key)
        names = [area.key, *(root + ending for ending in _SEAT_ENDINGS if root != area.key)]
        names += [
            town for raion, town in _STAND_IN_SEATS.items() if _stem(raion) == _stem(area.key)
        ]
        alike = {p.code: p for name in names for p in self._names.sounding_like(name)}
        towns = [p for p in alike.values() if p.kind != "village" or area.level == "council"]
        return [town for town in towns if town.region == region]

    def _list_units(self, region: str) -> Mapping[str, list[list[Settlement]]]:
        """Return an oblast's raions, hromadas and cities, under the stem of each of their names."""
        units: dict[tuple[str, str], list[Settlement]] = {}
        for place in self._names.coded(PREFIX_OF_REGION[region]):
            for end, name in ((RAION, place.raion), (HROMADA, place.hromada), (SETTLEMENT, "")):
                prefix = place.code[:end]
                for stem in {_stem(name), *self._other_stems.get(prefix, ())} - {""}:
                    units.setdefault((stem, prefix), []).append(place)
        by_stem: dict[str, list[list[Settlement]]] = {}
        for (stem, _), places in units.items():
            by_stem.setdefault(stem, []).append(places)
        return by_stem

    @cached_property
    def _former_codes(self) -> dict[str, str]:
        """By the serial number, which a renumbered settlement keeps."""
        codes = (code for code, _ in self._unit_names())
        return {code[DISTRICT:]: code for code in codes if len(unit_prefix(code)) == SETTLEMENT}

    @cached_property
    def _other_stems(self) -> dict[str, set[str]]:
        """A district's name is filed under its city."""
        stems: dict[str, set[str]] = {}
        for code, name in self._unit_names():
            if code[DISTRICT:] not in self._former_codes:
                stems.setdefault(unit_prefix(code)[:SETTLEMENT], set()).add(_stem(name))
        return stems


@lru_cache(maxsize=8192)
def _stem(adjective: str) -> str:
    return re.sub("(ihi|imu?|i|a)$", "", sound_key(adjective))
