"""Keep what a layer of zones says about itself true to its file, as that is edited."""

from contextlib import suppress
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QObject

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.store.zoning_file import is_foreign, read_zoning
from geothermal_zones.core.style.map_content import thematic_map

from .layer_sources import file_of, file_state, is_zoning
from .map_layers import ZONES_PROPERTY, draw_severest_on_top, set_metadata
from .messages import tell
from .wording import localised


class EditWatcher(QObject):
    """Checks a zoning's file when one of its layers is opened, saved or reloaded."""

    def __init__(self, project: QgsProject, iface: QgisInterface | None) -> None:
        super().__init__()
        self._project, self._iface = project, iface
        self._checked: dict[Path, object] = {}
        project.layersAdded.connect(self._watch)
        self._watch(list(project.mapLayers().values()))

    def stop(self) -> None:
        self._project.layersAdded.disconnect(self._watch)
        for layer in self._project.mapLayers().values():
            for signal in ("afterCommitChanges", "dataChanged"):
                with suppress(TypeError, AttributeError):  # it was not watched
                    getattr(layer, signal).disconnect(self._on_change)

    def _watch(self, layers: list[QgsMapLayer]) -> None:
        for layer in layers:
            path = Path(file_of(layer))
            if isinstance(layer, QgsVectorLayer) and path.is_file() and not is_foreign(path):
                layer.afterCommitChanges.connect(self._on_change)
                layer.dataChanged.connect(self._on_change)
                if is_zoning(layer):
                    self._check(path.resolve())

    def _on_change(self) -> None:
        path = Path(file_of(self.sender())).resolve()
        # A layer has no file while that is being replaced.
        if path.is_file() and self._checked.get(path) != file_state(path):
            self._check(path)

    @localised
    def _check(self, path: Path) -> None:
        self._checked[path] = file_state(path)
        shown = [
            layer
            for layer in self._project.mapLayers().values()
            if Path(file_of(layer)).resolve() == path and is_zoning(layer)
        ]
        described = [layer for layer in shown if layer.customProperty(ZONES_PROPERTY)]
        try:
            zoning = read_zoning(path)
        except InputError as error:
            for layer in described:
                about = layer.metadata()
                about.setAbstract(str(error))
                layer.setMetadata(about)
            tell(self._iface, str(error))
            return
        for layer in described:
            if zoning.edited or zoning.identity not in " ".join(layer.metadata().rights()):
                set_metadata(layer, thematic_map(zoning).wording)
        if zoning.edited:
            for layer in shown:
                draw_severest_on_top(layer, zoning.sign)
            tell(self._iface, f"{path.name}: {' '.join(zoning.edit_warnings)}")
