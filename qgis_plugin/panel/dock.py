"""The dock that answers for one site."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from html import escape
from pathlib import Path

import numpy as np
from qgis.core import Qgis, QgsApplication, QgsPointXY, QgsSettings
from qgis.gui import (
    QgisInterface,
    QgsCollapsibleGroupBoxBasic,
    QgsDockWidget,
    QgsFilterLineEdit,
    QgsMapToolEmitPoint,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QTextOption
from qgis.PyQt.QtWidgets import (
    QAction,
    QApplication,
    QFileDialog,
    QHBoxLayout,
    QPushButton,
    QTextBrowser,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.sites.lookup import look_up
from geothermal_zones.core.sites.lookup_maps import LookupMaps
from geothermal_zones.core.sites.result import SiteResult
from geothermal_zones.core.sites.site import Site
from geothermal_zones.core.store.atomic import check_output
from geothermal_zones.core.ukraine.bundled import UKRAINE
from geothermal_zones.core.ukraine.settlements import gazetteer

from ..icon import icon
from ..identity import TITLE
from ..layer_sources import zoning_of
from ..messages import tell
from ..toolbox import CACHED_MAPS, projector
from ..wording import as_control, label, localised
from .form import SiteForm
from .marker import SiteMarker
from .memory import PanelMemory
from .report import SWAP_SCHEME, clipboard_table, error_html, other_map_warnings, result_html
from .sheet_file import write_sheet
from .title_block import TitleBlockForm
from .typed_site import site_at, typed_site

_SHEET_FOLDER = "geothermalzones/sheet_folder"


class SitePanel(QgsDockWidget):
    def __init__(self, iface: QgisInterface) -> None:
        super().__init__(tr("Temperature load at a site"), iface.mainWindow())
        self.setObjectName("GeothermalZonesSitePanel")
        self._iface, self._canvas = iface, iface.mapCanvas()
        self._site: Site | None = None
        self._lookup_maps: tuple[object, LookupMaps] | None = None
        self.result: SiteResult | None = None
        self._marker = SiteMarker(self._canvas)

        self.pick_action = QAction(icon("site"), tr("Click a site on the map"), self)
        self.pick_action.setCheckable(True)
        self.pick_action.triggered.connect(self._start_picking)
        self._tool = QgsMapToolEmitPoint(self._canvas)
        self._tool.setAction(self.pick_action)
        self._tool.canvasClicked.connect(self._clicked)

        self.place = QgsFilterLineEdit()
        self.place.setShowSearchIcon(True)
        self.place.setPlaceholderText(tr("Town, or latitude and longitude"))
        self.place.returnPressed.connect(self._typed)
        pick = QToolButton()
        pick.setDefaultAction(self.pick_action)
        self.form = SiteForm()
        self.form.changed.connect(self._refresh)
        self.answer = QTextBrowser()
        self.answer.setWordWrapMode(QTextOption.WrapMode.WordWrap)
        # Wide enough for the four methods side by side.
        self.answer.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 60)
        self.answer.setOpenLinks(False)
        self.answer.anchorClicked.connect(self._chosen)
        theme = QgsApplication.getThemeIcon
        self.copy_button = QPushButton(theme("/mActionEditCopy.svg"), tr("Copy table"))
        self.copy_button.clicked.connect(self._copy)
        self.save_button = QPushButton(
            theme("/mActionSaveAsPDF.svg"), tr("Save calculation sheet…")
        )
        self.save_button.clicked.connect(self._ask_for_sheet)

        self.setWidget(QWidget())
        column = QVBoxLayout(self.widget())
        column.setContentsMargins(2, 2, 2, 2)
        column.addLayout(_row(self.place, pick))
        inputs = QgsCollapsibleGroupBoxBasic(tr("Structure and site"))
        QVBoxLayout(inputs).addWidget(self.form)
        inputs.layout().setContentsMargins(6, 4, 6, 4)
        column.addWidget(inputs)
        column.addWidget(self.answer, 1)
        self.names = TitleBlockForm()
        column.addWidget(self.names)
        column.addLayout(_row(self.copy_button, self.save_button))
        self.closed.connect(self._leave_canvas)
        self._show(None, escape(tr("Click the map, or type a town or coordinates.")))
        # The elevation belongs to a site, not to the project.
        kept = {key: box for key, box in self.form.controls.items() if key != "elevation_m"}
        self._memory = PanelMemory(kept | self.names.names, partial(tell, iface))
        self.form.changed.connect(self._memory.note_change)
        for name in self.names.names.values():
            name.textEdited.connect(self._memory.note_change)

    def name_option(self, keyword: str, value: object) -> str | None:
        if keyword in ("lat", "lon"):
            return tr("latitude") if keyword == "lat" else tr("longitude")
        return as_control(label(keyword)) if keyword in self.form.controls else None

    def show_place(self, text: str) -> None:
        self.setUserVisible(True)
        self.place.setText(text)
        self._typed()

    @localised
    def save_sheet(self, path: Path) -> None:
        """Write the sheet. The file dialog has already asked before replacing a file."""
        if (result := self.result) is None:
            return
        try:
            with CACHED_MAPS:
                write_sheet(result, check_output(path, overwrite=True), self.names.title_block())
        except InputError as error:
            self._tell(escape(str(error)), Qgis.MessageLevel.Critical)
            return
        link = (
            f'<a href="{escape(QUrl.fromLocalFile(str(path)).toString())}">{escape(path.name)}</a>'
        )
        self._tell(tr("Saved {file}", file=link), Qgis.MessageLevel.Success)

    def release_canvas(self) -> None:
        self._leave_canvas()
        self._marker.remove()
        self._memory.stop()
        self.form.zoning.release_project()
        sip.delete(self._tool)

    def _start_picking(self) -> None:
        self.setUserVisible(True)
        self._canvas.setMapTool(self._tool)
        self.pick_action.setChecked(True)

    def _leave_canvas(self) -> None:
        self._canvas.unsetMapTool(self._tool)
        self._marker.show(None)

    def _clicked(self, point: QgsPointXY, *_: object) -> None:
        self.place.clear()
        self._go_to(lambda: site_at(point, self._canvas.mapSettings().destinationCrs()))

    def _typed(self) -> None:
        if text := self.place.text().strip():
            self._go_to(lambda: self._site_of(text))
            self._marker.bring_into_view()

    def _site_of(self, text: str) -> Site:
        with CACHED_MAPS:
            maps = self._current_maps()
            borders = [maps.borders, maps.oblasts] if maps.reaches_territory else [maps.borders]
            mapped = np.concatenate([each.regions.shapes for each in borders])
            return typed_site(text, self._canvas.mapSettings().destinationCrs(), mapped)

    @localised
    def _chosen(self, link: QUrl) -> None:
        if link.scheme() == SWAP_SCHEME:
            self.show_place(link.path())
        else:
            self.show_place(gazetteer().resolve(link.path()).settlement.label)

    @localised
    def _go_to(self, find: Callable[[], Site]) -> None:
        before, self._site = self._site, None
        try:
            self._site = find()
        except InputError as error:
            self._show(None, error_html(error))
        if before is not None and self._site != before:
            self.form.elevation.setValue(self.form.elevation.minimum())  # it was the other site's
        self._marker.show(self._site)
        self._refresh()

    @localised
    def _refresh(self) -> None:
        if self._site is None:
            return
        try:
            site = replace(self._site, elevation_m=self.form.elevation_m())
            if missing := self.form.zoning.warning():
                site = replace(site, warnings=(missing, *site.warnings))
            with CACHED_MAPS:
                result = look_up(self._current_maps(), site, self.form.choices())
        except InputError as error:
            self._show(None, error_html(error))
        else:
            self._show(
                result, result_html(result, other_map_warnings(self._canvas.layers(), result))
            )

    def _current_maps(self) -> LookupMaps:
        """Read the chosen zoning each time, because a build or an edit may have replaced it."""
        layer = self.form.zoning_layer()
        zonings = [] if layer is None else [zoning_of(layer)]
        key = [(each.identity, each.provenance, each.settings) for each in zonings]
        if self._lookup_maps is None or self._lookup_maps[0] != key:
            self._lookup_maps = key, LookupMaps(UKRAINE, projector, zonings)
        return self._lookup_maps[1]

    def _show(self, result: SiteResult | None, html: str) -> None:
        self.result = result
        self.answer.setHtml(html)
        for button in (self.copy_button, self.save_button):
            button.setEnabled(result is not None)

    @localised
    def _copy(self, *_: object) -> None:
        if self.result is not None:
            QApplication.clipboard().setMimeData(clipboard_table(self.result))
            self._tell(tr("The table is copied."), Qgis.MessageLevel.Success)

    @localised
    def _ask_for_sheet(self, *_: object) -> None:
        folder = QgsSettings().value(_SHEET_FOLDER, str(Path.home()))
        kinds = "PDF (*.pdf);;HTML (*.html);;DOCX (*.docx)"
        dialog = QFileDialog(self, tr("Calculation sheet"), folder, kinds)
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("pdf")
        dialog.filterSelected.connect(lambda kind: dialog.setDefaultSuffix(kind.split()[0].lower()))
        if dialog.exec():
            path = Path(dialog.selectedFiles()[0])
            QgsSettings().setValue(_SHEET_FOLDER, str(path.parent))
            self.save_sheet(path)

    def _tell(self, html: str, level: Qgis.MessageLevel) -> None:
        self._iface.messageBar().pushMessage(tr(TITLE), html, level)


def _row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row
