"""The columns that say which day, month or hour a row is about."""

import re

import numpy as np

from ...arrays import Dates, Floats
from ...errors import InputError
from ...i18n import tr
from ...tables.cells import cell_text, quoted
from ...tables.table import Table

FIRST_YEAR, LAST_YEAR = 1600, 2200

_YEAR_MONTH = re.compile(r"([0-9]{4})[-./]?([0-9]{2})|([0-9]{1,2})[-./]([0-9]{4})")
_CLOCK = re.compile(r"(?:^|[ T])([0-9]{1,2}):([0-9]{2})(?::[0-9]{2})?(?: ?([ap])m)?", re.IGNORECASE)
_HOUR_COLUMNS = ("hour", "hh", "година", "час", "строк", "срок", "time")


def has_times(table: Table) -> bool:
    return table.has("date") or table.has("year", "month") or table.has("year", "doy")


def row_dates(table: Table) -> Dates:
    """Return each row's day, or its month if the table is of monthly values."""
    if not table.has("date") and not table.has("year", "month", "day") and table.has("doy"):
        dates = _days_of_years(row_years(table), table.numbers("doy"))
    elif not table.has("date"):
        dates = calendar_months(row_years(table), table.months("month"))
        if table.has("day"):
            dates = calendar_days(dates, table.numbers("day"))
    elif _YEAR_MONTH.fullmatch(cell_text(table.column("date")[0])):
        dates = table.parse("date", _year_month, None, dtype="datetime64[M]")
    else:
        dates = _as_months_if_monthly(table.dates("date"))
    if np.isnat(dates).any():
        where = table.where(int(np.isnat(dates).argmax()))
        raise InputError(tr("{where} has no valid date. Mend or remove the row.", where=where))
    return dates


def row_years(table: Table) -> Floats:
    years = table.numbers("year")
    if not (valid := is_year(years)).all():
        where = table.where(int(valid.argmin()))
        raise InputError(tr("{where} has no valid year. Write it in four digits.", where=where))
    return years


def is_year(numbers: Floats) -> np.ndarray:
    return (numbers >= FIRST_YEAR) & (numbers <= LAST_YEAR) & (numbers % 1 == 0)


def calendar_months(years: Floats, months: Floats) -> Dates:
    """Months are counted from 1; a blank gives NaT."""
    since_1970 = (years - 1970) * 12 + months - 1
    dates = np.nan_to_num(since_1970).astype(np.int64).astype("datetime64[M]")
    return np.where(np.isnan(since_1970), np.datetime64("NaT", "M"), dates)


def calendar_days(months: Dates, days: Floats) -> Dates:
    """A day that its month lacks gives NaT."""
    dates = months.astype("datetime64[D]") + np.nan_to_num(days - 1).clip(-1, 31).astype(np.int64)
    exists = (dates.astype("datetime64[M]") == months) & (days % 1 == 0)
    return np.where(exists, dates, np.datetime64("NaT", "D"))


def _days_of_years(years: Floats, days: Floats) -> Dates:
    first = (years - 1970).astype(np.int64).astype("datetime64[Y]")
    dates = first.astype("datetime64[D]") + np.nan_to_num(days - 1, nan=-1).clip(-1, 366).astype(
        int
    )
    return np.where(dates.astype("datetime64[Y]") == first, dates, np.datetime64("NaT", "D"))


def row_hours(table: Table) -> Floats | None:
    """Return each row's hour with its minutes as a fraction, or None if the table gives none."""
    for name in (*_HOUR_COLUMNS, "date"):
        if table.has(name) and np.isfinite(_hour(table.column(name)[0])):
            hours = table.parse(name, _hour, np.nan)
            minutes = table.numbers("minute", problems={}) if table.has("minute") else 0
            return np.where(hours % 1 == 0, hours + np.nan_to_num(minutes) / 60, hours)
    return None


def _hour(cell: object) -> float:
    if isinstance(hour := getattr(cell, "hour", None), int):
        return hour + getattr(cell, "minute", 0) / 60
    text = cell_text(cell)
    if text.isdecimal() and len(text) <= 2:
        return int(text)
    if not (clock := _CLOCK.search(text)):
        return np.nan
    hour = int(clock[1]) % 12 + 12 * (clock[3].lower() == "p") if clock[3] else int(clock[1])
    return hour + int(clock[2]) / 60


def _year_month(cell: object) -> np.datetime64:
    found = _YEAR_MONTH.fullmatch(cell_text(cell))
    if not found or not 1 <= (month := int(found[2] or found[3])) <= 12:
        raise InputError(tr("{cell} is not a month. Write it like 2020-01.", cell=quoted(cell)))
    return np.datetime64(f"{found[1] or found[4]}-{month:02}")


def _as_months_if_monthly(days: Dates) -> Dates:
    """Monthly means are often dated by the first, the middle or the last day of their month."""
    distinct = np.unique(days)
    monthly = len(distinct) >= 12 and len(np.unique(distinct.astype("datetime64[M]"))) == len(
        distinct
    )
    return days.astype("datetime64[M]") if monthly else days
