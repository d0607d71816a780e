"""The panel's choice of a zoning. One that goes missing is never replaced without a word."""

from qgis.core import Qgis, QgsMapLayer, QgsProject
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox

from geothermal_zones.core.i18n import tr

from ..layer_sources import is_zoning
from ..project.releasing import RELEASED

# ``setLayer(None)`` would choose no row at all, and the list would then pick one by itself.
_BUNDLED = 0


class ZoningChoice(QgsMapLayerComboBox):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._missing: dict[str, str] | None = None  # as ``state`` gives it
        self._offered: set[str] = set()
        self.setFilters(Qgis.LayerFilter.PolygonLayer)
        self.setAllowEmptyLayer(True, tr("bundled"))
        self.setCurrentIndex(_BUNDLED)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.layerChanged.connect(self._on_change)
        self.activated.connect(self._settle)  # also when "bundled" is picked once more
        QgsProject.instance().layersAdded.connect(self._offer_only_zonings)
        self.model().rowsAboutToBeRemoved.connect(self._on_removal)
        self._offer_only_zonings()

    def release_project(self) -> None:
        QgsProject.instance().layersAdded.disconnect(self._offer_only_zonings)

    def warning(self) -> str:
        if self._missing is None:
            return ""
        return tr(
            "The zoning “{name}”, which this project had chosen, is gone, so the bundled maps "
            "answer. Bring it back, or choose again under “Zoning”.",
            name=self._missing["name"],
        )

    def state(self) -> dict[str, str] | None:
        layer = self.currentLayer()
        return self._missing if layer is None else {"id": layer.id(), "name": layer.name()}

    def restore(self, state: dict[str, str] | None) -> None:
        layer = QgsProject.instance().mapLayer(state["id"]) if state else None
        is_there = layer is not None and layer.isValid() and is_zoning(layer)
        self._offer_only_zonings()
        self.setCurrentIndex(_BUNDLED)
        if is_there:
            self.setLayer(layer)
        self._missing = None if is_there else state
        if layer is not None and not is_there:
            layer.dataSourceChanged.connect(self._on_repair)
        self.changed.emit()

    def _on_repair(self) -> None:
        if self._missing:
            self.restore(self._missing)

    def _on_removal(self, _: object, first: int, last: int) -> None:
        # The list would move on to its neighbour, which is another map.
        if self.currentLayer() is not None and first <= self.currentIndex() <= last:
            self._missing = self.state()
            self.setCurrentIndex(_BUNDLED)
            self.changed.emit()

    def _on_change(self, layer: QgsMapLayer | None) -> None:
        if layer is not None:
            self._missing = None
        self.changed.emit()

    def _settle(self, *_: object) -> None:
        self._missing = None
        self.changed.emit()

    def _offer_only_zonings(self, *_: object) -> None:
        layers = QgsProject.instance().mapLayers()
        # One whose file is being replaced stays as it was, and so does the chosen one.
        self._offered = {
            key
            for key, layer in layers.items()
            if (key in self._offered if key in RELEASED else is_zoning(layer))
            or layer is self.currentLayer()
        }
        self.setExceptedLayerList([layers[key] for key in layers.keys() - self._offered])
