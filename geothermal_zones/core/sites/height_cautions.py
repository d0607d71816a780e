"""What to say of a site's height, where the terrain has something to tell."""

from functools import cache

import numpy as np

from ..arrays import Mask
from ..i18n import number, tr
from ..parameters import MOUNTAIN_ABOVE_M
from ..terrain import HEIGHT, HIGHEST
from .answers import SiteAnswers
from .extent_cautions import Sentences
from .heights import GIVEN, TERRAIN

_SHAPE_RISES_M = 200.0  # above its given height: over a degree of frost


def upland_sentence() -> str:
    return tr("By the terrain, the site may be in the mountains.")


def may_be_upland(answers: SiteAnswers) -> Mask:
    return (answers.sites.elevation_from == TERRAIN) & (answers.ground[HIGHEST] > MOUNTAIN_ABOVE_M)


def height_warnings(answers: SiteAnswers) -> Sentences:
    if not any(reading.zoning.height_rule for reading in answers.readings):
        return
    sites, ground = answers.sites, answers.ground

    @cache
    def from_terrain(highest: float) -> str:
        rule = tr(
            "Each value is the severer of the map's own and that at any height up to {height} m.[ "
            "Give the true height with {@elevation_m}.]",
            height=number(highest),
        )
        return f"{upland_sentence()} {rule}" if highest > MOUNTAIN_ABOVE_M else rule

    corrected = may_be_upland(answers)
    for reading in answers.readings:
        corrected |= (sites.elevation_from == TERRAIN) & (
            abs(reading.site_value - reading.value) > 0
        )
    rows = np.flatnonzero(corrected)
    yield rows, list(map(from_terrain, ground[HIGHEST, rows].tolist()))

    # Where the maps hold as drawn, a wrong height changes nothing.
    rules = filter(None, (reading.zoning.height_rule for reading in answers.readings))
    counts_above_m = min(rule.above_m for rule in rules)
    given, height, lowest, highest = np.maximum([sites.elevation_m, *ground], counts_above_m)
    lowest = np.where(answers.footprints.is_built, np.fmax(lowest, height - _SHAPE_RISES_M), lowest)
    rows = np.flatnonzero((sites.elevation_from == GIVEN) & ((given < lowest) | (given > highest)))
    text = tr(
        "The given height of {given} m is used, but the terrain there reaches about {height} m. "
        "Check that it is the ground's height above sea level.",
        given="{0}",
        height="{1}",
    )
    figures = zip(
        sites.elevation_m[rows].tolist(), ground[HEIGHT, rows].round(-1).tolist(), strict=True
    )
    yield rows, [text.format(*map(number, pair)) for pair in figures]
