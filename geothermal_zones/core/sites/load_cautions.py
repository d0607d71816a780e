"""Where a zoning's own audit, or its height rule, cannot vouch for a site."""

import numpy as np

from ..arrays import Floats, Mask
from ..i18n import number, tr
from ..parameters import MOUNTAIN_ABOVE_M
from ..zoning.lands import on_coast
from ..zoning.result import Zoning
from .answers import SiteAnswers
from .extent_cautions import Sentences


def load_warnings(answers: SiteAnswers) -> Sentences:
    for reading in answers.readings:
        lands = reading.zoning.audit.by_land
        coast_fails = any(land.land == "coast" and land.falls_short for land in lands)
        coastal = _on_coast(answers) if coast_fails else np.False_
        for concerned, text in doubts_at(reading.zoning, answers.sites.elevation_m, coastal):
            rows = np.flatnonzero(concerned & np.isfinite(reading.value))
            yield rows, [text] * len(rows)


def doubts_at(
    zoning: Zoning, heights_m: Floats, coastal: Mask | np.bool_
) -> list[tuple[Mask, str]]:
    """Return each doubt with the sites that it concerns. NaN is a height that is not known."""
    quantity, doubts = zoning.settings.quantity, zoning.height_doubts(heights_m)
    for land in zoning.audit.by_land:
        if land.falls_short:
            may_be = land.holds(heights_m) | np.isnan(heights_m)
            text = f"{quantity.symbol}. {land.shortfall(zoning.settings.confidence)}"
            doubts.append((may_be & coastal if land.land == "coast" else may_be, text))
    if not (quantity.is_temperature or zoning.height_rule):
        unruled = tr(
            "The site is in the mountains, above {limit} m, and the map of {symbol} has no "
            "height rule. The local value can differ from it.",
            limit=number(MOUNTAIN_ABOVE_M),
            symbol=quantity.symbol,
        )
        doubts.append((heights_m > MOUNTAIN_ABOVE_M, unruled))
    return doubts


def _on_coast(answers: SiteAnswers) -> Mask:
    sites, maps = answers.sites, answers.maps
    coastal, placed = np.zeros(len(sites), dtype=bool), np.isfinite(sites.lon)
    coastal[placed] = on_coast(
        maps.territory.coastline_around(maps.borders.regions),
        maps.borders.projection,
        lon=sites.lon[placed],
        lat=sites.lat[placed],
    )
    return coastal
