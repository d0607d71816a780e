"""Find the areas among the words of an address, by «обл.», «район» and the like."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from . import address_words as words
from .address import Area
from .codes import oblast_of_postcode
from .oblast_names import oblast_code

_POSTCODE = re.compile(r"(?:ua )?([0-9]{5})")


class Word(NamedTuple):
    key: str
    typed: str


def cut_out_areas(found: list[Word]) -> tuple[list[Area], list[list[Word]]]:
    """Return the areas that a word marks, and the runs of words between them."""
    areas, runs = [], []
    start = at = 0
    while at < len(found):
        key = found[at].key
        span = _oblast_span(found, start, at) or _area_span(found, start, at)
        if not span and (postcode := _POSTCODE.fullmatch(key)):
            span = at, at + 1, Area("postcode", oblast_of_postcode(postcode[1]) or "", "")
        if (
            not span
            and words.COUNTRY.fullmatch(key)
            and len(found) > 2
            and at in (0, len(found) - 1)
        ):
            runs.append(found[start:at])
            start = at + 1
        if span:
            runs.append(found[start : span[0]])
            areas.append(span[2])
            start = span[1]
        at = max(at + 1, start)
    return areas, [run for run in (*runs, found[start:]) if run]


def _oblast_span(found: list[Word], start: int, at: int) -> tuple[int, int, Area] | None:
    if found[at].key in ("крим", "крым"):
        spans = [(first, at + 1) for first in range(max(at - 2, start), at)]
    elif words.OBLAST_WORD.fullmatch(found[at].key):
        spans = [(first, at + 1) for first in range(max(at - 2, start), at)]
        spans += [(at, end) for end in (at + 3, at + 2) if end <= len(found)]
    else:
        return None
    for first, end in spans:
        key, typed = phrase(found[first:end])
        if not count_kind_words(found[first:end]) and (code := oblast_code(key)):
            return first, end, Area("oblast", code, typed)
    if not words.OBLAST_WORD.fullmatch(found[at].key):
        return None
    first, end = (at - 1, at + 1) if at > start else (at, at + 2)
    return first, end, Area("oblast", "", phrase(found[first:end])[1])


def _area_span(found: list[Word], start: int, at: int) -> tuple[int, int, Area] | None:
    level = next((n for n, word in words.LEVEL_WORDS.items() if word.fullmatch(found[at].key)), "")
    if not level:
        return None
    last = at - 1
    while last >= start and words.LEVEL_ADJECTIVE.fullmatch(found[last].key):
        last -= 1
    follows = at + 1 < len(found) and words.ADJECTIVE.fullmatch(found[at + 1].key)
    if last < start or (follows and not words.ADJECTIVE.fullmatch(found[last].key)):
        if at + 1 == len(found):
            return last + 1, at + 1, Area(level, "", "")
        return (
            last + 1,
            at + 2,
            Area(level, found[at + 1].key, phrase(found[last + 1 : at + 2])[1]),
        )
    # A hyphen is often typed as a space: "Івано Франківський район", "Bila Tserkva raion".
    joins = last > start and (
        words.FIRST_HALF.fullmatch(found[last - 1].key) or _is_english(found[start:at])
    )
    first = last - 1 if joins else last
    name = phrase(found[first : last + 1])[0]
    return first, at + 1, Area(level, name, phrase(found[first : at + 1])[1])


def _is_english(run: Sequence[Word]) -> bool:
    return len(run) == 2 and run[1].key.isascii() and not words.ADJECTIVE.fullmatch(run[1].key)


def phrase(run: Sequence[Word]) -> tuple[str, str]:
    return " ".join(word.key for word in run), " ".join(word.typed for word in run)


def count_kind_words(run: Sequence[Word]) -> int:
    """Count the first words that name a kind of settlement."""
    sizes = range(min(len(run), 3), 0, -1)
    return next((size for size in sizes if phrase(run[:size])[0] in words.KINDS_OF_WORD), 0)
