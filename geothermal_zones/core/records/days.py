"""How the mean of a day is made from what was observed."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Dates, Floats
from .record import Record, Series

MEAN, LOW, HIGH = range(3)


@dataclass(frozen=True, eq=False)
class Observations:
    """Arrays [date, element], the elements being MEAN, LOW and HIGH. NaN marks a blank."""

    dates: Dates
    values: Floats
    doubtful: NDArray[np.bool_]  # by the publisher's own checks

    def take(self, which: NDArray[Any]) -> "Observations":
        return Observations(self.dates[which], self.values[which], self.doubtful[which])


def mean_or_midrange(values: Floats) -> Floats:
    midrange = (values[:, LOW] + values[:, HIGH]) / 2
    return np.where(np.isnan(values[:, MEAN]), midrange, values[:, MEAN])


def with_observations(station: Record, observed: Observations) -> Record:
    """Use each date's own mean or, failing that, the average of its maximum and minimum."""
    trusted = np.where(observed.doubtful, np.nan, observed.values)
    series = Series(observed.dates, mean_or_midrange(trusted))
    everything = Series(observed.dates, mean_or_midrange(observed.values))
    known = np.isfinite(series.values)
    suspect = everything.take(~known & np.isfinite(everything.values))
    return replace(
        station,
        series=series.take(known),
        suspect=suspect if len(suspect) else None,
        midrange_dates=observed.dates[known & np.isnan(trusted[:, MEAN])],
    )


def means_of_readings(readings: Series, hours: Floats) -> tuple[Series, int]:
    """Return the means of the days that have a reading in each six hours, and how many have not.

    The quarters of a day weigh alike, so that more readings by daylight do not warm it.
    """
    known = np.isfinite(readings.values + hours)
    days, place = np.unique(readings.dates[known], return_inverse=True)
    quarter = place * 4 + (hours[known] % 24 // 6).astype(np.int64)
    counts = np.bincount(quarter, minlength=4 * len(days)).reshape(-1, 4)
    totals = np.bincount(quarter, readings.values[known], 4 * len(days)).reshape(-1, 4)
    full = counts.all(axis=1)
    return Series(days[full], (totals[full] / counts[full]).mean(axis=1)), int((~full).sum())
