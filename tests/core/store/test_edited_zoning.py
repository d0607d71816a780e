"""A zoning edited by SQL or GDAL is checked on reading, and its old audit is quoted nowhere."""

import json
import shutil
import sqlite3
from contextlib import closing
from dataclasses import asdict, replace
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import pyproj
import pytest
import shapely

import geothermal_zones as gz
from geothermal_zones.core.i18n import language
from geothermal_zones.core.store.geopackage import _encode
from geothermal_zones.core.ukraine import bundled

POLTAVA = {"lon": 34.55, "lat": 49.59}
AROUND_POLTAVA = shapely.MultiPolygon([shapely.box(34.45, 49.5, 34.65, 49.7)])
BOX_KM2 = pyproj.Geod(ellps="WGS84").geometry_area_perimeter(AROUND_POLTAVA)[0] / 1e6
BUILT = bundled.zoning()
AT_POLTAVA = float(BUILT.values_at(**POLTAVA))


in_both_formats = pytest.mark.parametrize("path", ["sealed", "as 0.1.0 saved it"], indirect=True)


@pytest.fixture
def path(request, tmp_path):
    gz.write_zoning(BUILT, saved := tmp_path / "z.gpkg")
    if getattr(request, "param", "sealed") != "sealed":
        sql(saved, "DELETE FROM zoning_metadata WHERE key = 'seals'")
    return saved


def sql(path, statement, *cells):
    cells = [_encode(x) if isinstance(x, shapely.Geometry) else x for x in cells]
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(statement, cells)


def draw(path, value, shape=AROUND_POLTAVA):
    sql(path, "INSERT INTO zones (geom, value) VALUES (?, ?)", shape, value)


def cut_hole(path):
    shape = BUILT.shapes[BUILT.values == AT_POLTAVA][0] - AROUND_POLTAVA
    sql(path, "UPDATE zones SET geom = ? WHERE value = ?", shape, AT_POLTAVA)


def flaws(path):
    return [(flaw.kind, round(flaw.area_km2)) for flaw in gz.read_zoning(path).edits.flaws]


@in_both_formats
def test_an_untouched_file_is_not_edited(path):
    sql(path, "UPDATE regions SET name_en = 'Renamed' WHERE fid = 1")
    read = gz.read_zoning(path)
    assert not read.edited
    assert (read.audit, read.identity) == (BUILT.audit, BUILT.identity)


@pytest.mark.parametrize("change", [2, -4])
def test_an_overlap_is_named_and_the_severer_value_holds(path, change, tmp_path):
    draw(path, AT_POLTAVA + change)
    severer, read = min(AT_POLTAVA, AT_POLTAVA + change), gz.read_zoning(path)
    assert flaws(path) == [("overlap", round(BOX_KM2))]
    assert "latitude 49.6000, longitude 34.5500 (Poltava" in read.warnings[-1]
    assert read.values_at(**POLTAVA) == severer
    assert read.areas_km2.sum() == pytest.approx(BUILT.areas_km2.sum(), rel=1e-6)
    there = gz.lookup(**POLTAVA, zoning=path)
    assert there.zones[0].value == severer
    assert any("The site lies in" in x and "overlap" in x for x in there.warnings)
    assert not any("The site lies in" in x for x in gz.lookup("Київ", zoning=path).warnings)
    revision = gz.compare(BUILT, path)
    assert revision.changed_km2 == pytest.approx(BOX_KM2 if change < 0 else 0, abs=0.1)
    assert any("overlap" in x and "Poltava" in x for x in revision.warnings)
    exported = gpd.read_file(gz.draw_map(path, tmp_path / "z.geojson"))
    assert list(exported[exported.intersects(shapely.Point(34.55, 49.59))]["value"]) == [severer]


def test_a_site_in_a_gap_is_refused_by_the_gap_s_name(path):
    cut_hole(path)
    assert flaws(path) == [("gap", round(BOX_KM2))]
    assert np.isnan(gz.read_zoning(path).values_at(**POLTAVA))
    for lon in (34.55, 34.451):  # the second is within a pier's reach of the next zone
        with pytest.raises(gz.InputError, match=r"gap of 32\d km².*Poltava") as refusal:
            gz.lookup(lon=lon, lat=49.59, zoning=path)
        assert not isinstance(refusal.value, gz.OutsideTerritoryError)
    rows = gz.lookup_sites(pd.DataFrame({"lon": [34.55, 34.44], "lat": 49.59}), zoning=path)
    assert "in a gap" in rows["error"][0]
    assert np.isnan(rows["zone_delta_c0"][0])
    assert "A gap begins 0.7 km away" in rows["warnings"][1]
    with language("uk"):
        assert "Полтавська" in gz.read_zoning(path).warnings[-1]


@pytest.mark.parametrize(
    ("statement", "said"),
    [
        ("DELETE FROM zones", "gap of"),
        ("UPDATE zones SET value = NULL", "no value or outline"),
        ("UPDATE zones SET value = 'cold'", "no value or outline"),
        ("UPDATE zones SET geom = NULL", "no value or outline"),
        ("UPDATE zones SET value = 46", "wrong sign"),
        ("UPDATE zones SET value = -460", "no place on Earth"),
        ("UPDATE zones SET value = -4.6", "far outside the stations' range"),
    ],
)
def test_a_lost_or_senseless_zone_leaves_a_gap(path, statement, said):
    sql(path, f"{statement} WHERE value = ?", AT_POLTAVA)
    with pytest.raises(gz.InputError, match=said):
        gz.lookup(**POLTAVA, zoning=path)


def test_a_file_with_no_zone_left_is_refused(path):
    sql(path, "DELETE FROM zones")
    with pytest.raises(gz.InputError, match="no zone with a value is left"):
        gz.read_zoning(path)


def test_invalid_outlines_are_repaired_and_land_abroad_is_cut_off(path):
    bow_tie = shapely.Polygon([(34.4, 49.5), (34.8, 49.7), (34.8, 49.5), (34.4, 49.7)])
    draw(path, -52, shapely.MultiPolygon([bow_tie]))
    draw(path, -52, shapely.MultiPolygon([shapely.box(20, 50, 21, 51)]))
    read = gz.read_zoning(path)
    np.testing.assert_equal(
        read.values_at(lon=[34.45, 34.75, 20.5], lat=[49.6, 49.6, 50.5]), [-52, -52, np.nan]
    )
    assert shapely.is_valid(read.shapes).all()
    assert "invalid outline" in " ".join(read.warnings)
    with pytest.raises(gz.OutsideTerritoryError, match="beyond the territory"):
        gz.lookup(lon=20.5, lat=50.5, zoning=path)


@in_both_formats
def test_swapping_two_vertices_is_an_edit(path):
    corners = shapely.get_coordinates(BUILT.shapes[2])
    corners[[1, 2]] = corners[[2, 1]]
    swapped = shapely.set_coordinates(shapely.from_wkb(BUILT.shapes[2].wkb), corners)
    sql(path, "UPDATE zones SET geom = ? WHERE fid = 3", swapped)
    assert gz.read_zoning(path).edited


@pytest.mark.parametrize(
    "statement",
    [
        "DELETE FROM regions WHERE code = 'UA-46'",
        "UPDATE regions SET geom = NULL, name_en = NULL WHERE code = 'UA-46'",
        "INSERT INTO regions (geom) SELECT geom FROM regions WHERE code = 'UA-46'",
        "DELETE FROM stations",
        "UPDATE stations SET value = value + 5 WHERE fid = 3",
        "UPDATE stations SET geom = NULL WHERE fid = 3",
        "INSERT INTO stations (geom, value) SELECT geom, -44 FROM stations WHERE fid = 3",
    ],
)
@in_both_formats
def test_edited_regions_and_stations_void_the_audit_too(path, statement, tmp_path):
    sql(path, statement)
    read = gz.read_zoning(path)
    assert read.audit.left_out_share is None
    assert read.edits.layers == ("regions" if "regions" in statement else "stations",)
    assert gz.lookup(**POLTAVA, zoning=read).zones[0].value == AT_POLTAVA
    assert gz.compare(BUILT, read).changed_km2 == pytest.approx(0, abs=0.1)
    gz.write_zoning(read, tmp_path / "copy.gpkg")
    assert gz.read_zoning(tmp_path / "copy.gpkg").edits.layers == read.edits.layers


@in_both_formats
def test_gdal_s_copy_is_no_edit_but_its_new_polygon_is(path):
    zones = gpd.read_file(path, layer="zones")
    zones[::-1].to_file(path, layer="zones")
    assert not gz.read_zoning(path).edited
    added = gpd.GeoDataFrame({"value": [-50.0]}, geometry=[AROUND_POLTAVA], crs=4326)
    added.to_file(path, layer="zones", mode="a")
    assert flaws(path) == [("overlap", round(BOX_KM2))]


def test_an_edited_zoning_cannot_hold_the_build_s_figures():
    note = "The finished map is safe at 71% of left-out stations, short of the 90% asked."
    edited = replace(BUILT, edited=True, notes=(note, "Kept."))
    known = {name for name, x in asdict(edited.audit).items() if x is not None and x == x}
    assert known == {"stations_used", "stations_inside", "territory_km2", "by_land"}
    assert edited.audit.by_land == ()
    assert edited.audit.territory_km2 == pytest.approx(BUILT.audit.territory_km2, rel=1e-6)
    assert np.isnan(edited.checks.left_out_zone_values).all()
    assert (edited.moves, edited.notes) == ((), ("Kept.",))


def test_no_output_quotes_the_old_audit(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # Figures that nothing else could print by chance.
    audit = replace(BUILT.audit, left_out_share=0.87654, left_out_interval=(0.76543, 0.98765))
    settings = replace(BUILT.settings, confidence=0.913)
    gz.write_zoning(replace(BUILT, audit=audit, settings=settings), "built.gpkg")
    stale = ("87.7%", "at 88%", "0.87654", "76.5%", "98.8%", "91.3%", "P = 0.913")
    assert "87.7%" in cli("compare", "bundled", "built.gpkg").out
    shutil.copy("built.gpkg", "z.gpkg")
    sql("z.gpkg", "UPDATE zones SET value = value + 2 WHERE fid = 3")
    cut_hole("z.gpkg")
    site = ("lookup", "Київ", "--zoning", "z.gpkg")
    compare = ("compare", "bundled", "z.gpkg")
    runs = [
        cli(*compare, "-o", "out.html"),
        cli(*compare, "--json", "-o", "out.gpkg"),
        cli(*site, "--report", "out-sheet.html"),
        cli(*site, "--json"),
        cli("map", "z.gpkg", "--show", "histograms", "-o", "out-bars.svg"),
        *(
            cli("map", "z.gpkg", "-o", f"out-map.{x}")
            for x in ("svg", "tif", "kml", "geojson", "shp", "html")
        ),
    ]
    assert [run.code for run in runs] == [0] * len(runs)
    assert all("gap of" in run.out + run.err for run in runs)
    assert "confidence" not in [x["name"] for x in json.loads(runs[1].out)["differences"]]
    read = gz.read_zoning("z.gpkg")
    gz.write_zoning(read, "out-copy.gpkg")
    texts = [repr(read), *(run.out + run.err for run in runs)]
    texts += [file.read_bytes().decode(errors="ignore") for file in Path().glob("out*")]
    assert not [figure for figure in stale for text in texts if figure in text]
    assert flaws("out-copy.gpkg") == flaws("z.gpkg")
