"""Stand-ins for public files that once gave a wrong number with no word, on the command line."""

import json

import pytest

from tests.readers.formats.weather_files import screened


@pytest.fixture
def run(cli, shared):
    return lambda name, *more: cli("stations", shared.parent / "cases/stations" / name, *more)


@pytest.fixture
def stations(run):
    return lambda name: json.loads(run(name, "--json").out)["stations"]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("mean_maxima.csv", "“Середній максимум температури повітря, °C”"),
        ("dew_point.csv", "only “T2MDEW”. It needs rows labelled T2M"),
        ("meteostat_forecasts", "forecasts, not observations"),
    ],
)
def test_refusals(run, name, words):
    result = run(name)
    assert result.code != 0
    assert words in " ".join(result.err.split())


@pytest.mark.parametrize("name", ["two_places.csv", "same_file_name"])
def test_two_stations(stations, name):
    assert [row["t_c0"] for row in stations(name)] == pytest.approx([-26.0, -15.8], abs=0.2)


@pytest.mark.parametrize(
    ("name", "first", "words"),
    [
        ("climate_box.csv", -3, "only the rows of “Середня температура, °C”"),
        ("gsod_four_readings.csv", -3, "most often on 4"),
        ("ecad_two_sources", -3, "SOUID 100001 is used"),
        ("open_meteo.csv", -3.8, "reanalysis"),
        ("power_two_parameters.csv", -2.71, "reanalysis"),
        ("norm_footer.csv", -2.7, "“Норма” was skipped"),
    ],
)
def test_one_station_and_what_is_said_of_it(run, shared, name, first, words):
    document = json.loads(run(name, "--json").out)
    assert len(document["stations"]) == 1
    (record,) = screened(shared.parent / "cases/stations" / name)
    values = record.normals if record.series is None else record.series.values
    assert values[0] == pytest.approx(first)
    assert words in json.dumps(document, ensure_ascii=False)


def test_positions_in_a_downloads_header(stations):
    (meteo,), (power,) = stations("open_meteo.csv"), stations("power_two_parameters.csv")
    assert (meteo["lat"], meteo["lon"], meteo["elevation_m"]) == (50.4, 30.6, 160)
    assert (power["lat"], power["lon"]) == (50.4, 30.6)
