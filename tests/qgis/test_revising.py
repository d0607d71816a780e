"""A committee's work: edit, adopt, rebuild, sweep, and start again from a zoning."""

import json
import re
import shutil
import zipfile
from collections import Counter
from importlib import import_module

import pytest
from harness import (
    PACKAGE,
    column,
    command_line,
    memory_layer,
    pdf_text,
    sloping_stations,
    station_layer,
)
from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsFeature,
    QgsGeometry,
    QgsProcessingException,
    QgsVectorLayer,
    edit,
)
from qgis.PyQt.QtGui import QImage

AROUND_POLTAVA = "POLYGON ((33.2 48.7, 35.6 48.9, 35.3 50.4, 33.6 50.2, 33.2 48.7))"
COARSE = {"CELL_KM": 10, "KEEP_TOWNS": False}


@pytest.fixture
def path(command_line_zoning, tmp_path):
    return shutil.copy(command_line_zoning, tmp_path / "zones.gpkg")


def table(path, name):
    return QgsVectorLayer(f"{path}|layername={name}", name)


def paint(zones, wkt, value):
    shape = QgsGeometry.fromWkt(wkt)
    with edit(zones):
        for zone in zones.getFeatures():
            zones.changeGeometry(zone.id(), zone.geometry().difference(shape))
        drawn = QgsFeature(zones.fields())
        drawn["value"] = value
        drawn.setGeometry(shape)
        zones.addFeature(drawn)


def classes(layer):
    """Count the features under each line of the legend."""
    renderer, context = layer.renderer(), QgsExpressionContext()
    labels = {float(each.value()): each.label() for each in renderer.categories()}
    expression, found = QgsExpression(renderer.classAttribute()), Counter()
    for feature in layer.getFeatures():
        context.setFeature(feature)
        found[labels[expression.evaluate(context)]] += 1
    return found


def test_an_edit_is_adopted_rebuilt_by_the_command_line_and_named(run, path, tmp_path, log):
    zones = table(path, "zones")
    values = column(zones, "value")
    # A zone that takes its neighbour's value keeps its isolines, which two libraries draw.
    with edit(zones):
        zones.changeAttributeValue(2, zones.fields().indexOf("value"), values[2])
    paint(zones, AROUND_POLTAVA, -48)
    (oblast,) = table(path, "regions").getFeatures("code = 'UA-05'")
    east = QgsGeometry.fromWkt("POLYGON ((28.5 40, 40 40, 40 60, 28.5 60, 28.5 40))")
    paint(zones, oblast.geometry().intersection(east).asWkt(), -47)
    page, reason = tmp_path / "audit.html", "<b>Minutes 7"
    found = run("adopt_edits", ZONING=zones, REASON=reason, OUTPUT=tmp_path / "a.gpkg", REPORT=page)
    assert found["ADOPTED"] == table(found["OUTPUT"], "corrections").featureCount() > 1
    assert "stored inputs" not in log.warnings
    assert f"gives the same zones: {found['IDENTITY']}" in command_line("rebuild", found["OUTPUT"])
    answer = command_line("lookup", "Poltava", "--zoning", found["OUTPUT"], "--json")
    assert f"by a correction to the zoning: {reason}" in answer
    assert "Before the edits" in page.read_text()
    assert reason not in page.read_text()


def test_rebuild_tells_the_same_zones_from_edited_ones(run, log):
    built = run("build", STATIONS=station_layer(sloping_stations()), **COARSE)
    again = run("rebuild", ZONING=built["OUTPUT"])
    assert (again["SAME"], again["IDENTITY"]) == (True, built["IDENTITY"])
    with pytest.raises(QgsProcessingException, match="no edits"):
        run("adopt_edits", ZONING=built["OUTPUT"], REASON="None")
    paint(table(built["OUTPUT"], "zones"), AROUND_POLTAVA, -48)
    again = run("rebuild", ZONING=built["OUTPUT"])
    assert (again["SAME"], again["IDENTITY"]) == (False, built["IDENTITY"])
    assert "edited after it was built" in log.warnings


def test_a_sweep_equals_the_command_lines(run):
    options = ("--smoothing-km", 40, "--confidence", "0.8,0.9", "--step", 2, "--cell-km", 20)
    expected = json.loads(command_line("sweep", *options, "--keep-whole", "none", "--json"))
    answers = {"SMOOTHING_KM": "40", "CONFIDENCE": "0,9; 0,8", "STEP": "2", "CELL_KM": 20}
    trials = run("sweep", **answers, KEEP_TOWNS=False)["OUTPUT"]
    for name in ("confidence", "zones", "left_out_share", "mean_reserve"):
        assert column(trials, name) == pytest.approx([row[name] for row in expected["trials"]])
    with pytest.raises(QgsProcessingException, match="Confidences to try"):
        run("sweep", CONFIDENCE="high")


def test_corrections_and_left_out_stations_survive_reloading_the_settings(run, log):
    rows = [
        (f"POINT ({x} {y})", f"0{n}", v / -40) for n, (x, y, v) in enumerate(sloping_stations())
    ]
    stations = memory_layer("Point?crs=EPSG:4326", "station_id:string snow:double", rows)
    fields = "kpa:double reason:string"
    corrections = memory_layer("Polygon?crs=EPSG:4326", fields, [(AROUND_POLTAVA, 1.3, "Drifts")])
    own = {"VALUE_FIELD": "snow", "SIDE": 2, "UNIT": "kPa", "LEVELS": "1; 1.1; 1.3", "KERNEL": 1}
    revised = {"CORRECTIONS": corrections, "CORRECTION_FIELD": "kpa", "LEAVE_OUT": "012,Moved"}
    built = run("build", STATIONS=stations, SMOOTHING_KM=90, **own, **revised, **COARSE)
    answers = import_module(f"{PACKAGE}.algorithms.base_zoning").build_answers
    again = run("build", **answers(table(built["OUTPUT"], "zones")))
    assert again["IDENTITY"] == built["IDENTITY"]
    assert column(table(again["OUTPUT"], "corrections"), "reason") == ["Drifts"]
    assert "012" not in column(table(again["OUTPUT"], "stations"), "station_id")
    assert 'reason = \\"Moved\\"' in "".join(
        column(table(again["OUTPUT"], "zoning_metadata"), "value")
    )
    assert "gives the same zones" in command_line("rebuild", again["OUTPUT"])


def test_a_correction_or_an_omission_without_a_reason_is_refused(run):
    fields = "value:double reason:string"
    corrections = memory_layer("Polygon?crs=EPSG:4326", fields, [(AROUND_POLTAVA, -44, None)])
    with pytest.raises(QgsProcessingException, match="a value and a reason"):
        run("build", CORRECTIONS=corrections)
    with pytest.raises(QgsProcessingException, match="code and a reason"):
        run("build", LEAVE_OUT=["33345", ""])


def test_stations_open_styled_by_reserve(project, tmp_path):
    from qgis import processing

    answers = {"CONFIDENCE": 0.6, "STEP": 1, "OUTPUT": str(tmp_path / "z.gpkg"), **COARSE}
    processing.runAndLoadResults("geothermalzones:build", answers)
    (stations,) = project.mapLayersByName("Stations by reserve")
    pairs = list(
        zip(column(stations, "zone_value"), column(stations, "reduced_value"), strict=True)
    )
    found = classes(stations)
    assert found["Outside the territory"] == sum(zone is None for zone, _ in pairs) > 0
    unsafe = sum(zone is not None and value < zone for zone, value in pairs)
    assert found["Unsafe: severer than its zone"] == unsafe > 0


@pytest.mark.parametrize(("count", "label"), [(2, "Milder by 1 °C"), (20, "Milder by up to 2 °C")])
def test_changes_are_coloured_by_their_amount(run, count, label):
    def strips(value_of):
        boxes = (
            f"POLYGON (({x} 43, {x + 1} 43, {x + 1} 53, {x} 53, {x} 43))" for x in range(22, 42)
        )
        rows = [(box, value_of(at)) for at, box in enumerate(boxes)]
        return memory_layer("Polygon?crs=EPSG:4326", "value:double", rows)

    flat = run("build", BY=1, STEP=50)["OUTPUT"]
    new = strips(lambda at: -50 + (1 + at % count) * (-1) ** at / (1 if count == 2 else 2))
    changes = table(run("compare", OLD=flat, NEW=new)["OUTPUT"], "changes")
    found = classes(changes)
    assert label in {text.replace("\u00a0", " ") for text in found}
    severer = sum(n for text, n in found.items() if text.startswith("Severer"))
    assert severer == column(changes, "direction").count("severer") > 0


def test_the_change_map_prints(run, command_line_zoning, tmp_path):
    found = run("compare", NEW=command_line_zoning, PRINT=tmp_path / "changes.pdf")
    text = pdf_text(found["PRINT"])
    for words in ("Severer by 2 °C", "Milder by 1 °C", f"{found['SEVERER_KM2']:.0f} km2", "ODbL"):
        assert words in text


def test_the_annex_says_what_the_command_lines_does(run, command_line_zoning, tmp_path):
    def read(path):
        with zipfile.ZipFile(path) as document:
            (picture,) = (name for name in document.namelist() if name.endswith(".png"))
            text = re.sub("<[^>]+>", "|", document.read("word/document.xml").decode())
            return text, QImage.fromData(document.read(picture))

    expected = tmp_path / "expected.docx"
    command_line("annex", command_line_zoning, "--lang", "uk", "-o", expected)
    found = run("annex", ZONING=command_line_zoning, LANGUAGE=2, OUTPUT=tmp_path / "annex.docx")
    text, picture = read(found["OUTPUT"])
    assert text == read(expected)[0]
    assert picture.pixelColor(picture.width() // 2, picture.height() // 2).saturation() > 50
    plain = memory_layer("Polygon?crs=EPSG:4326", "value:double", [(AROUND_POLTAVA, -44)])
    with pytest.raises(QgsProcessingException, match="no regions"):
        run("annex", ZONING=plain)
