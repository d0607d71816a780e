from itertools import combinations
from xml.etree import ElementTree

import pytest
from harness import pdf_text, sloping_stations, station_layer
from qgis.core import QgsLayoutItem, QgsProcessingException
from qgis.PyQt.QtGui import QImage


def items_of(project, results):
    layout = project.layoutManager().layoutByName(results["LAYOUT"])
    return layout, {i.id(): i for i in layout.items() if isinstance(i, QgsLayoutItem) and i.id()}


def test_the_pdf_says_all_that_a_standards_map_must_in_real_text(run, tmp_path):
    run("layout", OUTPUT=tmp_path / "map.pdf")
    text = pdf_text(tmp_path / "map.pdf")
    wanted = ("Temperature fall", "rebuilt", "−42 °C", "Confidence", "OpenStreetMap", "Kharkiv")
    assert [words for words in (*wanted, " km", "30°", "50°") if words not in text] == []
    assert text.count("−42") > 1  # on the map as well as in the legend
    assert [path.name for path in tmp_path.iterdir()] == ["map.pdf"]


def test_the_oblast_table_in_ukrainian_as_svg(run, ukrainian, tmp_path):
    run("layout", MAP=4, OUTPUT=tmp_path / "map.svg")
    text = " ".join(ElementTree.parse(tmp_path / "map.svg").getroot().itertext())
    assert all(words in text for words in ("+32", "Харків", "км", "2024"))


def test_greyscale_a3_png(run, tmp_path):
    run("layout", STYLE=1, PAPER=1, OUTPUT=tmp_path / "map.png")
    picture = QImage(str(tmp_path / "map.png"))
    assert (picture.width(), picture.height()) == pytest.approx((4961, 3508), abs=1)
    assert picture.allGray()
    assert [path.name for path in tmp_path.iterdir()] == ["map.png"]


@pytest.mark.parametrize("step", [2, 0.1])
def test_items_stay_on_the_page_and_apart(run, project, step):
    zoning = run("build", STEP=step, SNAP_KM=0, CELL_KM=10)["OUTPUT"]
    layout, items = items_of(project, run("layout", ZONING=zoning, TITLE="A long title " * 20))
    assert items.pop("scale bar").linkedMap() is items["map"]
    assert set(items) == {"title", "subtitle", "map", "legend", "scale", "notes", "credits"}
    boxes = [item.mapRectToScene(item.rect()).adjusted(0, 0.01, 0, 0) for item in items.values()]
    assert all(layout.pageCollection().page(0).rect().contains(box) for box in boxes)
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))


def test_a_users_words_are_not_run_as_an_expression(run, tmp_path):
    stations = station_layer(sloping_stations())
    zoning = run("build", STATIONS=stations, STATIONS_CREDIT="<b>[% 6 * 7 %]</b>")["OUTPUT"]
    run("layout", ZONING=zoning, OUTPUT=tmp_path / "map.pdf")
    assert "<b>[% 6 * 7 %]</b>" in pdf_text(tmp_path / "map.pdf")


def test_layouts_survive_saving_the_project_and_never_replace_each_other(run, project, tmp_path):
    first, second = run("layout"), run("layout")
    assert first["LAYOUT"] != second["LAYOUT"]
    project.write(str(tmp_path / "project.qgz"))
    project.clear()
    project.read(str(tmp_path / "project.qgz"))
    layers = items_of(project, first)[1]["map"].layers()
    assert [layer.featureCount() > 0 for layer in layers] == [True] * 9


def test_an_existing_file_is_kept(run, project, tmp_path):
    (tmp_path / "map.pdf").write_text("mine")
    with pytest.raises(QgsProcessingException, match="already exists"):
        run("layout", OUTPUT=tmp_path / "map.pdf")
    assert (tmp_path / "map.pdf").read_text() == "mine"
    assert not project.count()
