"""Heights and design values that cannot be right. A site with one is refused."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..actions.values import Calculation
from ..arrays import Floats, Mask, Texts
from ..geometry.sphere import earth_points_km
from ..i18n import number, tr
from ..terrain import HIGHEST, LOWEST
from ..zoning.inputs import Stations
from ..zoning.plausible import why_impossible
from .heights import GIVEN
from .site import Sites
from .zone_map import Readings

# Beyond the terrain's range: room for a position that is some kilometres off, and for an open pit.
MOST_ABOVE_TERRAIN_M, MOST_BELOW_TERRAIN_M = 1000.0, 400.0
# Stations are few, and stand in valleys. The land around them may rise this far above the highest
# and sink this far below the lowest, and further by twice the spread of their own heights.
_ABOVE_STATIONS_M, _BELOW_STATIONS_M, _MOST_FOR_RELIEF_M = 1500.0, 450.0, 2500.0
_NEAR_KM, _FEWEST_STATIONS = 150.0, 5
_FALLS = ("delta_c0", "delta_c", "delta_mc", "delta_ec")
_RISES = ("delta_w0", "delta_w", "delta_mw", "delta_ew")


def refuse_senseless_heights(
    sites: Sites, ground: Floats, readings: Sequence[Readings], problems: Texts
) -> None:
    """Put a reason in ``problems`` for each site whose given height the place rules out.

    ``ground`` is what the terrain knows of each site. Where it knows nothing, the stations judge.
    """
    heights, lowest, highest = sites.elevation_m, ground[LOWEST], ground[HIGHEST]
    given = (problems == "") & (sites.elevation_from == GIVEN) & np.isfinite(sites.lon)
    beyond = (heights > highest + MOST_ABOVE_TERRAIN_M) | (heights < lowest - MOST_BELOW_TERRAIN_M)
    for row in np.flatnonzero(given & beyond).tolist():
        problems[row] = tr(
            "A height of {height} m makes no sense here: by the terrain, the ground lies at {low} "
            "to {high} m. Give its height above sea level, in metres, or leave the height out.",
            height=number(heights[row]),
            low=number(lowest[row], 0),
            high=number(highest[row], 0),
        )
    _judge_by_stations(sites, given & np.isnan(highest), readings, problems)


def _judge_by_stations(
    sites: Sites, unjudged: Mask, readings: Sequence[Readings], problems: Texts
) -> None:
    heights = sites.elevation_m
    for reading in readings:
        stations = reading.zoning.stations
        stations = stations.take(np.isfinite(stations.elevation_m))
        if len(stations) < _FEWEST_STATIONS:
            continue
        chosen = unjudged & np.isfinite(reading.value)
        unjudged &= ~chosen
        # Most heights are sound wherever they are, and need no search.
        sound = (heights <= stations.elevation_m.min() + _ABOVE_STATIONS_M) & (
            heights >= stations.elevation_m.max() - _BELOW_STATIONS_M
        )
        rows = np.flatnonzero(chosen & ~sound)
        low, high = _heights_around(stations, sites.lon[rows], sites.lat[rows])
        relief = np.minimum(2 * (high - low), _MOST_FOR_RELIEF_M)
        beyond = (heights[rows] > high + _ABOVE_STATIONS_M + relief) | (
            heights[rows] < low - _BELOW_STATIONS_M - relief
        )
        for at in np.flatnonzero(beyond).tolist():
            problems[rows[at]] = tr(
                "A height of {height} m makes no sense here: the stations around stand at {low} "
                "to {high} m. Give the ground's height above sea level, in metres.",
                height=number(heights[rows[at]]),
                low=number(low[at], 0),
                high=number(high[at], 0),
            )


def refuse_impossible_zones(readings: Sequence[Readings], problems: Texts) -> None:
    """Refuse the sites in a zone such as −400 °C, which version 0.1.0 let a correction make."""
    for reading in readings:
        settings = reading.zoning.settings
        for value in reading.zoning.values.tolist():
            if why := why_impossible(value, settings):
                problems[(problems == "") & (reading.value == value)] = tr(
                    "The zone here cannot be {value}: {why}. Check the zoning's stations and "
                    "corrections, and build it again.",
                    value=settings.quantity.text(value),
                    why=why,
                )


def refuse_wrong_signs(method: Calculation, numbers: Mapping[str, Floats], problems: Texts) -> None:
    """Refuse the sites at which a method's fall comes out as a rise, or its rise as a fall."""
    # Heating or a known closure can rightly reverse all but the air's own differences.
    may_reverse = "t_ic" in method or "t_0" in method
    for value in method:
        if may_reverse and value.key not in ("delta_c0", "delta_w0"):
            continue
        if sign := (value.key in _RISES) - (value.key in _FALLS):
            column = numbers[value.key]
            for row in np.flatnonzero((sign * column < 0) & (problems == "")).tolist():
                problems[row] = tr(
                    "{method}: {symbol} comes out as {value} °C, which has the wrong sign. The "
                    "formulas do not hold for this site. Check its height and the other "
                    "inputs[, or choose another {@method}].",
                    method=tr(method.title),
                    symbol=value.symbol,
                    value=number(column[row], 1, signed=True),
                )


def _heights_around(stations: Stations, lon: Floats, lat: Floats) -> tuple[Floats, Floats]:
    """Return the least and the greatest height of the stations near each point."""
    network = earth_points_km(lon=stations.lon, lat=stations.lat)
    # Sites in one square of half a degree share their stations.
    squares, square = np.unique(np.round(2 * (lon + 1j * lat)) / 2, return_inverse=True)
    ranges = np.empty((len(squares), 2))
    for at, point in enumerate(earth_points_km(lon=squares.real, lat=squares.imag)):
        km = np.linalg.norm(network - point, axis=1)
        near = stations.elevation_m[km <= max(_NEAR_KM, np.sort(km)[_FEWEST_STATIONS - 1])]
        ranges[at] = near.min(), near.max()
    return ranges[square, 0], ranges[square, 1]
