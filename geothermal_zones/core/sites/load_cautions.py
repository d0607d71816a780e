"""Where a zoning's own audit, or its height rule, cannot vouch for a site."""

import numpy as np

from ..arrays import Mask
from ..i18n import number, tr
from ..parameters import MOUNTAIN_ABOVE_M
from ..zoning.lands import LandShare, on_coast
from .answers import SiteAnswers
from .extent_cautions import Sentences


def load_warnings(answers: SiteAnswers) -> Sentences:
    heights_m = answers.sites.elevation_m
    for reading in answers.readings:
        zoning, quantity = reading.zoning, reading.zoning.settings.quantity
        doubts = zoning.height_doubts(heights_m)
        doubts += [
            (
                _may_lie_in(land, answers),
                f"{quantity.symbol}. {land.shortfall(zoning.settings.confidence)}",
            )
            for land in zoning.audit.by_land
            if land.falls_short
        ]
        if not (quantity.is_temperature or zoning.height_rule):
            unruled = tr(
                "The site is in the mountains, above {limit} m, and the map of {symbol} has no "
                "height rule. The local value can differ from it.",
                limit=number(MOUNTAIN_ABOVE_M),
                symbol=quantity.symbol,
            )
            doubts.append((heights_m > MOUNTAIN_ABOVE_M, unruled))
        for concerned, text in doubts:
            rows = np.flatnonzero(concerned & np.isfinite(reading.value))
            yield rows, [text] * len(rows)


def _may_lie_in(land: LandShare, answers: SiteAnswers) -> Mask:
    sites, maps = answers.sites, answers.maps
    if land.land != "coast":
        return land.holds(sites.elevation_m) | np.isnan(sites.elevation_m)
    coastal, placed = np.zeros(len(sites), dtype=bool), np.isfinite(sites.lon)
    coastal[placed] = on_coast(
        maps.territory.coastline_around(maps.borders.regions),
        maps.borders.projection,
        lon=sites.lon[placed],
        lat=sites.lat[placed],
    )
    return coastal
