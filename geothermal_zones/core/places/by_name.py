"""Place an address by its settlement's name, narrowed down by all else that it says."""

from collections.abc import Sequence
from functools import partial

from ..i18n import tr
from . import refusals
from .address import Area, Name
from .address_words import CITY, RAION_NAME, STREET_NAME
from .areas import distance_km, is_near, same_oblast
from .choice import Choice, choose, former_name_remark
from .codes import HROMADA
from .evidence import SUBURB_KM, Evidence, disagreement
from .names import is_cyrillic
from .namesakes import bore_formerly, is_well_known, largest_first, present_names_first
from .oblast_names import REGION_CODES, oblast_code, oblast_name
from .settlement import KINDS, Settlement
from .whereabouts import Whereabouts

_TOWN = 1_000  # people
_NAMED = 4  # namesakes in a warning


def own_name(evidence: Evidence, known: list[Name]) -> Name:
    """Of several names, return that of the place itself: the others should hold it."""
    rivals = [name for name in known if name.kinds] or known
    if len(known) == 2 and (city := _city_beside_its_part(evidence, known)):
        return city
    if len(rivals) == 1:
        return rivals[0]
    for name in sorted(rivals, key=partial(_size, evidence)):
        others = [other for other in rivals if other.key != name.key]
        for place in evidence.in_oblasts(evidence.names.bearers(name.key)):
            if all(evidence.is_around(o, place) or _as_oblast(o, place) for o in others):
                return name
    return max(known, key=lambda name: (name in rivals, *_likelihood(evidence, name)))


def _city_beside_its_part(evidence: Evidence, pair: list[Name]) -> Name | None:
    """Return a city's name if the other is likelier its street, quarter or metro station."""
    for city, other in (pair, pair[::-1]):
        cities = [p for p in _bearers(evidence, city) if p.kind == "city"]
        lesser = _bearers(evidence, other)
        is_city_too = any(p.kind == "city" and not bore_formerly(p, other.key) for p in lesser)
        if not cities or city.kinds not in ((), CITY) or is_city_too:
            continue
        is_near_by = any(evidence.is_around(city, place) for place in lesser)
        is_no_city = other.kinds == CITY and all(p.kind != "city" for p in lesser)
        if is_no_city and not is_near_by and any(map(is_well_known, cities)):
            return city  # Київ, м. Лісова
        in_oblast = [p for p in lesser if _as_oblast(city, p) or evidence.is_around(city, p)]
        if other.kinds or evidence.local or any(p.kind == "city" for p in in_oblast):
            continue
        # A town is known in its own right, and no part of Kyiv lies in Kyiv Oblast.
        stands_apart = any(
            (p.kind != "village" and p.population >= _TOWN)
            or all(p.region != c.region for c in cities)
            for p in in_oblast
        )
        if stands_apart and not STREET_NAME.fullmatch(other.key):
            continue
        follows = city is pair[0]
        if evidence.address.has_street:
            if follows and in_oblast and not is_near_by:
                return city  # Львів, Сихів, вул. Нова
        elif STREET_NAME.fullmatch(other.key) or (follows and any(map(is_well_known, cities))):
            return city
    return None


def _bearers(evidence: Evidence, name: Name) -> list[Settlement]:
    return evidence.in_oblasts(evidence.names.bearers(name.key))


def place_by_name(evidence: Evidence, name: Name) -> Whereabouts | None:
    anywhere = evidence.names.sounding_like(name.key)
    places = evidence.in_oblasts(anywhere) or _despite_oblast(evidence, name, anywhere)
    if evidence.unit:
        places = [place for place in places if place.code.startswith(evidence.unit)]
    if not places:
        return None
    in_oblast, pinned = places, len(evidence.unit) == HROMADA
    for area in evidence.local:
        if inside := evidence.inside(area, places):
            if len(inside) < len(places) and not evidence.areas.holds(area, inside[0]):
                said = tr("Namesakes far from the seat of “{area}” are left out.", area=area.typed)
                evidence.notes.append(said)
            places, pinned = inside, pinned or area.level == "hromada"
        elif area.level == "raion" and (cities := _cities_with_districts(evidence, name, places)):
            places = cities  # districts are often renamed
            evidence.leave_unused(area.typed, calm=False)
        elif not _pass_over(evidence, area, name, places, pinned=pinned):
            return None
    villages: list[Settlement] = []
    for other in (*evidence.address.names, *evidence.address.lesser_names):
        if other is name:
            continue
        if near := _villages_or_street(evidence, other, name, places):
            villages += near
        else:
            places = _narrowed_by(evidence, other, name, places)
    for area in evidence.address.at("postcode"):
        places = [p for p in places if same_oblast(p.region, area.key)] or places
    choice = choose(evidence.names, evidence.address, name, places)
    if not choice.taken:
        return _among_namesakes(evidence, name, choice)
    if choice.remark:
        (evidence.notes if choice.obvious else evidence.warnings).append(choice.remark)
    taken = choice.taken
    possible = [] if choice.obvious else choice.candidates[1:]
    if not pinned and len(in_oblast) > len(places):
        possible += _left_in_old_raion(evidence, name, taken, in_oblast)
    possible = [place for place in (*possible, *villages) if place.region == taken.region]
    return evidence.conclude(taken.region, settlement=taken, possible=possible)


def place_by_short_name(evidence: Evidence, name: Name) -> Whereabouts | None:
    """Place "Н. Каховка", if only one name in its oblast can be meant."""
    keys = evidence.names.spelt_out(name.key) if "." in name.typed else []
    whole = [each for key in keys if _bearers(evidence, each := name._replace(key=key))]
    if len(whole) != 1:
        return None
    rest = tuple(other for other in evidence.address.names if other is not name)
    evidence.address = evidence.address._replace(names=(whole[0], *rest))
    said = {"name": name.typed, "oblast": _bearers(evidence, whole[0])[0].name}
    evidence.warnings.append(tr("“{name}” is read as {oblast}.", **said))
    return place_by_name(evidence, whole[0])


def _likelihood(evidence: Evidence, name: Name) -> tuple[bool, ...]:
    """Of names that cannot all be right, one is more likely a street's or a quarter's."""
    bearers = _bearers(evidence, name)
    return (
        bool(bearers),
        any(place.kind in name.kinds for place in bearers),
        any(map(is_well_known, bearers)),
        any(place.kind == "city" for place in bearers),
        any(name.key in place.official_keys for place in bearers),
    )


def _size(evidence: Evidence, name: Name) -> tuple[bool, int, int]:
    """A name such as Довжанський is first of all a raion's."""
    bearers = evidence.names.bearers(name.key)
    bearers = evidence.in_oblasts(bearers) or bearers
    best = largest_first([p for p in bearers if p.kind in name.kinds] or bearers)[0]
    return bool(RAION_NAME.fullmatch(name.key)), -KINDS.index(best.kind), best.population


def _despite_oblast(
    evidence: Evidence, name: Name, anywhere: Sequence[Settlement]
) -> list[Settlement]:
    """Return the places that the rest of the address gives too firmly for a wrong oblast."""
    if evidence.oblasts[0].level != "oblast":
        return []
    bearers, stated = evidence.names.bearers(name.key, anywhere), evidence.regions
    places = [
        place
        for area in evidence.local
        if not (evidence.members(area, stated) or evidence.seats(area, stated))
        for place in bearers
        if evidence.areas.holds(area, place)
    ]
    # In "Суми, Харківська" the oblast may be a street.
    is_urban = (
        name.kinds == CITY or evidence.address.has_street or evidence.oblasts[0].may_be_street
    )
    if not (places or evidence.local) and is_urban:
        places = [p for p in bearers if is_well_known(p) and name.key in p.official_keys]
    if places:
        evidence.note_objection(refusals.not_in_area, evidence.address, name, evidence.names)
    return list({place.code: place for place in places}.values())


def _cities_with_districts(
    evidence: Evidence, name: Name, places: list[Settlement]
) -> list[Settlement]:
    if name.kinds and "city" not in name.kinds:
        return []
    return list(filter(evidence.areas.has_districts, evidence.names.bearers(name.key, places)))


def _pass_over(
    evidence: Evidence, area: Area, name: Name, places: list[Settlement], *, pinned: bool
) -> bool:
    """Go on without an area that holds none of the places, unless it is the better evidence."""
    regions = evidence.regions if evidence.oblasts else REGION_CODES
    if area.may_be_street and area.key.endswith(("а", "я")) and any(map(is_well_known, places)):
        evidence.leave_unused(area.typed, calm=False)  # Полтава, Зіньківська
        return True
    is_firm = area.level in ("raion", "hromada") or not (area.level or name.kinds)
    if is_firm and not pinned and evidence.members(area, regions):
        return False
    if is_firm and (evidence.members(area, regions) or evidence.seats(area, regions)):
        if not evidence.oblasts and not pinned:
            return False
        evidence.warnings.append(disagreement(f"“{area.typed}”", places[0].name))
    else:
        evidence.leave_unused(area.typed, calm=bool(evidence.oblasts) and area.level != "hromada")
    return True


def _villages_or_street(
    evidence: Evidence, other: Name, name: Name, places: list[Settlement]
) -> list[Settlement]:
    """Return the villages that a bare name beside a city's may mean, if not a part of the city."""
    cities = [place for place in places if place.kind == "city"]
    if other.kinds or not cities or name.kinds not in ((), CITY):
        return []
    if any(evidence.areas.holds(Area("", other.key, other.typed), city) for city in cities):
        return []
    bearers = [p for p in _bearers(evidence, other) if any(p.region == c.region for c in cities)]
    if any(place in places for place in bearers):
        return []
    near = [p for p in bearers if any(is_near(p, city, SUBURB_KM) for city in cities)]
    if not name.kinds:
        near = near or [place for place in bearers if _as_oblast(name, place)]
    if not near or (name.kinds and evidence.address.has_street):
        return []
    if any(place.kind == "city" for place in near):
        return []
    evidence.warnings.append(
        tr(
            "“{name}” is taken as a street or quarter of “{town}”. If it is the village {village}, "
            "write “с.” before it.",
            name=other.typed,
            town=name.typed,
            village=near[0].label,
        )
    )
    return near


def _narrowed_by(
    evidence: Evidence, other: Name, name: Name, places: list[Settlement]
) -> list[Settlement]:
    same = evidence.names.sounding_like(other.key)
    if inside := [place for place in places if place in same]:
        return inside
    if (other.kinds or not name.kinds or any(p.kind == "city" for p in same)) and (
        inside := [place for place in places if evidence.is_around(other, place)]
    ):
        as_area = Area("", other.key, other.typed)
        if (
            not name.kinds
            and inside[0].kind == "village"
            and not evidence.areas.holds(as_area, inside[0])
        ):
            evidence.warnings.append(
                tr(
                    "“{name}” is taken as a village near “{town}”. If it is a street, write “вул.” "
                    "before it.",
                    name=name.typed,
                    town=other.typed,
                )
            )
        return inside
    if inside := [place for place in places if _as_oblast(other, place)]:
        if all(place.kind == "village" for place in inside):
            oblast = oblast_name(inside[0].region)
            evidence.warnings.append(
                tr("“{name}” is read as {oblast}.", name=other.typed, oblast=oblast)
            )
        return inside
    address = evidence.address
    is_address = name.kinds or address.has_street or address.areas or address.lesser_names
    is_street = STREET_NAME.fullmatch(other.key) and any(p.kind == "city" for p in places)
    is_within = is_cyrillic(other.key) and any(
        map(is_well_known, places)
    )  # a quarter or a landmark
    if not (is_address or is_street or is_within):
        raise refusals.not_in_area(evidence.address, name, evidence.names)
    is_city = any(place.kind == "city" for place in evidence.names.bearers(other.key))
    if same and (other.kinds or is_city or not (name.kinds or is_street)):
        evidence.warnings.append(disagreement(f"“{other.typed}”", places[0].name))
    else:
        # Beside a city's street, an unknown word is a landmark: "Київ, вул. Нова, 8 (Сільпо)".
        is_landmark = is_within and address.has_street
        calm = bool(((name.kinds and address.areas) or is_landmark) and not other.kinds)
        evidence.leave_unused(other.typed, calm=calm)
    return places


def _left_in_old_raion(
    evidence: Evidence, name: Name, taken: Settlement, alike: list[Settlement]
) -> list[Settlement]:
    """Return namesakes that a raion of the same name may have held before 2020."""

    def from_seat(place: Settlement) -> float:
        return min(distance_km(place, lon=seat.lon, lat=seat.lat) for seat in seats)

    raions = [area for area in evidence.address.at("raion") if evidence.areas.holds(area, taken)]
    seats = evidence.areas.seats(raions[0], taken.region) if raions else []
    if not seats or taken.kind == "city":
        return []
    rivals = [
        place
        for place in evidence.names.bearers(name.key, alike)
        if place.raion != taken.raion
        and (not name.kinds or place.kind in name.kinds)
        and any(is_near(place, seat, SUBURB_KM + 10) for seat in seats)
        and from_seat(place) < from_seat(taken)
    ]
    if rivals:
        evidence.warnings.append(
            tr(
                "{place} is taken. If “{raion}” is the raion of before 2020, the address may "
                "mean {other}. Add the hromada.",
                place=taken.label,
                raion=raions[0].typed,
                other=rivals[0].label,
            )
        )
    return rivals


def _among_namesakes(evidence: Evidence, name: Name, choice: Choice) -> Whereabouts:
    text, places = evidence.address.text, present_names_first(name.key, choice.candidates)
    evidence.note_objection(refusals.ambiguous, text, name, places)
    first, *others = places
    if any(place.region != first.region for place in others):
        renamed = all(bore_formerly(p, name.key) and p.kind != "city" for p in others)
        if not (renamed and name.key in first.official_keys):
            raise refusals.ambiguous(text, name, places)
        evidence.warnings.append(former_name_remark(text, first, others))
        near = [place for place in others if place.region == first.region]
        return evidence.conclude(first.region, settlement=first, possible=near)
    evidence.warnings.append(
        tr(
            "“{name}” fits {count} places in {oblast}, and the site may be in any. "
            "To choose one, write it as here: {places}.",
            name=text,
            count=len(places),
            oblast=oblast_name(first.region),
            places="; ".join(p.label for p in places[:_NAMED]) + "; …" * (len(places) > _NAMED),
        )
    )
    label = f"{first.name}, {oblast_name(first.region)}"
    return evidence.conclude(first.region, possible=places, label=label)


def _as_oblast(name: Name, place: Settlement) -> bool:
    """In "Ялта, Донецьк" a centre stands for its oblast; "м. Донецьк" is the city alone."""
    code = oblast_code(name.key)
    stands = code is not None and (not name.kinds or code in ("UA-30", "UA-40"))
    return bool(stands and code and same_oblast(code, place.region))
