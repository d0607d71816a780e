"""Design temperatures fitted directly to the annual extremes of a long daily series."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import exprel, gamma

from ..arrays import Floats
from .model.estimates import CHARACTERISTIC_YEARS, is_southern

MIN_YEARS = 30
_LEAST_SPREAD = 0.05  # °C; extremes that never vary are filled-in normals, not weather
INTERVAL_CONFIDENCE = 0.9
_SEASON_COVERAGE = 0.9
_RESAMPLES = 1000


@dataclass(frozen=True)
class ReturnLevel:
    """A fitted temperature, with its standard error and 90% interval, in °C."""

    value: float
    se: float
    low: float
    high: float
    years: int


@dataclass(frozen=True)
class AnnualExtremes:
    """The coldest day of each usable winter and the warmest of each usable summer."""

    coldest: Floats
    warmest: Floats


@dataclass(frozen=True)
class DirectEstimate:
    cold: ReturnLevel
    warm: ReturnLevel


def fit_extremes(
    dates: ArrayLike, temperatures: ArrayLike, years: float = CHARACTERISTIC_YEARS
) -> DirectEstimate | None:
    """Return the levels for a return period, or None with under 30 usable years."""
    extremes = annual_extremes(dates, temperatures)
    sides = (extremes.coldest, extremes.warmest)
    # Thirty calendar years hold only 29 whole winters.
    if sum(map(len, sides)) < 2 * MIN_YEARS - 1 or min(map(len, sides)) < MIN_YEARS - 1:
        return None
    if min(side.std() for side in sides) < _LEAST_SPREAD:
        return None
    cold = return_level(-extremes.coldest, years)
    return DirectEstimate(
        ReturnLevel(-cold.value, cold.se, -cold.high, -cold.low, cold.years),
        return_level(extremes.warmest, years),
    )


def annual_extremes(dates: ArrayLike, temperatures: ArrayLike) -> AnnualExtremes:
    """Pick the extremes. Winters run July–June; south of the equator it is summers that do.

    A year counts if it has 90% of the days of its season, December–February or June–August:
    a gap there may hide the extreme, while a gap in another season cannot.
    """
    days, values = np.asarray(dates, "datetime64[D]"), np.asarray(temperatures, float)
    known = np.isfinite(values) & ~np.isnat(days)
    days, first = np.unique(days[known], return_index=True)
    values = values[known][first]
    months = days.astype("datetime64[M]").astype(int)
    counts = np.bincount(months % 12, minlength=12)
    if not counts.all():
        return AnnualExtremes(np.empty(0), np.empty(0))
    means = np.bincount(months % 12, values) / counts
    if is_southern(means[None, :])[0]:
        months = months + 6
    return AnnualExtremes(-_seasonal_maxima(months + 6, -values), _seasonal_maxima(months, values))


def _seasonal_maxima(months: NDArray[np.int_], values: Floats) -> Floats:
    """Maxima of years whose months are counted so that the season is the sixth to the eighth."""
    year = months // 12 - months.min() // 12
    in_season = np.bincount(year, (months % 12 >= 5) & (months % 12 <= 7))
    maxima = np.full(len(in_season), -np.inf)
    np.maximum.at(maxima, year, values)
    return maxima[in_season >= _SEASON_COVERAGE * 90]


def return_level(maxima: Floats, years: float = CHARACTERISTIC_YEARS) -> ReturnLevel:
    """Fit the generalised extreme-value law by L-moments, which always have one answer.

    The interval comes from refitting records of the same length drawn from the fitted law,
    with a fixed seed.
    """
    law = _fit_gev(maxima[None, :])
    value = float(_gev_quantile(law, np.array(1 - 1 / years))[0, 0])
    drawn = _gev_quantile(law, np.random.default_rng(0).random((_RESAMPLES, len(maxima))))
    refits = _fit_gev(drawn)
    errors = _gev_quantile(refits, np.array(1 - 1 / years))[:, 0] - value
    # Errors in units of each refit's scale: a record that happens to be calm also looks precise.
    scaled = errors * law[1][0, 0] / refits[1][:, 0]
    tail = (1 - INTERVAL_CONFIDENCE) / 2
    high, low = value - np.quantile(scaled, [tail, 1 - tail])
    return ReturnLevel(value, float(errors.std()), float(low), float(high), len(maxima))


def _fit_gev(samples: Floats) -> tuple[Floats, Floats, Floats]:
    """Location, scale and shape of each row, as columns (Hosking, Wallis and Wood 1985)."""
    ordered, count = np.sort(samples, axis=1), samples.shape[1]
    rank = np.arange(count)
    b0 = ordered.mean(axis=1)
    b1 = (ordered * rank / (count - 1)).mean(axis=1)
    b2 = (ordered * rank * (rank - 1) / ((count - 1) * (count - 2))).mean(axis=1)
    l_scale = np.maximum(2 * b1 - b0, 1e-9)
    c = 2 / (3 + np.clip((6 * b2 - 6 * b1 + b0) / l_scale, -0.9, 0.9)) - np.log(2) / np.log(3)
    shape = np.clip(7.859 * c + 2.9554 * c**2, -0.5, 0.5)
    shape = np.where(np.abs(shape) < 1e-6, 1e-6, shape)
    scale = l_scale * shape / ((1 - 2**-shape) * gamma(1 + shape))
    location = b0 - scale * (1 - gamma(1 + shape)) / shape
    return location[:, None], scale[:, None], shape[:, None]


def _gev_quantile(law: tuple[Floats, Floats, Floats], probability: Floats) -> Floats:
    location, scale, shape = law
    reduced = -np.log(-np.log(probability))
    return location + scale * reduced * exprel(-shape * reduced)
