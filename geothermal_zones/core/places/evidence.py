"""What an address says, and what has been remarked while it is weighed."""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import Any

from ..errors import InputError
from ..i18n import tr
from . import refusals
from .address import Address, Area, Name
from .areas import Areas, is_near, same_oblast
from .codes import HROMADA
from .name_index import NameIndex
from .names import name_key
from .oblast_names import misspelt_oblast, oblast_name, says_oblast
from .settlement import Settlement
from .whereabouts import Whereabouts

_LOCAL_LEVELS = ("hromada", "raion", "council", "")
SUBURB_KM = 30.0  # "с. Лукашівка, Ладижин": a village that a city's council governed


class Evidence:
    """``oblasts`` are the stated ones, the firmest first; ``local`` are the smaller areas."""

    def __init__(self, names: NameIndex, areas: Areas, address: Address) -> None:
        self.names, self.areas = names, areas
        self.warnings: list[str] = []
        self.notes: list[str] = []
        self.objection: Callable[[], InputError] | None = None
        self.address = self._with_oblasts_read(address)
        self.oblasts = [area for area in self.address.at("koatuu", "oblast") if area.key]
        self.local = [area for area in self.address.at(*_LOCAL_LEVELS) if area.key]
        self.unit = ""  # how the codes begin in a raion or hromada that is given by code
        self.unit_code = ""

    def conclude(self, region: str, **fields: Any) -> Whereabouts:
        for area in (*self.oblasts, *self.address.at("postcode")):
            if area.key and not same_oblast(area.key, region):
                self.disagree(area, fields.get("settlement"), region)
        return Whereabouts(
            region=region,
            warnings=tuple(dict.fromkeys(self.warnings)),
            notes=tuple(dict.fromkeys(self.notes)),
            objection=self.objection,
            **fields,
        )

    def note_objection(self, refusal: Callable[..., InputError], *arguments: object) -> None:
        self.objection = self.objection or partial(refusal, *arguments)

    def disagree(self, area: Area, place: Settlement | None, region: str) -> None:
        taken = place.label if place else oblast_name(region)
        if area.level == "postcode":
            said = tr("a postcode of {oblast}", oblast=oblast_name(area.key))
        elif area.level == "koatuu":
            said = tr("a KOATUU code of {oblast}", oblast=oblast_name(area.key))
        else:
            said = f"“{area.typed}”"
        self.warnings.append(disagreement(said, taken))
        if area.level == "oblast":
            self.note_objection(refusals.contradiction, said, taken)

    def leave_unused(self, typed: str, *, calm: bool) -> None:
        said = tr("“{text}” is not recognised, and is left unused.", text=typed)
        (self.notes if calm else self.warnings).append(said)

    @property
    def regions(self) -> list[str]:
        return [area.key for area in self.oblasts[:1]]

    def members(self, area: Area, regions: Collection[str]) -> list[Settlement]:
        return self.areas.members(area, sorted(regions))

    def seats(self, area: Area, regions: Collection[str]) -> list[Settlement]:
        return [seat for region in sorted(regions) for seat in self.areas.seats(area, region)]

    def in_oblasts(self, places: Sequence[Settlement]) -> list[Settlement]:
        """Keep those in the first stated oblast that has any. A code's oblast yields to none."""
        for area in self.oblasts:
            inside = [place for place in places if same_oblast(place.region, area.key)]
            if inside or area.level != "oblast":
                return inside
        return [] if self.oblasts else list(places)

    def inside(self, area: Area, places: list[Settlement]) -> list[Settlement]:
        if inside := [place for place in places if self.areas.holds(area, place)]:
            return inside
        if area.level == "hromada" and self.members(area, {place.region for place in places}):
            return []
        reach = (SUBURB_KM,) if area.level in ("council", "hromada") else ()
        return [
            place
            for place in places
            if any(is_near(place, seat, *reach) for seat in self.areas.seats(area, place.region))
        ]

    def is_around(self, name: Name, place: Settlement) -> bool:
        """Tell whether a second name is that of the place's raion, hromada or governing town."""
        towns = (town for town in self.names.bearers(name.key) if town.kind != "village")
        return self.areas.holds(Area("", name.key, name.typed), place) or any(
            town.code[:HROMADA] == place.code[:HROMADA] or is_near(place, town, SUBURB_KM)
            for town in towns
            if town is not place
        )

    def _with_oblasts_read(self, address: Address) -> Address:
        for country in address.at("country"):
            if not (address.codes or address.at("koatuu") or _has_oblast(address)):
                raise refusals.abroad(country.typed)
            self.leave_unused(country.typed, calm=False)
        areas = list(address.areas)
        for at, area in enumerate(areas):
            if area.level != "oblast" or area.key:
                continue
            if not (code := misspelt_oblast(area.typed)):
                if not (address.codes or address.at("koatuu") or _has_oblast(address)):
                    raise refusals.not_an_oblast(area.typed)
                self.leave_unused(area.typed, calm=False)
                continue
            areas[at] = area._replace(key=code)
            self.warnings.append(
                tr("“{name}” is read as {oblast}.", name=area.typed, oblast=oblast_name(code))
            )
        if not address.names and len(address.at("oblast")) > 1:
            # Волинь and Буковина are villages too.
            first = address.at("oblast")[0]
            alike = self.names.sounding_like(key := name_key(first.typed))
            if not says_oblast(key) and any(p.region == address.at("oblast")[1].key for p in alike):
                areas.remove(first)
                address = address._replace(names=(Name(key, first.typed),))
        return address._replace(areas=tuple(areas))


def disagreement(said: str, taken: str) -> str:
    return tr(
        "The row also gives {said}, which does not agree with {taken}. Check both.",
        said=said,
        taken=taken,
    )


def _has_oblast(address: Address) -> bool:
    return any(area.key for area in address.at("oblast"))
