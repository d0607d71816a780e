"""Boundary layers as they are published, through the commands that take them."""

import json

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely

import geothermal_zones as gz
from geothermal_zones.core.errors import InputError
from geothermal_zones.readers.regions import read_regions


@pytest.fixture
def cases(shared):
    return shared.parent / "cases" / "regions"


@pytest.fixture
def build(cli, tmp_path):
    def run_build(regions, *options):
        run = cli("build", *options, "--regions", regions, "-o", tmp_path / "z.gpkg", "--overwrite")
        assert run.code == 0, run.err
        return gz.read_zoning(tmp_path / "z.gpkg")

    return run_build


def test_a_grid_that_crosses_180_gives_what_it_gives_further_west(build, cases):
    stations, regions = cases / "near_180_stations.csv", cases / "near_180.geojson"
    zoning = build(regions, stations, "--parameter", "t_c0")
    assert zoning.values_at(lon=169.5, lat=62) == -42
    table, layer = pd.read_csv(stations), gpd.read_file(regions)
    west = gz.build_zoning(
        table.assign(lon=table.lon - 100),
        regions=layer.set_geometry(layer.translate(-100)),
        parameter="t_c0",
    )
    assert zoning.values.tolist() == west.values.tolist()
    assert zoning.areas_km2 == pytest.approx(west.areas_km2)


def test_minneapolis_on_a_map_of_the_whole_usa(cli, build, shared, tmp_path):
    usa, table = shared / "boundaries/usa_east_of_179W.gpkg", tmp_path / "s.csv"
    normals = shared / "normals/wmo_normals_9120_TAVG.csv"
    assert cli("stations", normals, "--regions", usa, "-o", table).code == 0
    zoning = build(usa, table, "--parameter", "t_c0", "--cell-km", 15, "--snap-km", 0)
    assert zoning.values_at(lon=-93.27, lat=44.98) == pytest.approx(-34, abs=2)
    assert any("distances at its far ends" in note for note in zoning.notes)


def test_a_layer_split_at_180_is_selected_from_saved_and_read(cli, build, tmp_path):
    halves = shapely.MultiPolygon([shapely.box(177, 48, 180, 52), shapely.box(-180, 48, -177, 52)])
    gpd.GeoDataFrame({"name": ["Isle"]}, geometry=[halves], crs=4326).to_file(tmp_path / "r.gpkg")
    places = [(lon, lat) for lon in (176.5, 179, -179, -176.5, 0, -170) for lat in (49, 50, 51)]
    season = -12 * np.cos(np.arange(12) * np.pi / 6)
    pd.DataFrame(
        {"station_id": f"S{n}", "lon": lon, "lat": lat, "elevation_m": 10}
        | {f"t{month:02}": 58 - lat + t + n / 20 for month, t in enumerate(season, 1)}
        for n, (lon, lat) in enumerate(places)
    ).to_csv(tmp_path / "normals.csv", index=False)
    near = "--regions", tmp_path / "r.gpkg", "--within-km", 100, "-o", tmp_path / "s.csv"
    assert cli("stations", tmp_path / "normals.csv", *near).code == 0
    assert set(pd.read_csv(tmp_path / "s.csv").lon) == {176.5, 179, -179, -176.5}

    build(tmp_path / "r.gpkg", tmp_path / "s.csv", "--parameter", "t_c0")
    saved = gpd.read_file(tmp_path / "z.gpkg", layer="zones")
    assert saved.is_valid.all() and saved.total_bounds.tolist() == [-180, 48, 180, 52]
    east, west = (
        json.loads(
            cli("lookup", "--zoning", tmp_path / "z.gpkg", "--lat", 50, "--lon", lon, "--json").out
        )["zones"]["t_c0"]
        for lon in (179.999, -179.999)
    )
    assert east["value"] == west["value"]
    assert east["edge_km"] == pytest.approx(west["edge_km"], abs=0.2) and east["edge_km"] > 5
    assert east["station_km"] == pytest.approx(71.6, abs=0.2)


def test_a_point_among_the_polygons_is_left_out_with_a_note(build, cases):
    zoning = build(cases / "with_centres.geojson")
    assert zoning.regions.names == ("Захід", "Схід")
    assert any("points and lines" in note and "rows 3" in note for note in zoning.notes)


def test_a_small_overlap_is_repaired_and_reported(build, cases):
    zoning = build(cases / "small_overlap.geojson")
    assert shapely.intersection(*zoning.regions.shapes).area == 0
    assert any("5.7 km² around latitude 49.010" in n and "repaired" in n for n in zoning.notes)


def test_units_keep_their_own_names(build, cases):
    zoning = build(cases / "hromada_names.geojson")
    assert zoning.regions.names == ("Західна громада", "Східна громада")


@pytest.mark.parametrize(
    ("file", "count", "smila", "said"),
    [
        ("cherkasy_raion_osm.geojson", 26, "Смілянська міська громада", "left out (26)"),
        ("ukraine_oblasts_overlapping.geojson", 26, "Черкаська область", "overlap by 5.2 km²"),
    ],
)
def test_real_ukrainian_layers(cli, build, shared, file, count, smila, said):
    layer = shared / "boundaries" / file
    zoning = build(layer, "--snap-km", 0)
    assert len(set(zoning.regions.codes)) == count
    assert any(said in note for note in zoning.notes)
    assert zoning.values_at(lon=31.88, lat=49.23) in (-44, -46)
    found = cli("lookup", "--lat", 49.23, "--lon", 31.88, "--regions", layer, "--json")
    assert json.loads(found.out)["site"]["region_name"] == smila
    compared = cli("compare", "oblast-table", "bundled", "--regions", layer, "--json")
    assert compared.code == 0, compared.err
    assert smila in json.dumps(json.loads(compared.out), ensure_ascii=False)


def test_all_hromadas_build_under_their_own_names(build, shared):
    zoning = build(shared / "boundaries/ukraine_hromadas.geojson.gz", "--snap-km", 0)
    assert (len(set(zoning.regions.codes)), len(set(zoning.regions.names))) == (1472, 1419)
    assert any("overlap by 3.5 km²" in note for note in zoning.notes)


def test_an_oblasts_hromadas_serve_lookup_and_compare(shared):
    layer = gpd.read_file(f"/vsigzip/{shared}/boundaries/ukraine_hromadas.geojson.gz")
    layer = layer[layer.region == "Житомирська область"]  # which has the widest overlaps
    site = gz.lookup(lat=50.32, lon=29.06, regions=layer)
    assert site.region_name == "Коростишівська міська громада"
    assert site.region_name in str(gz.compare("oblast-table", "bundled", regions=layer))


def in_a_row(count, **fields):
    boxes = [shapely.box(24 + 2 * at, 48, 26 + 2 * at, 50) for at in range(count)]
    return gpd.GeoDataFrame(fields, geometry=boxes, crs=4326)


@pytest.mark.parametrize(
    ("fields", "names"),
    [
        ({"ADM1_UA": ["Північ", "Південь"], "ADM3_EN": ["Oak", "Elm"]}, ("Oak", "Elm")),
        (
            {"ADM1_PCODE": ["UA05"] * 2, "ADM1_EN": ["North"] * 2, "name": ["Oak", "Elm"]},
            ("Oak", "Elm"),
        ),
        ({"область": ["Північ"] * 2, "ОТГ": ["Дубова", "Липова"]}, ("Дубова", "Липова")),
        (
            {"NAME_1": ["North"] * 2, "NAME_2": ["Hill"] * 2, "NAME_3": ["Oak", "Elm"]},
            ("Oak", "Elm"),
        ),
        ({"state": ["North"] * 2, "county": ["Oak", "Elm"]}, ("Oak", "Elm")),
        ({"name": ["Oak", "Elm"], "name_en": ["Wood"] * 2}, ("Oak", "Elm")),
        ({"raion": ["Hill", "Dale"], "hromada": ["Oak", "Oak"]}, ("Oak", "Oak")),
        ({"name": ["Oak", "Elm", "Oak"]}, ("Oak", "Elm", "Oak")),
    ],
)
def test_each_unit_has_its_own_name_and_code(fields, names):
    regions = read_regions(in_a_row(len(names), **fields))
    assert regions.names_en == regions.names_uk == names
    assert len(set(regions.codes)) == len(names)


def test_an_island_stays_with_its_unit():
    layer = in_a_row(4, name=["Oak", "Elm", "Sea", "Oak"], area=[1, 2, 3, 4]).drop(2)
    assert read_regions(layer).codes == ("Oak", "Elm", "Oak")


def test_units_are_joined_under_a_parent_on_request():
    layer = in_a_row(2, region=["North"] * 2, hromada=["Oak", "Elm"])
    assert read_regions(layer, columns={"name": "region"}).codes == ("North", "North")


@pytest.mark.parametrize("size", [0.005, 0.03, 2])
def test_a_doubled_unit_is_refused_however_small(size):
    layer = in_a_row(3, name=["Oak", "Elm", "Twin"])
    layer.loc[2, "geometry"] = shapely.box(24, 48, 24 + size, 48 + size)
    with pytest.raises(InputError, match=r"Oak(,| and) Twin overlap"):
        gz.build_zoning(regions=layer)
