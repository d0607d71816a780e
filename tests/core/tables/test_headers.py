from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.tables.headers import (
    MONTH_COLUMNS,
    column_choices,
    count_known,
    header_unit,
    matching_columns,
)
from geothermal_zones.core.tables.synonyms import SYNONYMS
from geothermal_zones.core.tables.table import Table
from geothermal_zones.core.zoning.region_fields import region_labels

SPELLINGS = [(name, word) for name, words in SYNONYMS.items() for word in words.split("|")]
ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"]


@given(
    st.sampled_from(SPELLINGS),
    st.sampled_from([str.upper, str.title, lambda word: word.replace(" ", "_")]),
    st.sampled_from([("", None), (", °C", "°C"), (" (м)", "m"), ("\n[°F]", "°F"), ("_ft", "ft")]),
)
def test_a_synonym_is_found_in_any_case_with_any_unit(spelling, recase, unit):
    (name, word), (ending, symbol) = spelling, unit
    header = recase(word) + ending
    assert matching_columns(["Примітка", header], name) == [1]
    assert header_unit(header) == symbol


@given(st.lists(st.text(max_size=12), max_size=14), st.sampled_from([*SYNONYMS, "t01", "snow"]))
def test_any_headers_give_a_column_none_or_a_message(headers, name):
    with suppress(InputError):
        assert set(matching_columns(headers, name)) <= set(range(len(headers)))
    assert count_known(headers) <= 2 * len(headers)


@pytest.mark.parametrize("months", [ROMAN, range(1, 13), [f"Т{n}, °С" for n in range(1, 13)]])
def test_months_beside_coordinates_named_x_and_y(months):
    headers = ["X", "Y", *map(str, months), "Рік"]
    assert [matching_columns(headers, name) for name in MONTH_COLUMNS] == [
        [at] for at in range(2, 14)
    ]


@pytest.mark.parametrize(
    ("headers", "name"),
    [
        (["X", "Y"], "t10"),
        ([str(day) for day in range(1, 32)], "t01"),
        (["t_min", "Temperature (max)"], "tmean"),
        (["t_0c", "t_c0_se"], "t_c0"),
        (["Longitude (°W)"], "lon"),
    ],
)
def test_near_misses_are_not_taken(headers, name):
    assert not matching_columns(headers, name)


def test_equal_claims_are_refused():
    with pytest.raises(InputError, match=r"`columns={'lat': 'HEADER'}`"):
        Table(
            source="a",
            cells={"Lat": np.zeros(1), "lat, °": np.ones(1)},
            headers=("Lat", "lat, °"),
            rows=np.ones(1),
        ).find("lat")


def test_column_choices():
    assert column_choices(["lat = Y", "name=a=b"]) == {"lat": "Y", "name": "a=b"}
    with pytest.raises(InputError, match="NAME=HEADER"):
        column_choices(["lat"])


@pytest.mark.parametrize(
    ("fields", "codes", "names"),
    [
        ({"shapeISO": ["", ""], "shapeName": ["A", "B"]}, ("A", "B"), ("A", "B")),
        ({"ref": ["UA-05", "UA-07"], "id": ["1", "2"]}, ("UA-05", "UA-07"), ("UA-05", "UA-07")),
        (
            {"ISO": ["UKR", "UKR"], "NAME_1": ["X", "X"], "NAME_2": ["A", "B"]},
            ("A", "B"),
            ("A", "B"),
        ),
        ({"code": ["05", "05"], "name": ["A", "A"]}, ("05", "05"), ("A", "A")),
        ({"type": ["land", "land"], "unit": ["East", "West"]}, ("East", "West"), ("East", "West")),
        ({"code": ["UA", "UA"]}, ("UA", "UA"), ("UA", "UA")),
        ({}, ("1", "2"), ("1", "2")),
    ],
)
def test_region_fields(fields, codes, names):
    assert region_labels(fields, 2) == (codes, names, names)


@given(
    st.dictionaries(
        st.sampled_from(["code", "name", "name_en", "name_uk", "other"]),
        st.lists(st.sampled_from(["", "UA-05", "Київ", "Lviv"]), min_size=3, max_size=3),
    )
)
def test_every_region_gets_a_code_and_names(fields):
    assert all(len(labels) == 3 and all(labels) for labels in region_labels(fields, 3))
