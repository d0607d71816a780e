"""Place an address whose settlement is missing or unknown, as far as its areas go."""

from collections.abc import Collection, Sequence
from difflib import get_close_matches

from ..i18n import tr
from . import refusals
from .address import Name
from .areas import area_label
from .codes import HROMADA, PREFIX_OF_REGION
from .evidence import Evidence, disagreement
from .names import sound_key
from .namesakes import largest_first
from .oblast_names import REGION_CODES, oblast_name
from .settlement import Settlement
from .whereabouts import Whereabouts


def place_by_area(evidence: Evidence, name: Name | None) -> Whereabouts:
    """Place the site by its smallest area, as ``name`` is missing or is not found there."""
    address, regions = evidence.address, evidence.regions
    if name and evidence.names.knows(name.key):
        evidence.note_objection(refusals.not_in_area, address, name, evidence.names)
    elif name:
        evidence.note_objection(refusals.unknown_name, address, name, evidence.names)
    if not regions and (posted := [a.key for a in address.at("postcode") if a.key]):
        regions = posted[:1]
        evidence.warnings.append(tr("The oblast is known only by the postcode."))
    places, label = _smallest_area(evidence, regions or REGION_CODES)
    found = {place.region for place in places} or set(regions)
    if len(found) != 1:
        raise evidence.objection() if evidence.objection else refusals.no_place(address, found)
    (region,) = found
    if name and (misspelt := _nearly_named(name, places)):
        said = {"name": name.typed, "kind": tr(misspelt.kind), "place": misspelt.label}
        evidence.warnings.append(tr("“{name}” is taken as the {kind} {place}.", **said))
        evidence.objection = None
        return evidence.conclude(region, settlement=misspelt)
    if name:
        bearers = largest_first(evidence.names.bearers(name.key))
        evidence.warnings.append(_not_found(name, label or oblast_name(region), bearers))
        places = [*places, *(p for p in bearers if places and p.region == region)]
    if region == "UA-30" and not places:  # a region that is one city
        return evidence.conclude(
            region, settlement=evidence.names.coded(PREFIX_OF_REGION[region])[0]
        )
    if places:
        evidence.warnings.append(
            tr(
                "The site is known only to lie in {area}.",
                area=label,
            )
        )
    return evidence.conclude(region, possible=places, label=label, code=evidence.unit_code)


def _smallest_area(evidence: Evidence, regions: Collection[str]) -> tuple[list[Settlement], str]:
    places = list(evidence.names.coded(evidence.unit)) if evidence.unit else []
    label = _label_of(places) if places else ""
    for area in evidence.local:
        members = evidence.members(area, regions) if area.level or evidence.oblasts else []
        if places and (inside := evidence.inside(area, places)):
            if area.level == "hromada" or len({p.code[:HROMADA] for p in places}) > 1:
                places, label = inside, _label_of(inside) if members else label
        elif places and members:
            evidence.warnings.append(disagreement(f"“{area.typed}”", label))
        elif members:
            places, label = members, _label_of(members)
            if area.level != "hromada" and len(members) == 1:  # a city's district
                label = members[0].label
        elif not places and area.level and (seats := evidence.seats(area, regions)):
            places = evidence.areas.around(seats)
            label = f"{area.typed}, {oblast_name(seats[0].region)}"
        else:
            evidence.leave_unused(area.typed, calm=bool(places))
    return places, label


def _label_of(places: list[Settlement]) -> str:
    """Name the areas that these settlements make up."""
    hromada = len({place.hromada for place in places}) == 1
    return area_label(places[0], hromada=hromada)


def _nearly_named(name: Name, places: Sequence[Settlement]) -> Settlement | None:
    sound = sound_key(name.key)
    alike = [place for place in places if place.sound[:1] == sound[:1]]
    close = get_close_matches(sound, {place.sound for place in alike}, 2, 0.87)
    alike = [place for place in alike if place.sound in close]
    return alike[0] if len(alike) == 1 else None


def _not_found(name: Name, area: str, bearers: list[Settlement]) -> str:
    said = tr("No settlement “{name}” is found in {area}.", name=name.typed, area=area)
    if not bearers:
        return said
    return f"{said} " + tr("The largest of that name is {place}.", place=bearers[0].label)
