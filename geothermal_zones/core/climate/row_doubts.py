"""Read stations' doubts out of saved files, also those that have them only as sentences."""

import re
from collections.abc import Iterable, Sequence

from ..quality.doubts import Doubt, parse_doubts
from .model.domain import FAR_BEYOND, FAR_BEYOND_M

# Version 0.1.0 wrote no codes, so its English and Ukrainian words are part of the file format.
# The later sentences serve a record's own doubts, and a table whose codes were cut off.
_PHRASES = {
    Doubt.EXTRAPOLATED: ("extrapolated on request", "екстрапольовано на вимогу"),
    Doubt.NO_VALUE: ("extremes are not modelled", "екстремуми не змодельовано"),
    Doubt.OUTSIDE_CLIMATE: ("Outside the calibrated climate", "Поза межами клімату"),
    Doubt.BORROWED_MODEL: (
        "model is borrowed",
        "km from its stations",
        "запозичен",
        "км від її станцій",
    ),
    Doubt.REANALYSIS: ("reanalysis", "реаналіз"),
    Doubt.FEW_READINGS: (
        "means rest on fewer than",
        "single reading",
        "мають менш ніж",
        "один відлік",
    ),
    Doubt.SHORT_RECORD: ("Years of record: only", "Років спостережень: лише"),
}
_OF_CHECKS = {
    "climate": Doubt.OUTSIDE_CLIMATE,
    "short": Doubt.SHORT_RECORD,
    "position": Doubt.POSITION,
}
_AND_MORE = re.compile(r" and \d+ more$| ще \d+$")
_NUMBER = r"(−?\d+(?:[.,]\d+)?)"
_EXCESS = re.compile(rf"(°C|m|м): {_NUMBER} (?:against|за меж від) {_NUMBER} (?:to|до) {_NUMBER}")


def row_doubts(codes: str | None, warnings: str) -> set[Doubt]:
    """``codes`` is None in a table without that column, where any warning is a doubt."""
    if codes:
        return parse_doubts(codes)
    return doubts_in_words(warnings) or ({Doubt.OTHER} if warnings and codes is None else set())


def doubts_in_notes(notes: Iterable[str], labels: Sequence[str]) -> list[set[Doubt]]:
    """Return each station's doubts from the notes of a zoning that has no column of them.

    A note is "stations: sentence [check: action]". One that does not name all its stations is
    taken for every station's.
    """
    doubts: list[set[Doubt]] = [set() for _ in labels]
    for note in notes:
        told = doubts_in_words(note)
        told = told or {doubt for check, doubt in _OF_CHECKS.items() if f"[{check}: " in note}
        who = note.partition(": ")[0]
        everyone = told == {Doubt.BORROWED_MODEL} or _AND_MORE.search(who)
        for own, label in zip(doubts, labels, strict=True) if told else ():
            if everyone or f", {label}, " in f", {who}, ":
                own |= told
    return doubts


def doubts_in_words(text: str) -> set[Doubt]:
    doubts = {doubt for doubt, phrases in _PHRASES.items() if any(p in text for p in phrases)}
    if Doubt.OUTSIDE_CLIMATE in doubts and any(map(_is_far, _EXCESS.finditer(text))):
        return doubts - {Doubt.OUTSIDE_CLIMATE} | {Doubt.EXTRAPOLATED}
    return doubts


def _is_far(excess: re.Match[str]) -> bool:
    unit, *figures = excess.groups()
    value, low, high = (float(text.replace("−", "-").replace(",", ".")) for text in figures)
    return max(low - value, value - high) > (FAR_BEYOND if unit == "°C" else FAR_BEYOND_M)
