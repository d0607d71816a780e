import json

import geopandas
import pytest
import shapely

import geothermal_zones as gz

COARSE = {"cell_km": 8, "snap_km": 0}


@pytest.fixture(scope="module")
def on_an_edge():
    zones = gz.build_zoning(keep_whole="none", **COARSE)
    assert not zones.regions.towns
    edge = shapely.line_merge(shapely.intersection(*zones.shapes[3:5]))
    return max(shapely.get_parts(edge), key=shapely.length).interpolate(0.5, normalized=True)


def test_own_points_are_saved_and_rebuilt_with_or_without_their_file(cli, tmp_path, on_an_edge):
    places, path = tmp_path / "places.csv", tmp_path / "zones.gpkg"
    places.write_text(
        f"назва,lat,lon,населення\nЗавод,{on_an_edge.y},{on_an_edge.x},90000\n", "utf-8"
    )
    run = cli("build", "-o", path, "--keep-whole", places, "--cell-km", 8, "--snap-km", 0, "--json")
    assert 15 < json.loads(run.out)["audit"]["moved_for_towns_km2"] < 45
    assert {move.town for move in gz.read_zoning(path).town_moves} == {"Завод"}
    assert gz.rebuild(path).same
    places.write_text(places.read_text("utf-8").replace("90000", "900000"), "utf-8")
    assert gz.rebuild(path).changed_inputs == ("towns",)
    assert gz.rebuild(path, stored_inputs=True).same


def test_outlines_in_any_system(tmp_path, on_an_edge):
    outline = on_an_edge.buffer(0.1)
    frame = geopandas.GeoDataFrame(geometry=[outline], crs=4326).to_crs(32636)
    zones = gz.build_zoning(keep_whole=frame, **COARSE)
    assert shapely.intersects(zones.shapes, outline).sum() == 1
    gz.write_zoning(zones, tmp_path / "zones.gpkg")
    assert gz.rebuild(tmp_path / "zones.gpkg").same


def test_named_settlements_bring_their_population(tmp_path):
    (tmp_path / "a.csv").write_text("місто\nЛьвів\n", "utf-8")
    (lviv,) = gz.build_zoning(keep_whole=tmp_path / "a.csv", **COARSE).regions.towns
    assert lviv.radius_km == pytest.approx(8.7, abs=0.1)
    (tmp_path / "a.csv").write_text("місто\nЛьвів\nНемаєтакого\n", "utf-8")
    with pytest.raises(gz.InputError, match=r"a\.csv, row 3"):
        gz.build_zoning(keep_whole=tmp_path / "a.csv", **COARSE)
