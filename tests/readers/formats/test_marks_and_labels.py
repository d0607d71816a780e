"""What a plain table says of its rows is heeded, wherever it says it."""

import pytest

from geothermal_zones.core.errors import InputError
from tests.readers.formats.weather_files import (
    MEANS,
    ROMAN,
    daily,
    months,
    saved,
    screened,
    shift_of,
)


@pytest.fixture
def read(tmp_path):
    return lambda text, name="a.csv": screened(saved(tmp_path, name, text))


def years(first, shift=0):
    return "".join(f"{year};{months(shift)}\n" for year in range(first, first + 3))


@pytest.mark.parametrize(
    ("title", "heading", "shifts"),
    [
        ("Середня температура повітря", "Максимальна температура повітря", (0, 9)),
        ("Minimum temperature", "Mean temperature", (-6, 0)),
        ("Air temperature", "Max", (0, 9)),
    ],
)
@pytest.mark.parametrize("second_start", [2001, 2004])
def test_a_heading_between_years_is_no_summary(read, title, heading, shifts, second_start):
    head = f"Year;{ROMAN}\n"
    first, second = years(2001, shifts[0]), years(second_start, shifts[1])
    (record,) = read(f"{title}\n{head}{first}\n{heading}\n{head}{second}")
    assert shift_of(record) == 0


def test_a_heading_between_days_is_refused(read):
    with pytest.raises(InputError, match="Maximum temperature"):
        read(daily() + "Maximum temperature\n" + daily("", year=2022, shift=5))


@pytest.mark.parametrize(
    "title",
    [
        "Monthly mean TX, Kyiv",
        "element: TN",
        "Максим. температура повітря",
        "Peak temperature",
        "Ранкова температура",
        "Temperature at 14:00",
        "Температура повітря о 15:00",
        "Lake temperature",
        "Температура річки",
        "Températures maximales",
    ],
)
def test_titles_of_other_elements(read, title):
    with pytest.raises(InputError, match="speaks of"):
        read(f"{title}\nYear;{ROMAN}\n{years(2001)}")


@pytest.mark.parametrize(
    "title",
    [
        "Austin, TX mean temperature",
        "Pikes Peak temperature",
        "Green River temperature",
        "Temperature, downloaded at 14:00",
        "Температура Києва",
        "Температура міста Суми",
        "Температура зовнішнього повітря",
        "Склав Максим Коваль",
    ],
)
def test_honest_titles(read, title):
    (record,) = read(f"{title}\nYear;{ROMAN}\n{years(2001)}")
    assert not record.doubts


def test_the_temperature_of_an_unknown_thing_is_doubted(read):
    (record,) = read(f"Температура рейок\nРік;{ROMAN}\n{years(2001)}")
    assert "“Температура рейок”" in record.doubts[0]


def test_a_column_that_says_soil(read):
    with pytest.raises(InputError, match="ґрунт 20 см"):
        read(f"Станція;Горизонт;{ROMAN}\nКиїв;ґрунт 20 см;{months()}\nСуми;ґрунт 20 см;{months(1)}")


@pytest.mark.parametrize(
    ("header", "observed", "forecast"),
    [("is_forecast", "0", "1"), ("примітка", "", "прогноз"), ("status", "final", "Forecast")],
)
def test_forecasts_under_any_header(read, header, observed, forecast):
    text = daily(f"date,temp,{header}", f"{{day}},{{t}},{observed}")
    (record,) = read(text + daily("", f"{{day}},{{t}},{forecast}", year=2022, shift=5))
    assert shift_of(record) == 0


@pytest.mark.parametrize(
    ("header", "cell", "words"),
    [
        ("source", "interpolated", "“interpolated”"),
        ("qc", "suspect", "“suspect”"),
        ("n_obs", 2, "on 2"),
    ],
)
def test_marks_that_raise_a_doubt(read, header, cell, words):
    (record,) = read(daily(f"date,temp,{header}", f"{{day}},{{t}},{cell}"))
    assert words in record.doubts[0]


@pytest.mark.parametrize(
    ("header", "cell"), [("location", "Model Farm"), ("n_obs", 24), ("wspd_source", "forecast")]
)
def test_columns_that_raise_none(read, header, cell):
    (record,) = read(daily(f"date,temp,{header}", f"{{day}},{{t}},{cell}"))
    assert not record.doubts


@pytest.mark.parametrize(
    ("text", "name", "dataset"),
    [
        (daily("date,temp,dataset", "{day},{t},ERA5"), "a.csv", "ERA5"),
        (daily(), "ERA5/a.csv", "ERA5"),
        (daily(), "era5 against stations/a.csv", ""),
        (f"Рік;{ROMAN}\n{years(2001)}Джерело: ERA5\n", "a.csv", "ERA5"),
        (f"Year;{ROMAN};Source\n2001;{months()};MERRA-2\n", "a.csv", "MERRA-2"),
    ],
    ids=["column", "folder", "project", "footnote", "wide"],
)
def test_where_a_reanalysis_is_named(read, text, name, dataset):
    assert read(text, name)[0].reanalysis == dataset


def test_each_row_of_normals_keeps_its_own_source(read):
    records = read(f"name;source;{ROMAN}\nA;ERA5;{months()}\nB;station;{months(1)}\n")
    assert [record.reanalysis for record in records] == ["ERA5", ""]


@pytest.mark.parametrize(
    ("units", "cell"), [("°C (°F)", "{c}({f:.1f})"), ("°F (°C)", "{f:.0f} ({c})")]
)
def test_cells_in_both_scales(read, units, cell):
    def row(label, shift):
        cells = (cell.format(c=t + shift, f=1.8 * (t + shift) + 32) for t in MEANS)
        return ";".join([f"{label} {units}", *cells]).replace("-", "−") + "\n"

    text = f"Month;{ROMAN}\n" + row("Average high", 4) + row("Daily mean", 0)
    assert shift_of(read(text)[0]) == 0


def test_a_bracket_that_is_no_other_scale(read):
    with pytest.raises(InputError, match="not one temperature"):
        read(f"name;{ROMAN}\nA;" + ";".join(f"{t} (1987)" for t in MEANS))


def test_a_box_in_german(read):
    rows = (("Tagesmax.", 4), ("Temperatur", 0), ("Tagesmin.", -4))
    text = "Monat;Jan;Feb;Mär;Apr;Mai;Jun;Jul;Aug;Sep;Okt;Nov;Dez\n"
    (record,) = read(text + "".join(f"Mittl. {what} (°C);{months(by)}\n" for what, by in rows))
    assert shift_of(record) == 0


def test_rows_are_called_by_their_first_column(read):
    records = read(f"Ville;{ROMAN}\nLyon;{months()}\nMetz;{months(-1)}\n")
    assert [record.station_id for record in records] == ["Lyon", "Metz"]


def test_a_bare_mean_counts_only_between_the_extremes(read):
    def box(shift):
        rows = (f"{n};{t + 4};{t + shift};{t - 4}\n" for n, t in enumerate(MEANS, 1))
        return "Місяць;Середній максимум;Середня;Середній мінімум\n" + "".join(rows)

    assert shift_of(read(box(1))[0]) == 1
    with pytest.raises(InputError, match="no mean air temperature"):
        read(box(10))


def test_a_long_term_row_is_a_summary(read):
    (record,) = read(f"Рік;{ROMAN}\n{years(2001)}Багаторічна;{months(3)}\n")
    assert shift_of(record) == 0
