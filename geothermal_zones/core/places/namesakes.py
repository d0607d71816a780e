"""Which of several settlements of one name is likeliest, and how to list them."""

from collections.abc import Iterable
from difflib import SequenceMatcher
from functools import lru_cache

from ..i18n import tr
from .names import sound_key
from .oblast_names import oblast_code
from .settlement import KINDS, Settlement

DOMINANCE = 10  # a city takes a shared name if it has this many times each namesake's people
DOMINANCE_IN_OBLAST = 5  # where all lie in one oblast, the choice leaves the oblast's values alone
LARGE_CITY = 100_000  # people
_POPULATION_IF_UNKNOWN = {"city": 10_000, "settlement": 1_000, "village": 1_000}
_LISTED = 12


@lru_cache(maxsize=4096)
def likeness(sound: str, other: str) -> float:
    return SequenceMatcher(None, sound, other).ratio()


def respells(sound: str, official: str) -> bool:
    """Tell another spelling of a name, which its namesakes share, from a different name."""
    return sound == official or likeness(sound, official) >= 0.75


def bore_formerly(place: Settlement, name: str) -> bool:
    return name in place.other_keys and sound_key(name) != place.sound


def is_well_known(place: Settlement) -> bool:
    is_oblast_centre = place.kind == "city" and oblast_code(place.name_uk) == place.region
    return is_oblast_centre or place.population >= LARGE_CITY


def dominates(best: Settlement, rivals: list[Settlement]) -> bool:
    largest = max(rival.population or _POPULATION_IF_UNKNOWN[rival.kind] for rival in rivals)
    if all(
        r.region == best.region and KINDS.index(r.kind) > KINDS.index(best.kind) for r in rivals
    ):
        return best.population >= DOMINANCE_IN_OBLAST * largest
    return best.kind == "city" and best.population >= DOMINANCE * largest


def largest_first(places: Iterable[Settlement]) -> list[Settlement]:
    return sorted(places, key=lambda p: (-p.population, KINDS.index(p.kind), p.code))


def present_names_first(name: str, places: Iterable[Settlement]) -> list[Settlement]:
    sound = sound_key(name)
    return sorted(
        largest_first(places),
        key=lambda place: (name not in place.official_keys, -likeness(sound, place.sound)),
    )


def listing(name: str, places: Iterable[Settlement]) -> str:
    """Return a line for each of the likeliest bearers of a name."""
    places = present_names_first(name, places)
    lines = [f"{place.label} ({_described(place, name)})" for place in places[:_LISTED]]
    if len(places) > _LISTED:
        lines.append(
            tr("and {count} more: add the oblast or raion to see them", count=len(places) - _LISTED)
        )
    return "".join(f"\n  {line}" for line in lines)


def _described(place: Settlement, name: str) -> str:
    kind = tr(place.kind)
    return (
        tr("{kind}, by a former or other name", kind=kind) if bore_formerly(place, name) else kind
    )
