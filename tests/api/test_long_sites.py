"""Lines, areas, links and KML folders, as they come in files."""

import zipfile

import geopandas
import pandas as pd
import pytest
import shapely

import geothermal_zones as gz

PIPELINE = shapely.LineString([(24.03, 49.84), (36.23, 49.99)])
FOLDER = "<Folder><name>{}</name><Placemark><name>{}</name>{}</Placemark>{}</Folder>"
POINT = "<Point><coordinates>{},0</coordinates></Point>"
LINE = "<LineString><coordinates>24.03,49.84 36.23,49.99</coordinates></LineString>"
KML = '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{}</Document></kml>'.format(
    FOLDER.format("Захід", "Склад", POINT.format("24.03,49.84"), "")
    + FOLDER.format(
        "Схід", "Цех", POINT.format("36.23,49.99"), FOLDER.format("Схід", "ЛЕП", LINE, "")
    )
    + "<Folder><name>Порожня</name></Folder>"
)


def colds(sites, **options):
    return gz.lookup_sites(sites, **options)["oblast_table_delta_c0"].tolist()


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:32636"])
def test_a_layer_and_its_wkt_give_the_severest_oblast(crs, tmp_path):
    layer = geopandas.GeoDataFrame(geometry=[PIPELINE, shapely.Point(24.03, 49.84)], crs=4326)
    layer = layer.to_crs(crs)
    layer.to_file(tmp_path / "sites.gpkg")
    pd.DataFrame({"траса": layer.geometry.to_wkt(), "n": 1}).to_csv(
        tmp_path / "sites.csv", index=False
    )
    assert colds(layer) == colds(tmp_path / "sites.gpkg") == [-46, -39]
    assert colds(tmp_path / "sites.csv", crs=None if crs == "EPSG:4326" else crs) == [-46, -39]


def test_each_row_of_a_column_of_shapes_stands_alone():
    bow_tie = "POLYGON((24 49.8, 24.1 49.9, 24.1 49.8, 24 49.9, 24 49.8))"
    cells = [
        f"SRID=4326;{PIPELINE}",
        "49.84, 24.03",
        bow_tie,
        PIPELINE.wkt[:30],
        "LINESTRING(3e5 5e6, 4e5 5e6)",
    ]
    found = gz.lookup_sites(pd.DataFrame({"wkt": cells}))
    assert found["oblast_table_delta_c0"].tolist()[:3] == [-46, -39, -39]
    assert "not a whole shape" in found["error"][3]
    assert "not in degrees" in found["error"][4]


def test_a_shape_outranks_the_point_beside_it_and_a_blank_one_does_not():
    assert colds(pd.DataFrame({"lat": 49.84, "lon": 24.03, "geom": [PIPELINE.wkt, None]})) == [
        -46,
        -39,
    ]


@pytest.mark.parametrize("suffix", [".kml", ".kmz"])
def test_every_folder_of_a_kml_is_read(suffix, tmp_path):
    path = tmp_path / f"sites{suffix}"
    path.write_text(KML, "utf-8")
    if suffix == ".kmz":
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("doc.kml", KML)
    found = gz.lookup_sites(path)
    assert dict(zip(found["Name"], found["oblast_table_delta_c0"], strict=True)) == {
        "Склад": -39,
        "Цех": -46,
        "ЛЕП": -46,
    }
    assert found["folder"][0] == "Захід"
    assert colds(path, sheet="Захід") == [-39]


def test_compare_takes_the_severest_on_each_map():
    sites = geopandas.GeoDataFrame(geometry=[PIPELINE], crs=4326)
    (change,) = gz.compare("dbn-2006", "oblast-table", sites=sites).sites
    assert (change.old, change.new) == (-35, -46)


def test_a_short_plus_code_is_completed_by_its_settlement():
    for text in ("FG2F+25 Київ", "Kyiv, Ukraine, FG2F+25"):
        site = gz.lookup(text).site
        assert (site.lon, site.lat) == pytest.approx((30.5229, 50.4501), abs=1e-4)
    assert colds(pd.DataFrame({"place": ["FG2F+25 Київ"]})) == [-43]
    assert colds(pd.DataFrame({"Координати": ["FG2F+25 Київ", "36UUA2418291607"]})) == [-43, -43]
