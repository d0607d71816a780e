"""Why an address gives no one settlement, and how to mend it."""

from collections.abc import Collection

from ..errors import InputError
from ..i18n import tr
from .address import Address, Name
from .areas import same_oblast
from .name_index import NameIndex
from .namesakes import listing
from .oblast_names import oblast_name
from .settlement import Settlement
from .whereabouts import AmbiguousPlaceError


def ambiguous(text: str, name: Name, places: list[Settlement]) -> InputError:
    message = tr(
        "“{name}” fits {count} places. Give one as it is written here, or coordinates:",
        name=text,
        count=len(places),
    )
    return AmbiguousPlaceError(message + listing(name.key, places), places)


def unknown_name(address: Address, name: Name, names: NameIndex) -> InputError:
    near = names.similar(name.key)
    for area in address.at("oblast"):
        near = [place for place in near if same_oblast(place.region, area.key)] or near
    message = tr(
        "No settlement of Ukraine is called “{name}”. Check the spelling, or give coordinates.",
        name=name.typed if len(name.typed) <= 60 else name.typed[:40] + "…",
    )
    if spellings := list(dict.fromkeys(place.name for place in near))[:4]:
        message += " " + tr("Did you mean {names}?", names=", ".join(spellings))
    return InputError(message)


def not_in_area(address: Address, name: Name, names: NameIndex) -> InputError:
    around = [other.typed for other in address.names if other is not name]
    around += [area.typed for area in address.areas]
    message = tr(
        "“{name}” is not found in “{area}”. Check its oblast, raion and hromada. Places of that "
        "name:",
        name=name.typed,
        area=", ".join(filter(None, (*around, *address.codes))),
    )
    return InputError(message + listing(name.key, names.bearers(name.key)))


def contradiction(said: str, taken: str) -> InputError:
    return InputError(
        tr("{said} does not agree with {taken}. Correct one.", said=said, taken=taken)
    )


def another_name(typed: str, place: Settlement) -> InputError:
    return InputError(
        tr(
            "No settlement “{name}” has the code {code}, which is that of {place}. Give one.",
            name=typed,
            code=place.code,
            place=place.label,
        )
    )


def unknown_code(code: str) -> InputError:
    return InputError(tr("No settlement has the code {code}. Check it, or give a name.", code=code))


def only_an_oblast(text: str) -> InputError:
    return InputError(
        tr("“{name}” is an oblast. Give a settlement in it, or coordinates.", name=text)
    )


def only_an_area(text: str) -> InputError:
    return InputError(
        tr("“{name}” is an area. Give a settlement in it, or coordinates.", name=text)
    )


def not_an_oblast(text: str) -> InputError:
    return InputError(
        tr("“{name}” is not an oblast of Ukraine. Give its name or ISO code.", name=text)
    )


def abroad(country: str) -> InputError:
    return InputError(
        tr(
            "The place is in “{country}”, and names are known only for Ukraine. Give coordinates.",
            country=country,
        )
    )


def no_place(address: Address, regions: Collection[str]) -> InputError:
    if regions:
        return InputError(
            tr(
                "“{name}” is found in several oblasts: {oblasts}. Add the oblast.",
                name=address.text,
                oblasts=", ".join(sorted(map(oblast_name, regions))),
            )
        )
    if address.has_street or not address.is_blank:
        return InputError(
            tr("The address names no settlement or oblast. Add them, or give coordinates.")
        )
    return InputError(tr("The place name is empty. Give a settlement's name."))
