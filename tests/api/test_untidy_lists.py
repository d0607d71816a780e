"""Lists of sites with the quirks of real exports."""

import pandas as pd
import pytest

import geothermal_zones as gz
from geothermal_zones.core.tables.delimited_text import text_table


def test_a_namesake_in_another_country_is_refused():
    sites = {"City": ["Odessa", "Odesa", "Donetsk"], "Country": ["USA", "Україна", None]}
    found = gz.lookup_sites(pd.DataFrame(sites))
    assert found["region"].fillna("").tolist() == ["", "UA-51", "UA-14"]
    assert "USA" in found["error"][0]


def test_coordinates_of_zero_yield_to_the_address():
    sites = {"lat": [0, 50.45], "lon": [0, 30.52], "address": ["м. Суми", "м. Київ"]}
    found = gz.lookup_sites(pd.DataFrame(sites))
    assert found["region"].tolist() == ["UA-59", "UA-30"]
    assert "no coordinates" in found["warnings"][0]


@pytest.mark.parametrize("oblast", ["Івано-\nФранківська", "Івано-Фран-\r\nківська\nобл."])
def test_a_line_break_in_an_oblast_does_not_count(oblast):
    sites = {"Місто": ["Калуш", "", f"Калуш, {oblast}"], "Область": [oblast, oblast, ""]}
    assert gz.lookup_sites(pd.DataFrame(sites))["region"].tolist() == ["UA-26"] * 3


@pytest.mark.parametrize(
    ("text", "width"),
    [
        ("Адреса (область, район, …);Назва\nм. Стрий;Школа\n", 2),
        ("Адреса (область, район, місто);Назва\nЛьвівська, Стрийський, Сколе;Школа\n", 2),
        ("Адреса (область, місто)\nЛьвівська, Стрий, вул. Нова\nСуми\n", 1),
        ("name,position (lat, lon)\na,50.1,30.2\n", 3),
    ],
)
def test_commas_within_a_headers_brackets_part_no_columns_unless_the_rows_agree(text, width):
    assert len(text_table(text, "sites.csv", ("place", "address")).labels) == width
