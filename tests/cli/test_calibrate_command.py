import json

import pandas as pd
import pytest

import geothermal_zones as gz
from geothermal_zones.core.store.calibration_file import read_calibration


@pytest.fixture
def germany(shared):
    return shared / "normals" / "germany_1991_2020.csv"


def test_normals_give_coefficients_and_say_whose_model_it_is(cli, germany, tmp_path):
    run = cli("calibrate", germany, "--name", "Germany", "-o", tmp_path / "de.json")
    assert run.code == 0
    assert "not refitted" in run.err and "Zugspitze" in run.err
    assert "Coefficients for Germany, from 172 stations" in run.out
    coefficients = read_calibration(tmp_path / "de.json").coefficients
    assert 5 < coefficients.quasi_permanent < 7  # far below Ukraine's 9


def test_stations_applies_a_model_fitted_to_daily_records(cli, shared, germany, tmp_path):
    daily = sorted((shared / "daily").glob("ukraine*"))
    run = cli("calibrate", *daily, "-o", tmp_path / "own.json", "--json")
    document = json.loads(run.out)
    assert document == json.loads((tmp_path / "own.json").read_text("utf-8"))
    assert [score["records"] for score in document["scores"]] == [14, 14]
    assert "only 14 places" in run.err and "spike" in run.err

    own = gz.station_parameters(germany, calibration=tmp_path / "own.json")
    assert own["t_c0_se"].min() == pytest.approx(document["scores"][0]["rmse"], abs=0.01)
    assert (own["t_c0"] != gz.station_parameters(germany)["t_c0"]).mean() > 0.9


def test_a_country_chooses_the_stations_and_faults_are_named(cli, shared):
    normals = shared / "normals" / "ukraine_and_neighbours_1991_2020.csv"
    run = cli("calibrate", normals, "--country", "Ukraine")
    assert "Coefficients for Ukraine, from 46 stations" in run.out
    assert "Sarny" in run.err and "left out" in run.err


def test_python_takes_a_frame_and_regions(shared, germany):
    ukraine = pd.read_csv(shared / "normals" / "ukraine_and_neighbours_1991_2020.csv")
    both = pd.concat([pd.read_csv(germany), ukraine], ignore_index=True)
    result = gz.calibrate(both, regions=shared / "boundaries" / "germany_states.gpkg")
    assert 165 <= result.stations <= 172


def test_too_few_stations_write_nothing(cli, germany, tmp_path):
    pd.read_csv(germany).head(3).to_csv(tmp_path / "few.csv", index=False)
    run = cli("calibrate", tmp_path / "few.csv", "-o", tmp_path / "few.json")
    assert run.code == 2 and "at least 5 stations" in run.err
    assert not (tmp_path / "few.json").exists()


def test_an_existing_output_is_kept(cli, germany, tmp_path):
    (tmp_path / "mine.json").write_text("mine")
    run = cli("calibrate", germany, "-o", tmp_path / "mine.json")
    assert run.code == 2 and (tmp_path / "mine.json").read_text() == "mine"
