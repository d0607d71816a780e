"""Inputs that are possible, but likelier in another unit, and then on the unsafe side."""

from collections.abc import Iterator

import numpy as np

from ..arrays import Indices
from ..i18n import mark, number, tr
from ..structures.tower import Tower
from .answers import SiteAnswers

# Drawings give millimetres. Beyond 400, either reading falls in the thickest class.
LIKE_MILLIMETRES_CM = (100.0, 400.0)
THICKNESS_SLIP = mark(
    "The element is taken as {metres} m thick. If {given} is in millimetres, the values "
    "are too mild: give {centimetres} cm."
)
_STRONGEST_STEEL_MPA = 1000.0
_LIGHTEST_WIND_KPA = 0.2  # about 18 m/s


def thickness_slip(answers: SiteAnswers) -> Iterator[tuple[Indices, list[str]]]:
    element, (least, most) = answers.choices.element, LIKE_MILLIMETRES_CM
    if element is None or element.material == "metal" or element.is_protected:
        return
    if element.thickness_cm is not None and least <= element.thickness_cm <= most:
        text = tr(
            THICKNESS_SLIP,
            metres=number(element.thickness_cm / 100),
            given=number(element.thickness_cm),
            centimetres=number(element.thickness_cm / 10),
        )
        rows = np.flatnonzero(answers.answered)
        yield rows, [text] * len(rows)


def tower_slips(tower: Tower) -> Iterator[str]:
    if tower.yield_mpa > _STRONGEST_STEEL_MPA:
        yield tr(
            "R_y = {value} MPa is beyond structural steel. If it is in kgf/cm², the checks are "
            "unsafe: give a tenth of it.",
            value=number(tower.yield_mpa),
        )
    if tower.wind_kpa < _LIGHTEST_WIND_KPA:
        yield tr(
            "p = {value} kPa is too light a wind to design for. If it is in tf/m², the checks are "
            "unsafe: give ten times as much.",
            value=number(tower.wind_kpa),
        )
