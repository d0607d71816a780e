"""One-day spikes: a day far colder, or far warmer, than both the day before and the day after.

Real weather does this too, by up to 17 °C in a Russian winter, but it does so at the neighbours
as well. So a day is removed only if they deny it, or if it is beyond any such weather.
"""

from collections.abc import Sequence

import numpy as np

from ..arrays import Dates, Floats
from ..i18n import tr
from ..records.record import Record, Series
from .findings import Action, Check, Finding, Overrules
from .network import Network
from .series import dated_values_text, reject

# Each limit is a height in °C and a multiple of the station's usual change from day to day.
ODD = (8.0, 4.5)
WRONG_IF_DENIED = (12.0, 5.0)
WRONG = (15.0, 5.5)
ALWAYS_WRONG = 22.0
WITNESS_KM = 300.0
WITNESS_HEIGHT_M = 400.0  # a summit and a valley can have opposite weather
WITNESSES_TO_DENY = 2
ECHO_SHARE = 0.4
_DAY = np.timedelta64(1, "D")


def remove_spikes(
    records: Sequence[Record], overrules: Overrules
) -> tuple[list[Record], list[Finding]]:
    """Take tidy daily records, and return them without the spikes that are certainly wrong."""
    network = Network(records)
    cleaned, findings = [], []
    for index, record in enumerate(records):
        series = record.dated
        heights = _spike_heights(series)
        size, multiple = np.abs(heights), np.abs(heights) / _usual_change(series)
        odd = ((size >= ODD[0]) & (multiple >= ODD[1])) | (size >= ALWAYS_WRONG)
        wrong = ((size >= WRONG[0]) & (multiple >= WRONG[1])) | (size >= ALWAYS_WRONG)
        deniable = (size >= WRONG_IF_DENIED[0]) & (multiple >= WRONG_IF_DENIED[1])
        others = network.alike(index, WITNESS_KM)
        level = np.abs(network.rise_m(index, others)) <= WITNESS_HEIGHT_M
        for day in np.flatnonzero(odd):
            echoes = np.array(
                [_echo(records[other].dated, series.dates[day], heights[day]) for other in others]
            )
            if (echoes >= ECHO_SHARE).any():
                odd[day] = wrong[day] = False
            elif np.isfinite(echoes[level]).sum() >= WITNESSES_TO_DENY:
                wrong[day] |= deniable[day]
        if (odd & ~wrong).any():
            message = tr(
                "A one-day spike that no neighbour confirms, but that may be real: {values}.",
                values=dated_values_text(series.take(odd & ~wrong)),
            )
            findings.append(Finding(Check.SPIKE, Action.WARNING, message, record))
        reason = tr("A one-day spike far beyond the days beside it")
        record, rejected = reject(record, wrong, Check.SPIKE, reason, overrules)
        cleaned.append(record)
        findings += rejected
    return cleaned, findings


def _values_on(series: Series, dates: Dates) -> Floats:
    if not len(series):
        return np.full(len(dates), np.nan)
    place = np.minimum(np.searchsorted(series.dates, dates), len(series) - 1)
    return np.where(series.dates[place] == dates, series.values[place], np.nan)


def _spike_heights(series: Series) -> Floats:
    """Return how far each day lies beyond both days beside it; 0 if between them or at a gap."""
    before, after = (
        series.values - _values_on(series, series.dates + step) for step in (-_DAY, _DAY)
    )
    least = np.sign(before) * np.minimum(np.abs(before), np.abs(after))
    return np.where(before * after > 0, least, 0.0)


def _usual_change(series: Series) -> Floats:
    """Return for each day the deviation of day-to-day changes in its calendar month."""
    change = np.abs(series.values - _values_on(series, series.dates - _DAY))
    known, calendar = np.isfinite(change), series.months
    deviation = np.ones(12)
    for month in np.unique(calendar[known]):
        # For a normal law this quantile is 1.44 deviations; a spike does not move it.
        deviation[month] = max(np.quantile(change[known & (calendar == month)], 0.85) / 1.44, 1)
    return deviation[calendar]


def _echo(series: Series, date: np.datetime64, height: float) -> float:
    """Return the share of a spike that this station saw within a day; NaN if it has no data."""
    values = _values_on(series, date + np.arange(-2, 3) * _DAY)
    shares = (values[1:-1] - (values[:-2] + values[2:]) / 2) / height
    return float(np.nanmax(shares)) if np.isfinite(shares[1]) else np.nan
