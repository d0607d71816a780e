"""Tell the stations that are unlike any that the model was fitted to."""

from collections import defaultdict

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Floats
from ...geometry.sphere import earth_points_km
from ...i18n import number, tr
from .coefficients import Climate, ValueRange

# How far past the calibrated range still counts as the same climate.
_TOLERANCE = 1.5  # °C
_TOLERANCE_M = 300.0
_TOLERANCE_KM = 1500.0  # another continent can have the same means and quite other weather
_BORROWED_KM = 250.0


def beyond_calibration(
    climate: Climate,
    means: Floats,
    heights_m: Floats,
    correction_cut: Floats,
    *,
    lon: ArrayLike,
    lat: ArrayLike,
) -> tuple[Floats, tuple[str, ...]]:
    """Return how far each station lies outside, scaled to °C, and its warning or empty text."""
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

    away_km = np.broadcast_to(_away_km(climate, lon=lon, lat=lat), len(means))
    far = away_km > _TOLERANCE_KM
    tolerances = np.maximum(tolerances, 2.0 * far)
    for index in np.flatnonzero(far):
        distance = number(round(away_km[index], -2))
        reasons[index].append(tr("{distance} km from its stations", distance=distance))

    warnings = [""] * len(means)
    for index in np.flatnonzero(tolerances > 1):
        warnings[index] = tr(
            "Outside the calibrated climate ({reasons}): the extremes are extrapolated and "
            "may be several degrees off. Calibrate on local daily records.",
            reasons="; ".join(reasons[index]) or tr("an unusual course of the year"),
        )
    return tolerances * _TOLERANCE, tuple(warnings)


def borrowed_model(climate: Climate, *, lon: ArrayLike, lat: ArrayLike) -> str:
    """Return one remark for all stations where the model's error is unmeasured, or empty text."""
    away_km = _away_km(climate, lon=lon, lat=lat)
    borrowing = away_km > _BORROWED_KM
    if not (away_km[borrowing] <= _TOLERANCE_KM).any():  # farther ones each have a warning
        return ""
    return tr(
        "The station model is borrowed for {count} of {total} stations: they lie over {distance} "
        "km from the records it was fitted to, so their standard errors were measured elsewhere "
        "and may be too small. To be sure, calibrate on local daily records.",
        count=int(borrowing.sum()),
        total=len(away_km),
        distance=number(_BORROWED_KM),
    )


def _away_km(climate: Climate, *, lon: ArrayLike, lat: ArrayLike) -> Floats:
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
