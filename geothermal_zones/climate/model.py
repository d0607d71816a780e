"""The station model: twelve monthly means give a station's design temperatures."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .model_process import STEPS_A_YEAR, Floats, Process, annual_curve

CHARACTERISTIC_YEARS = 50.0


@dataclass(frozen=True)
class StationModel:
    deviation: tuple[float, ...] = (5.19, -0.103)
    skewness: tuple[float, ...] = (-0.44, 0.023)
    t_c0_se: float = 2.0
    t_w0_se: float = 1.5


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
    warnings: tuple[str, ...]  # empty text for a station inside the calibrated climate


def closure_temperatures(monthly_means: ArrayLike) -> tuple[Floats, Floats]:
    """Return t_0c and t_0w: the colder and the warmer of April–September and October–March."""
    means = np.atleast_2d(np.asarray(monthly_means, float))
    one, other = means[:, 3:9].mean(axis=1), np.roll(means, 6, axis=1)[:, 3:9].mean(axis=1)
    return np.minimum(one, other), np.maximum(one, other)


def quasi_permanent_difference(t_0c: Floats, t_0w: Floats) -> Floats:
    """Return Δp: how far the long-term mean lies from either closure temperature."""
    return (t_0w - t_0c) / 2


def _process(monthly_means: ArrayLike, model: StationModel) -> Process:
    means = np.atleast_2d(np.asarray(monthly_means, float))
    mean = annual_curve(means, (np.arange(STEPS_A_YEAR) + 0.5) / STEPS_A_YEAR)
    deviation = np.maximum(model.deviation[0] + model.deviation[1] * mean, 0.5)
    return Process(mean, deviation, np.clip(model.skewness[0] + model.skewness[1] * mean, -1.5, 1.5))


def limit_temperatures(
    monthly_means: ArrayLike, model: StationModel, years: float, **place: ArrayLike | None
) -> tuple[Floats, Floats]:
    """Return the coldest and the warmest day's temperature for a return period."""
    process = _process(monthly_means, model)
    return -process.mirrored().level_crossed_once_in(years), process.level_crossed_once_in(years)


def service_temperatures(
    monthly_means: ArrayLike, model: StationModel, eta: float, **place: ArrayLike | None
) -> tuple[Floats, Floats]:
    """Return the cold and the warm level passed for a share ``eta`` of all time."""
    process = _process(monthly_means, model)
    return -process.mirrored().level_passed_for(eta), process.level_passed_for(eta)


def estimate_stations(
    monthly_means: ArrayLike,
    model: StationModel,
    *,
    elevation_m: ArrayLike | None = None,
    lat: ArrayLike | None = None,
    lon: ArrayLike | None = None,
) -> StationEstimates:
    """Return the parameters of stations whose means are given as [station, January…December]."""
    t_c0, t_w0 = limit_temperatures(monthly_means, model, CHARACTERISTIC_YEARS)
    t_0c, t_0w = closure_temperatures(monthly_means)
    cold_se, warm_se = t_c0 * 0 + model.t_c0_se, t_w0 * 0 + model.t_w0_se
    return StationEstimates(
        t_c0, t_w0, t_0c, t_0w, t_c0 - t_0w, t_w0 - t_0c, quasi_permanent_difference(t_0c, t_0w),
        cold_se, warm_se, cold_se, warm_se, ("",) * len(t_c0),
    )  # fmt: skip
