import json
from dataclasses import replace

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely

import geothermal_zones as gz
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.zoning.settings import Correction
from tests.synthetic import KM, box_km, lattice, random_regions, random_stations, regions_of, zone

MARKUP = "<script>alert(1)</script> $x$ [b]"
HALVES = replace(
    regions_of(box_km(-100, -100, 0, 100), box_km(0, -100, 100, 100)), names_en=(MARKUP, "East")
)
FLAT = lattice(lambda east, north: -39.0 + 0 * east, 180, 40)
AREAS = ("severer_km2", "milder_km2", "unchanged_km2", "uncompared_km2")


@pytest.fixture
def revised(tmp_path, monkeypatch):
    """The west goes from −40 to −44, and 400 km² of the east to −38."""
    monkeypatch.chdir(tmp_path)
    corrections = (
        Correction(region="R0", value=-44, reason=MARKUP),
        Correction(shape=box_km(50, 10, 70, 30), value=-38, reason="lake"),
    )
    gz.write_zoning(zone(FLAT, HALVES, "delta_c0"), "old.gpkg")
    gz.write_zoning(zone(FLAT, HALVES, "delta_c0", corrections=corrections, snap_km=5), "new.gpkg")
    sites = {"name": [MARKUP, "lake", "far"], "lon": [-50 * KM, 60 * KM, 9], "lat": [0, 20 * KM, 0]}
    pd.DataFrame(sites).to_csv("sites.csv", index=False)
    return "old.gpkg", "new.gpkg"


def test_a_known_revision_is_measured(cli, revised):
    found = json.loads(cli("compare", *revised, "--sites", "sites.csv", "--json").out)
    assert found["severer_km2"] == pytest.approx(20_000, rel=0.005)
    assert found["milder_km2"] == pytest.approx(400, rel=0.005)
    assert found["changed_km2"] == found["severer_km2"] + found["milder_km2"]
    west, east = found["regions"]
    assert (west["mean_stress_mpa"], east["least_stress_mpa"]) == pytest.approx((9.888, -4.944))
    assert [site["direction"] for site in found["sites"]] == ["severer", "milder", "outside"]
    assert [difference["name"] for difference in found["differences"]] == ["snap_km", "corrections"]
    assert found["old"]["safety"]["share"] == 1
    assert found["old"]["safety"]["mean_reserve"] == 1
    assert found["new"]["safety"]["worst_miss"] == 1


def test_every_output_keeps_markup_as_text(cli, revised, tmp_path):
    run = cli("compare", *revised, "--sites", "sites.csv", "-o", "c.gpkg", "--report", "r.html")
    assert MARKUP in run.out
    page = (tmp_path / "r.html").read_text("utf-8")
    assert "<script" not in page
    assert page.count("&lt;script&gt;") == 4
    assert page.count("<svg") == 3
    assert gpd.read_file("c.gpkg", layer="sites")["name"][0] == MARKUP
    changes = gpd.read_file("c.gpkg", layer="changes")
    assert changes[["direction", "old", "new"]].to_numpy().tolist() == [
        ["severer", -40, -44],
        ["milder", -40, -38],
    ]


def test_a_zoning_against_itself_changes_nothing():
    revision = gz.compare("bundled", bundled.zoning())
    assert revision.changed_km2 == 0
    assert revision.changes().empty
    assert revision.as_dict()["settlements"] == revision.as_dict()["differences"] == []


@pytest.mark.parametrize("seed", range(3))
def test_areas_sum_to_the_territory_and_mirror_when_reversed(seed):
    rng = np.random.default_rng(seed)
    regions = random_regions(rng, 8)
    old, new = (zone(random_stations(rng, regions, 50, 2), regions) for _ in range(2))
    found, backwards = gz.compare(old, new).as_dict(), gz.compare(new, old)
    assert sum(found[key] for key in AREAS[:3]) == pytest.approx(new.audit.territory_km2, rel=1e-6)
    assert found["uncompared_km2"] == 0
    assert found["severer_km2"] == pytest.approx(backwards.milder_km2)
    assert found["mean_stress_mpa"] is None


def test_the_published_table_and_the_code_in_force(cli):
    found = json.loads(cli("compare", "dbn-2006", "oblast-table", "--json").out)
    assert found["severer_km2"] == pytest.approx(found["territory_km2"])
    assert (found["old"]["standing"], found["old_range"]) == ("in force", [-35, -35])
    assert found["most_stress_mpa"] == pytest.approx(12 * 2.472)
    table = gz.compare("oblast-table", "bundled").by_region()
    assert all(mildest == severest for mildest, severest in table["old_range"])


def test_a_digitised_map_in_another_crs_that_covers_a_part(cli, revised):
    layer = gpd.GeoDataFrame({"t": ["−42,0"]}, geometry=[box_km(-200, -200, 50, 200)], crs=4326)
    layer.to_crs(3857).to_file("drawn.shp")
    assert "--value-column" in cli("compare", "drawn.shp", "new.gpkg").err
    run = cli("compare", "drawn.shp", "new.gpkg", "--value-column", "t", "--json")
    areas = [json.loads(run.out)[key] for key in AREAS]
    assert areas == pytest.approx([20_000, 10_000, 0, 10_000], rel=0.005, abs=1)
    assert "not compared" in run.err


def test_single_precision_is_no_change_and_lost_land_is_named():
    zoning = zone(lattice(lambda e, n: -40 + n / 200), HALVES, "delta_c0", step=0.3)
    assert gz.compare(zoning.to_geodataframe().astype({"value": "f4"}), zoning).changed_km2 == 0
    half = zone(FLAT, regions_of(HALVES.shapes[0]), "delta_c0")
    assert "outside the land compared" in gz.compare(zoning, half).comparison.notes[0]


def test_maps_that_cannot_be_compared_are_refused(cli, revised):
    gz.write_zoning(zone(FLAT, HALVES, "t_c0"), "other.gpkg")
    blank = gpd.GeoDataFrame({"value": [np.nan]}, geometry=[shapely.box(0, 0, 1, 1)], crs=4326)
    blank.to_file("blank.geojson")
    for old, message in [
        ("other.gpkg", "same quantity"),
        ("oblast-table", "same territory"),
        ("blank.geojson", "lacks a value"),
        ("oblast_table", "oblast-table"),
    ]:
        run = cli("compare", old, "new.gpkg")
        assert (run.code, message in run.err) == (2, True), run.err
    assert "also an input" in cli("compare", *revised, "-o", "old.gpkg", "--overwrite").err


def test_germany_s_revision(shared):
    states = shared / "boundaries" / "germany_states.gpkg"
    old, new = (
        gz.build_zoning(
            shared / "normals" / f"germany_dense_{period}.csv", regions=states, parameter="t_c0"
        )
        for period in ("1961_1990", "1991_2020")
    )
    found = gz.compare(old, new).as_dict()
    assert found["milder_km2"] > 10 * found["severer_km2"]
    assert sum(found[key] for key in AREAS) == pytest.approx(new.audit.territory_km2, rel=1e-6)
    assert [difference["name"] for difference in found["differences"]] == ["stations"]
