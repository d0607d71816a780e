"""What each long daily record says of its station: the facts that the model is fitted to."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import cdist
from scipy.stats import skew

from ..core.actions.coefficients import SHARES
from ..core.arrays import Floats
from ..core.climate.extremes import DirectEstimate, annual_extremes, fit_extremes
from ..core.climate.model.process import annual_curve
from ..core.geometry.sphere import earth_points_km
from ..core.records.record import Record, Series

RECENT_PERIOD = (1991, 2020)  # the standard normals, which most users feed to the model
_RECENT_WINTERS = 24  # the WMO's 80% of a normal period
_DECADE_DAYS = 240  # of each calendar month
_SAME_PLACE_KM = 5.0
_SAME_NORMALS = 0.05


@dataclass(frozen=True, eq=False)
class LongRecord:
    record: Record
    extremes: DirectEstimate
    means: Floats  # by month, over the whole record
    recent_means: Floats | None  # over RECENT_PERIOD, if the record covers it
    decade_means: Floats  # [run of ten years, month]
    deviations: Floats  # by month, of a day about the annual curve
    skewness: Floats
    service_cold: Floats  # the levels passed for each of SHARES of all days
    service_warm: Floats


def long_record(record: Record) -> LongRecord | None:
    """Summarise a screened record; None unless it is daily and long enough to fit its extremes."""
    series = record.series
    if series is None or not series.is_daily:
        return None
    extremes = fit_extremes(series.dates, series.values)
    if extremes is None:
        return None
    means = _monthly_means(series)
    day = (series.dates - series.dates.astype("datetime64[Y]")).astype(int)
    anomalies = series.values - annual_curve(means, (np.arange(366) + 0.5) / 365.25)[day]
    months = series.months
    by_month = [anomalies[months == month] for month in range(12)]
    if min(np.ptp(days) for days in by_month) == 0:
        return None

    years = series.years
    recent = series.take((years >= RECENT_PERIOD[0]) & (years <= RECENT_PERIOD[1]))
    covered = len(annual_extremes(recent.dates, recent.values).coldest) >= _RECENT_WINTERS
    return LongRecord(
        record,
        extremes,
        means,
        _monthly_means(recent) if covered else None,
        _decade_means(series),
        np.array([days.std() for days in by_month]),
        np.array([skew(days) for days in by_month]),
        np.quantile(series.values, SHARES),
        np.quantile(series.values, 1 - np.array(SHARES)),
    )


def _monthly_means(series: Series) -> Floats:
    months = series.months
    return np.bincount(months, series.values) / np.bincount(months)


def _decade_means(series: Series) -> Floats:
    decade = (series.years - series.years.min()) // 10
    cell, size = decade * 12 + series.months, (decade.max() + 1) * 12
    counts = np.bincount(cell, minlength=size).reshape(-1, 12)
    sums = np.bincount(cell, series.values, minlength=size).reshape(-1, 12)
    complete = counts.min(axis=1) >= _DECADE_DAYS
    return sums[complete] / counts[complete]


def places(records: Sequence[LongRecord]) -> NDArray[np.int_]:
    """Number the places. Two records of one place must be left out of a fit together."""
    means = np.array([each.means for each in records])
    points = earth_points_km(
        lon=[each.record.lon for each in records], lat=[each.record.lat for each in records]
    )
    same = (cdist(means, means, "chebyshev") < _SAME_NORMALS) | (
        cdist(points, points) < _SAME_PLACE_KM
    )
    return connected_components(same, directed=False)[1]
