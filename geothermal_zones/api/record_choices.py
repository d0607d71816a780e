"""The caller's choice among weather records."""

import math
from collections.abc import Iterable
from typing import Any

import shapely

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.records.selection import Selection
from ..core.ukraine.station_geography import station_geography

DEFAULT_WITHIN_KM = 150.0  # five smoothing constants: farther stations barely move a map


def several(choices: str | Iterable[str]) -> list[str]:
    return [choices] if isinstance(choices, str) else list(choices)


def station_selection(countries: list[str], regions: Any, within_km: float | None) -> Selection:
    """Distances are from ``regions``, or else from Ukraine."""
    if regions is None and within_km is None:
        return Selection(countries)
    within_km = DEFAULT_WITHIN_KM if within_km is None else within_km
    if not 0 <= within_km < math.inf:
        raise InputError(tr("{@within_km} must be a distance of 0 or more."))
    if regions is None:
        return Selection(countries, station_geography().outline, within_km)
    from ..readers.regions import read_regions

    territory = shapely.union_all(shapely.make_valid(read_regions(regions).shapes))
    return Selection(countries, territory, within_km)
