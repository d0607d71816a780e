"""A zoning file's own styles, as QGIS applies them."""

import pytest
from harness import command_line
from qgis.core import (
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize


def drawn_labels(layer):
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(QSize(1600, 1100))
    settings.setExtent(layer.extent())
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    results = job.takeLabelingResults()
    return {label.labelText for label in results.allLabels()}


def test_the_other_layers_let_the_zones_show_through(command_line_zoning):
    def layer(name):
        return QgsVectorLayer(f"{command_line_zoning}|layername={name}")

    regions, stations, strips = map(layer, ("regions", "stations", "snapped_strips"))
    assert regions.renderer().symbol().symbolLayer(0).properties()["style"] == "no"
    assert stations.renderer().symbol().symbolLayer(0).properties()["name"] == "triangle"
    assert [each.value() for each in strips.renderer().categories()] == ["severer", "milder"]


@pytest.mark.parametrize("step", [0.1, 1e6])
def test_every_value_has_its_own_class_and_label(tmp_path, step):
    rows = [
        f"{lat},{lon},{(lon - 31) * step / 4}" for lat in range(44, 54) for lon in range(21, 42)
    ]
    stations, path = tmp_path / "stations.csv", tmp_path / "zones.gpkg"
    stations.write_text("\n".join(["lat,lon,load", *rows]))
    options = ("--parameter", "load", "--side", "lower", "--step", step, "--cell-km", 10)
    command_line("build", stations, *map(str, options), "-o", path)
    zones = QgsVectorLayer(str(path))
    renderer, context = zones.renderer(), QgsRenderContext()
    renderer.startRender(context, zones.fields())
    colours = {
        feature["value"]: renderer.symbolForFeature(feature, context).color().name()
        for feature in zones.getFeatures()
    }
    renderer.stopRender(context)
    assert 0 in colours
    assert colours == {
        each.value(): each.symbol().color().name() for each in renderer.categories()[:-1]
    }
    assert {"0", f"−{step:.10g}", f"{step:.10g}"} <= drawn_labels(zones)
