"""What each name means, asked of the gazetteer in advance so that the page decides nothing."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from ...core.errors import InputError
from ...core.places.address_words import COUNTRY, KIND_WORDS, STREET_WORD
from ...core.places.gazetteer import Gazetteer, Match
from ...core.places.names import LATIN, SOUNDS, name_key, sound_key
from ...core.places.oblast_names import oblast_spellings
from ...core.places.settlement import Settlement

_TYPED, _LABEL = "\0", "\1"  # the page puts the typed text and the settlement's label here
_LETTERS = [*map(chr, (*range(0x20, 0x180), *range(0x2B0, 0x492), *range(0x2000, 0x2070)))]


def name_tables(gazetteer: Gazetteer, places: Sequence[Settlement]) -> dict[str, Any]:
    """Return the meanings of phrases, with the tables that turn typed text into a phrase."""
    rows = {place.code: row for row, place in enumerate(places)}
    spellings = oblast_spellings()
    oblasts = {code: spelling for spelling, code in reversed(spellings.items())}
    picks, shared, by_sound = {}, {}, {}
    wordings: dict[tuple[object, ...], int] = {}

    def on_page(found: Iterable[Settlement]) -> list[int]:
        return [rows[place.code] for place in found if place.code in rows]

    def ask(phrase: str) -> None:
        match = _meaning(gazetteer, phrase)
        if not isinstance(match, Match):
            shared[phrase] = on_page(match)
            return
        said = match.obvious, *(x.replace(match.settlement.label, _LABEL) for x in match.notes)
        for row in on_page([match.settlement]):
            picks[phrase] = row, wordings.setdefault(said, len(wordings))

    for name in dict.fromkeys(k for p in places for k in sorted(p.official_keys | p.other_keys)):
        ask(name)
        if sound_key(name) not in by_sound:
            by_sound[sound_key(name)] = on_page(gazetteer.sounding_like(name))
    for phrase in dict.fromkeys(x for place in places for x in _addresses(place, oblasts)):
        ask(phrase)
    return {
        "picks": picks,
        "wordings": list(wordings),
        "shared": shared,
        "bySound": by_sound,
        "kinds": {w: ws.split("|")[0] for ws in KIND_WORDS.values() for w in ws.split("|")},
        "oblasts": {spelling: oblasts[code] for spelling, code in spellings.items()},
        "oblastOf": [oblasts.get(place.region) for place in places],
        "cyrillic": {letter: name_key(f"ж{letter}ж")[1:-1] for letter in _LETTERS},
        "latin": {letter: name_key(f"q{letter}q")[1:-1] for letter in _LETTERS},
        "streetWord": STREET_WORD.pattern,
        "country": COUNTRY.pattern,
        "romanised": LATIN,
        "sounds": [(pattern.pattern, sound.replace("\\", "$")) for pattern, sound in SOUNDS],
    }


def _meaning(gazetteer: Gazetteer, phrase: str) -> Match | Sequence[Settlement]:
    """Return the settlement that is taken, or else those to choose from."""
    if "," not in phrase and (choice := gazetteer.choose_among_bearers(phrase, quoted_as=_TYPED)):
        notes = (choice.remark,) if choice.remark else ()
        return Match(choice.taken, notes, choice.obvious) if choice.taken else choice.candidates
    try:
        match = gazetteer.resolve(phrase + _TYPED)
    except InputError as error:
        return getattr(error, "candidates", ())
    return replace(match, notes=tuple(x.replace(phrase + _TYPED, _TYPED) for x in match.notes))


def _addresses(place: Settlement, oblasts: dict[str, str]) -> list[str]:
    """Add a town's kind and oblast. Doing so for villages too would take too long."""
    if place.kind == "village":
        return []
    kinds = ["", *(f"{w.split('|')[0]} " for of, w in KIND_WORDS.items() if of == (place.kind,))]
    areas = ["", f",{oblasts[place.region]}"] if place.region in oblasts else [""]
    names = sorted(place.official_keys)
    return [
        kind + name + area for name in names for kind in kinds for area in areas if kind or area
    ]
