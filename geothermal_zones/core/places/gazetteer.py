"""Find the settlement that a name means, or say why that cannot be told."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property

from ..errors import InputError
from ..i18n import mark, tr
from .names import name_key, sound_key
from .namesakes import (
    dominates,
    is_well_known,
    largest_first,
    likeness,
    listing,
    present_names_first,
)
from .oblast_names import names_only_an_oblast, oblast_code
from .place_query import PlaceQuery, lies_within, parse_place, without_commas
from .settlement import Settlement

_LONGEST_TEXT = 300


@dataclass(frozen=True)
class Match:
    settlement: Settlement
    notes: tuple[str, ...] = ()  # each choice that was made for the user; show them all
    obvious: bool = False  # a well-known city by a name on record, so the notes are no warnings


class AmbiguousPlaceError(InputError):
    """A name that several settlements share."""

    def __init__(self, message: str, candidates: Iterable[Settlement] = ()) -> None:
        super().__init__(message)
        self.candidates = tuple(candidates)


def index_by_sound(settlements: Iterable[Settlement]) -> dict[str, list[int]]:
    """Return, for the sound key of every name, the positions of the settlements that bear it."""
    index: dict[str, list[int]] = {}
    for row, settlement in enumerate(settlements):
        for key in {settlement.sound, *map(sound_key, settlement.other_names)}:
            index.setdefault(key, []).append(row)
    return index


class Gazetteer:
    """Settlements in the order of their codes, with their ``index_by_sound``."""

    def __init__(
        self, settlements: Sequence[Settlement], index: Mapping[str, Sequence[int]]
    ) -> None:
        self.settlements = settlements
        self._index = index

    def resolve(self, text: str, *, region: str | None = None) -> Match:
        """Return the one settlement that ``text`` means; ``region`` is an oblast's code or name."""
        if region and not oblast_code(region):
            raise InputError(
                tr("“{name}” is not an oblast of Ukraine. Give its name or ISO code.", name=region)
            )
        text = " ".join(text.split())
        if len(text) > _LONGEST_TEXT:
            raise self._unknown(text[:40] + "…", "", ())
        query = parse_place(text)
        if not (query.name or query.code):
            raise InputError(tr("The place name is empty. Give a settlement's name."))
        if names_only_an_oblast(query.name) and not (query.kinds or query.within or region):
            raise InputError(
                tr("“{name}” is an oblast. Give a settlement in it, or coordinates.", name=text)
            )
        if not query.code and not self.sounding_like(query.name):
            query = next((q for q in without_commas(query) if self.sounding_like(q.name)), query)
        areas = (*query.within, region) if region else query.within
        anywhere = self._coded(query) if query.code else self.sounding_like(query.name)
        if not anywhere:
            raise self._unknown(text, query.name, areas)
        inside = [place for place in anywhere if all(lies_within(place, a) for a in areas)]
        if not inside:
            message = tr(
                "“{name}” is not found in “{area}”. After the name give only its oblast, raion "
                "(as drawn in 2020) or hromada. Places of that name:",
                name=text,
                area=", ".join(areas),
            )
            bearers = self._bearers(query.name, anywhere) or anywhere
            raise InputError(message + listing(present_names_first(query.name, bearers)))
        return Match(inside[0]) if query.code else self._choose(text, query, inside)

    def identify(self, text: str, *, region: str | None = None) -> Settlement | None:
        """Return the settlement that ``text`` means beyond doubt, or None. It suggests nothing."""
        if not self.sounding_like(parse_place(text[:_LONGEST_TEXT]).name):
            return None
        try:
            match = self.resolve(text, region=region)
        except InputError:
            return None
        return match.settlement if match.obvious or not match.notes else None

    def search(self, prefix: str, limit: int = 20) -> list[Settlement]:
        """Return settlements with a name that begins so: cities and whole names first."""
        query = parse_place(prefix[:_LONGEST_TEXT])
        if query.code or not query.name:
            return self._coded(query)
        names = self._sorted_names
        begun = names[
            bisect_left(names, (query.name,)) : bisect_left(names, (query.name + "\uffff",))
        ]
        found = {self.settlements[row].code: self.settlements[row] for _, row in begun}
        found |= {place.code: place for place in self.sounding_like(query.name)}
        # An oblast that is still being typed matches nothing yet, and should hide nothing.
        places = largest_first(found.values())
        places = [p for p in places if all(lies_within(p, a) for a in query.within)] or places
        places.sort(
            key=lambda place: (
                query.name not in place.official_keys and place.kind != "city",
                not any(key.startswith(query.name) for key in place.official_keys),
            )
        )
        return places[:limit]

    def located(self) -> list[Settlement]:
        """Return the settlements whose own position is known, the most populous first."""
        return largest_first(
            p for p in self.settlements if p.lon is not None and not p.is_roughly_placed
        )

    def _choose(self, text: str, query: PlaceQuery, alike: list[Settlement]) -> Match:
        bearers = self._bearers(query.name, alike)
        of_kind = [place for place in bearers if place.kind in query.kinds]
        candidates = largest_first(of_kind or bearers)
        best, *rivals = candidates
        official = [place for place in candidates if query.name in place.official_keys]
        # A city's old name never outweighs a place that bears the name today.
        if rivals and not (dominates(best, rivals) and (best in official or not official)):
            message = tr(
                "“{name}” fits {count} places. Give one as it is written here, or coordinates:",
                name=text,
                count=len(candidates),
            )
            listed = present_names_first(query.name, candidates)
            raise AmbiguousPlaceError(message + listing(listed), listed)
        other_kind = bool(query.kinds and not of_kind)
        if rivals:
            note = mark(
                "“{name}” is taken as the {kind} {place}, by far the largest of {count} places "
                "of that name. For another, add its oblast or raion."
            )
        elif not official or other_kind:
            note = mark("“{name}” is taken as the {kind} {place}.")
        elif rivals := [p for p in alike if p not in bearers and _is_russian_for(best, p)]:
            note = mark("“{name}” is taken as {place}. In Russian it could also mean {other}.")
        else:
            return Match(best)
        words = {"name": text, "kind": tr(best.kind), "place": best.label, "count": len(candidates)}
        on_record = query.name in best.official_keys | best.other_keys and not other_kind
        return Match(
            best,
            (tr(note, **words, other=rivals[0].name if rivals else ""),),
            obvious=on_record and is_well_known(best),
        )

    def _bearers(self, name: str, alike: list[Settlement]) -> list[Settlement]:
        """Keep those that the name can mean: by its spelling if it is official, else by sound."""
        spelt = [p for p in alike if name in p.official_keys or name in p.other_keys]
        if not spelt:
            return alike
        if any(name in place.official_keys for place in spelt):
            return spelt
        # Only the larger places have their Russian names on record; the rest must not drop out.
        sound = sound_key(name)
        return [p for p in alike if p in spelt or _respells(sound, p.sound)]

    def sounding_like(self, name: str) -> list[Settlement]:
        sound = sound_key(name)
        rows = set(self._index.get(sound, ()))
        for official in {self.settlements[row].sound for row in rows}:
            if official != sound and _respells(sound, official):
                rows.update(
                    r for r in self._index[official] if self.settlements[r].sound == official
                )
        return [self.settlements[row] for row in sorted(rows)]

    def _coded(self, query: PlaceQuery) -> list[Settlement]:
        row = bisect_left(self.settlements, query.code, key=lambda place: place.code)
        if row == len(self.settlements) or self.settlements[row].code != query.code:
            return []
        place = self.settlements[row]
        return [place] if not query.name or place in self.sounding_like(query.name) else []

    def _unknown(self, text: str, name: str, areas: tuple[str, ...]) -> InputError:
        sound = sound_key(name)
        keys = get_close_matches(sound, self._keys_by_initial.get(sound[:1], []), 8, 0.8)
        near = [self.settlements[row] for key in keys for row in self._index[key]]
        near = [place for place in near if _looks_like(name, place)]
        near = [p for p in near if all(lies_within(p, area) for area in areas)] or near
        names = list(dict.fromkeys(place.name for place in largest_first(near)))[:4]
        message = tr(
            "No settlement of Ukraine is called “{name}”. Check the spelling, or give coordinates.",
            name=text,
        )
        if names:
            message += " " + tr("Did you mean {names}?", names=", ".join(names))
        return InputError(message)

    @cached_property
    def _keys_by_initial(self) -> dict[str, list[str]]:
        keys: dict[str, list[str]] = {}
        for key in self._index:
            keys.setdefault(key[:1], []).append(key)
        return keys

    @cached_property
    def _sorted_names(self) -> list[tuple[str, int]]:
        return sorted(
            (key, row)
            for row, place in enumerate(self.settlements)
            for key in place.official_keys | place.other_keys
        )


def _respells(sound: str, official: str) -> bool:
    """Tell another spelling of a name, which its namesakes share, from a different name."""
    return sound == official or likeness(sound, official) >= 0.75


def _looks_like(name: str, place: Settlement) -> bool:
    names = place.official_keys | (place.other_keys if place.kind == "city" else set())
    return bool(get_close_matches(name, names, 1, 0.72))


def _is_russian_for(spelt: Settlement, other: Settlement) -> bool:
    ukrainian = set("іїє")
    return (
        spelt.sound == other.sound
        and not ukrainian & set(name_key(spelt.name_uk))
        and bool(ukrainian & set(name_key(other.name_uk)))
    )
