"""Decide which GeoNames point belongs to which settlement of the codifier.

The two share no code, names repeat within an oblast, and GeoNames also lists city quarters.
So a point must lie among the settlement's own neighbours, and no namesake may fit it as well.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geothermal_zones.core.places.names import name_key, sound_key
from geothermal_zones.core.places.settlement import Settlement

NEAR_KM = 15.0  # to another place of the same hromada: the settlement fits
FAR_KM = 35.0  # beyond this it cannot be meant
NEIGHBOURS = 6  # of a point, among which its raion must occur
LARGEST_NON_CITY = 27_000  # a larger "village" is a city quarter of the same name
LARGE_CITY = 100_000  # has quarters in GeoNames, up to NEAR_KM from its centre


@dataclass(frozen=True)
class Point:
    name: str
    other_names: tuple[str, ...]
    region: str
    lon: float
    lat: float
    population: int


def link(settlements: Sequence[Settlement], points: Sequence[Point]) -> dict[str, Point]:
    """Return the point of each settlement that can be placed beyond doubt, by its code."""
    by_sound = defaultdict(list)
    for place in settlements:
        by_sound[place.region, place.sound].append(place)
    candidates = {point: _candidates(point, by_sound) for point in points}
    linked = _one_point_each([(found[0], p) for p, found in candidates.items() if len(found) == 1])
    for _ in range(3):  # each round's links are the next one's landmarks
        landmarks = _Landmarks(linked)
        chosen = [(_choose(p, found, landmarks), p) for p, found in candidates.items()]
        linked = _one_point_each([(place, point) for place, point in chosen if place])
    return {place.code: point for place, point in linked.items()}


class _Landmarks:
    def __init__(self, linked: dict[Settlement, Point]) -> None:
        self.large = np.array([point.population >= LARGE_CITY for point in linked.values()])
        self.regions = np.array([point.region for point in linked.values()])
        self.codes = np.array([place.code for place in linked])
        self.raions = np.array([code[:6] for code in self.codes])
        self.hromadas = np.array([code[:9] for code in self.codes])
        self.lon, self.lat = np.array([(point.lon, point.lat) for point in linked.values()]).T

    def fits(self, point: Point, places: list[Settlement]) -> list[bool | None]:
        """Tell for each place whether it can lie at the point; None where that is open."""
        east = (self.lon - point.lon) * np.cos(np.radians(point.lat))
        km = 111.2 * np.hypot(east, self.lat - point.lat)
        km[km == 0] = np.inf  # a link is no evidence for itself
        in_oblast = np.where(self.regions == point.region, km, np.inf)
        raions = set(self.raions[np.argpartition(in_oblast, NEIGHBOURS)[:NEIGHBOURS]])
        city_km = km[self.large].min(initial=np.inf)
        verdicts: list[bool | None] = []
        for place in places:
            fellows = km[(self.hromadas == place.code[:9]) & (self.codes != place.code)]
            nearest = fellows.min(initial=np.inf)
            if city_km < min(nearest, NEAR_KM) and not _is_centre(place):
                verdicts.append(False)  # more likely a quarter of that city
            elif nearest <= NEAR_KM:
                verdicts.append(True)
            elif FAR_KM < nearest < np.inf or place.code[:6] not in raions:
                verdicts.append(False)
            else:
                verdicts.append(None)
        return verdicts


def _candidates(
    point: Point, by_sound: dict[tuple[str, str], list[Settlement]]
) -> list[Settlement]:
    sounds = dict.fromkeys(map(sound_key, (point.name, *point.other_names)))
    found = [place for sound in sounds for place in by_sound.get((point.region, sound), ())]
    found = [p for p in found if p.kind == "city" or point.population <= LARGEST_NON_CITY]
    return [
        place
        for place in found
        if _is_spelt_so(place, point)
        or (place.sound == sound_key(point.name) and point.population <= LARGEST_NON_CITY)
    ]


def _is_spelt_so(place: Settlement, point: Point) -> bool:
    return any(name_key(name) in place.official_keys for name in (point.name, *point.other_names))


def _choose(point: Point, places: list[Settlement], landmarks: _Landmarks) -> Settlement | None:
    if not places:
        return None
    verdicts = dict(zip(places, landmarks.fits(point, places), strict=True))
    cities = [place for place in places if place.kind == "city"]
    # A city may stand apart from its raion, as Slavutych does.
    if len(cities) == 1 and point.population >= (LARGEST_NON_CITY if places[1:] else 1000):
        return cities[0]
    possible = [place for place in places if verdicts[place] is not False]
    for narrower in (
        lambda place: place.sound == sound_key(point.name),
        lambda place: place.kind == "city" and point.population >= 5000,
        lambda place: _is_centre(place) and point.population >= 2000,
    ):
        kept = [place for place in possible if narrower(place)]
        # A guess from size must not overrule the map.
        if any(verdicts[p] for p in kept) or (kept and not any(verdicts[p] for p in possible)):
            possible = kept
    return possible[0] if len(possible) == 1 else None


def _is_centre(place: Settlement) -> bool:
    """The first settlement of a hromada is its seat."""
    return place.code[9:12] == "001"


def _one_point_each(pairs: list[tuple[Settlement, Point]]) -> dict[Settlement, Point]:
    """Drop settlements that two points claim, unless it is a city and one is far the larger."""
    claims = Counter(place for place, _ in pairs)
    linked = {place: point for place, point in pairs if claims[place] == 1}
    for city in (place for place, count in claims.items() if count > 1 and place.kind == "city"):
        *_, second, first = sorted(
            (point for place, point in pairs if place == city), key=lambda p: p.population
        )
        if first.population >= 2 * second.population:
            linked[city] = first
    return linked
