import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.tables.cells import cell_text
from geothermal_zones.core.tables.numbers import decimal_marks, missing_codes, parse_number


@given(
    tenths=st.integers(-900, 600),
    mark=st.sampled_from(".,"),
    minus=st.sampled_from(["-", "−", "–", "- "]),
    unit=st.sampled_from(["", "°", " °C", "\xa0°С", "℃", " град."]),
    gap=st.sampled_from(["", " ", "\xa0", "\t"]),
)
def test_every_spelling_of_a_temperature_gives_its_value(tenths, mark, minus, unit, gap):
    text = f"{gap}{tenths / 10}".replace(".", mark).replace("-", minus) + unit + gap
    assert parse_number(text, unit="°C") == tenths / 10


@given(
    hundredths=st.integers(0, 10**11),
    marks=st.sampled_from([",.", ".,", " ,", "\xa0,", "\u202f.", "'."]),
)
def test_digit_groups(hundredths, marks):
    text = f"{hundredths / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert parse_number(text) == hundredths / 100


@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from([None, ".", ","]))
def test_a_typed_number_is_kept_whatever_its_neighbours_use(value, decimal):
    found = parse_number(value, decimal=decimal)
    assert math.isnan(found) if value in missing_codes(None) else found == value


@given(st.text() | st.text("0123456789.,-+e '°cm()"))
def test_any_text_gives_a_finite_number_a_blank_or_a_message(text):
    with suppress(InputError):
        assert not math.isinf(parse_number(text))


@given(st.text())
def test_cell_text_is_one_trimmed_line(text):
    cleaned = cell_text(text)
    assert cleaned == cleaned.strip()
    assert len(cleaned.splitlines()) <= 1


@pytest.mark.parametrize(
    ("text", "value"),
    [("5,2-", -5.2), ("１２．５", 12.5), ("1,5E+2", 150), (",5", 0.5), ("'-3", -3)],
)
def test_rarer_spellings(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["", "—", "--", "−999", "-9999,0", "н/д", "NULL", "#N/A", None])
def test_missing_is_never_zero(text):
    assert math.isnan(parse_number(text))


def test_codes_for_missing_depend_on_the_unit():
    assert math.isnan(parse_number("999.9", unit="°C"))
    assert parse_number("999.9", unit="m") == 999.9


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((text, "not a number") for text in ("inf", "1e999", "1_0", "10²", "1 2", "5-7", "<5")),
        *((text, "not a number") for text in ("-5-", "1.2.3", "1,23,456", "about 5", "#DIV/0!")),
        ("(5.2)", "brackets"),
        ("05.бер", "is a date"),
        ("120 ft", "is in ft"),
        ("1,180", "1180 or 1.180"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_number(text, unit="m")


def test_neighbours_settle_thousands():
    assert decimal_marks(["1,180", "2.500"]) == set()
    assert decimal_marks(["1,180", "0,125"]) == {","}
    assert parse_number("1,180", decimal=".") == parse_number("1.180", decimal=",") == 1180
    assert parse_number("1,180", decimal=",") == parse_number("1,180", unit="°C") == 1.18
