from contextlib import suppress
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.tables.dates import date_order, parse_date, parse_month

DAYS = st.dates(date(1700, 1, 1), date(2200, 1, 1))
FORMATS = [
    *("%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y%m%d", "%d.%m.%Y", "%d.%m.%Y р.", "%d.%m.%Y 04:00"),
    *("%d %b %Y", "%d-%b-%Y", "%B %d, %Y", "%Y-%m-%dT23:30:00+02:00", "%Y-%m-%d 00:00:00"),
]
MONTHS = [
    "Січень Лютий Березень Квітень Травень Червень Липень "
    "Серпень Вересень Жовтень Листопад Грудень",
    "січ. лют. бер. квіт. трав. черв. лип. серп. вер. жовт. лист. груд.",
    "января февраля марта апреля мая июня июля августа сентября октября ноября декабря",
    "JAN FEB MAR APR MAY JUN JUL AUG SEPT OCT NOV DEC",
    "I II III IV V VI VII VIII IX X XI XII",
    "І ІІ ІІІ ІV V VІ VІІ VІІІ ІХ Х ХІ ХІІ",
]


@given(DAYS, st.sampled_from(FORMATS))
def test_clear_spellings(day, form):
    assert parse_date(day.strftime(form)) == parse_date(day) == day


@given(DAYS, st.sampled_from(MONTHS))
def test_month_names(day, names):
    name = names.split()[day.month - 1]
    assert parse_month(name) == day.month
    assert parse_date(f"{day.day} {name} {day.year}") == day


@given(st.lists(DAYS, min_size=1, max_size=4), st.sampled_from(["%d/%m/%Y", "%m/%d/%Y"]))
def test_slashes_are_read_rightly_or_refused(days, form):
    texts = [day.strftime(form) for day in days]
    order = date_order(texts)
    for day, text in zip(days, texts, strict=True):
        if any(other.day > 12 for other in days) or day.day == day.month:
            assert parse_date(text, order=order) == day
        else:
            with pytest.raises(InputError, match="which is the day"):
                parse_date(text, order=order)


@given(st.text() | st.text("0123456789./- :TIXV"))
def test_any_text_gives_a_date_a_blank_or_a_message(text):
    with suppress(InputError):
        assert isinstance(parse_date(text), date | None)
    assert parse_month(text) in (None, *range(1, 13))


@pytest.mark.parametrize("text", ["30.02.2020", "01.31.2020", "31.01.20", "2020-13-01", "43861"])
def test_faulty_dates_are_refused(text):
    with pytest.raises(InputError, match=text):
        parse_date(text)
