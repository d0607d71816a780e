"""A settlement of Ukraine's official codifier, KATOTTG."""

from dataclasses import dataclass
from functools import cached_property

from ..i18n import current_language, mark, tr
from .names import name_key, romanise, sound_key
from .oblast_names import oblast_name

KINDS = (mark("city"), mark("settlement"), mark("village"))
WELL_PLACED_KM = 2.0  # about a village's own size


@dataclass(frozen=True, kw_only=True)
class Settlement:
    code: str
    name_uk: str
    kind: str  # one of KINDS
    region: str  # ISO 3166-2
    raion: str  # the Ukrainian adjective; empty for the four cities outside any raion
    hromada: str
    lon: float | None = None
    lat: float | None = None
    accuracy_km: float | None = None  # how far from that point it may lie
    population: int = 0  # 0 where unknown
    other_names: tuple[str, ...] = ()  # Russian, former, newer and foreign
    label_parts: int = 3  # how many of name, oblast, raion, hromada and code single it out

    @cached_property
    def name_en(self) -> str:
        return romanise(self.name_uk)

    @property
    def name(self) -> str:
        """The name in the user's language."""
        return _in_language(self.name_uk)

    @property
    def is_roughly_placed(self) -> bool:
        """Whether its point is only the middle of an area in which it lies."""
        return self.accuracy_km is not None and self.accuracy_km > WELL_PLACED_KM

    @property
    def label(self) -> str:
        """The name with enough of its address to be looked up again."""
        parts = [self.name]
        if oblast_name(self.region) != self.name:
            parts.append(oblast_name(self.region))
        if self.raion:
            parts += [
                tr("{name} raion", name=_in_language(self.raion)),
                tr("{name} hromada", name=_in_language(self.hromada)),
                self.code,
            ]
        return ", ".join(parts[: self.label_parts])

    @cached_property
    def official_keys(self) -> frozenset[str]:
        return frozenset((name_key(self.name_uk), name_key(self.name_en)))

    @cached_property
    def other_keys(self) -> frozenset[str]:
        return frozenset(map(name_key, self.other_names))

    @cached_property
    def sound(self) -> str:
        return sound_key(self.name_uk)


def _in_language(name: str) -> str:
    return name if current_language() == "uk" else romanise(name)
