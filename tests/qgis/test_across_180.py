import pytest
import shapely
from geothermal_zones_qgis.core.store.zoning_file import read_zoning
from harness import memory_layer, pdf_text, station_layer

HALVES = shapely.MultiPolygon([shapely.box(176, 64, 180, 68), shapely.box(-180, 64, -176, 68)])
COLDER_NORTH = [
    (lon, lat, -30 - 2 * (lat - 63))
    for lon in (175, 177, 179, -179, -177, -175)
    for lat in range(63, 70)
]


@pytest.mark.parametrize("shape", [HALVES, shapely.MultiPolygon([shapely.box(176, 64, 184, 68)])])
def test_a_territory_across_180_is_zoned_compared_and_printed(run, shape, tmp_path):
    inputs = {
        "SHIFT": 0,
        "STATIONS": station_layer(COLDER_NORTH),
        "REGIONS": memory_layer("MultiPolygon?crs=EPSG:4326", "name:string", [(shape.wkt, "Isle")]),
    }
    path = run("build", **inputs)["OUTPUT"]
    zoning = read_zoning(path)
    assert zoning.values_at(lon=[177, 180, -177], lat=65.5).tolist() == [-36] * 3
    assert shapely.total_bounds(zoning.shapes).tolist() == [-180, 64, 180, 68]
    finer = run("build", STEP=1, **inputs)["OUTPUT"]
    assert run("compare", OLD=path, NEW=finer)["OUTPUT"]
    run("layout", ZONING=path, OUTPUT=tmp_path / "map.pdf")
    text = pdf_text(tmp_path / "map.pdf")
    assert "−178°" in text
    assert all(text.count(value) == 2 for value in ("−34", "−36", "−38", "−40")), "map and legend"
