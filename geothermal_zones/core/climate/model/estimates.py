"""The station model: twelve monthly means give a station's design temperatures.

The random process gives every level. A calibrated correction then stretches each tail about the
mean of the coldest or the warmest month, so that all levels move together and keep their order.
Monthly means are [station, January…December], in °C.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...actions.coefficients import SHARES, Line, ShareTable
from ...arrays import Floats
from ...errors import InputError
from ...i18n import tr
from .coefficients import Climate, LevelCorrection, Tail
from .coefficients import StationModel as StationModel
from .domain import Departures, beyond_calibration
from .process import STEPS_A_YEAR, Process, annual_curve

CHARACTERISTIC_YEARS = 50.0
_NORMAL_YEARS = 30


@dataclass(frozen=True)
class StationEstimates:
    """One value a station, in °C. A station that lacks a month has NaN throughout."""

    t_c0: Floats
    t_w0: Floats
    t_0c: Floats
    t_0w: Floats
    delta_c0: Floats
    delta_w0: Floats
    delta_p: Floats
    t_c0_se: Floats
    t_w0_se: Floats
    delta_c0_se: Floats
    delta_w0_se: Floats
    departures: Departures


def is_southern(monthly_means: Floats) -> NDArray[np.bool_]:
    """Tell the stations whose October–March is warmer than their April–September."""
    return monthly_means[:, 3:9].mean(axis=1) < monthly_means.mean(axis=1)


def from_midwinter(monthly_means: ArrayLike) -> Floats:
    """Return the means with a southern station's year turned by six months."""
    means = np.atleast_2d(np.asarray(monthly_means, float))
    if means.ndim != 2 or means.shape[1] != 12:
        raise InputError(tr("Give twelve monthly means for each station."))
    return np.where(is_southern(means)[:, None], np.roll(means, 6, axis=1), means)


def closure_temperatures(monthly_means: ArrayLike) -> tuple[Floats, Floats]:
    """Return t_0c and t_0w: the colder and the warmer of April–September and October–March."""
    means = from_midwinter(monthly_means)
    t_0w = means[:, 3:9].mean(axis=1)
    t_0c = 2 * means.mean(axis=1) - t_0w
    return t_0c, np.where(np.isnan(t_0c), np.nan, t_0w)


def quasi_permanent_difference(t_0c: Floats, t_0w: Floats) -> Floats:
    """Return Δp, the action's constant part: the annual mean's distance from either closure."""
    return (t_0w - t_0c) / 2


def random_process(means: Floats, deviation: Line, skewness: Line, climate: Climate) -> Process:
    """Return each station's year. The two lines stay level beyond the calibrated temperatures."""
    mean = annual_curve(means, (np.arange(STEPS_A_YEAR) + 0.5) / STEPS_A_YEAR)
    known = np.clip(mean, climate.coldest_month.low - 2, climate.warmest_month.high + 2)
    return Process(
        mean,
        np.maximum(deviation.intercept + deviation.slope * known, 0.2),
        np.clip(skewness.intercept + skewness.slope * known, -1.5, 1.5),
    )


def _correction(rule: LevelCorrection, means: Floats, heights_m: Floats) -> tuple[Floats, Floats]:
    """Return the correction, and how much of it was cut off as beyond experience."""
    wanted = rule.intercept + means @ np.array(rule.per_month) + rule.per_km * heights_m / 1000
    allowed = np.clip(wanted, rule.limits.low, rule.limits.high)
    return allowed, np.abs(wanted - allowed)


class _Side:
    """One tail of each station's law, turned by ``sign`` so that severer is larger."""

    def __init__(self, means: Floats, heights_m: Floats, model: StationModel, sign: int) -> None:
        self.tail: Tail = model.warm if sign > 0 else model.cold
        self.sign = sign
        process = random_process(means, model.deviation, model.skewness, model.climate)
        self.process = process if sign > 0 else process.mirrored()

        blank = np.isnan(heights_m)
        correction, self.correction_cut = np.where(
            blank,
            _correction(self.tail.without_height, means, np.zeros(len(means))),
            _correction(self.tail.with_height, means, heights_m),
        )
        self.se = np.where(blank, self.tail.se_without_height, self.tail.se)

        self.anchor = (sign * means).max(axis=1)
        reach = self.process.level_crossed_once_in(CHARACTERISTIC_YEARS) - self.anchor
        self.stretch = np.clip(1 + (sign * correction + self.tail.reserve) / reach, 0.25, 2)
        self.characteristic = self._stretched(self.anchor + reach)

    def limit(self, years: float) -> Floats:
        return self._stretched(self.process.level_crossed_once_in(years))

    def service(self, eta: float) -> Floats:
        offset = ShareTable(self.tail.service_offsets, SHARES).at(eta)
        return self._stretched(self.process.level_passed_for(eta)) + offset

    def _stretched(self, level: Floats) -> Floats:
        return self.sign * (self.anchor + self.stretch * (level - self.anchor))


class ModelledStations:
    """Stations under a model: their parameters, and their levels for any life or share of it."""

    def __init__(
        self, monthly_means: ArrayLike, model: StationModel, elevation_m: ArrayLike | None = None
    ) -> None:
        self._means = from_midwinter(monthly_means)
        heights_m = np.asarray(np.nan if elevation_m is None else elevation_m, float)
        self._heights_m = np.broadcast_to(heights_m, len(self._means))
        self._climate = model.climate
        self._cold = _Side(self._means, self._heights_m, model, -1)
        self._warm = _Side(self._means, self._heights_m, model, 1)

    def limit_temperatures(self, years: float) -> tuple[Floats, Floats]:
        """Return the coldest and the warmest day's temperature for a return period."""
        if not years >= 1:
            raise InputError(tr("A return period must be at least one year."))
        return self._cold.limit(years), self._warm.limit(years)

    def service_temperatures(self, eta: float) -> tuple[Floats, Floats]:
        """Return the cold and the warm level passed for a share ``eta`` of all time."""
        return self._cold.service(eta), self._warm.service(eta)

    def estimates(
        self, *, years: ArrayLike | None = None, lon: ArrayLike = np.nan, lat: ArrayLike = np.nan
    ) -> StationEstimates:
        """Return the parameters. ``years`` is how many the means cover; NaN counts as 30."""
        t_c0, t_w0 = self._cold.characteristic, self._warm.characteristic
        t_0c, t_0w = closure_temperatures(self._means)
        cut = np.maximum(self._cold.correction_cut, self._warm.correction_cut)
        departures = beyond_calibration(
            self._climate, self._means, self._heights_m, cut, lon=lon, lat=lat
        )
        covered = np.asarray(np.nan if years is None else years, float)
        shortness = np.sqrt(np.fmax(10 / np.maximum(covered, 1) - 10 / _NORMAL_YEARS, 0))
        # No error is measured out there: a degree for each degree beyond only keeps the station
        # from looking as sure as the rest.
        beyond = departures.beyond
        cold_se, warm_se = (
            np.sqrt(side.se**2 + (side.tail.decade_scatter * shortness) ** 2 + beyond**2)
            for side in (self._cold, self._warm)
        )
        return StationEstimates(
            t_c0=t_c0,
            t_w0=t_w0,
            t_0c=t_0c,
            t_0w=t_0w,
            delta_c0=t_c0 - t_0w,
            delta_w0=t_w0 - t_0c,
            delta_p=quasi_permanent_difference(t_0c, t_0w),
            t_c0_se=cold_se,
            t_w0_se=warm_se,
            delta_c0_se=cold_se,  # a half-year's mean is known ten times better than an extreme
            delta_w0_se=warm_se,
            departures=departures,
        )


def estimate_stations(
    monthly_means: ArrayLike,
    model: StationModel,
    *,
    elevation_m: ArrayLike | None = None,
    years: ArrayLike | None = None,
    lon: ArrayLike = np.nan,
    lat: ArrayLike = np.nan,
) -> StationEstimates:
    """Return the stations' parameters. A blank height or under 30 ``years`` widens the errors.

    The position changes no value: it only warns of a station far from the calibration.
    """
    return ModelledStations(monthly_means, model, elevation_m).estimates(
        years=years, lon=lon, lat=lat
    )
