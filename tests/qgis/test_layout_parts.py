"""Maps of a part, and maps for a printed standard, judged by the labels that QGIS really places."""

from itertools import combinations
from tempfile import TemporaryDirectory

import pytest
from harness import pdf_text
from qgis import processing
from qgis.core import (
    QgsCoordinateTransform,
    QgsGeometry,
    QgsLayoutExporter,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsProcessingException,
    QgsVectorLayer,
)


@pytest.fixture
def layout_of(run, project):
    return lambda **form: project.layoutManager().layoutByName(run("layout", **form)["LAYOUT"])


def layer_of(frame, table):
    return [each for each in frame.layers() if each.source().endswith(f"={table}")][-1]


def check_labels(layout, name="map"):
    """Every piece over 6 mm² has its value, inside it or on a leader. Return the values."""
    exporter, frame = QgsLayoutExporter(layout), layout.itemById(name)
    settings = QgsLayoutExporter.ImageExportSettings()
    settings.dpi = 100
    with TemporaryDirectory() as folder:
        exporter.exportToImage(f"{folder}/page.png", settings)
    labels = [
        each for each in exporter.labelingResults()[frame.uuid()].allLabels() if not each.isUnplaced
    ]
    assert min(each.labelFont.pixelSize() for each in labels) >= 9  # 7 pt at 100 dpi
    mm = frame.scale() / 1000
    boxes = [each.labelGeometry.buffer(-0.3 * mm, 1) for each in labels]
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))
    values = [each for each in labels if each.layerID == frame.layers()[0].id()]
    zones, seen = layer_of(frame, "zones"), QgsGeometry.fromRect(frame.extent())
    for zone in zones.getFeatures():
        shape, text = zone.geometry(), f"{zone['value']:g}".replace("-", "−")
        shape.transform(QgsCoordinateTransform(zones.crs(), frame.crs(), layout.project()))
        own = [each.labelGeometry for each in values if each.labelText == text]
        for piece in shape.intersection(seen).asGeometryCollection():
            if piece.area() > 6 * mm**2:
                reach = 0 if piece.buffer(-5 * mm, 2).area() > 0 else 11 * mm
                assert any(piece.distance(box) <= reach for box in own), text
    return {each.labelText for each in values}


def test_the_whole_map_and_its_inset_are_labelled(layout_of):
    layout = layout_of(INSET="Kyiv", REGION_NAMES=True)
    assert check_labels(layout) == {f"−{value}" for value in range(36, 50, 2)}
    assert "−44" in check_labels(layout, "inset 1")
    assert layout.itemById("inset 1").scale() < layout.itemById("map").scale() / 3


@pytest.mark.parametrize(
    "form",
    [{"REGION": "UA-53"}, {"EXTENT": "33,35,49,50 [EPSG:4326]", "CRS": "EPSG:32636"}],
)
def test_a_part_is_framed_and_labelled(layout_of, form):
    layout = layout_of(**form)
    assert "−46" in check_labels(layout)
    assert layout.itemById("map").scale() <= 2e6
    assert layout.itemById("map").crs().authid() == form.get("CRS", "")


@pytest.mark.parametrize("by_hand", [False, True])
def test_an_atlas_labels_poltavas_page(layout_of, by_hand):
    layout = layout_of(ATLAS=not by_hand)
    atlas, frame = layout.atlas(), layout.itemById("map")
    if by_hand:
        atlas.setCoverageLayer(layer_of(frame, "regions"))
        atlas.setPageNameExpression('"name"')
        atlas.setEnabled(True)
        frame.setAtlasDriven(True)
        frame.setAtlasScalingMode(QgsLayoutItemMap.AtlasScalingMode.Auto)
    atlas.beginRender()
    assert atlas.count() == 27
    atlas.seekTo([atlas.nameForPage(at) for at in range(27)].index("Poltava Oblast"))
    assert frame.scale() < 2e6
    assert "−46" in check_labels(layout)
    atlas.endRender()


def clipped(zoning, *codes):
    regions = QgsVectorLayer(f"{zoning}|layername=regions")
    chosen = {"INPUT": regions, "EXPRESSION": f"code IN {codes}", "OUTPUT": "memory:"}
    overlay = processing.run("native:extractbyexpression", chosen)["OUTPUT"]
    form = {"INPUT": f"{zoning}|layername=zones", "OVERLAY": overlay, "OUTPUT": "memory:"}
    return processing.run("native:clip", form)["OUTPUT"]


def test_a_clipped_zoning_keeps_its_wording_and_colours(run, layout_of, project, log, tmp_path):
    zoning = run("build", CELL_KM=10, STATIONS_CREDIT="Our own survey")["OUTPUT"].split("|")[0]
    part = clipped(zoning, "UA-53", "UA-71")
    assert "Temperature fall" not in layout_of(ZONING=part).itemById("title").text()
    project.addMapLayer(QgsVectorLayer(f"{zoning}|layername=zones"))
    whole = layout_of(ZONING=zoning)
    cut = layout_of(ZONING=part, ATLAS=True, OUTPUT=tmp_path / "atlas.pdf")
    for name in ("title", "credits"):
        assert cut.itemById(name).text() == whole.itemById(name).text()

    def key(layout):
        categories = layer_of(layout.itemById("map"), "zones").renderer().categories()
        return {(each.label(), each.symbol().color().name()) for each in categories}

    assert set() < key(cut) < key(whole)
    text = pdf_text(tmp_path / "atlas.pdf")
    assert text.count("Zoning by isolines") == 2
    assert 0 < text.index("Cherkasy Oblast ·") < text.index("Poltava Oblast ·")


def test_hatched_numbered_and_in_ukrainian_under_an_english_qgis(layout_of, tmp_path):
    layout = layout_of(STYLE=2, NUMERALS=True, LANGUAGE=2, OUTPUT=tmp_path / "map.pdf")
    text = pdf_text(tmp_path / "map.pdf")
    wanted = ("VII: −48 °C", "Харків", "км", "ПОЛЬЩА", "Чорне", "Річка", "Natural Earth")
    assert [words for words in wanted if words not in text] == []
    assert f"1:{layout.itemById('map').scale():.0f}" in text.replace(" ", "")
    categories = layer_of(layout.itemById("map"), "zones").renderer().categories()
    assert {each.symbol().symbolLayer(0).color().name() for each in categories} == {"#ffffff"}
    assert [each.symbol().symbolLayerCount() for each in categories] == [1, 2, 2, 2, 2, 3, 3]
    texts = [item for item in layout.items() if isinstance(item, QgsLayoutItemLabel)]
    assert min(item.textFormat().size() for item in texts) >= 7


@pytest.mark.parametrize(
    ("form", "said"),
    [
        ({"REGION": "Atlantis"}, "not one region"),
        ({"REGION": "UA-53", "ATLAS": True}, "only one of “Frame one region”"),
        ({"EXTENT": "0,1,0,1 [EPSG:4326]"}, "has nothing in"),
        ({"CRS": "EPSG:3857"}, "no one scale"),
        ({"CRS": "EPSG:4326"}, "no one scale"),
        ({"ATLAS": True, "OUTPUT": "atlas.png"}, "pdf"),
    ],
)
def test_a_part_that_cannot_be_drawn_is_refused(run, project, form, said):
    with pytest.raises(QgsProcessingException, match=said):
        run("layout", **form)
    assert not project.count()
