"""Checks of daily and monthly series, and their reduction to twelve monthly means."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ..arrays import Dates, Floats
from ..i18n import number, tr
from ..records.record import COLDEST_POSSIBLE, SHORT_YEARS, WARMEST_POSSIBLE, Record, Series
from .findings import Action, Check, Finding, Overrules

LEAST_SHARE_OF_DAYS = 2 / 3  # for a month to have a mean
LEAST_SHARE_OF_MONTHS = 0.8  # for a record to pass as unbroken
STUCK_DAYS = 10
# In robust standard deviations of that calendar month, and in °C.
ODD_MONTH = (6.0, 8.0)
ODD_DAY = (7.0, 15.0)
WRONG_SIGN = (7.0, 15.0)
WRONG_DAY = (8.0, 30.0)
_LISTED = 4


def tidy(
    record: Record, period: tuple[int, int] | None, overrules: Overrules
) -> tuple[Record, list[Finding]]:
    """Return the series within the period: sorted, with no blank, repeat or rejected value."""
    series = _within(record.dated, period)
    findings: list[Finding] = []
    if record.suspect is not None:
        suspect = _within(record.suspect, period)
        suspect = suspect.take(~np.isin(suspect.dates, series.dates))
        kept, findings = reject(
            replace(record, series=suspect),
            np.ones(len(suspect), bool),
            Check.FLAGGED,
            tr("The publisher marks these values as doubtful"),
            overrules,
        )
        series = Series.chain([series, kept.dated])
    record = replace(record, series=series.take(np.lexsort((series.values, series.dates))))
    record = _without_exact_repeats(record, findings)
    if dropped := overrules.dropped_dates(record):
        chosen = np.isin(record.dated.dates.astype(str), dropped)
        record, more = reject(record, chosen, Check.USER, tr("Removed on request"), Overrules())
        findings += more
    for check, reason, find in (
        (Check.IMPOSSIBLE, tr("No mean air temperature reaches these values"), _impossible),
        (Check.REPEATED, tr("The same date has different values"), _conflicting),
        (Check.SIGN, tr("These fit the season only with the opposite sign"), _wrong_sign),
        (Check.SPIKE, tr("No weather here strays so far from the season"), _out_of_season),
    ):
        record, more = reject(record, find(record.dated), check, reason, overrules)
        findings += more
    return replace(record, series=_one_a_date(record.dated), suspect=None), findings


def reject(
    record: Record, which: NDArray[np.bool_], check: Check, reason: str, overrules: Overrules
) -> tuple[Record, list[Finding]]:
    """Remove the chosen values, but for those that the user keeps, and say so."""
    series = record.dated
    kept = np.zeros(len(series), bool)
    kept[which] = [overrules.keeps(record, check, str(date)) for date in series.dates[which]]
    findings = [
        Finding(check, action, f"{reason}: {dated_values_text(series.take(part))}.", record)
        for action, part in ((Action.VALUES_REMOVED, which & ~kept), (Action.OVERRULED, kept))
        if part.any()
    ]
    return replace(record, series=series.take(kept | ~which)), findings


def dated_values_text(series: Series) -> str:
    shown = zip(series.dates[:_LISTED], series.values[:_LISTED], strict=True)
    text = ", ".join(f"{date} ({number(value, 1)} °C)" for date, value in shown)
    if len(series) <= _LISTED:
        return text
    return tr("{values} and {count} more", values=text, count=len(series) - _LISTED)


def _within(series: Series, period: tuple[int, int] | None) -> Series:
    known = np.isfinite(series.values) & ~np.isnat(series.dates)
    if period:
        known &= (series.years >= period[0]) & (series.years <= period[1])
    return series.take(known)


def _without_exact_repeats(record: Record, findings: list[Finding]) -> Record:
    series = record.dated
    repeat = np.zeros(len(series), bool)
    repeat[1:] = (series.dates[1:] == series.dates[:-1]) & (np.diff(series.values) < 1e-6)
    if repeat.any():
        message = tr(
            "Given twice and used once: {values}.", values=dated_values_text(series.take(repeat))
        )
        findings.append(Finding(Check.REPEATED, Action.NOTE, message, record))
    return replace(record, series=series.take(~repeat))


def _impossible(series: Series) -> NDArray[np.bool_]:
    return (series.values < COLDEST_POSSIBLE) | (series.values > WARMEST_POSSIBLE)


def _conflicting(series: Series) -> NDArray[np.bool_]:
    return np.isin(series.dates, series.dates[1:][series.dates[1:] == series.dates[:-1]])


def _one_a_date(series: Series) -> Series:
    """Average the values of a date, which differ only if the user kept them."""
    dates, place = np.unique(series.dates, return_inverse=True)
    return Series(dates, np.bincount(place, series.values) / np.bincount(place))


def monthly_means(series: Series) -> Series:
    """Return the mean of every month that has enough days."""
    if not series.is_daily:
        return series
    months, place = np.unique(series.dates.astype("datetime64[M]"), return_inverse=True)
    days = np.bincount(place)
    means = Series(months, np.bincount(place, series.values) / days)
    return means.take(days >= LEAST_SHARE_OF_DAYS * _days_in(months))


def _days_in(months: Dates) -> NDArray[np.int64]:
    return (
        (months + np.timedelta64(1, "M")).astype("datetime64[D]") - months.astype("datetime64[D]")
    ).astype(np.int64)


def _usual(series: Series) -> tuple[Floats, Floats]:
    """Return for each value its calendar month's median and deviation; NaN with too few values."""
    centre, deviation = np.full((2, len(series)), np.nan)
    calendar = series.months
    for same in (calendar == month for month in range(12)):
        if same.sum() >= SHORT_YEARS * (28 if series.is_daily else 1):
            low, centre[same], high = np.quantile(series.values[same], [0.16, 0.5, 0.84])
            deviation[same] = max((high - low) / 2, 0.5)
    return centre, deviation


def _wrong_sign(series: Series) -> NDArray[np.bool_]:
    monthly = monthly_means(series)
    centre, deviation = _usual(monthly)
    wrong = np.abs(monthly.values - centre) > np.maximum(WRONG_SIGN[0] * deviation, WRONG_SIGN[1])
    wrong &= np.abs(monthly.values + centre) < 3 * deviation
    return np.isin(series.dates.astype("datetime64[M]"), monthly.dates[wrong])


def _out_of_season(series: Series) -> NDArray[np.bool_]:
    """Gross errors that last several days, or stand beside a gap, escape the test for spikes."""
    return _beyond(series, *WRONG_DAY)


def _beyond(series: Series, deviations: float, degrees: float) -> NDArray[np.bool_]:
    centre, deviation = _usual(series)
    return np.abs(series.values - centre) > np.maximum(deviations * deviation, degrees)


def with_series_normals(record: Record) -> Record:
    """Average each calendar month over the years; one that no year gives is NaN."""
    monthly = monthly_means(record.dated)
    counts = np.bincount(monthly.months, minlength=12)
    totals = np.bincount(monthly.months, monthly.values, minlength=12)
    normals = np.where(counts > 0, totals / np.maximum(counts, 1), np.nan)
    return replace(record, normals=normals, years=int(counts.min()))


def check_series(record: Record) -> Iterator[Finding]:
    """Report what weakens a tidy series without disqualifying any value."""
    series, monthly = record.dated, monthly_means(record.dated)
    if record.is_short:
        message = tr(
            "Years of record: only {years}. So short a record shows weather rather than climate; "
            "its parameters may be several degrees off.",
            years=record.years,
        )
        yield Finding(Check.SHORT, Action.WARNING, message, record)
    span = int((monthly.dates[-1] - monthly.dates[0]).astype(np.int64)) + 1
    if len(monthly) < LEAST_SHARE_OF_MONTHS * span:
        message = tr(
            "Only {count} of the {span} months from {first} to {last} have a mean.",
            count=len(monthly),
            span=span,
            first=monthly.dates[0],
            last=monthly.dates[-1],
        )
        yield Finding(Check.GAPS, Action.WARNING, message, record)
    yield from _far_from_usual(record, monthly, Check.MONTH, *ODD_MONTH)
    if series.is_daily:  # errors that last two days, or stand beside a gap, are not spikes
        yield from _far_from_usual(record, series, Check.SPIKE, *ODD_DAY)
    starts = np.flatnonzero(np.diff(series.values, prepend=np.nan) != 0)
    stuck = starts[np.diff(starts, append=len(series)) >= STUCK_DAYS]
    if series.is_daily and len(stuck):
        message = tr(
            "One value stands for {days} days or more, from {values}.",
            days=STUCK_DAYS,
            values=dated_values_text(series.take(stuck)),
        )
        yield Finding(Check.STUCK, Action.WARNING, message, record)
    if record.midrange_dates is not None and (
        count := np.isin(series.dates, record.midrange_dates).sum()
    ):
        message = tr(
            "{count} of {total} means are the average of the maximum and the minimum.",
            count=count,
            total=len(series),
        )
        yield Finding(Check.MIDRANGE, Action.NOTE, message, record)


def _far_from_usual(
    record: Record, series: Series, check: Check, deviations: float, degrees: float
) -> Iterator[Finding]:
    odd = _beyond(series, deviations, degrees)
    if odd.any():
        values = dated_values_text(series.take(odd))
        message = tr("Far from the usual for the month: {values}.", values=values)
        yield Finding(check, Action.WARNING, message, record)
