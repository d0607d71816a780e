"""Find the settlement that a name or an address means, or say why that cannot be told."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from . import refusals
from .address import Address, Area
from .address_parser import AddressParser
from .areas import Areas, same_oblast
from .by_area import place_by_area
from .by_code import check_against_code, settlement_by_code
from .by_name import own_name, place_by_name, place_by_short_name
from .choice import Choice, choose
from .evidence import Evidence
from .name_index import NameIndex
from .names import name_key
from .namesakes import largest_first, present_names_first
from .oblast_names import oblast_code
from .settlement import Settlement
from .whereabouts import AmbiguousPlaceError, Whereabouts

__all__ = ["AmbiguousPlaceError", "Gazetteer", "Match"]


@dataclass(frozen=True)
class Match:
    settlement: Settlement
    notes: tuple[str, ...] = ()  # each choice that was made for the user; show them all
    obvious: bool = False  # as for a well-known city by a name on record: the notes are no warnings


class Gazetteer:
    """Settlements in the order of their codes, with their ``index_by_sound``.

    ``unit_names`` is described at ``Areas``.
    """

    def __init__(
        self,
        settlements: Sequence[Settlement],
        index: Mapping[str, Sequence[int]],
        unit_names: Callable[[], Iterable[tuple[str, str]]] = tuple,
    ) -> None:
        self.settlements = settlements
        self.names = NameIndex(settlements, index)
        self.areas = Areas(self.names, unit_names)
        self._parser = AddressParser(self.names)
        self.parse = self._parser.parse

    def locate(self, address: Address) -> Whereabouts:
        """Return as much as the address tells, or raise ``InputError`` if not even its oblast."""
        evidence = Evidence(self.names, self.areas, address)
        if place := settlement_by_code(evidence):
            check_against_code(evidence, place)
            return evidence.conclude(place.region, settlement=place)
        names = evidence.address.names
        if known := [name for name in names if self.names.knows(name.key)]:
            name = own_name(evidence, known)
            return place_by_name(evidence, name) or place_by_area(evidence, name)
        if names and (found := place_by_short_name(evidence, names[0])):
            return found
        return place_by_area(evidence, names[0] if names else None)

    def locate_typed(self, text: str, *, region: str | None = None) -> Whereabouts:
        """Return what ``text`` means, but refuse namesakes and contradictions.

        ``region`` is an oblast's code or name.
        """
        address = self.parse(text)
        if (
            address.at("oblast")
            and not (region or address.names)
            and self.names.knows(name_key(text))
        ):
            raise refusals.only_an_oblast(text)  # Буковина is a village too
        if region:
            if not (code := oblast_code(region)):
                raise refusals.not_an_oblast(region)
            address = address._replace(areas=(*address.areas, Area("oblast", code, region)))
        found = self.locate(address)
        if found.objection:
            raise found.objection()
        return found

    def resolve(self, text: str, *, region: str | None = None) -> Match:
        """Return the one settlement that ``text`` means."""
        found = self.locate_typed(text, region=region)
        if found.settlement is None:
            raise (refusals.only_an_area if found.label else refusals.only_an_oblast)(text)
        calm = bool(found.notes) and not found.warnings
        return Match(found.settlement, (*found.warnings, *found.notes), obvious=calm)

    def choose_among_bearers(self, key: str, *, quoted_as: str) -> Choice | None:
        """Choose as ``resolve`` does, but word no refusal: a quick way through very many names.

        ``key`` is as ``name_key`` writes it. If it is more than a known name, the answer is None.
        """
        if not (name := self._parser.lone_name(key)):
            return None
        address = Address(quoted_as, (name,))
        choice = choose(self.names, address, name, self.names.sounding_like(name.key))
        return choice if choice.taken else Choice(present_names_first(name.key, choice.candidates))

    def search(self, prefix: str, limit: int = 20) -> list[Settlement]:
        """Return settlements with a name that begins so: cities and whole names first."""
        address = self.parse(prefix)
        if address.codes:
            return list(self.names.coded(address.codes[0]))
        names = sorted(address.names, key=lambda name: not name.kinds)
        # "Полтавськ" and "Пл" may be the beginnings of names as well.
        key = names[0].key if names else "" if "," in prefix else name_key(prefix)
        if not key:
            return []
        found = {p.code: p for p in (*self.names.beginning(key), *self.names.sounding_like(key))}
        places = largest_first(found.values())
        # An area that is still being typed matches nothing yet, and should hide nothing.
        for area in address.areas if names else ():
            places = [place for place in places if self._lies_in(area, place)] or places
        places.sort(
            key=lambda place: (
                key not in place.official_keys and place.kind != "city",
                not any(own.startswith(key) for own in place.official_keys),
            )
        )
        return places[:limit]

    def located(self) -> list[Settlement]:
        """Return the settlements whose own position is known, the most populous first."""
        return largest_first(
            p for p in self.settlements if p.lon is not None and not p.is_roughly_placed
        )

    def sounding_like(self, name: str) -> Sequence[Settlement]:
        return self.names.sounding_like(name)

    def _lies_in(self, area: Area, place: Settlement) -> bool:
        return same_oblast(area.key, place.region) or self.areas.holds(area, place)
