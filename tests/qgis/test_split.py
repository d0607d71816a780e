"""Routes and plots cut by zone, and the headings of result columns."""

import pytest
from harness import column, memory_layer
from qgis import processing
from qgis.core import QgsProcessingException, QgsVectorLayer

HALVES = [
    ("POLYGON ((0 -1, 1 -1, 1 1, 0 1, 0 -1))", 10),
    ("POLYGON ((1 -1, 2 -1, 2 1, 1 1, 1 -1))", 20),
]
EQUATOR_KM = 111.31949  # one degree of it


def halves():
    return memory_layer("Polygon?crs=EPSG:4326", "value:double", HALVES, "snow")


def test_a_route_in_metres_is_cut_in_order_and_measured_on_the_ground(run, log, tmp_path):
    route = f"LINESTRING ({2500 * EQUATOR_KM} 0, {500 * EQUATOR_KM} 0)"
    routes = memory_layer("LineString?crs=EPSG:3857", "fid:int", [(route, 7), (None, 8)])
    found = run(
        "split_by_zone", INPUT=routes, ZONING=halves(), SIDE=2, OUTPUT=tmp_path / "pieces.gpkg"
    )
    pieces = QgsVectorLayer(found["OUTPUT"])
    assert column(pieces, "zone_snow") == [None, 20, 10, None]
    assert column(pieces, "to_km")[:3] == pytest.approx([n * EQUATOR_KM for n in (0.5, 1.5, 2)])
    assert column(pieces, "share_percent")[:3] == pytest.approx([25, 50, 25])
    assert pieces.crs() == routes.crs()
    assert pieces.getFeature(2).geometry().length() == pytest.approx(1000 * EQUATOR_KM)
    assert found["FAILED"] == 2 and "no length" in column(pieces, "warnings")[3]
    assert "20: 111.3195 km" in log.textLog()


def test_a_plot_on_a_bundled_map_keeps_its_area_and_is_warned_of_mountains(run):
    plot = "POLYGON ((24 48.2, 36 48.2, 36 50, 24 50, 24 48.2))"
    plots = memory_layer("Polygon?crs=EPSG:4326", "name:string", [(plot, "mine")])
    pieces = run("split_by_zone", INPUT=plots, MAP=1)["OUTPUT"]
    assert len(set(column(pieces, "zone_t_c0"))) > 2
    assert sum(each.geometry().area() for each in pieces.getFeatures()) == pytest.approx(21.6)
    assert sum(column(pieces, "area_km2")) == pytest.approx(175_400, rel=0.002)
    assert "rebuilt" in column(pieces, "standing")
    assert any("ground here rises" in (text or "") for text in column(pieces, "warnings"))
    assert [field.name() for field in pieces.fields() if not field.alias()] == ["name"]


def test_points_and_a_map_without_a_safe_side_are_refused(run):
    with pytest.raises(QgsProcessingException, match="lines or polygons"):
        run("split_by_zone", INPUT=memory_layer("Point?crs=EPSG:4326", "n:int", []))
    with pytest.raises(QgsProcessingException, match="Safe side"):
        run("split_by_zone", INPUT=halves(), ZONING=halves())


def test_every_column_of_a_lookup_has_its_own_alias_also_in_a_replaced_file(
    project, tmp_path, ukrainian
):
    sites = memory_layer("Point?crs=EPSG:4326", "name:string", [("POINT (30 50)", "mine")])
    (path := tmp_path / "values.gpkg").write_text("older")
    answers = {"INPUT": sites, "ELEMENT": 1, "OUTPUT": str(path)}
    processing.runAndLoadResults("geothermalzones:lookup", answers)
    (loaded,) = project.mapLayers().values()
    aliases = {field.name(): field.alias() for field in loaded.fields()}
    assert [name for name, alias in aliases.items() if not alias] == ["fid", "name"]
    assert len(set(aliases.values())) == len(aliases) - 1
    assert aliases["warnings"] == "Попередження"


def test_every_column_of_the_stations_has_an_alias(run):
    months = " ".join(f"t{month:02}:double" for month in range(1, 13))
    means = (-3.2, -2.3, 2.5, 10, 15.8, 19.5, 21.3, 20.4, 14.9, 8.6, 2.6, -1.8)
    normals = memory_layer(
        "Point?crs=EPSG:4326", f"name:string {months}", [("POINT (30.5 50.4)", "Kyiv", *means)]
    )
    found = run("stations", INPUT=normals, FINDINGS="TEMPORARY_OUTPUT")
    assert all(field.alias() for key in ("OUTPUT", "FINDINGS") for field in found[key].fields())
