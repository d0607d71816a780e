"""Which of the settlements that fit a name is taken, and the words that say so."""

from collections.abc import Sequence
from typing import NamedTuple

from ..i18n import mark, tr
from .address import Address, Name
from .name_index import NameIndex
from .names import name_key, sound_key
from .namesakes import bore_formerly, dominates, is_well_known, largest_first, respells
from .settlement import Settlement


class Choice(NamedTuple):
    candidates: list[Settlement]  # the largest first
    taken: Settlement | None = None
    remark: str = ""
    obvious: bool = False  # a well-known city by a name on record, so the remark is no warning


def choose(names: NameIndex, address: Address, name: Name, alike: Sequence[Settlement]) -> Choice:
    """Choose among ``alike``, which sound like the name and lie where the address says."""
    if len(alike) == 1 and not name.kinds and name.key in alike[0].official_keys:
        return Choice([alike[0]], alike[0])  # the commonest case by far
    text, bearers = address.text, names.bearers(name.key, alike)
    of_kind = [place for place in bearers if place.kind in name.kinds]
    candidates = largest_first(of_kind or bearers)
    best, *rivals = candidates
    official = [place for place in candidates if name.key in place.official_keys]
    # A city's old name never outweighs a place that bears the name today.
    if rivals and not (dominates(best, rivals) and (best in official or not official)):
        return Choice(candidates)
    other_kind = bool(name.kinds and not of_kind)
    if rivals:
        remark = mark(
            "“{name}” is taken as the {kind} {place}, by far the largest of {count} places "
            "of that name. For another, add its oblast or raion."
        )
    elif not official or other_kind:
        remark = mark("“{name}” is taken as the {kind} {place}.")
    elif rivals := [
        place
        for place in alike
        if place not in bearers
        and _is_russian_for(best, place)
        and (not name.kinds or place.kind in name.kinds)
    ]:
        remark = mark("“{name}” is taken as {place}. In Russian it could also mean {other}.")
    elif renamed := _renamed_towns(name, best, bearers):  # they are of another kind than is given
        return Choice(candidates, best, former_name_remark(text, best, renamed))
    else:
        return Choice(candidates, best)
    words = {"name": text, "kind": tr(best.kind), "place": best.label, "count": len(candidates)}
    said = tr(remark, **words, other=rivals[0].name if rivals else "")
    if official and (renamed := _renamed_towns(name, best, bearers)):
        said += " " + _also_borne_by(renamed)
    on_record = name.key in best.official_keys | best.other_keys and not other_kind
    # A register in Russian is no cause for doubt, where only one place of its raion can be meant.
    respelt = not (rivals or other_kind) and respells(sound_key(name.key), best.sound)
    pinned = bool(address.at("hromada", "raion")) or (on_record and bool(address.at("oblast")))
    only_city = best.kind == "city" and len(alike) == 1
    obvious = (on_record and (is_well_known(best) or only_city)) or (respelt and pinned)
    return Choice(candidates, best, said, obvious)


def former_name_remark(text: str, taken: Settlement, renamed: Sequence[Settlement]) -> str:
    said = tr(
        "“{name}” is taken as the {kind} {place}.",
        name=text,
        kind=tr(taken.kind),
        place=taken.label,
    )
    return f"{said} {_also_borne_by(renamed)}"


def _also_borne_by(renamed: Sequence[Settlement]) -> str:
    return tr("That was also the name of {places}.", places="; ".join(p.label for p in renamed[:3]))


def _renamed_towns(name: Name, taken: Settlement, bearers: list[Settlement]) -> list[Settlement]:
    if taken.kind == "city" and name.kinds:
        bearers = [place for place in bearers if place.kind == "city"]
    towns = (place for place in bearers if place.kind != "village" and place is not taken)
    return largest_first(town for town in towns if bore_formerly(town, name.key))


def _is_russian_for(spelt: Settlement, other: Settlement) -> bool:
    ukrainian = set("іїє")
    return (
        spelt.sound == other.sound
        and not ukrainian & set(name_key(spelt.name_uk))
        and bool(ukrainian & set(name_key(other.name_uk)))
    )
