"""Numbers with decimal commas, digit groups, units and codes for "missing"."""

import math
import re
from collections.abc import Iterable

from ..errors import InputError
from ..i18n import tr
from .cells import is_missing, plain_text, quoted
from .units import CELSIUS, DEGREES, METRES, agrees, parse_unit

_ANY_UNIT_CODES = (-999.0, -999.9, -999.99, -9999.0, -9999.9, -99999.0)
_UNIT_CODES = {
    CELSIUS: (-99.0, -99.9, -99.99, 99.9, 999.0, 999.9, 9999.0, 9999.9),
    METRES: (9999.0, 9999.9),
}

_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?[0-9](?:[0-9.,]|[ '](?=[0-9]))*)"
    r"(?P<exponent>e[-+]?[0-9]+)?(?P<minus>-?) ?(?P<unit>[^0-9]*)"
)
_DECIMAL = re.compile(r"[0-9]*[.,]?[0-9]*")
_GROUPED = re.compile(
    r"(?P<whole>[1-9][0-9]{0,2}(?P<gap>[ '.,])[0-9]{3}(?:(?P=gap)[0-9]{3})*)"
    r"(?:(?!(?P=gap))(?P<mark>[.,])(?P<fraction>[0-9]+))?"
)
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")


def missing_codes(unit: str | None) -> tuple[float, ...]:
    """Return the numbers that stand for "no value" in a column of this unit."""
    return _ANY_UNIT_CODES + _UNIT_CODES.get(unit or "", ())


def parse_number(value: object, *, unit: str | None = None, decimal: str | None = None) -> float:
    """Return the number in a cell, or NaN if the cell stands for "no value".

    A cell that names another unit than ``unit`` is refused. ``decimal``, the mark that
    neighbouring cells use, settles whether "1,234" is above a thousand.

    >>> parse_number("−12,5 °С", unit="°C"), parse_number("1 180 м"), parse_number("-999")
    (-12.5, 1180.0, nan)
    """
    text = plain_text(value)
    if is_missing(text.strip("*")):
        return math.nan
    match = _match(text)
    if match is None:
        raise _not_a_number(value)
    stated = parse_unit(match["unit"])
    if not agrees(stated, unit):
        raise InputError(
            tr(
                "{cell} is in {stated}. Convert it to {unit}.",
                cell=quoted(value),
                stated=stated,
                unit=unit,
            )
        )
    if isinstance(value, float) or match["exponent"] or unit in (CELSIUS, DEGREES):
        digits = _plain_digits(match["digits"])  # these never have thousands
    else:
        digits = _settled_digits(match["digits"], decimal, value)
    number = float(digits + (match["exponent"] or "")) if digits else math.inf
    if math.isinf(number):
        raise _not_a_number(value)
    if "-" in (match["sign"], match["minus"]):
        number = -number
    return math.nan if number in missing_codes(unit) else number


def stated_unit(value: object) -> str | None:
    """Return the unit typed beside a number, if any."""
    match = _match(plain_text(value))
    return parse_unit(match["unit"]) if match else None


def is_number(value: object) -> bool:
    return _match(plain_text(value)) is not None


def decimal_marks(values: Iterable[object]) -> set[str]:
    """Return the decimal marks of the texts that can be read in one way only.

    >>> decimal_marks(["1,180", "28.5", "Kyiv"])
    {'.'}
    """
    marks = set()
    for value in values:
        match = _match(plain_text(value)) if isinstance(value, str) else None
        if match is None or _EITHER_WAY.fullmatch(digits := match["digits"]):
            continue
        if grouped := _GROUPED.fullmatch(digits):
            marks.add(grouped["mark"])
        elif _DECIMAL.fullmatch(digits):
            marks.update(digits.strip("0123456789"))
    return marks - {None}


def _match(text: str) -> re.Match[str] | None:
    match = _NUMBER.fullmatch(text)
    if match is None or (match["sign"] and match["minus"]):
        return None
    if match["unit"] and (parse_unit(match["unit"]) is None or ")" in match["unit"]):
        return None
    return match


def _plain_digits(digits: str) -> str | None:
    if _DECIMAL.fullmatch(digits):
        return digits.replace(",", ".")
    if grouped := _GROUPED.fullmatch(digits):
        return f"{grouped['whole'].replace(grouped['gap'], '')}.{grouped['fraction'] or 0}"
    return None


def _settled_digits(digits: str, decimal: str | None, value: object) -> str | None:
    either = _EITHER_WAY.fullmatch(digits)
    if either is None or either[1] == (decimal or "."):
        return _plain_digits(digits)
    if decimal is None:
        raise InputError(
            tr(
                "{cell} can mean {large} or {small}. Write it in one of these ways.",
                cell=quoted(value),
                large=digits.replace(",", ""),
                small=digits.replace(",", "."),
            )
        )
    return digits.replace(either[1], "")


def _not_a_number(value: object) -> InputError:
    text = plain_text(value)
    if re.fullmatch(r"\([0-9., ]+\)", text):
        # A negative in accounts, but an uncertain value in climate handbooks.
        return InputError(
            tr(
                "{cell} is in brackets, so its sign is unclear. Write it with a minus or plain.",
                cell=quoted(value),
            )
        )
    if re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{2}\.[^\W\d]{3}", text):
        return InputError(
            tr(
                "{cell} is a date, not a number. A spreadsheet may have changed it: type it again.",
                cell=quoted(value),
            )
        )
    return InputError(
        tr("{cell} is not a number. Correct it or leave the cell empty.", cell=quoted(value))
    )
