"""Doubts about a station's values, as codes that survive any table and any language."""

import re
from collections.abc import Iterable
from enum import StrEnum

import numpy as np

from ..arrays import Texts
from .findings import Action, Check, Finding


class Doubt(StrEnum):
    """The gravest first. The codes are part of the file formats."""

    NO_VALUE = "beyond-model"  # far outside the fitted climate, so not modelled
    EXTRAPOLATED = "extrapolated"  # as far outside, and modelled on request
    OUTSIDE_CLIMATE = "outside-climate"
    BORROWED_MODEL = "borrowed-model"
    REANALYSIS = "reanalysis"
    SHORT_RECORD = "short-record"
    FEW_READINGS = "few-readings"
    DEGREES_MINUTES = "degrees-minutes"
    POSITION = "position"
    OTHER = "other"


MODELLED = ("t_c0", "t_w0", "delta_c0", "delta_w0")  # the other parameters are plain means
_OF_THE_MODEL = frozenset(
    {Doubt.NO_VALUE, Doubt.EXTRAPOLATED, Doubt.OUTSIDE_CLIMATE, Doubt.BORROWED_MODEL}
)
_OF_CHECKS = {
    Check.SHORT: Doubt.SHORT_RECORD,
    Check.MINUTES: Doubt.DEGREES_MINUTES,
    Check.POSITION: Doubt.POSITION,
}


def doubt_of(finding: Finding) -> Doubt | None:
    """Return what a check leaves in doubt. A fault that it removed leaves nothing."""
    if finding.action not in (Action.WARNING, Action.OVERRULED):
        return None
    return _OF_CHECKS.get(finding.check, Doubt.OTHER)


def doubts_text(doubts: Iterable[Doubt]) -> str:
    """Write a cell of the column ``doubts``."""
    return " ".join(filter(set(doubts).__contains__, Doubt))


def doubt_cells(doubts: Iterable[set[Doubt]], parameter: str) -> Texts:
    """Write those of each station's doubts that concern a parameter."""
    spared = frozenset() if parameter.startswith(MODELLED) else _OF_THE_MODEL
    return np.array([doubts_text(each - spared) if each else "" for each in doubts], dtype=object)


def parse_doubts(text: str) -> set[Doubt]:
    """Read such a cell. An unknown word is still a doubt.

    >>> doubts_text(parse_doubts("moved; Reanalysis"))
    'reanalysis other'
    """
    known = {doubt.value: doubt for doubt in Doubt}
    return {known.get(word, Doubt.OTHER) for word in re.findall(r"\w[\w-]*", text.casefold())}
