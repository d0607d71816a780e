"""A doubt travels from a station's row to every place where its number is read."""

import json
from dataclasses import replace
from pathlib import Path

import geopandas
import numpy as np
import pandas as pd
import pytest

import geothermal_zones as gz
from geothermal_zones.core.climate.station_rows import station_rows
from geothermal_zones.core.i18n import language
from geothermal_zones.core.quality.doubts import Doubt
from geothermal_zones.core.records.record import Record
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.coefficients import bundled_calibration
from geothermal_zones.core.zoning.doubt_reach import DoubtReach
from geothermal_zones.core.zoning.doubt_wording import map_doubts

OLD = Path(__file__).parents[1] / "core" / "store" / "made_by_0_1_0"
NORMALS, REGIONS = OLD / "normals.csv", OLD / "regions.geojson"
NORTH, SOUTH = {"lon": -84, "lat": 37.8}, {"lon": -84, "lat": 32.2}
FAR, LOST = "extrapolated far outside", "have no value"


def zone(stations, **options):
    return gz.build_zoning(
        stations, **{"regions": REGIONS, "parameter": "t_c0", "cell_km": 10} | options
    )


def said(zoning, site, **options):
    return " ".join(gz.lookup(zoning=zoning, **site, **options).warnings)


@pytest.fixture(scope="module")
def extrapolated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("doubts")
    gz.station_parameters(NORMALS, extrapolate=True).to_csv(folder / "s.csv", index=False)
    gz.write_zoning(zone(folder / "s.csv"), folder / "z.gpkg")
    return folder / "z.gpkg"


def test_miami_gets_no_value_unless_asked_and_then_a_warning(cli, shared, tmp_path):
    florida, table, zoning = (
        shared / "boundaries/florida.gpkg",
        tmp_path / "s.csv",
        tmp_path / "z.gpkg",
    )
    stations = (
        "stations",
        shared / "normals/wmo_normals_9120_TAVG.csv",
        "--regions",
        florida,
        "-o",
        table,
    )
    refused = cli(*stations)
    assert refused.code == 2 and "--extrapolate" in refused.err and not table.exists()
    assert cli(*stations, "--extrapolate").code == 0
    built = cli("build", table, "--regions", florida, "--parameter", "t_c0", "-o", zoning)
    assert built.code == 0 and FAR in built.err
    found = cli("lookup", "--lat", 25.77, "--lon", -80.2, "--zoning", zoning, "--json")
    assert any(FAR in line and "MIAMI" in line for line in json.loads(found.out)["warnings"])


def test_a_far_station_keeps_its_row_and_its_plain_means(cli):
    rows = json.loads(cli("stations", NORMALS, "--json").out)["stations"]
    assert [row["t_c0"] is None for row in rows] == [False] * 8 + [True] * 4
    assert rows[-1]["doubts"] == "beyond-model" and rows[-1]["t_0w"] == 24
    assert "nan" not in cli("stations", NORMALS).out


@pytest.mark.parametrize("by", ["isolines", "regions"])
def test_a_doubt_is_said_only_where_its_stations_bear(by):
    zoning = zone(NORMALS, extrapolate=True, by=by)
    assert FAR in said(zoning, SOUTH) and "S11" in said(zoning, SOUTH)
    assert FAR not in said(zoning, NORTH) and "borrowed" in said(zoning, NORTH)


@pytest.mark.parametrize("by", ["isolines", "regions"])
def test_a_map_remembers_the_stations_that_got_no_value(tmp_path, by):
    gz.station_parameters(NORMALS).to_csv(tmp_path / "s.csv", index=False)
    gz.write_zoning(zone(tmp_path / "s.csv", by=by), tmp_path / "z.gpkg")
    for zoning in (
        gz.read_zoning(tmp_path / "z.gpkg"),
        gz.rebuild(tmp_path / "z.gpkg", stored_inputs=True).zoning,
    ):
        assert LOST in zoning.warnings[0]
        assert LOST in said(zoning, SOUTH) and LOST not in said(zoning, NORTH)
        assert "borrowed" in said(zoning, SOUTH)


def test_a_territory_that_lost_most_of_its_stations_is_refused():
    south = geopandas.read_file(REGIONS).query("name == 'South'")
    for stations in (NORMALS, gz.station_parameters(NORMALS)):
        with pytest.raises(gz.InputError, match=r"4 of the territory's 6 .*`extrapolate=True`"):
            zone(stations, regions=south)
    with pytest.raises(gz.InputError, match="4 of the territory's 6"):
        gz.sweep(NORMALS, regions=south, parameter="t_c0")
    assert len(gz.sweep(NORMALS, regions=south, extrapolate=True, smoothing_km=[30], cell_km=20))


def test_plain_means_have_none_of_the_models_doubts():
    zoning = zone(NORMALS, parameter="t_0w", side="upper")
    assert len(zoning.stations) == 12 and not any("climate" in note for note in zoning.warnings)


def test_the_batch_and_the_sheet_say_it_in_their_language(cli, extrapolated, tmp_path):
    pd.DataFrame([NORTH, SOUTH]).to_csv(tmp_path / "sites.csv", index=False)
    cli(
        "lookup",
        "--sites",
        tmp_path / "sites.csv",
        "--zoning",
        extrapolated,
        "-o",
        tmp_path / "o.csv",
    )
    assert pd.read_csv(tmp_path / "o.csv")["warnings"].str.contains(FAR).tolist() == [False, True]
    site = ("--lon", SOUTH["lon"], "--lat", SOUTH["lat"], "--zoning", extrapolated)
    cli("lookup", *site, "--lang", "uk", "--report", tmp_path / "sheet.html")
    assert "екстрапольовано далеко" in (tmp_path / "sheet.html").read_text("utf-8")


@pytest.mark.parametrize("suffix", ["svg", "kml", "geojson"])
def test_the_map_says_it(extrapolated, tmp_path, suffix):
    gz.draw_map(extrapolated, output=tmp_path / f"map.{suffix}")
    assert "extrapolated" in (tmp_path / f"map.{suffix}").read_text("utf-8")


def test_a_comparison_says_it(extrapolated):
    assert any(FAR in line for line in gz.compare(OLD / "extrapolated.gpkg", extrapolated).warnings)


@pytest.mark.parametrize(
    ("case", "doubt"),
    [
        ("open_meteo.csv", "reanalysis"),
        ("open_meteo.csv", "short-record"),
        ("gsod_four_readings.csv", "few-readings"),
    ],
)
@pytest.mark.parametrize("lang", ["en", "uk"])
def test_a_sources_doubt_gets_its_code(shared, case, doubt, lang):
    with language(lang):
        stations = gz.station_parameters(shared.parent / "cases" / "stations" / case)
    assert doubt in stations["doubts"][0].split()


@pytest.mark.parametrize("name", ["stations_en.csv", "stations_uk.csv", "extrapolated.gpkg"])
def test_files_of_the_first_release_keep_their_doubts(name):
    zoning = gz.read_zoning(OLD / name) if name.endswith("gpkg") else zone(OLD / name)
    if name.endswith("csv"):
        assert FAR in said(zoning, SOUTH) and FAR not in said(zoning, NORTH)
    assert "outside the calibrated climate" in said(zoning, SOUTH)
    assert "outside the calibrated climate" in said(zoning, NORTH)


@pytest.mark.parametrize("lang", ["en", "uk"])
@pytest.mark.parametrize("extrapolate", [False, True])
def test_a_table_cut_down_to_its_warnings_keeps_its_doubts(lang, extrapolate):
    with language(lang):
        stations = gz.station_parameters(NORMALS, extrapolate=extrapolate)
    assert map_doubts(zone(stations.drop(columns="doubts"))) == map_doubts(zone(stations))


@pytest.mark.parametrize("lang", ["en", "uk"])
def test_a_records_own_doubts_reach_its_row(lang):
    means = 9 - 12 * np.cos(np.arange(12) * np.pi / 6)
    record = Record(station_id="a", lon=30, lat=50, normals=means, reanalysis="ERA5")
    with language(lang):
        found = station_rows(
            [replace(record, doubts=("Moved.",))], model=bundled_calibration().model
        )
    assert found.rows[0]["doubts"] == "reanalysis other"
    assert "ERA5" in found.rows[0]["warnings"] and "Moved." in found.rows[0]["warnings"]


def test_a_calibration_on_normals_leaves_the_model_borrowed(shared):
    normals, states = (
        shared / "normals/germany_1991_2020.csv",
        shared / "boundaries/germany_states.gpkg",
    )
    calibration = gz.calibrate(normals)
    stations = gz.station_parameters(normals, calibration=calibration)
    assert stations["doubts"].str.contains("borrowed-model").all()
    zoning = gz.build_zoning(stations, regions=states, cell_km=10)
    warnings = said(zoning, {"lon": 13.4, "lat": 52.5}, calibration=calibration)
    assert (
        "come from a borrowed model" in warnings and "coefficients rest on a borrowed" in warnings
    )
    assert "borrowed" not in " ".join(gz.lookup("Poltava", calibration=calibration).warnings)


def test_no_doubt_bears_on_the_bundled_maps():
    assert not any(map_doubts(bundled.zoning(name)) for name in bundled.ZONED_PARAMETERS)


@pytest.mark.parametrize("kernel", ["exponential", "gaussian"])
def test_a_doubt_reaches_as_far_as_a_tenth_of_the_weight(kernel):
    rng = np.random.default_rng(0)
    lon, lat = rng.uniform((-85, 32), (-83, 38), (30, 2)).T
    doubted = np.arange(30) < 4
    frame = pd.DataFrame(
        {"lon": lon, "lat": lat, "t_c0": -lat, "doubts": np.where(doubted, "short-record", "")}
    )
    x, y = rng.uniform((-85, 32), (-83, 38), (9000, 2)).T
    km = 111.2 * np.hypot(
        (x[:, None] - lon) * np.cos(np.radians(y[:, None] + lat) / 2), y[:, None] - lat
    )
    weights = np.exp(-km / 30 if kernel == "exponential" else -((km / 30) ** 2) / 2)
    share = weights @ doubted / weights.sum(axis=1)
    reach = DoubtReach(zone(frame, kernel=kernel))
    rows, _ = reach.at_sites(lon=x, lat=y, station_km=km.min(axis=1))[Doubt.SHORT_RECORD]
    assert share[rows].min() > 0.098 and np.delete(share, rows).max() < 0.102
