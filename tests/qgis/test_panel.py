from zipfile import ZipFile

import pytest
from geothermal_zones_qgis.core.ukraine.settlements import gazetteer
from geothermal_zones_qgis.layer_sources import CARRIED_MAPS
from geothermal_zones_qgis.map_layers import add_carried_map
from geothermal_zones_qgis.panel.dock import SitePanel
from harness import pdf_text, sloping_stations, station_layer
from qgis.core import QgsCoordinateReferenceSystem, QgsVectorLayer
from qgis.gui import QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtWidgets import QApplication
from qgis.PyQt.QtXml import QDomDocument


@pytest.fixture
def panel(qgis_iface, monkeypatch):
    bar = QgsMessageBar()
    monkeypatch.setattr(qgis_iface, "messageBar", lambda: bar)
    made = SitePanel(qgis_iface)
    yield made
    made.release_canvas()
    sip.delete(made)


def test_life_eta_and_element_apply_at_once(panel):
    panel.show_place("50.45, 30.52")
    assert len(panel.result.methods) == 4
    panel.form.life.setValue(100)
    assert panel.result.methods["oblast-table"]["delta_mc"] == pytest.approx(-43 * 1.029)
    panel.form.eta.setValue(0.001)
    by_map = panel.result.methods["difference-map"]
    assert by_map["delta_ec"] == pytest.approx(0.88 * by_map["delta_c0"])
    panel.form.element.setCurrentIndex(1)
    panel.form.surface.setCurrentIndex(1)
    assert panel.result is None
    assert "“Absorptance ρ”" in panel.answer.toPlainText()
    panel.form.absorptance.setValue(0.7)
    assert panel.result.methods["oblast-table"]["theta4"] == pytest.approx(21.805)
    panel.form.element.setCurrentIndex(0)
    assert panel.result.choices.element is None


def test_the_building_the_finish_and_the_closure_apply_at_once(panel):
    form = panel.form
    panel.show_place("Kharkiv")
    assert panel.answer.toPlainText().index("Design for") < panel.answer.toPlainText().index("−46")
    for box, key in ((form.element, "metal"), (form.surface, "west"), (form.finish, "aluminium")):
        box.setCurrentIndex(box.findData(key))
    assert panel.result.choices.element.absorptance == 0.5
    form.building.setCurrentIndex(form.building.findData("heated"))
    assert "“Inside in winter, °C”" in panel.answer.toPlainText()
    form.inside_winter.setValue(19)
    assert panel.result.methods["dbn-2006"]["t_c"] == pytest.approx(-7.4)
    assert "cannot serve" in panel.answer.toPlainText()
    form.closure_kind.setCurrentIndex(form.closure_kind.findData("known"))
    assert panel.result is None
    form.closure.setValue(0)
    assert panel.result.methods["dbn-2006"]["delta_c"] == pytest.approx(-7.4)
    assert "milder than the DBN" in panel.answer.toPlainText()
    form.element.setCurrentIndex(0)
    assert panel.result.choices.building == "unheated"


def test_an_elevation_does_not_follow_to_the_next_site(panel):
    panel.form.elevation.setValue(1500)
    panel.show_place("Yaremche")
    assert panel.result.site.elevation_m == 1500
    panel.show_place("Kyiv")
    assert panel.result.site.elevation_from == "terrain"


def test_a_new_map_hides_the_one_before_but_not_the_users_layers(project):
    add_carried_map(project, CARRIED_MAPS[0])
    mine = project.addMapLayer(station_layer([(30, 50, -40)]))
    second = add_carried_map(project, CARRIED_MAPS[-1])
    assert project.layerTreeRoot().checkedLayers() == [mine, *second[::-1]]


def test_coordinates_in_the_projects_crs(panel, qgis_canvas):
    qgis_canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    panel.show_place("3397470.5,6524572.1")
    assert panel.result.site.region == "UA-30"
    assert "Read as east 3397470.5" in panel.answer.toPlainText()


@pytest.mark.parametrize("text", ["52.52, 13.4", "<b>Nowhere</b>"])
def test_a_failed_search_leaves_no_old_numbers(panel, text):
    panel.show_place("Kyiv")
    panel.show_place(text)
    panel.form.life.setValue(60)
    assert panel.result is None
    assert "−43" not in panel.answer.toPlainText()
    assert not panel.copy_button.isEnabled()
    assert ("<b>" in panel.answer.toPlainText()) == ("<b>" in text)


def test_namesakes_are_offered_as_links(panel):
    panel.show_place("Іванівка")
    link = panel.answer.toHtml().split('href="')[1].split('"')[0]
    panel.answer.anchorClicked.emit(QUrl(link))
    assert (
        panel.result.site.name == gazetteer().resolve(link.removeprefix("place:")).settlement.label
    )


def test_the_copied_table_carries_standings_and_warnings(panel):
    panel.show_place("Yaremche")
    panel.copy_button.click()
    rows = [line.split("\t") for line in QApplication.clipboard().text().splitlines()]
    assert float(rows[3][2]) == round(panel.result.governing["delta_mc"].value, 1)
    assert rows[6][2] == "published proposal"
    assert float(rows[7][2]) == panel.result.methods["oblast-table"]["delta_c0"]
    assert sum(row[0].startswith("Warning") for row in rows) == len(panel.result.warnings) > 0


def test_the_sheet_is_saved_as_pdf_html_or_docx(panel, tmp_path):
    panel.names.names["project"].setText("Depot 7")
    panel.show_place("Kharkiv")
    panel.save_sheet(tmp_path / "sheet.pdf")
    panel.save_sheet(tmp_path / "sheet.html")
    panel.save_sheet(tmp_path / "sheet.docx")
    with ZipFile(tmp_path / "sheet.docx") as parts:
        word = parts.read("word/document.xml").decode()
        assert parts.read("word/media/image1.png").startswith(b"\x89PNG")
    assert "“Element”" in panel.answer.toPlainText()
    for text in (pdf_text(tmp_path / "sheet.pdf"), (tmp_path / "sheet.html").read_text(), word):
        assert "Kharkiv" in text
        assert "Depot 7" in text
        assert "“Element”" not in text
        assert "published proposal" in text


def test_a_zoning_of_ones_own_answers_only_when_chosen(panel, run, project, qgis_canvas):
    flat = station_layer([(x, y, -60) for x, y, _ in sloping_stations()])
    add_carried_map(project, CARRIED_MAPS[-1])
    layer = project.addMapLayer(QgsVectorLayer(run("build", STATIONS=flat)["OUTPUT"], "mine"))
    qgis_canvas.setLayers([layer])
    panel.show_place("Kyiv")
    assert "not from “mine”" in panel.answer.toPlainText()
    assert not panel.result.zones[0].own
    assert panel.form.zoning.count() == 2
    panel.form.zoning.setLayer(layer)
    assert panel.result.methods["difference-map"]["delta_c0"] == -60
    assert "not from" not in panel.answer.toPlainText()
    project.removeMapLayer(layer)
    assert not panel.result.zones[0].own


@pytest.mark.parametrize("carried", CARRIED_MAPS, ids=str)
def test_each_carried_map_has_labelled_zones_borders_and_stations(project, carried):
    zones, regions, stations = add_carried_map(project, carried)
    assert zones.labelsEnabled()
    classes = {float(each.value()) for each in zones.renderer().categories()[:-1]}
    assert classes == set(carried.load().values)
    assert regions.featureCount() == 27
    assert stations.featureCount() > 40


def test_a_surveyors_x_and_y_and_an_offered_swap(panel, qgis_canvas):
    qgis_canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:5564"))
    panel.show_place("X=5 592 000,5 Y=6 324 000")
    assert panel.result.site.region == "UA-30"
    for swapped in ("5592000, 6324000", "30.52 50.45"):
        panel.show_place(swapped)
        assert panel.result is None
        panel.answer.anchorClicked.emit(
            QUrl(panel.answer.toHtml().split('href="')[1].split('"')[0])
        )
        assert panel.result.site.region == "UA-30"


def test_the_choices_are_saved_with_the_project_and_with_no_other(panel, project, tmp_path):
    form, usual = panel.form, panel.form.choices()
    key = add_carried_map(project, CARRIED_MAPS[1])[0].id()
    form.zoning.setLayer(project.mapLayer(key))
    form.element.setCurrentIndex(form.element.findData("concrete"))
    form.thickness.setValue(30)
    panel.names.names["project"].setText("Міст")
    project.write(saved := str(tmp_path / "p.qgz"))
    form.life.setValue(100)
    assert project.isDirty()
    project.write()
    chosen = form.choices()
    project.clear()
    assert (form.choices(), form.zoning_layer(), form.zoning.warning()) == (usual, None, "")
    project.read(saved)
    assert (form.choices(), form.zoning_layer().id()) == (chosen, key)
    assert panel.names.title_block().project == "Міст"


def test_a_zoning_that_is_gone_is_named_until_the_user_chooses(
    panel, project, tmp_path, qgis_iface
):
    first, second = (add_carried_map(project, each)[0] for each in CARRIED_MAPS[:2])
    panel.form.zoning.setLayer(second)
    first, name = first.id(), second.name()
    project.write(saved := str(tmp_path / "p.qgs"))
    project.clear()
    (tmp_path / "p_geothermal_zones" / "bundled_t_c0.gpkg").unlink()
    project.read(saved)
    assert name in qgis_iface.messageBar().currentItem().text()
    panel.show_place("Kyiv")
    assert any(name in warning for warning in panel.result.warnings)
    panel.form.zoning.activated.emit(0)
    assert "is gone" not in panel.answer.toPlainText()
    panel.form.zoning.setLayer(project.mapLayer(first))
    add_carried_map(project, CARRIED_MAPS[2])
    project.removeMapLayer(first)
    assert (panel.form.zoning_layer(), panel.form.zoning.currentText()) == (None, "bundled")
    assert "is gone" in panel.answer.toPlainText()


@pytest.mark.parametrize(
    "text", ['{"element": "glass"}', '{"life_years": 1e6}', '{"zoning": 1}', "["]
)
def test_saved_options_that_make_no_sense_are_reported(panel, project, qgis_iface, text):
    project.writeEntry("geothermalzones", "panel", text)
    project.readProject.emit(QDomDocument())
    assert "cannot be read" in qgis_iface.messageBar().currentItem().text()
