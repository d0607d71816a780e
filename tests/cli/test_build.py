import json
import signal
import subprocess
import sys

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely

import geothermal_zones as gz
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.coefficients import CALIBRATION_FILE
from tests.synthetic import (
    assert_coverage,
    box_km,
    lattice,
    regions_of,
    write_regions,
    write_stations,
)

HALVES = regions_of(box_km(-150, -150, 0, 150), box_km(0, -150, 150, 150))


@pytest.fixture
def inputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_stations(tmp_path / "s.csv", lattice(lambda e, n: 5 + n / 50, 200, 50), "snow")
    write_regions(tmp_path / "r.geojson", HALVES)
    return "s.csv", "--regions", "r.geojson", "--parameter", "snow", "--side", "upper"


def test_the_default_build_is_the_bundled_map(cli, tmp_path):
    run = cli("build", "-o", tmp_path / "z.gpkg", "--json")
    assert (run.code, run.err) == (0, "")
    assert json.loads(run.out)["identity"] == bundled.zoning().identity
    zones = gpd.read_file(tmp_path / "z.gpkg", layer="zones")
    assert zones["value"].tolist() == bundled.zoning().values.tolist()
    assert zones.crs == "EPSG:4326"


def test_the_default_map_has_the_published_shape():
    zoning = bundled.zoning()
    assert_coverage(zoning)
    assert 5 <= len(zoning.values) <= 7
    sumy, yalta = zoning.values_at(lon=[34.8, 34.16], lat=[50.91, 44.5])
    assert sumy == pytest.approx(-46, abs=2)
    assert yalta == pytest.approx(-36, abs=2)
    assert zoning.audit.edge_on_borders_km > 0
    for city in ("UA-30", "UA-40"):
        shape = zoning.regions.shapes[zoning.regions.codes.index(city)]
        assert shapely.area(zoning.shapes & shape).max() == pytest.approx(shape.area)


@pytest.mark.parametrize("parameter", bundled.ZONED_PARAMETERS)
def test_the_bundled_zonings_are_what_their_recipes_give(parameter):
    remade = gz.build_recipe(bundled.ZONINGS_FOLDER / f"{parameter}.toml")
    assert remade.identity == bundled.zoning(parameter).identity
    assert remade.provenance.input_hashes == bundled.zoning(parameter).provenance.input_hashes


def test_any_column_and_territory_give_the_same_bytes_twice(cli, inputs, tmp_path):
    first, second = (cli("build", *inputs, "-o", name) for name in ("a.gpkg", "b.gpkg"))
    assert (first.code, second.code) == (0, 0)
    assert "Safe at left-out stations" in first.out
    assert "rebuilt" in first.out
    assert (tmp_path / "a.gpkg").read_bytes() == (tmp_path / "b.gpkg").read_bytes()


def test_frames_give_what_files_give(cli, inputs):
    cli("build", *inputs, "-o", "z.gpkg")
    regions = gpd.read_file("r.geojson")
    zoning = gz.build_zoning(pd.read_csv("s.csv"), regions=regions, parameter="snow", side="upper")
    assert zoning.identity == gz.read_zoning("z.gpkg").identity
    assert zoning.to_geodataframe()["area_km2"].sum() == pytest.approx(90_000, rel=0.01)


def test_long_edges_of_projected_regions_keep_their_course(inputs):
    boxes = [(2e5, 52e5, 8e5, 54e5), (2e5, 54e5, 4.505e5, 56e5), (4.505e5, 54e5, 8e5, 56e5)]
    regions = gpd.GeoDataFrame(
        {"code": list("ABC")}, geometry=[shapely.box(*b) for b in boxes], crs=32636
    )
    stations = pd.DataFrame(
        {"lon": [30, 33, 36] * 3, "lat": np.repeat([47.5, 48.5, 50], 3), "delta_c0": -40}
    )
    zoning = gz.build_zoning(stations, regions=regions, shift=np.float32(0), step=np.int64(2))
    probes = gpd.points_from_xy(
        [6e5] * 4, [5_200_010, 5_399_990, 5_400_010, 5_600_010], crs=32636
    ).to_crs(4326)
    assert zoning.regions_at(lon=probes.x, lat=probes.y).tolist() == ["A", "A", "C", None]
    assert not zoning.notes
    gz.write_zoning(zoning, "z.gpkg")


def test_normals_are_accepted_and_their_faults_named(cli, shared, tmp_path):
    normals = shared / "normals" / "ukraine_and_neighbours_1991_2020.csv"
    run = cli("build", normals, "-o", tmp_path / "z.gpkg")
    assert run.code == 0
    assert "Sarny" in run.err
    assert gz.read_zoning(tmp_path / "z.gpkg").values_at(lon=30.52, lat=50.45) == -44


def test_a_calibration_with_nothing_to_do_is_named(cli, inputs):
    run = cli("build", *inputs, "--calibration", CALIBRATION_FILE, "-o", "z.gpkg")
    assert (run.code, "changes nothing" in run.err) == (0, True)


def test_by_regions_says_what_it_did(cli, tmp_path):
    run = cli("build", "--by", "regions", "-o", tmp_path / "z.gpkg")
    assert "Kyiv has too few stations" in run.err
    zoning = gz.read_zoning(tmp_path / "z.gpkg")
    shares = shapely.area(zoning.shapes[:, None] & zoning.regions.shapes)
    assert shares.max(axis=0) == pytest.approx(shapely.area(zoning.regions.shapes))


@pytest.mark.parametrize("options", [("--smoothing-km", "auto"), ("--field", "kriging")])
def test_other_fields_build_and_rebuild(cli, inputs, options):
    assert cli("build", *inputs, *options, "-o", "z.gpkg").code == 0
    assert cli("rebuild", "z.gpkg").code == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--cell-km", "0.001"), "--cell-km"),
        (("--smoothing-km", "nan"), "--smoothing-km"),
        (("--smoothing-km", "wide"), "--smoothing-km"),
        (("--confidence", "0.9", "--shift", "1"), "not both"),
        (("--parameter", "rain"), "rain"),
        (("--recipe", "r.toml"), "--recipe"),
    ],
)
def test_a_refused_build_leaves_nothing(cli, inputs, tmp_path, options, message):
    run = cli("build", *inputs, *options, "-o", "z.gpkg")
    assert run.code == 2
    assert message in run.err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["r.geojson", "s.csv"]


def test_an_output_replaces_nothing_unasked_and_never_an_input(cli, inputs, tmp_path):
    gpd.read_file("r.geojson").to_file("r.gpkg")
    before = (tmp_path / "r.gpkg").read_bytes()
    assert "--overwrite" in cli("build", *inputs, "-o", "r.gpkg").err
    run = cli("build", *inputs, "--regions", "r.gpkg", "-o", "r.gpkg", "--overwrite")
    assert (run.code, "also an input" in run.err) == (2, True)
    assert (tmp_path / "r.gpkg").read_bytes() == before


def test_a_full_disk_leaves_the_old_file_whole(cli, inputs, tmp_path):
    import resource

    cli("build", *inputs, "-o", "z.gpkg")
    before = (tmp_path / "z.gpkg").read_bytes()

    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000))

    command = [sys.executable, "-Bm", "geothermal_zones", "build", "-o", "z.gpkg", "--overwrite"]
    run = subprocess.run(command, preexec_fn=limit_file_size, capture_output=True, text=True)
    assert run.returncode == 2
    assert run.stderr.startswith("Cannot write")
    assert (tmp_path / "z.gpkg").read_bytes() == before
    assert len(list(tmp_path.iterdir())) == 3


@pytest.mark.parametrize("period", ["1961_1990", "1991_2020"])
def test_asked_confidence_is_achieved_at_unseen_stations(shared, period):
    from tools.held_out import CONFIDENCES, german_stations, held_out_shares

    stations, regions = german_stations(shared, period)
    shares = held_out_shares(stations, regions, folds=5)
    assert np.abs(np.subtract(shares, CONFIDENCES)).max() <= 0.04
