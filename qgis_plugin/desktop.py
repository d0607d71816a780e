"""The toolbar, the menu, the site panel and the locator filter."""

from collections.abc import Callable
from functools import partial

from qgis.core import Qgis, QgsApplication, QgsCoordinateReferenceSystem, QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QMenu, QToolButton, QWidget

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import tr

from .algorithms.base_zoning import build_answers
from .algorithms.provider import ALGORITHMS, PROVIDER_ID
from .audit_window import close_audit
from .help_window import HelpWindow
from .icon import icon
from .identity import TITLE
from .layer_sources import CARRIED_MAPS, CarriedMap
from .locator import SettlementFilter
from .map_layers import add_carried_map
from .panel.dock import SitePanel
from .wording import localised

# Plain degrees would stretch Ukraine by half; this keeps its shape and suits web basemaps.
_UPRIGHT_CRS = "EPSG:3857"


def _is_own_form(widget: QWidget) -> bool:
    # Not by its class, which QGIS renames between releases.
    is_form = hasattr(widget, "runAlgorithm") and hasattr(widget, "algorithm")
    return is_form and isinstance(widget.algorithm(), ALGORITHMS)


class Desktop:
    def __init__(self, iface: QgisInterface) -> None:
        self._iface = iface
        self.panel = SitePanel(iface)
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
        self.panel.hide()
        self.locator = SettlementFilter(self.panel.show_place)
        iface.registerLocatorFilter(self.locator)

        self.menu = QMenu(tr(TITLE), iface.mainWindow())
        self.menu.setIcon(icon())
        maps = self.menu.addMenu(icon(), tr("Add a map"))
        for carried in CARRIED_MAPS:
            maps.addAction(self._action(QIcon(), carried.title, partial(self._add_map, carried)))
        self.menu.addAction(self.panel.pick_action)
        self.menu.addSeparator()
        tools = QMenu(self.menu)
        gear = QgsApplication.getThemeIcon("/processingAlgorithm.svg")
        for algorithm in ALGORITHMS:
            action = self._action(
                gear, f"{tr(algorithm.TITLE)}…", partial(self._open, algorithm.KEY)
            )
            self.menu.addAction(action)
            tools.addAction(action)
        again = tr("Build from the selected zoning's settings…")
        self.reload_action = self._action(gear, again, self._reload_settings)
        self.menu.addAction(self.reload_action)
        tools.addAction(self.reload_action)
        self.menu.addSeparator()
        self.help_window: HelpWindow | None = None
        question = QgsApplication.getThemeIcon("/mActionHelpContents.svg")
        self.help_action = self._action(question, tr("Help"), self._show_help)
        self.menu.addAction(self.help_action)
        iface.pluginMenu().addMenu(self.menu)

        self.toolbar = iface.addToolBar(tr(TITLE))
        self.toolbar.setObjectName("GeothermalZonesToolbar")
        first_map = partial(self._add_map, CARRIED_MAPS[0])
        self.add_map_action = self._action(icon(), tr("Add the zoning of Ukraine"), first_map)
        self._add_button(self.add_map_action, maps, QToolButton.ToolButtonPopupMode.MenuButtonPopup)
        self.toolbar.addAction(self.panel.pick_action)
        opener = QAction(gear, tr("Build, compare and print"), self.menu)
        self._add_button(opener, tools, QToolButton.ToolButtonPopupMode.InstantPopup)

    def remove(self) -> None:
        # A form left open would run an algorithm whose provider is gone.
        for form in filter(_is_own_form, self._iface.mainWindow().findChildren(QWidget)):
            form.close()
        close_audit()
        self._iface.deregisterLocatorFilter(self.locator)
        self.panel.release_canvas()
        self._iface.removeDockWidget(self.panel)
        self._iface.pluginMenu().removeAction(self.menu.menuAction())
        # At once, so that a reload does not meet the old widgets under the same names.
        for widget in (self.toolbar, self.menu, self.panel, self.help_window):
            if widget is not None:
                sip.delete(widget)

    def _action(self, picture: QIcon, text: str, act: Callable[[], None]) -> QAction:
        action = QAction(picture, text, self.menu)
        action.triggered.connect(lambda: act())
        return action

    def _add_button(
        self, action: QAction, menu: QMenu, mode: QToolButton.ToolButtonPopupMode
    ) -> None:
        button = QToolButton(self.toolbar)
        button.setDefaultAction(action)
        button.setMenu(menu)
        button.setPopupMode(mode)
        self.toolbar.addWidget(button)

    @localised
    def _add_map(self, carried: CarriedMap) -> None:
        project, canvas = QgsProject.instance(), self._iface.mapCanvas()
        was_empty = not project.count()
        try:
            zones = add_carried_map(project, carried)[0]
        except (InputError, OSError) as error:
            self._iface.messageBar().pushMessage(tr(TITLE), str(error), Qgis.MessageLevel.Critical)
            return

        def show() -> None:
            if was_empty and project.crs() == zones.crs():
                project.setCrs(QgsCoordinateReferenceSystem(_UPRIGHT_CRS))
            extent = canvas.mapSettings().layerExtentToOutputExtent(zones, zones.extent())
            if was_empty or not canvas.extent().intersects(extent):
                canvas.setExtent(extent.scaled(1.05))
                canvas.refresh()

        # QGIS first gives an empty project the layer's own CRS and extent, in a queued call.
        QTimer.singleShot(0, show)

    @localised
    def _reload_settings(self) -> None:
        from qgis import processing

        try:
            if not isinstance(layer := self._iface.activeLayer(), QgsVectorLayer):
                raise InputError(tr("Select a zoning's zones in the list of layers."))
            answers = build_answers(layer)
        except InputError as error:
            self._iface.messageBar().pushMessage(tr(TITLE), str(error), Qgis.MessageLevel.Warning)
            return
        processing.execAlgorithmDialog(f"{PROVIDER_ID}:build", answers)

    @localised
    def _show_help(self) -> None:
        if self.help_window is None:
            self.help_window = HelpWindow(self._iface.mainWindow())
        self.help_window.show()
        self.help_window.raise_()

    def _open(self, key: str) -> None:
        from qgis import processing

        processing.execAlgorithmDialog(f"{PROVIDER_ID}:{key}")
