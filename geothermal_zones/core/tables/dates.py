"""Dates, and the names of months in English, Ukrainian, Russian and a few more languages."""

import re
from collections.abc import Iterable
from datetime import date
from typing import Literal

from ..errors import InputError
from ..i18n import tr
from .cells import is_missing, plain_text, quoted

Order = Literal["day first", "month first"]

_MONTH_NAMES = (
    "january січень січня январь января",
    "february лютий лютого февраль февраля",
    "march березень березня март марта",
    "april квітень квітня апрель апреля",
    "may травень травня май мая",
    "june червень червня июнь июня",
    "july липень липня июль июля",
    "august серпень серпня август августа",
    "september вересень вересня сентябрь сентября",
    "october жовтень жовтня октябрь октября",
    "november листопад листопада ноябрь ноября",
    "december грудень грудня декабрь декабря",
)
# German, French, Spanish and Polish count only as written here: "jui" could be June or July.
_OTHER_MONTH_NAMES = (
    "januar jänner janvier janv enero ene styczeń styczen sty",
    "februar février fevrier févr fév fev febrero luty lut",
    "märz mär mrz mars marzo marzec",
    "avril avr abril abr kwiecień kwiecien kwi",
    "mai mayo maj",
    "juni juin junio czerwiec cze",
    "juli juillet juil julio lipiec lip",
    "août aout agosto ago sierpień sierpien sie",
    "septembre septiembre wrzesień wrzesien wrz",
    "oktober okt octobre octubre październik pazdziernik paź",
    "novembre noviembre listopad lis",
    "dezember dez décembre decembre déc diciembre dic grudzień grudzien gru",
)
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
} | {
    spelling: month
    for month, roman in enumerate(_ROMAN, 1)
    for spelling in (roman, str(month), f"{month:02}")
}
_MONTHS |= {
    name: month for month, names in enumerate(_OTHER_MONTH_NAMES, 1) for name in names.split()
}
_CYRILLIC_NUMERALS = str.maketrans("іх", "ix")

_TIME = re.compile(
    r"(?:t|,? )[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?(?: ?[ap]m)?"
    r"(?: ?(?:z|utc|[-+][0-9]{2}:?[0-9]{2}))?$"
)
_FILLER = re.compile(r"(?<=[0-9])(?: ?(?:р|г|року|года)\.?$|(?:st|nd|rd|th)\b)")
_THREE_PARTS = re.compile(r"(\w{1,9})(\. ?|[-/ ])(\w{1,9})(?:[.,] ?|[-/ ])([0-9]{1,4})\.?")


def parse_month(value: object) -> int | None:
    """Return 1 to 12 for a month's name, number or Roman numeral, and None for anything else.

    >>> parse_month("Січ."), parse_month("XII"), parse_month("07"), parse_month("Year")
    (1, 12, 7, None)
    """
    text = plain_text(value).removesuffix(".")
    return _MONTHS.get(text) or _MONTHS.get(text.translate(_CYRILLIC_NUMERALS))


def parse_date(value: object, *, order: Order | None = None) -> date | None:
    """Return the date in a cell, or None if the cell stands for "no value". A time is dropped.

    01.02.2020 is in February. 01/02/2020 needs ``order``; see ``date_order``.

    >>> parse_date("31.01.2020") == parse_date("31 січня 2020 р.") == date(2020, 1, 31)
    True
    """
    text = _date_text(value)
    if is_missing(text):
        return None
    if re.fullmatch(r"[0-9]{8}", text):
        text = f"{text[:4]}-{text[4:6]}-{text[6:]}"
    match = _THREE_PARTS.fullmatch(text)
    if match is None:
        raise _not_a_date(value)
    first, second, last = match.group(1, 3, 4)
    if len(first) == 4 and first.isdigit():
        year, month, day = first, second, last
    elif len(last) != 4:
        raise InputError(
            tr("{cell} does not say its century. Write years in four digits.", cell=quoted(value))
        )
    elif not first.isdigit() or (second.isdigit() and _month_first(match, order, value)):
        year, month, day = last, first, second
    else:
        year, month, day = last, second, first
    try:
        return date(int(year), parse_month(month) or 0, int(day))
    except ValueError:
        raise _not_a_date(value) from None


def date_order(values: Iterable[object]) -> Order | None:
    """Return the order that a column's dates prove, as 31/01/2020 does; None if they do not."""
    orders: set[Order | None] = set()
    for value in values:
        if match := _THREE_PARTS.fullmatch(_date_text(value)):
            orders.add(_own_order(match))
    orders.discard(None)
    return orders.pop() if len(orders) == 1 else None


def _date_text(value: object) -> str:
    return _FILLER.sub("", _TIME.sub("", plain_text(value)))


def _own_order(match: re.Match[str]) -> Order | None:
    if not all(re.fullmatch(r"[0-9]{1,2}", part) for part in match.group(1, 3)):
        return None
    first, second = int(match[1]), int(match[3])
    return "day first" if first > 12 >= second else "month first" if second > 12 >= first else None


def _month_first(match: re.Match[str], order: Order | None, value: object) -> bool:
    if match[2].startswith("."):
        return False
    order = order or _own_order(match)
    if order is None and match[1].lstrip("0") != match[3].lstrip("0"):
        raise InputError(
            tr(
                "{cell} does not show which is the day and which the month. "
                "Write dates like 2020-01-31 or 31.01.2020.",
                cell=quoted(value),
            )
        )
    return order == "month first"


def _not_a_date(value: object) -> InputError:
    if re.fullmatch(r"[0-9]{5}", plain_text(value)):
        # Workbooks count from 1900 or from 1904, and the number does not say which.
        return InputError(
            tr(
                "{cell} looks like a spreadsheet's count of days. "
                "Format the column as dates and save it again.",
                cell=quoted(value),
            )
        )
    return InputError(
        tr("{cell} is not a date. Write it like 2020-01-31 or 31.01.2020.", cell=quoted(value))
    )
