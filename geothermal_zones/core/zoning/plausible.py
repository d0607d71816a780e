"""Which values a zone can sensibly be given by hand."""

import numpy as np

from ..arrays import Floats
from ..i18n import number, tr
from .settings import Settings

# Just beyond the Earth's records of air temperature, −89.2 and +56.7 °C.
_COLDEST, _HOTTEST = -90.0, 60.0
_WIDEST_DIFFERENCE = 110.0
# A temperature may leave the stations' range by that range's own width, within these bounds.
_MARGINS = (10.0, 20.0)
_ABSURD_TIMES = 100  # the largest station value: a slip of the unit, such as Pa for kPa


def why_impossible(value: float, settings: Settings) -> str:
    """Say why the quantity can have this value nowhere on Earth; "" if it can."""
    quantity = settings.quantity
    if settings.has_wrong_sign(value):
        return tr("it has the wrong sign for {symbol}", symbol=quantity.symbol)
    limits = (
        (-_WIDEST_DIFFERENCE, _WIDEST_DIFFERENCE)
        if quantity.is_difference
        else (_COLDEST, _HOTTEST)
    )
    if quantity.is_temperature and not limits[0] <= value <= limits[1]:
        return tr("no place on Earth has such a {symbol}", symbol=quantity.symbol)
    return ""


def is_absurd(value: float, settings: Settings, at_stations: Floats) -> bool:
    """Say whether a senseless value must be refused. Of a user's own quantity we know little."""
    if settings.quantity.is_standard or why_impossible(value, settings):
        return True
    largest = max(float(np.nanmax(np.abs(at_stations))), settings.step) + abs(settings.shift or 0)
    return abs(value) > _ABSURD_TIMES * largest


def why_senseless(value: float, settings: Settings, at_stations: Floats) -> str:
    """Say why a zone cannot have this value, given the stations' values; "" if it can."""
    known = at_stations[np.isfinite(at_stations)]
    if (reason := why_impossible(value, settings)) or not len(known):
        return reason
    quantity, low, high = settings.quantity, float(known.min()), float(known.max())
    if quantity.is_temperature:
        margin, other_sign = float(np.clip(high - low, *_MARGINS)), False
    else:
        margin, other_sign = (
            max(high - low, abs(low), abs(high)),
            value < 0 < low or high < 0 < value,
        )
    # The build itself may go this much further to the safe side.
    margin = max(margin, settings.step) + abs(settings.shift or 0)
    if low - margin <= value <= high + margin and not other_sign:
        return ""
    return tr(
        "it is far outside the stations' range, {low} to {high}",
        low=number(float(f"{low:.3g}"), signed=quantity.is_temperature),
        high=quantity.text(float(f"{high:.3g}")),
    )
