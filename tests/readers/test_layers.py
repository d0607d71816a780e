import gzip
import json
import shutil

import geopandas as gpd
import pandas as pd
import pytest
import shapely

from geothermal_zones.core import limits
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.tables.positions import read_positions
from geothermal_zones.readers.regions import read_regions
from geothermal_zones.readers.tables import read_chunks, read_table

NAMES = ("Київська", "Львівська")


@pytest.fixture
def regions():
    shapes = [shapely.box(30, 50, 31, 51), shapely.force_3d(shapely.box(31, 50, 32, 51), 100)]
    return gpd.GeoDataFrame({"код": ["05", "07"], "назва": NAMES}, geometry=shapes, crs=4326)


def in_utm(regions):
    """Return the same outlines in metres, where their edges are curves."""
    return regions.set_geometry(regions.segmentize(0.01)).to_crs(32636)


def check(found):
    assert (found.codes, found.names_uk) == (("05", "07"), NAMES)
    assert shapely.total_bounds(found.shapes) == pytest.approx([30, 50, 32, 51])
    assert not shapely.has_z(found.shapes).any()


@pytest.mark.parametrize("name", ["a.gpkg", "a.geojson", "a.shp"])
def test_formats_in_any_system_and_folder(tmp_path, regions, name):
    (tmp_path / "plain").mkdir()
    in_utm(regions).to_file(tmp_path / "plain" / name)
    check(read_regions(tmp_path / "plain" / name))
    check(read_regions((tmp_path / "plain").rename(tmp_path / "Увага! (1)") / name))


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8"])
@pytest.mark.parametrize("zipped", [False, True])
def test_a_shapefile_without_prj_and_cpg(tmp_path, regions, encoding, zipped):
    path = tmp_path / "області" / "області.shp"
    path.parent.mkdir()
    regions.to_file(path, encoding=encoding)
    for suffix in (".prj", ".cpg"):
        path.with_suffix(suffix).unlink()
    if zipped:
        path = shutil.make_archive(tmp_path / "архів", "zip", tmp_path, "області")
    found = read_regions(path)
    check(found)
    assert "WGS 84 was assumed" in found.notes[-1]


def test_metres_without_prj_need_their_system(tmp_path, regions):
    in_utm(regions).to_file(tmp_path / "a.shp")
    (tmp_path / "a.prj").unlink()
    with pytest.raises(InputError, match=r"\.prj"):
        read_regions(tmp_path / "a.shp")
    check(read_regions(tmp_path / "a.shp", crs="EPSG:32636"))


@pytest.mark.parametrize("part", ["a.shp", "a.dbf", "a.shx"])
def test_a_cut_shapefile_is_refused(tmp_path, regions, part):
    regions.to_file(tmp_path / "a.shp")
    (tmp_path / part).write_bytes((tmp_path / part).read_bytes()[:-12])
    with pytest.raises(InputError, match=r"damaged|no polygon"):
        read_regions(tmp_path / "a.shp")


def test_a_gzipped_layer(tmp_path, regions):
    regions.to_file(tmp_path / "a.gpkg")
    (tmp_path / "b.gpkg.gz").write_bytes(gzip.compress((tmp_path / "a.gpkg").read_bytes()))
    check(read_regions(tmp_path / "b.gpkg.gz"))


def test_a_lone_shp_is_refused(tmp_path, regions):
    regions.to_file(tmp_path / "a.shp")
    (tmp_path / "a.dbf").unlink()
    with pytest.raises(InputError, match="parts together"):
        read_regions(tmp_path / "a.shp")


def test_several_layers(tmp_path, regions):
    path = tmp_path / "a.gpkg"
    regions.set_geometry(regions.representative_point()).to_file(path, layer="towns")
    regions.to_file(path, layer="oblasts")
    check(read_regions(path))
    assert list(read_positions(read_table(path))[0]) == [30.5, 31.5]
    regions[:1].to_file(path, layer="districts")
    with pytest.raises(InputError, match="“oblasts”, “districts”"):
        read_regions(path)
    check(read_regions(path, layer="Oblasts"))
    with pytest.raises(InputError, match="no polygons"):
        read_regions(path, layer="towns")


def test_empty_layers_are_passed_over(tmp_path):
    points = gpd.GeoDataFrame({"name": ["Київ"]}, geometry=[shapely.Point(30, 50)], crs=4326)
    points.to_file(tmp_path / "a.gpx", driver="GPX")
    assert list(read_table(tmp_path / "a.gpx").texts("name")) == ["Київ"]


def test_geojson_in_cp1251_with_an_open_ring_and_a_list(tmp_path):
    ring = {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 1]]]}
    feature = {"type": "Feature", "geometry": ring, "properties": {"name": NAMES[0], "a": [1, 2]}}
    (tmp_path / "a.json").write_text(json.dumps(feature, ensure_ascii=False), "cp1251")
    found = read_regions(tmp_path / "a.json")
    assert (found.names_uk, found.shapes[0].area) == (NAMES[:1], 1)


def test_fields_can_be_named(regions):
    found = read_regions(regions.assign(a=[1, 2], b=["x", "y"]), columns=["code=a", "name=b"])
    assert (found.codes, found.names_en) == (("1", "2"), ("x", "y"))


def test_chunks_of_a_layer_keep_rows_and_nulls(tmp_path, monkeypatch):
    codes = pd.array([None, *range(119)], "Int64")
    points = gpd.points_from_xy([30] * 120, [50] * 120)
    gpd.GeoDataFrame({"id": codes}, geometry=points, crs=4326).to_file(tmp_path / "a.gpkg")
    monkeypatch.setattr(limits, "BLOCK_ROWS", 50)
    chunks = list(read_chunks(tmp_path / "a.gpkg"))
    assert [chunk.rows[0] for chunk in chunks] == [1, 51, 101]
    assert [text for chunk in chunks for text in chunk.texts("id")] == ["", *map(str, range(119))]


@pytest.mark.parametrize(
    ("name", "code", "english"),
    [
        ("ukraine_oblasts_precise", "UA-05", "Vinnytsia Oblast"),
        ("germany_states", "DE-BE", "Berlin"),
        ("poland_voivodeships", "PL-06", "Lublin"),
    ],
)
def test_real_boundaries(shared, name, code, english):
    found = read_regions(shared / "boundaries" / f"{name}.gpkg")
    assert found.names_en[found.codes.index(code)] == english
    assert len(set(found.codes)) == len(found)
