from pathlib import Path

import pandas as pd
import pytest

import geothermal_zones as gz
from geothermal_zones.core.quality.summary import summarise
from geothermal_zones.core.tables.table import Table
from geothermal_zones.core.ukraine.bundled import STATIONS_FILE
from geothermal_zones.core.ukraine.station_geography import station_geography, without_misplaced
from geothermal_zones.core.zoning.station_table import stations_in
from geothermal_zones.readers.tables import read_table
from tools.remake_stations import bundled_table

WMO = "normals/ukraine_and_neighbours_1991_2020.csv"


def named(frame, action):
    return {f["name"] for f in frame.attrs["findings"] if f["action"] == action}


def test_the_known_wmo_faults_are_found(shared):
    stations = gz.station_parameters(shared / WMO)
    assert named(stations, "left out") == {"Sarny", "StefanVoda"}
    assert "Sumny" in named(stations, "note")
    warned = stations[stations["warnings"] != ""]
    assert set(warned.loc[~warned["country"].isin(["Moldova", "Poland"]), "name"]) == {"Razgrad"}


def test_the_known_dstu_faults_are_found(shared):
    stations = gz.station_parameters(shared / "normals/ukraine_dstu_with_errors.csv")
    assert named(stations, "left out") == {"Mejgor'e", "Henichesk", "Lozova"}
    warned = stations["warnings"][stations["warnings"] != ""]
    assert (warned.str.startswith("May").sum(), len(warned)) == (5, 6)


def test_misplaced_stations_are_kept_out_of_a_map(shared):
    frame = gz.station_parameters(shared / WMO)
    kept = without_misplaced(
        stations_in(read_table(frame, needs=["delta_c0"]), "delta_c0"),
        station_geography(),
    )
    gone = frame[~frame["station_id"].isin(kept.ids)]
    assert gone["country"].tolist() == ["Moldova"] * 8
    assert "Chisinau (33815)" in kept.notes[-2]
    assert "Comrat (33883)" in kept.notes[-1]


@pytest.mark.parametrize(("name", "lines"), [(WMO, 0), ("normals/germany_1991_2020.csv", 1)])
def test_a_borrowed_model_is_in_each_row_and_said_once(shared, name, lines):
    stations = gz.station_parameters(shared / name)
    assert sum("borrowed" in line for line in summarise(stations.attrs["findings"])) == lines
    assert (stations["doubts"].str.contains("borrowed-model") == bool(lines)).all()


@pytest.mark.parametrize("name", ["1991_2020", "dense_1961_1990", "dense_1991_2020"])
def test_every_german_station_gets_a_row(shared, name):
    normals = pd.read_csv(shared / f"normals/germany_{name}.csv")
    assert len(gz.station_parameters(normals)) == len(normals)


def test_ukraine_out_of_the_worldwide_file_has_crimea_once(shared):
    world = shared / "normals/wmo_normals_9120_TAVG.csv"
    names = gz.station_parameters(world, country="Ukraine")["name"].tolist()
    assert (len(names), names.count("Kerch"), names.count("Simferopol")) == (47, 1, 1)


def test_selection_by_distance(shared):
    poland = shared / "boundaries/poland_voivodeships.gpkg"
    inside = gz.station_parameters(shared / WMO, regions=poland, within_km=0)
    around = gz.station_parameters(shared / WMO, regions=poland)
    assert set(inside["country"]) == {"Poland"}
    assert {"Lviv", "Kyiv"} & set(around["name"]) == {"Lviv"}


@pytest.fixture(scope="module")
def poltava(shared):
    days = pd.read_csv(shared / "daily/ukraine.csv.gz")
    return days[days["station_id"] == "ECA000255"]


def test_each_row_names_its_estimator(poltava):
    fitted = gz.station_parameters(poltava).iloc[0]
    modelled = gz.station_parameters(poltava, estimator="monthly-model").iloc[0]
    brief = gz.station_parameters(poltava, period="2001-2020").iloc[0]
    assert [row["estimator"] for row in (fitted, modelled, brief)] == [
        *("annual-extremes", "monthly-model", "monthly-model")
    ]
    assert fitted["t_c0_low"] < fitted["t_c0"] < fitted["t_c0_high"]
    assert fitted["t_w0_low"] < fitted["t_w0"] < fitted["t_w0_high"]
    assert fitted["t_c0"] == pytest.approx(modelled["t_c0"], abs=3)
    for row in (fitted, modelled):
        assert row["delta_c0"] == pytest.approx(row["t_c0"] - row["t_0w"], abs=0.011)
        assert row["delta_w0"] == pytest.approx(row["t_w0"] - row["t_0c"], abs=0.011)
    with pytest.raises(gz.InputError, match="30 years"):
        gz.station_parameters(poltava, period=(2001, 2020), estimator="annual-extremes")


def test_poltavas_spike_is_found_with_no_neighbour(poltava):
    spike = pd.DataFrame({"station_id": ["ECA000255"], "date": ["1984-02-06"], "tmean": [-32.3]})
    faulty = pd.concat([poltava, spike])
    screened = gz.station_parameters(faulty)
    assert "1984-02-06" in screened["warnings"][0]
    assert screened["t_c0"][0] == gz.station_parameters(poltava)["t_c0"][0]
    assert gz.station_parameters(faulty, keep="spike")["t_c0"][0] < screened["t_c0"][0]


def test_the_bundled_stations_are_what_the_normals_give(shared):
    remade = bundled_table(shared)
    bundled = pd.read_csv(STATIONS_FILE, dtype={"station_id": str}, keep_default_na=False)
    pd.testing.assert_frame_equal(remade, bundled, check_dtype=False, atol=0.011)
    assert (bundled["country"] == "Ukraine").sum() == 47


def test_build_opens_and_parses_a_normals_file_once(shared, monkeypatch):
    opened, parsed = [], []
    open_file, parse = Path.open, Table.parse
    monkeypatch.setattr(Path, "open", lambda *a, **k: opened.append(a[0]) or open_file(*a, **k))
    monkeypatch.setattr(Table, "parse", lambda *a, **k: parsed.append(a[1]) or parse(*a, **k))
    assert gz.build_zoning(shared / WMO, cell_km=10).audit.stations_inside > 40
    assert opened.count(shared / WMO) == 1
    assert (parsed.count("lat"), parsed.count("t07"), parsed.count("delta_c0")) == (1, 1, 0)
