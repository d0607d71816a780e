import csv

import numpy as np
import pytest
from harness import column, command_line, memory_layer, sloping_stations, station_layer
from qgis.core import QgsProcessingException

KYIV_IN_MERCATOR = "POINT (3397470 6524572)"


def test_values_equal_the_command_lines_row_for_row(run, tmp_path):
    points = np.random.default_rng(1).uniform((22, 44), (40, 52.5), (6000, 2))
    np.savetxt(tmp_path / "sites.csv", points, "%.6f", ",", header="lon,lat", comments="")
    options = ("--life", 100, "--eta", 0.005, "--element", "concrete", "--thickness-cm", 30)
    command_line("lookup", "--sites", tmp_path / "sites.csv", "-o", tmp_path / "out.csv", *options)
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        expected = list(csv.DictReader(file))
    choices = {"LIFE": 100, "ETA": 0.005, "ELEMENT": 2, "THICKNESS_CM": 30}
    found = run("lookup", INPUT=tmp_path / "sites.csv", **choices)["OUTPUT"]
    assert column(found, "region") == [row["region"] for row in expected]
    for name in ("oblast_table_delta_mc", "difference_map_delta_ew", "zone_t_c0_edge_km"):
        theirs = np.array([row[name] or "nan" for row in expected], dtype=float)
        assert np.isfinite(theirs).sum() > 2000
        np.testing.assert_allclose(np.array(column(found, name), dtype=float), theirs, atol=1e-3)


def test_a_brief_answer_for_a_heated_building_equals_the_command_lines(run, tmp_path):
    sites, path = tmp_path / "sites.csv", tmp_path / "out.csv"
    sites.write_text("lon,lat\n36.25,49.98\n24.03,49.84\n")
    element = ("--element", "metal", "--surface", "south", "--finish", "galvanised steel")
    building = ("--building", "heated", "--inside-winter-c", 18, "--closure-c", -5)
    command_line("lookup", "--sites", sites, "-o", path, "--brief", *element, *building)
    with path.open(encoding="utf-8-sig") as file:
        expected = list(csv.DictReader(file))
    choices = {"ELEMENT": 1, "SURFACE": 2, "FINISH": 2, "BUILDING": 1, "BRIEF": True}
    found = run("lookup", INPUT=sites, INSIDE_WINTER_C=18, CLOSURE_C=-5, **choices)["OUTPUT"]
    assert found.fields().names()[-10:] == list(expected[0])[2:]
    for name in ("Design fall Δmc (°C)", "Design rise Δmw (°C)"):
        assert column(found, name) == [float(row[name]) for row in expected]
    assert all("milder than the DBN" in line for line in column(found, "Warnings"))


def test_a_protected_element_comes_after_the_released_surfaces(run):
    sites = memory_layer("Point?crs=EPSG:3857", "plot:string", [(KYIV_IN_MERCATOR, "a")])
    found = run("lookup", INPUT=sites, ELEMENT=1, SURFACE=5)["OUTPUT"]
    assert column(found, "dbn_2006_t_w") == [28]


def test_a_site_without_an_answer_keeps_its_row_with_nulls(run, log):
    rows = [(KYIV_IN_MERCATOR, "a"), ("POINT (0 0)", "b"), (None, "c")]
    results = run("lookup", INPUT=memory_layer("Point?crs=EPSG:3857", "plot:string", rows))
    found = results["OUTPUT"]
    assert column(found, "plot") == ["a", "b", "c"]
    assert column(found, "oblast_table_delta_c0") == [-43, None, None]
    assert [bool(error) for error in column(found, "error")] == [False, True, True]
    assert found.crs().authid() == "EPSG:3857"
    assert results["FAILED"] == 2
    assert "layer, feature 2" in log.warnings


def test_a_pipeline_takes_the_severest_oblast_that_it_crosses(run):
    rows = [("LINESTRING (30.52 50.45, 30.521 50.45)", 1), ("LINESTRING (24 50, 36 50)", 2)]
    found = run("lookup", INPUT=memory_layer("LineString?crs=EPSG:4326", "n:integer", rows))[
        "OUTPUT"
    ]
    assert column(found, "oblast_table_delta_c0") == [-43, -46]
    assert "Lviv Oblast" in column(found, "warnings")[1]
    assert column(found, "site_elevation_from") == ["terrain", "terrain"]


def test_towns_are_found_by_name_in_ukrainian(run, ukrainian):
    towns = memory_layer("None", "where:string", [(None, "Харків"), (None, "Іванівка")])
    found = run("lookup", INPUT=towns, PLACE_FIELD="where")["OUTPUT"]
    assert column(found, "region_name") == ["Харківська область", ""]
    assert [feature.hasGeometry() for feature in found.getFeatures()] == [True, False]


def test_height_corrects_temperatures_and_a_null_height_is_the_terrains(run):
    rows = [("POINT (24.5 48.2)", height) for height in (None, 1500)]
    sites = memory_layer("Point?crs=EPSG:4326", "h:double", rows)
    found = run("lookup", INPUT=sites, ELEVATION_FIELD="h")["OUTPUT"]
    assert column(found, "site_elevation_from") == ["terrain", "given"]
    assert column(found, "temperature_maps_t_c0")[1] == column(found, "zone_t_c0")[1] - 6


def test_a_register_is_placed_by_its_addresses_and_countries(run):
    rows = [(None, "Суми, Харківська", "Україна"), (None, "Odessa", "USA")]
    found = run("lookup", INPUT=memory_layer("None", "address:string country:string", rows))
    assert column(found["OUTPUT"], "region") == ["UA-59", ""]
    assert "USA" in column(found["OUTPUT"], "error")[1]


def test_a_zoning_of_ones_own_answers_and_a_lost_one_is_refused(run, tmp_path):
    flat = station_layer([(x, y, -60) for x, y, _ in sloping_stations()])
    zoning = run("build", STATIONS=flat)["OUTPUT"]
    site = memory_layer("Point?crs=EPSG:3857", "n:integer", [(KYIV_IN_MERCATOR, 1)])
    assert column(run("lookup", INPUT=site, ZONINGS=[zoning])["OUTPUT"], "zone_delta_c0") == [-60]
    with pytest.raises(QgsProcessingException):
        run("lookup", INPUT=site, ZONINGS=[str(tmp_path / "lost.gpkg")])
    with pytest.raises(QgsProcessingException, match="is not a zoning"):
        run("lookup", INPUT=site, ZONINGS=[f"{zoning}|layername=regions"])


def test_a_second_lookup_of_a_result_replaces_the_older_answers(run):
    site = memory_layer("Point?crs=EPSG:3857", "n:integer", [(KYIV_IN_MERCATOR, 1)])
    first = run("lookup", INPUT=site, LIFE=10)["OUTPUT"]
    second = run("lookup", INPUT=first, LIFE=100)["OUTPUT"]
    assert column(second, "oblast_table_delta_mc") == [pytest.approx(-43 * 1.029)]
    assert column(second, "oblast_table_delta_mc_input") == [pytest.approx(-43 * 0.934)]


def test_untidy_rows_get_the_command_lines_places_and_warnings(run, tmp_path):
    sites, output = tmp_path / "sites.csv", tmp_path / "out.csv"
    sites.write_text(
        "town,lat,lon,site_place\nKyiv,50.45,30.52,a\nKharkiv,49.84,24.03,b\nOdesa,,,c\n,,,d\n"
    )
    command_line("lookup", "--sites", sites, "-o", output)
    with output.open(encoding="utf-8-sig") as file:
        expected = list(csv.DictReader(file))
    found = run("lookup", INPUT=sites)["OUTPUT"]
    assert found.fields().names() == list(expected[0])
    for name in ("site_place", "site_place_input", "region", "warnings", "notes", "error"):
        assert column(found, name) == [row[name] for row in expected]
    assert "The row names Kharkiv" in column(found, "warnings")[1]


def test_points_with_two_fields_of_town_names_are_answered(run, log):
    rows = [(KYIV_IN_MERCATOR, "Kyiv", "Lviv")]
    sites = memory_layer("Point?crs=EPSG:3857", "place_name:string place-name:string", rows)
    assert column(run("lookup", INPUT=sites)["OUTPUT"], "region") == ["UA-30"]
    assert "“place_name” (place name), “place-name” (place name)" in log.textLog()


def test_the_choice_of_an_obvious_namesake_is_noted(run):
    towns = memory_layer("None", "town:string", [(None, "Миколаїв")])
    found = run("lookup", INPUT=towns)["OUTPUT"]
    assert column(found, "region") == ["UA-48"]
    assert "Mykolaiv" in column(found, "notes")[0]


def test_a_table_with_x_and_y_is_not_placed_by_its_names(run):
    sites = memory_layer("None", "name:string x:double y:double", [(None, "Kyiv", 36.2, 50.0)])
    assert column(run("lookup", INPUT=sites)["OUTPUT"], "region") == ["UA-63"]


def test_advice_names_only_controls_that_the_form_has(run):
    rows = [(None, 30.6, 50.24), (None, 6400000.0, 5590000.0)]
    found = run("lookup", INPUT=memory_layer("None", "x:double y:double", rows))["OUTPUT"]
    near_border, in_metres = column(found, "warnings")
    assert "Confirm the oblast with “Oblast field, which overrules the borders”." in near_border
    assert in_metres.endswith("Check the order of the coordinates.")
