"""What a user does in the real desktop. QGIS runs this through ``--code``.

It writes what it saw to ``seen.json`` in $SESSION_FOLDER, with a picture of each window.
"""

import json
import os
import shutil
import sys
import traceback
from contextlib import contextmanager, suppress
from pathlib import Path

import pyplugin_installer
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from qgis import processing, utils
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsExpression,
    QgsFeature,
    QgsGeometry,
    QgsLocatorContext,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsLocatorWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEventLoop, QPoint, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDialog, QDockWidget, QMenu, QTextBrowser, QToolBar

PACKAGE = "geothermal_zones_qgis"
FOLDER = Path(os.environ["SESSION_FOLDER"])
iface, project, seen = utils.iface, QgsProject.instance(), {"errors": []}
window, canvas = iface.mainWindow(), iface.mapCanvas()


def settle(milliseconds=300):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()
    canvas.waitWhileRendering()


def photograph(widget, name):
    iface.messageBar().clearWidgets()
    settle()
    widget.grab().save(str(FOLDER / f"{name}.png"))


def desktop():
    return utils.plugins[PACKAGE].desktop


def additions():
    widgets = window.findChildren(QDockWidget) + window.findChildren(QToolBar)
    algorithms = QgsApplication.processingRegistry().algorithms()
    return {
        "widgets": sum(w.objectName().startswith("GeothermalZones") for w in widgets),
        "menus": len(iface.pluginMenu().findChildren(QMenu)) + len(iface.pluginMenu().actions()),
        "algorithms": sorted(a.name() for a in algorithms if a.id().startswith("geothermalzones")),
        "function": QgsExpression.isFunctionName("geothermal_zone"),
        "canvas_items": len(canvas.scene().items()),
    }


def install():
    zones = QgsVectorLayer(os.environ["SESSION_ZONING"], "no plugin")
    seen["style_without_plugin"] = [zones.renderer().type(), zones.labelsEnabled()]
    seen["before"] = additions()
    pyplugin_installer.instance().installFromZipFile(os.environ["SESSION_ZIP"])
    seen["installed"] = additions()


def click(*, lon, lat):
    degrees = QgsCoordinateReferenceSystem("EPSG:4326")
    to_canvas = QgsCoordinateTransform(degrees, project.crs(), project)
    pixel = canvas.getCoordinateTransform().transform(to_canvas.transform(QgsPointXY(lon, lat)))
    at = QPoint(round(pixel.x()), round(pixel.y()))
    QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton, pos=at)
    return desktop().panel.answer.toPlainText()


def read_the_map():
    panel = desktop().panel
    panel.pick_action.trigger()
    settle()
    desktop().add_map_action.trigger()
    settle()
    seen["map_layers"] = [layer.name() for layer in canvas.layers()]
    seen["clicked"] = click(lon=36.3, lat=49.7)
    photograph(window, "desktop")
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:32636"))
    settle()
    seen["clicked_in_another_crs"] = click(lon=24.0, lat=49.8)
    panel.form.life.setValue(100)
    seen["for_100_years"] = panel.answer.toPlainText()
    panel.form.element.setCurrentIndex(2)
    panel.form.thickness.setValue(30)
    panel.form.surface.setCurrentIndex(1)
    panel.form.absorptance.setValue(0.7)
    panel.show_place("Yaremche")
    photograph(panel, "panel")
    panel.save_sheet(FOLDER / "sheet.pdf")


def search_the_locator():
    (bar,) = (widget for widget in QApplication.allWidgets() if widget.inherits("QgsLocatorWidget"))
    locator = sip.cast(bar, QgsLocatorWidget).locator()
    results, loop = [], QEventLoop()
    locator.foundResult.connect(results.append)
    locator.finished.connect(loop.quit)
    locator.fetchResults("town Полтав", QgsLocatorContext())
    loop.exec()
    settle(100)
    desktop().locator.triggerResult(max(results, key=lambda result: result.score))
    seen["located"] = desktop().panel.answer.toPlainText()


def run_in_dialog(name, parameters):
    """Press Run as a user does, and return the dialog's results and log."""
    dialog = processing.createAlgorithmDialog(f"geothermalzones:{name}", parameters)
    dialog.resize(980, 760)
    dialog.show()
    photograph(dialog, f"{name}_form")
    loop = QEventLoop()
    dialog.algorithmFinished.connect(loop.quit)
    dialog.runButton().click()
    tasks = [task.description() for task in QgsApplication.taskManager().activeTasks()]
    if not dialog.runButton().isEnabled():
        loop.exec()
    photograph(dialog, f"{name}_log")
    results = {key: str(value) for key, value in dialog.results().items()}
    dialog.saveLogToFile(str(FOLDER / "log.txt"))
    dialog.close()
    return {**results, "log": (FOLDER / "log.txt").read_text(), "tasks": tasks}


def zone_values(path):
    layers = [each for each in project.mapLayers().values() if each.source().startswith(path)]
    return [
        {
            "features": sorted(feature["value"] for feature in layer.getFeatures()),
            "legend": sorted(float(c.value()) for c in layer.renderer().categories()[:-1]),
        }
        for layer in layers
        if layer.source().endswith("layername=zones")
    ]


@contextmanager
def watching_replacements():
    """Note, for each file that is replaced, whether QGIS still has it open."""
    replace, seen["open_when_replaced"] = Path.replace, {}

    def watched(draft, target):
        held = []
        for link in Path("/proc/self/fd").iterdir():
            with suppress(OSError):
                held.append(link.readlink())
        seen["open_when_replaced"][target.name] = target in held
        return replace(draft, target)

    Path.replace = watched
    yield
    Path.replace = replace


def build_and_print():
    path, field = str(FOLDER / "zones.gpkg"), str(FOLDER / "field.tif")
    seen["first_build"] = run_in_dialog("build", {"OUTPUT": path, "FIELD_RASTER": field})
    rasters = [layer for layer in project.mapLayers().values() if layer.source() == field]
    seen["field_styles"] = [layer.renderer().type() for layer in rasters]
    photograph(window, "field")
    seen["first_zones"] = zone_values(path)
    again = {"OUTPUT": path, "FIELD_RASTER": field, "STEP": 1, "OVERWRITE": True}
    (zones,) = (each for each in canvas.layers() if each.source() == f"{path}|layername=zones")
    desktop().panel.form.zoning.setLayer(zones)
    with watching_replacements():
        seen["second_build"] = run_in_dialog("build", again)
    seen["second_zones"] = zone_values(path)
    seen["layout"] = run_in_dialog("layout", {"ZONING": path, "OUTPUT": str(FOLDER / "map.pdf")})
    seen["layouts"] = [layout.name() for layout in project.layoutManager().printLayouts()]
    seen["compare"] = run_in_dialog("compare", {"NEW": path})
    stations = f"{path}|layername=stations"
    seen["lookup"] = run_in_dialog("lookup", {"INPUT": stations})
    seen["refused"] = run_in_dialog("stations", {"INPUT": stations})
    photograph(window, "results")


def revise_by_hand():
    path, adopted = str(FOLDER / "draft.gpkg"), str(FOLDER / "adopted.gpkg")
    run_in_dialog("build", {"OUTPUT": path, "CELL_KM": 5, "CONFIDENCE": 0.8})
    (zones,) = (x for x in project.mapLayers().values() if x.source() == f"{path}|layername=zones")
    iface.setActiveLayer(zones)
    iface.actionToggleEditing().trigger()
    drawn = QgsFeature(zones.fields())
    drawn["value"] = -48
    drawn.setGeometry(
        QgsGeometry.fromWkt("MULTIPOLYGON (((34 49, 35.2 49.2, 34.8 50, 34 49.9, 34 49)))")
    )
    zones.addFeature(drawn)
    zones.commitChanges()
    answers = {"ZONING": zones, "REASON": "Протокол № 7", "OUTPUT": adopted}
    seen["adopted"] = run_in_dialog("adopt_edits", answers)
    settle()
    (audit,) = (x for x in window.findChildren(QDialog, "GeothermalZonesAudit") if x.isVisible())
    seen["audit"] = audit.findChild(QTextBrowser).toPlainText()
    audit.resize(860, 1700)
    photograph(audit, "audit")
    audit.close()
    photograph(window, "adopted")

    def run_the_reloaded_form():
        dialog = next(
            x for x in QApplication.topLevelWidgets() if hasattr(x, "runButton") and x.isVisible()
        )
        dialog.algorithmFinished.connect(lambda *_: QTimer.singleShot(0, lambda: finish(dialog)))
        dialog.grab().save(str(FOLDER / "reloaded_form.png"))
        dialog.runButton().click()

    def finish(dialog):
        seen["from_settings"] = dialog.results().get("IDENTITY")
        dialog.close()

    layers = project.mapLayers().values()
    iface.setActiveLayer(next(x for x in layers if x.source() == f"{adopted}|layername=zones"))
    QTimer.singleShot(0, run_the_reloaded_form)
    desktop().reload_action.trigger()


def what_is_open():
    form = desktop().panel.form
    layers = project.mapLayers().items()
    return {
        "layers": {key: [each.name(), each.isValid()] for key, each in layers},
        "zoning": form.zoning_layer().id(),
        "choices": repr(form.choices()),
    }


def move_the_project():
    there = FOLDER / "there"
    regions = f"{FOLDER}/zones.gpkg|layername=regions"
    seen["split"] = run_in_dialog("split_by_zone", {"INPUT": regions})
    seen["before_moving"] = what_is_open()
    there.mkdir()
    project.setFileName(str(FOLDER / "first.qgs"))
    iface.actionSaveProject().trigger()
    seen["told_on_saving"] = [item.text() for item in iface.messageBar().items()]
    project.write(str(FOLDER / "bridge.qgz"))
    iface.newProject()
    shutil.rmtree(FOLDER / "profiles" / "default" / "geothermal-zones")
    for name in ("bridge.qgz", "bridge_geothermal_zones", "zones.gpkg", "field.tif"):
        shutil.move(FOLDER / name, there)
    iface.addProject(str(there / "bridge.qgz"))
    seen["after_moving"] = what_is_open()
    seen["kept"] = sorted(path.name for path in (there / "bridge_geothermal_zones").iterdir())
    photograph(window, "moved")
    project.removeMapLayer(seen["after_moving"]["zoning"])
    seen["zoning_gone"] = desktop().panel.form.missing_zoning.text()
    photograph(window, "zoning_gone")
    seen["zoning_instead"] = desktop().panel.form.zoning.currentIndex()
    desktop().help_action.trigger()
    seen["help"] = desktop().help_window.page.toPlainText()
    photograph(desktop().help_window, "help")
    desktop().help_window.close()


def run_a_batch():
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("geothermalzones:build")
    dialog = BatchAlgorithmDialog(algorithm, parent=window)
    table = dialog.mainWidget()
    rows = [
        {table.PARAMETERS: {"BY": by}, table.OUTPUTS: {"OUTPUT": str(FOLDER / f"batch_{by}.gpkg")}}
        for by in (0, 1)
    ]
    table.load_batch_file_3_40_version({table.ROWS: rows})
    dialog.show()
    dialog.runAlgorithm()
    while dialog.cancelButton().isEnabled():
        settle(100)
    photograph(dialog, "batch")
    dialog.close()
    seen["batch"] = sorted(path.name for path in FOLDER.glob("batch_*.gpkg"))


def unload_and_reload():
    project.clear()
    settle()
    utils.unloadPlugin(PACKAGE)
    settle()
    seen["unloaded"] = additions()
    utils.loadPlugin(PACKAGE)
    utils.startPlugin(PACKAGE)
    seen["reloaded"] = additions()
    desktop().panel.show_place("Odesa")
    seen["after_reload"] = desktop().panel.answer.toPlainText()


def unload_during_a_build():
    slow = {"CELL_KM": 0.5, "OUTPUT": str(FOLDER / "interrupted.gpkg")}
    dialog = processing.createAlgorithmDialog("geothermalzones:build", slow)
    dialog.show()
    dialog.runButton().click()
    (task,) = QgsApplication.taskManager().activeTasks()
    while not task.progress():
        settle(10)
    utils.unloadPlugin(PACKAGE)
    seen["tasks_after_unload"] = QgsApplication.taskManager().countActiveTasks()
    settle()
    seen["dialog_after_unload"] = not sip.isdeleted(dialog) and dialog.isVisible()
    utils.loadPlugin(PACKAGE)
    utils.startPlugin(PACKAGE)
    seen["last_build"] = run_in_dialog("build", {"OUTPUT": str(FOLDER / "last.gpkg")})


def refuse_questions():
    if (dialog := QApplication.activeModalWidget()) and not hasattr(dialog, "runButton"):
        seen["errors"].append(f"QGIS stopped to ask: {dialog.windowTitle()}")
        dialog.close()


def session():
    watch = QTimer(interval=2000, timeout=refuse_questions)
    watch.start()
    try:
        window.setGeometry(0, 0, 1400, 860)
        window.findChild(QDockWidget, "Browser").hide()
        install()
        read_the_map()
        search_the_locator()
        build_and_print()
        move_the_project()
        revise_by_hand()
        run_a_batch()
        unload_and_reload()
        unload_during_a_build()
    except Exception:
        seen["errors"].append(traceback.format_exc())
    seen["libraries"] = sorted({name.split(".")[0] for name in sys.modules})
    (FOLDER / "seen.json").write_text(json.dumps(seen, ensure_ascii=False, indent=1))
    project.clear()
    settle()
    iface.actionExit().trigger()


# QGIS would show an error in a dialog, and wait.
sys.excepthook = lambda *error: seen["errors"].append("".join(traceback.format_exception(*error)))
utils.showException = lambda kind, error, trace, *_, **__: sys.excepthook(kind, error, trace)
QTimer.singleShot(0, session)
