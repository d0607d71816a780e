"""The settlements that bear a name, or whose codes begin alike."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from functools import cached_property, lru_cache

from .names import sound_key
from .namesakes import largest_first, respells
from .settlement import Settlement


def index_by_sound(settlements: Iterable[Settlement]) -> dict[str, list[int]]:
    """Return, for the sound key of every name, the positions of the settlements that bear it."""
    index: dict[str, list[int]] = {}
    for row, settlement in enumerate(settlements):
        for key in {settlement.sound, *map(sound_key, settlement.other_names)}:
            index.setdefault(key, []).append(row)
    return index


class NameIndex:
    """Settlements in the order of their codes, with their ``index_by_sound``.

    Names are given as ``name_key`` writes them.
    """

    def __init__(
        self, settlements: Sequence[Settlement], index: Mapping[str, Sequence[int]]
    ) -> None:
        self.settlements = settlements
        self._index = index
        self._by_sound = lru_cache(maxsize=1 << 15)(self._find_by_sound)

    def sounding_like(self, name: str) -> tuple[Settlement, ...]:
        return self._by_sound(sound_key(name))

    def knows(self, name: str) -> bool:
        return bool(self.sounding_like(name))

    def is_spelt(self, name: str) -> bool:
        """Tell whether this very spelling is on record."""
        return any(
            name in p.official_keys or name in p.other_keys for p in self.sounding_like(name)
        )

    def bearers(self, name: str, among: Sequence[Settlement] | None = None) -> list[Settlement]:
        """Keep those that the name can mean: by its spelling if it is official, else by sound."""
        alike = self.sounding_like(name) if among is None else among
        spelt = [p for p in alike if name in p.official_keys or name in p.other_keys]
        if not spelt:
            return list(alike)
        if any(name in place.official_keys for place in spelt):
            return spelt
        # Only the larger places have their Russian names on record; the rest must not drop out.
        sound, codes = sound_key(name), {place.code for place in spelt}
        return [p for p in alike if p.code in codes or respells(sound, p.sound)]

    def coded(self, prefix: str) -> Sequence[Settlement]:
        """Return the settlements whose codes begin so."""
        start, end = (
            bisect_left(self.settlements, each, key=lambda place: place.code)
            for each in (prefix, prefix + "~")
        )
        return self.settlements[start:end]

    def beginning(self, start: str) -> list[Settlement]:
        names = self._sorted_names
        begun = names[bisect_left(names, (start,)) : bisect_left(names, (start + "\uffff",))]
        return [self.settlements[row] for _, row in begun]

    def spelt_out(self, name: str) -> list[str]:
        """Return the names that "н каховка" or "кам подільський" may be cut short from."""
        first, _, rest = name.partition(" ")
        if not rest or len(first) > 4:
            return []
        keys = {key for place in self.beginning(first) for key in place.official_keys}
        return sorted(k for k in keys if k.startswith(first) and k.partition(" ")[2] == rest)

    def similar(self, name: str) -> list[Settlement]:
        """Return the settlements that a mistyped name may mean, the largest first."""
        sound = sound_key(name)
        keys = get_close_matches(sound, self._keys_by_initial.get(sound[:1], []), 8, 0.8)
        near = [self.settlements[row] for key in keys for row in self._index[key]]
        return largest_first(place for place in near if _looks_like(name, place))

    def _find_by_sound(self, sound: str) -> tuple[Settlement, ...]:
        rows = set(self._index.get(sound, ()))
        for official in {self.settlements[row].sound for row in rows}:
            if official != sound and respells(sound, official):
                rows.update(
                    r for r in self._index[official] if self.settlements[r].sound == official
                )
        return tuple(self.settlements[row] for row in sorted(rows))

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


def _looks_like(name: str, place: Settlement) -> bool:
    names = place.official_keys | (place.other_keys if place.kind == "city" else set())
    return bool(get_close_matches(name, names, 1, 0.72))
