import pytest
from geothermal_zones_qgis.core.ukraine import bundled
from harness import column, memory_layer
from qgis import processing
from qgis.core import QgsExpression

KYIV = {"lon": 30.52, "lat": 50.45}


def evaluate(text):
    expression = QgsExpression(text)
    value = expression.evaluate()
    return expression.evalErrorString() or (None if hasattr(value, "isNull") else value)


def test_a_layers_own_crs_is_used_and_outside_is_null():
    rows = [("POINT (3397470 6524572)", 1), ("POINT (0 0)", 2), (None, 3)]
    layer = memory_layer("Point?crs=EPSG:3857", "n:integer", rows)
    expected = [bundled.zoning().values_at(**KYIV), None, None]
    formula = {"FIELD_NAME": "zone", "FORMULA": "geothermal_zone($geometry)", "OUTPUT": "memory:"}
    calculated = processing.run("native:fieldcalculator", {"INPUT": layer, **formula})["OUTPUT"]
    assert column(calculated, "zone") == expected


def test_a_line_takes_the_severest_zone_that_it_touches():
    zoning = bundled.zoning("t_c0")
    ends = zoning.values_at(lon=[34, 35], lat=[45, 50.5])
    line = "make_line(make_point(34, 45), make_point(35, 50.5))"
    assert evaluate(f"geothermal_zone({line}, 't_c0')") == ends.min() < ends.max()


def test_a_zoning_file_and_a_named_crs(command_line_zoning):
    call = f"geothermal_zone(make_point(3397470, 6524572), '{command_line_zoning}', 'EPSG:3857')"
    assert evaluate(call) == bundled.zoning().values_at(**KYIV)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("make_point(30, 50), 'lost.gpkg'", "no such file"),
        ("make_point(3397470, 6524572)", "does not fit its CRS"),
        ("make_point(30, 50), 't_c0', 'metres'", "is not a CRS"),
        ("'Kyiv'", "Give a geometry"),
    ],
)
def test_a_wrong_call_is_an_error_not_a_null(arguments, reason):
    assert reason in evaluate(f"geothermal_zone({arguments})")
