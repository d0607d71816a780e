"""Split "вул. Польова, 7, смт Ялта, Донецька обл." into a name and what narrows it down.

The parts may come in any order, with or without commas.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ..tables.cells import is_missing
from . import address_words as words
from .address import Address, Area, Name
from .codes import katottg_code, oblast_of_koatuu
from .marked_areas import Word, count_kind_words, cut_out_areas, phrase
from .name_index import NameIndex
from .names import name_key
from .oblast_names import names_only_an_oblast, oblast_code, oblast_spellings

LONGEST_TEXT = 500
_PARTS = re.compile(r"[,;()|\n]|(?<!\b\w)/|/(?!\w\b)")  # not within "2/1", "б/н" or "ж/м"
_TOKENS = re.compile(r"[^\s.:№]+\.?")
_HOUSE = re.compile(r"[0-9]{1,3}(?![0-9])")
_PLAIN_STREET = re.compile(r"(?:вул|вулиця|ул|улица|пров|просп)((?: [^\W\d]+)+)(?: \d{1,3}\w?)?")
_MARK = re.compile(
    "|".join(
        [
            *words.KINDS_OF_WORD,
            "р",
            *(w.pattern for w in (words.OBLAST_WORD, *words.LEVEL_WORDS.values())),
        ]
    )
)
_DASH = re.compile(" [-–—] ")
_STRAY_COMMA = re.compile(r"((?:^|[,;:]) ?(?:в?ул|пров|просп))\.? ?,", re.IGNORECASE)  # вул, Нова
_SHORT_IVANO = re.compile(r"\b([іи]в)(?:\. ?-?|-) ?(?=франк)", re.IGNORECASE)
_ISO_CODE = re.compile(r"ua \d\d")
_LONGEST_NAME = 4  # words


class _Part(NamedTuple):
    """What stands between two commas."""

    names: tuple[Name, ...] = ()
    areas: tuple[Area, ...] = ()
    codes: tuple[str, ...] = ()
    kinds: tuple[str, ...] = ()  # a word such as "село" on its own
    beside_street: tuple[Name, ...] = ()  # a town's name, unless the address has a better one
    has_street: bool = False
    is_house: bool = False
    may_be_street: bool = False  # if a house follows
    kept: str = ""  # the text that tells the place


class AddressParser:
    """It remembers the parts that it has read: a register repeats most of them."""

    def __init__(self, names: NameIndex) -> None:
        self._names = names
        self._part = lru_cache(maxsize=1 << 17)(self._read_part)

    def parse(self, text: str) -> Address:
        text = " ".join(text.split())[:LONGEST_TEXT]
        mended = _SHORT_IVANO.sub(r"\1ано-", _STRAY_COMMA.sub(r"\1. ", text))
        parts = [
            self._part(half.strip())
            for piece in _PARTS.split(mended)
            if piece
            for half in self._cut_at_dash(piece)
        ]
        street = any(part.has_street and not part.is_house for part in parts)
        for at in range(len(parts) - 1):
            # "Сумська, 1" and "Хмельницького, 6" are streets, whatever they are named after.
            if parts[at].may_be_street and parts[at + 1].is_house and not street:
                parts[at], street = _Part(has_street=True), True
        names = tuple(name for part in parts for name in part.names)
        if not any(name.kinds or self._names.knows(name.key) for name in names):
            names = (*(name for part in parts for name in part.beside_street), *names)
        for part in parts:
            if part.kinds and names:
                names = (names[0]._replace(kinds=names[0].kinds or part.kinds), *names[1:])
            elif part.kinds:  # Селище is also a name
                names = (Name(name_key(part.kept), part.kept),)
        # A bare «Київська» may be a street, so an area that a word marks goes first.
        marked_first = sorted(parts, key=lambda part: part.may_be_street)
        areas = tuple(
            area._replace(may_be_street=True) if part.may_be_street and not street else area
            for part in marked_first
            for area in part.areas
        )
        has_street = any(part.has_street for part in parts)
        if has_street or any(area.level == "postcode" for area in areas):
            text = ", ".join(part.kept for part in parts if part.kept)
        codes = tuple(code for part in parts for code in part.codes)
        return Address(text, names, areas, codes, has_street)

    def lone_name(self, key: str) -> Name | None:
        """Return the known name that ``key``, as ``name_key`` writes it, consists of."""
        part = self._read_part(key)
        is_lone = len(part.names) == 1 and not (part.areas or part.codes or part.has_street)
        return part.names[0] if is_lone and self._names.knows(part.names[0].key) else None

    def _cut_at_dash(self, piece: str) -> list[str]:
        """Set a settlement apart from what follows it: "Атюша - Відділення №1: вул. Нова"."""
        if not (dash := _DASH.search(piece)):
            return [piece]
        before, after = piece[: dash.start()].strip(), piece[dash.end() :].strip()
        name, following = _named(name_key(before), before), name_key(after).split()[:1]
        if name.kinds or not following or not self._is_settlement(name):
            return [piece]
        is_hyphen = words.ADJECTIVE.fullmatch(following[0]) or self._names.knows(
            f"{name.key} {following[0]}"
        )
        is_route = self._names.knows(following[0])  # Київ - Чоп
        return [piece] if is_hyphen or is_route else [before, after]

    def _read_part(self, text: str) -> _Part:
        key = name_key(text)
        if not key or is_missing(text.lower()) or words.COUNTRY.fullmatch(key):
            return _Part()
        if _is_plain_street(key):
            return _Part(has_street=True)
        if kinds := words.KINDS_OF_WORD.get(key):
            return _Part(kinds=kinds, kept=text)
        if code := katottg_code(key.replace(" ", "")):
            return _Part(codes=(code,), kept=text)
        if oblast := oblast_of_koatuu(key):
            return _Part(areas=(Area("koatuu", oblast, text),), kept=text)
        if words.OTHER_COUNTRY.fullmatch(key):
            return _Part(areas=(Area("country", key, text),), kept=text)
        if _ISO_CODE.fullmatch(key):
            return _Part(areas=(Area("oblast", oblast_code(key) or "", text),), kept=text)
        name = _named(key, text)
        if not key.endswith(name.key) and self._names.is_spelt(key):  # Нове Село
            name = Name(key, text)
        if not name.kinds and self._is_oblast(key):
            marked = any(map(words.OBLAST_WORD.fullmatch, key.split()))
            area = Area("oblast", oblast_code(key) or "", text)
            return _Part(areas=(area,), may_be_street=not marked, kept=text)
        if self._is_settlement(name):
            return _Part(names=(name,), may_be_street=not name.kinds, kept=text)
        if name.kinds and (dash := _DASH.search(text)):  # с. Гатне - Польова
            before = self._part(text[: dash.start()])
            if before.names and self._names.knows(before.names[0].key):
                return before._replace(has_street=True)
        found = [Word(name_key(token), token) for token in _TOKENS.findall(text)]
        return self._read_words([word for word in found if word.key])

    def _read_words(self, found: list[Word]) -> _Part:
        areas, runs = cut_out_areas(found)
        pieces = [piece for run in runs for piece in self._read_run(run)]
        areas += [area for piece in pieces for area in piece.areas]
        names = tuple(name for piece in pieces for name in piece.names)
        beside = tuple(name for piece in pieces for name in piece.beside_street)
        typed = [name.typed for name in (*names, *beside)] + [area.typed for area in areas]
        alone = pieces[0] if len(pieces) == 1 and len(runs[0]) == len(found) else _Part()
        return _Part(
            names=names,
            areas=tuple(areas),
            codes=tuple(code for piece in pieces for code in piece.codes),
            beside_street=beside,
            has_street=any(piece.has_street for piece in pieces),
            is_house=alone.is_house,
            may_be_street=alone.may_be_street,
            kept=", ".join(filter(None, typed)),
        )

    def _read_run(self, run: list[Word]) -> Iterator[_Part]:
        """Read words that hold no marked area. A kind's word begins a new piece."""
        starts = [at for at in range(1, len(run)) if self._begins_settlement(run, at)]
        for start, end in zip([0, *starts], [*starts, len(run)], strict=True):
            yield from self._read_piece(run[start:end])

    def _begins_settlement(self, run: list[Word], at: int) -> bool:
        size = count_kind_words(run[at:])
        if not size or at + size == len(run) or count_kind_words(run[max(at - 2, 0) :]) > 2:
            return False
        after_initial = len(run[at - 1].key) == 1 and run[at - 1].typed.endswith(".")
        if len(run[at].key) == 1 and (
            after_initial or words.STREET_WORD.fullmatch(run[at - 1].key)
        ):
            return False  # вул. М. Коцюбинського, вул. Т. Г. Шевченка
        return bool(self._name_length(run[at + size :]))

    def _read_piece(self, piece: list[Word]) -> Iterator[_Part]:
        size = count_kind_words(piece)
        length = self._name_length(piece[size:]) if size else 0
        street = next((at for at, word in enumerate(piece) if _is_of_street(word)), len(piece))
        if length and size + length < street and not any(map(_is_of_street, piece)):
            length = 0  # "с. Нова Невідома" is not Нова
        if length:
            yield _Part(names=(_named(*phrase(piece[: size + length])),))
            if piece[size + length :]:
                yield _Part(has_street=True)
        elif street < len(piece):
            yield self._read_street(piece, street, size)
        else:
            yield self._read_plain(piece)

    def _read_street(self, piece: list[Word], at: int, kind_length: int) -> _Part:
        """Read a piece whose word ``at`` marks a street or a house."""
        marks_street = words.STREET_WORD.fullmatch(piece[at].key)
        if at == 0 and not marks_street:
            is_house = all(_is_of_street(word) or len(word.key) < 3 for word in piece)
            return _Part(has_street=True, is_house=is_house, beside_street=self._after_house(piece))
        # In "Харківське шосе 19" and "Сумська 1" the word before is the street's name.
        following = piece[at + 1 : at + 3]  # the name may begin with a number: вул. 8 Березня
        leads = bool(marks_street and following) and (
            following[0].key.isalpha()
            or any(len(word.key) > 1 and not _HOUSE.match(word.key) for word in following)
        )
        before = piece[: at if leads else max(at - 1, 0)]
        if kind_length and leads and before[kind_length:]:
            return _Part(names=(_named(*phrase(before)),), has_street=True)
        beside = self._after_house(piece[at + 2 if marks_street else at :])
        if length := self._name_length(before):
            name = Name(*phrase(before[:length]))
            is_city = any(place.kind == "city" for place in self._names.bearers(name.key))
            if is_city or (leads and length == len(before)):
                beside = (name,)
        return _Part(has_street=True, beside_street=beside)

    def _after_house(self, piece: list[Word]) -> tuple[Name, ...]:
        houses = [at for at, word in enumerate(piece) if _HOUSE.match(word.key)]
        rest = piece[houses[-1] + 1 :] if houses else []
        # In "22 Khreshchatyk" the number leads, as the English write it.
        if not rest or (houses[-1] == 0 and rest[0].key.isascii()):
            return ()
        return (Name(*phrase(rest)),) if self._name_length(rest) == len(rest) else ()

    def _read_plain(self, piece: list[Word]) -> _Part:
        key, typed = phrase(piece)
        if code := katottg_code(key):
            return _Part(codes=(code,))
        if not any(map(str.isalpha, key)):
            return _Part()
        name = _named(key, typed)
        if self._is_settlement(name) and (name.kinds or not self._is_oblast(key)):
            return _Part(names=(name,), may_be_street=not name.kinds)
        for cut in range(min(len(piece), 8)):
            for rest, oblast in ((piece[:cut], piece[cut:]), (piece[cut:], piece[:cut])):
                other = _named(*phrase(rest))
                if names_only_an_oblast(phrase(oblast)[0]) and (
                    not rest or self._names.knows(other.key)
                ):
                    area = Area("oblast", oblast_code(phrase(oblast)[0]) or "", phrase(oblast)[1])
                    names = (other,) if rest else ()
                    return _Part(names=names, areas=(area,), may_be_street=not other.kinds)
        bare = [word for word in piece if not words.LEVEL_ADJECTIVE.fullmatch(word.key)]
        if len(bare) == 1 and words.ADJECTIVE.fullmatch(bare[0].key):
            return _Part(areas=(Area("", bare[0].key, typed),), may_be_street=True)
        # "С. Бандери" is no village.
        return _Part(names=(name,), may_be_street=not name.kinds or len(piece[0].key) == 1)

    def _is_settlement(self, name: Name) -> bool:
        """A raion's bare name, Запорізький, only sounds like the village Запорізьке."""
        if not name.kinds and words.RAION_NAME.fullmatch(name.key):
            return self._names.is_spelt(name.key)
        return self._names.knows(name.key)

    def _is_oblast(self, key: str) -> bool:
        """The village Велень only sounds like Волинь."""
        return names_only_an_oblast(key) and (
            not self._names.is_spelt(key) or key in oblast_spellings()
        )

    def _name_length(self, run: Sequence[Word]) -> int:
        """Count the first words that make a settlement's name; as many as can."""
        sizes = range(min(len(run), _LONGEST_NAME), 0, -1)
        return next((size for size in sizes if self._names.knows(phrase(run[:size])[0])), 0)


def _is_plain_street(key: str) -> bool:
    """Tell the commonest part of all, such as "вул. Польова 5", without looking its words up."""
    found = _PLAIN_STREET.fullmatch(key)
    return found is not None and not any(map(_MARK.fullmatch, found[1].split()))


def _is_of_street(word: Word) -> bool:
    key = word.key
    return bool(
        _HOUSE.match(key) or words.STREET_WORD.fullmatch(key) or words.HOUSE_WORD.fullmatch(key)
    )


def _named(key: str, typed: str) -> Name:
    """Take the kind's word off a name."""
    split = key.split()
    for size in range(min(len(split) - 1, 3), 0, -1):
        if kinds := words.KINDS_OF_WORD.get(" ".join(split[:size])):
            return Name(" ".join(split[size:]), typed, kinds)
    after = words.KIND_AFTER.fullmatch(key)
    return Name(after[1], typed, words.KINDS_OF_WORD[after[2]]) if after else Name(key, typed)
