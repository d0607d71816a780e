import json

import pytest
from harness import column, command_line, memory_layer
from qgis.core import QgsProcessingException, QgsVectorLayer

EVERYWHERE = "POLYGON ((20 43, 42 43, 42 53, 20 53, 20 43))"


def test_areas_equal_the_command_lines(run, command_line_zoning):
    expected = json.loads(command_line("compare", "oblast-table", command_line_zoning, "--json"))
    found = run("compare", NEW=command_line_zoning)
    for key in ("changed_km2", "severer_km2", "milder_km2"):
        assert found[key.upper()] == pytest.approx(expected[key], abs=0.01)
    changes = QgsVectorLayer(found["OUTPUT"])
    assert sum(column(changes, "area_km2")) == pytest.approx(found["CHANGED_KM2"])


def test_a_zoning_against_itself_changes_nothing(run, command_line_zoning):
    assert run("compare", OLD=command_line_zoning, NEW=command_line_zoning)["CHANGED_KM2"] == 0


def test_a_digitised_map_and_the_users_sites(run):
    old = memory_layer("Polygon?crs=EPSG:4326", "zone:string", [(EVERYWHERE, "−30,0")])
    sites = memory_layer("Point?crs=EPSG:4326", "name:string", [("POINT (30.52 50.45)", "<b>Mill")])
    found = run("compare", OLD=old, OLD_FIELD="zone", NEW_MAP=0, SITES=sites)
    assert (found["MILDER_KM2"], found["UNCHANGED_KM2"]) == (0, 0)
    (site,) = QgsVectorLayer(f"{found['OUTPUT']}|layername=sites").getFeatures()
    assert [site[name] for name in ("name", "old", "new")] == ["<b>Mill", -30, -43]


def test_a_polygon_without_a_value_is_refused(run):
    old = memory_layer("Polygon?crs=EPSG:4326", "value:double", [(EVERYWHERE, None)])
    with pytest.raises(QgsProcessingException, match="feature 1: it lacks a value"):
        run("compare", OLD=old)
