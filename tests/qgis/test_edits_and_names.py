"""Edited zonings, odd file names, senseless heights and missing datum shifts, in QGIS."""

import shutil
from importlib import import_module

import pytest
from harness import PACKAGE, column, memory_layer
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpression,
    QgsFeature,
    QgsGeometry,
    QgsProcessingException,
    QgsVectorLayer,
)

AROUND_POLTAVA = "MULTIPOLYGON (((34.45 49.5, 34.65 49.5, 34.65 49.7, 34.45 49.7, 34.45 49.5)))"
# On the meridian of 33°, QGIS would take it for UCS-2000 and shift it.
NO_DATUM = "PROJ:+proj=tmerc +lon_0=33.5 +x_0=6500000 +ellps=krass"
QUOTED = "each left out in turn"


def module(name):
    return import_module(f"{PACKAGE}.{name}")


def engine(name):
    return import_module(
        module("layer_sources").read_zoning.__module__.replace("store.zoning_file", name)
    )


def ukraine():
    return engine("ukraine.bundled").regions().shapes


@pytest.fixture
def path(tmp_path):
    return str(shutil.copy(module("map_files").bundled_file("delta_c0"), tmp_path / "z.gpkg"))


def opened(path, project):
    thematic = engine("style.map_content").thematic_map(
        engine("store.zoning_file").read_zoning(path)
    )
    layers = project.addMapLayers(module("map_layers").map_layers(path, thematic))
    assert QUOTED in layers[0].metadata().abstract()
    return layers


def draw(zones, value):
    feature = QgsFeature(zones.fields())
    feature["value"] = value
    feature.setGeometry(QgsGeometry.fromWkt(AROUND_POLTAVA))
    assert zones.startEditing() and zones.addFeature(feature) and zones.commitChanges()


def at_poltava(path):
    expression = QgsExpression(f"geothermal_zone(make_point(34.55, 49.59), '{path}')")
    return expression.evaluate(), expression.evalErrorString()


def test_a_saved_edit_takes_the_audit_out_of_the_open_layer(path, project, run, log):
    zones, before = opened(path, project)[0], at_poltava(path)
    draw(zones, -40)
    assert QUOTED not in zones.metadata().abstract()
    assert "overlap over" in zones.metadata().abstract()
    assert zones.renderer().orderByEnabled()
    assert at_poltava(path) == before
    draw(zones, -52)
    assert at_poltava(path) == (-52, "")
    layout = project.layoutManager().layoutByName(run("layout", ZONING=zones)["LAYOUT"])
    assert QUOTED not in layout.itemById("notes").text()
    assert "Poltava" in log.warnings


def test_an_edit_of_the_stations_does_so_too(path, project):
    zones, *_, stations = opened(path, project)
    assert stations.startEditing() and stations.deleteFeature(1) and stations.commitChanges()
    assert QUOTED not in zones.metadata().abstract()


def test_a_project_learns_of_edits_made_while_it_was_closed(path, project, tmp_path):
    key = opened(path, project)[0].id()
    project.write(saved := str(tmp_path / "p.qgs"))
    project.clear()
    draw(QgsVectorLayer(f"{path}|layername=zones"), -40)
    project.read(saved)
    assert "edited" in project.mapLayer(key).metadata().abstract()
    assert QUOTED not in project.mapLayer(key).metadata().abstract()


def test_the_expression_names_a_gap(path):
    zones, (value, _) = QgsVectorLayer(f"{path}|layername=zones"), at_poltava(path)
    zone = next(zones.getFeatures(f"value = {value}"))
    holed = zone.geometry().difference(QgsGeometry.fromWkt(AROUND_POLTAVA))
    assert zones.startEditing() and zones.changeGeometry(zone.id(), holed) and zones.commitChanges()
    assert "gap of" in at_poltava(path)[1]


def contents(folder):
    return {each: each.is_file() and each.read_bytes() for each in folder.rglob("*")}


@pytest.mark.parametrize(
    "name", ["!Проекти/-final;b ?#", "final%20", "-final%20", "final|b", "final:b", "a.zip/final"]
)
@pytest.mark.parametrize(
    ("algorithm", "output", "suffix"),
    [
        ("build", "OUTPUT", ".gpkg"),
        ("build", "FIELD_RASTER", ".tif"),
        ("compare", "OUTPUT", ".gpkg"),
        ("lookup", "OUTPUT", ".gpkg"),
        ("lookup", "OUTPUT", ".csv"),
        ("stations", "OUTPUT", ".gpkg"),
        ("layout", "OUTPUT", ".pdf"),
    ],
)
def test_only_the_named_file_is_written(run, path, tmp_path, name, algorithm, output, suffix):
    named = tmp_path / "out" / (name + suffix)
    named.parent.mkdir(parents=True)
    for decoy in ("final", f"final{suffix}", f"b{suffix}"):
        (tmp_path / "out" / decoy).write_text("Someone's work")
    months = " ".join(
        f"{month}:double"
        for month in [
            "jan",
            "feb",
            "mar",
            "apr",
            "may",
            "jun",
            "jul",
            "aug",
            "sep",
            "oct",
            "nov",
            "dec",
        ]
    )
    normals = [("POINT (30.5 50.4)", "Kyiv", -3, -2, 2, 10, 16, 19, 21, 20, 15, 8, 2, -2)]
    kyiv = memory_layer("Point?crs=EPSG:4326", f"name:string {months}", normals)
    inputs = {
        "build": {"CELL_KM": 10, "SNAP_KM": 0},
        "compare": {"OLD": path, "NEW": path},
        "layout": {},
    }.get(algorithm, {"INPUT": kyiv})
    before = contents(tmp_path / "out")
    try:
        run(algorithm, **inputs, **{output: named})
    except QgsProcessingException as error:
        refusal = str(error)
    else:
        refusal = ""
    after = contents(tmp_path / "out")
    if refusal:
        assert "QGIS takes" in refusal
        assert set(name) & set("|:") or name == "-final%20"
    else:
        assert after.pop(named)
    # SQLite's own companions, while the layer is open.
    assert {k: v for k, v in after.items() if not k.name.endswith(("-wal", "-shm"))} == before


def test_a_senseless_height_is_refused(run):
    vorokhta = memory_layer(
        "Point?crs=EPSG:4326", "elevation_m:double", [("POINT (24.56 48.28)", 8500)]
    )
    assert "8500 m makes no sense" in column(run("lookup", INPUT=vorokhta)["OUTPUT"], "error")[0]


@pytest.mark.parametrize(
    ("crs", "lacks"), [(NO_DATUM, True), ("EPSG:28406", False), ("EPSG:5564", False)]
)
def test_a_missing_datum_shift_is_said(run, log, crs, lacks):
    system = QgsCoordinateReferenceSystem(crs)
    sites = memory_layer("Point", "name:string", [("POINT (6324000 5590000)", "A")])
    sites.setCrs(system)
    row = column(run("lookup", INPUT=sites)["OUTPUT"], "warnings")[0] or ""
    typed = module("panel.typed_site").typed_site("6324000, 5590000", system, ukraine())
    for text in (row, log.warnings, " ".join(typed.warnings)):
        assert ("No datum shift" in text) == lacks


def test_the_panel_checks_typed_coordinates_as_the_library_does():
    with pytest.raises(engine("errors").InputError, match="The two look swapped"):
        module("panel.typed_site").typed_site(
            "5590000, 324000", QgsCoordinateReferenceSystem("EPSG:32636"), ukraine()
        )
