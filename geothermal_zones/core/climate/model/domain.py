"""Tell the stations that are unlike any that the model was fitted to."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Floats, Mask
from ...geometry.sphere import earth_points_km
from ...i18n import number, tr
from .coefficients import Climate, ValueRange

# How far past the calibrated range still counts as the same climate.
_TOLERANCE = 1.5  # °C
_TOLERANCE_M = 300.0
_TOLERANCE_KM = 1500.0  # another continent can have the same means and quite other weather
BORROWED_KM = 250.0
# Past this, errors at withheld long records are half as large again as the model's standard
# errors, and few records test it: see "Beyond the fitted climate" in docs/validation.md.
FAR_BEYOND = 3.0  # °C
FAR_BEYOND_M = _TOLERANCE_M * FAR_BEYOND / _TOLERANCE


@dataclass(frozen=True)
class Departures:
    """How each station differs from those of the calibration."""

    beyond: Floats  # scaled to °C
    reasons: tuple[str, ...]  # empty text for a station inside the fitted climate
    far: Mask  # by its means or its height; distance alone is not another climate
    borrowed: Mask


def beyond_calibration(
    climate: Climate,
    means: Floats,
    heights_m: Floats,
    correction_cut: Floats,
    *,
    lon: ArrayLike,
    lat: ArrayLike,
) -> Departures:
    coldest, warmest = means.min(axis=1), means.max(axis=1)
    measures = (
        (tr("coldest month, °C"), coldest, climate.coldest_month, _TOLERANCE),
        (tr("warmest month, °C"), warmest, climate.warmest_month, _TOLERANCE),
        (tr("annual range, °C"), warmest - coldest, climate.annual_range, _TOLERANCE),
        (tr("height, m"), heights_m, climate.elevation_m, _TOLERANCE_M),
    )
    tolerances = correction_cut / _TOLERANCE
    reasons = defaultdict(list)
    for name, values, span, tolerance in measures:
        excess = np.nan_to_num(np.maximum(span.low - values, values - span.high) / tolerance)
        tolerances = np.maximum(tolerances, excess)
        for index in np.flatnonzero(excess > 1):
            reasons[index].append(_reason(name, values[index], span))

    far = tolerances * _TOLERANCE > FAR_BEYOND
    away_km = np.broadcast_to(distance_km(climate, lon=lon, lat=lat), len(means))
    distant = away_km > _TOLERANCE_KM
    tolerances = np.maximum(tolerances, 2.0 * distant)
    for index in np.flatnonzero(distant):
        distance = number(round(away_km[index], -2))
        reasons[index].append(tr("{distance} km from its stations", distance=distance))

    texts = [""] * len(means)
    for index in np.flatnonzero(tolerances > 1):
        texts[index] = "; ".join(reasons[index]) or tr("an unusual course of the year")
    return Departures(tolerances * _TOLERANCE, tuple(texts), far, away_km > BORROWED_KM)


def distance_km(climate: Climate, *, lon: ArrayLike, lat: ArrayLike) -> Floats:
    """Return the straight distance to the box around the calibration's stations."""
    east, north = np.atleast_1d(np.asarray(lon, float), np.asarray(lat, float))
    middle = (climate.lon.low + climate.lon.high) / 2
    east = (east - middle + 180) % 360 + middle - 180
    nearest = earth_points_km(
        lon=np.clip(east, climate.lon.low, climate.lon.high),
        lat=np.clip(north, climate.lat.low, climate.lat.high),
    )
    return np.linalg.norm(earth_points_km(lon=east, lat=north) - nearest, axis=-1)


def _reason(name: str, value: float, span: ValueRange) -> str:
    return tr(
        "{name}: {value} against {low} to {high}",
        name=name,
        value=number(round(value, 1)),
        low=number(round(span.low, 1)),
        high=number(round(span.high, 1)),
    )
