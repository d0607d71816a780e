from pathlib import Path

import pytest
from harness import column, pdf_text
from qgis.core import QgsLayoutItemMap, QgsProcessingException, QgsVectorLayer

OLD = Path(__file__).parents[1] / "core" / "store" / "made_by_0_1_0"
NORMALS, REGIONS = OLD / "normals.csv", OLD / "regions.geojson"
FAR = "extrapolated far outside"


def test_a_doubt_goes_from_the_stations_to_the_layers_and_the_layout(run, log, project, tmp_path):
    stations = run("stations", INPUT=NORMALS, EXTRAPOLATE=True)["OUTPUT"]
    zoning = run("build", STATIONS=stations, REGIONS=REGIONS, CELL_KM=10)["OUTPUT"]
    assert FAR in log.warnings
    stored = QgsVectorLayer(f"{zoning}|layername=stations")
    assert "extrapolated borrowed-model" in column(stored, "doubts")
    name = run("layout", ZONING=zoning, OUTPUT=tmp_path / "map.pdf")["LAYOUT"]
    assert FAR in " ".join(pdf_text(tmp_path / "map.pdf").split())
    items = project.layoutManager().layoutByName(name).items()
    layers = [x for item in items if isinstance(item, QgsLayoutItemMap) for x in item.layers()]
    assert any(FAR in layer.metadata().abstract() for layer in layers)


def test_far_stations_have_null_until_the_control_is_ticked(run, log):
    stations = run("stations", INPUT=NORMALS)["OUTPUT"]
    assert sum(isinstance(value, float) for value in column(stations, "t_c0")) == 8
    assert "“Extrapolate far outside the fitted climate”" in log.warnings
    run("build", STATIONS=stations, REGIONS=REGIONS, CELL_KM=10)
    assert "have no value" in log.warnings


def test_degrees_minutes_are_found_and_converted(run, log, shared):
    source = shared / "normals/ukraine_and_neighbours_1991_2020.csv"
    run("stations", INPUT=source)
    assert "“Positions in degrees.minutes" in log.warnings
    converted = run("stations", INPUT=source, DEGREES_MINUTES="Poland")["OUTPUT"]
    assert 20.96111 in column(converted, "lon")
    with pytest.raises(QgsProcessingException, match="over 60 minutes"):
        run("build", STATIONS=source, DEGREES_MINUTES="all")
