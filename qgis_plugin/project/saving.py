"""As a project is saved, gather the plugin's data beside it, so that the two can be moved."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from qgis.core import (
    Qgis,
    QgsLayoutItemMap,
    QgsMapLayer,
    QgsProcessingUtils,
    QgsProject,
    QgsProviderRegistry,
    QgsReadWriteContext,
)
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtXml import QDomDocument, QDomElement

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import tr

from ..layer_sources import file_of, is_zoning
from ..map_files import profile_stem
from ..map_layers import OWN_PROPERTY
from ..messages import tell
from ..wording import localised
from .data_folder import data_folder, is_in_a_data_folder, keep_file, keep_scratch_layer
from .releasing import RELEASED
from .relinking import refuse_unsaved_edits, relink, source_in


class DataKeeper(QObject):
    def __init__(self, project: QgsProject, iface: QgisInterface | None) -> None:
        super().__init__()
        self._project, self._iface = project, iface
        self._last_left_out: object = None
        # QGIS sends this once the project has its new name, and before it writes the layers.
        project.writeProject.connect(self._gather)
        project.writeMapLayer.connect(self._write_true_source)

    def stop(self) -> None:
        self._project.writeProject.disconnect(self._gather)
        self._project.writeMapLayer.disconnect(self._write_true_source)

    @localised
    def _gather(self, document: QDomDocument) -> None:
        loaded = self._project.mapLayers().values()
        layers = [each for each in loaded if each.isValid() and each.id() not in RELEASED]
        scratch = [each for each in layers if each.providerType() == "memory" and _is_ours(each)]
        by_file = defaultdict(list)
        for layer in layers:
            if (path := Path(file_of(layer))).is_file():
                by_file[path.resolve()].append(layer)
        ours = {
            path: on for path, on in by_file.items() if _is_lent(path) or any(map(_is_ours, on))
        }
        if not (saved_as := self._project.absoluteFilePath()):  # in a database
            self._name_left_out([path for path in ours if _is_lent(path)])
            return
        folder, in_use = data_folder(Path(saved_as).resolve()), set(by_file)
        is_new, left_out = not folder.exists(), []
        for path, on_it in ours.items():
            if path.parent != folder and (_is_lent(path) or _is_temporary(path)):
                with self._keeping(on_it, folder):
                    _prepare(on_it, folder)
                    in_use.add(kept := keep_file(path, on_it, folder, in_use))
                    for layer in on_it:
                        self._move(layer, source_in(kept, layer), layer.providerType(), document)
            elif not path.is_relative_to(folder.parent):
                left_out.append(path)
        for layer in scratch:
            with self._keeping([layer], folder):
                _prepare([layer], folder)
                self._move(layer, keep_scratch_layer(layer, folder), "ogr", document)
        _renew_map_frames(self._project)
        if is_new and folder.is_dir():
            self._announce(folder)
        self._name_left_out(left_out)

    @contextmanager
    def _keeping(self, layers: list[QgsMapLayer], folder: Path) -> Iterator[None]:
        """Let the project be saved even if its data cannot be, and say so."""
        try:
            yield
        except (InputError, OSError, sqlite3.Error) as error:
            text = tr(
                "“{layer}” is not kept in {folder}, so it will not move with the project. Mend "
                "this and save again: {reason}",
                layer=layers[0].name(),
                folder=folder.name,
                reason=error,
            )
            tell(self._iface, text)

    def _move(self, layer: QgsMapLayer, source: str, provider: str, document: QDomDocument) -> None:
        relink(layer, source, provider)
        # The tree of layers is written already, with the old source.
        nodes = document.elementsByTagName("layer-tree-layer")
        for node in (nodes.at(at).toElement() for at in range(nodes.count())):
            if node.attribute("id") == layer.id():
                node.setAttribute("source", self._as_saved(source, provider))
                node.setAttribute("providerKey", provider)

    def _write_true_source(
        self, layer: QgsMapLayer, element: QDomElement, document: QDomDocument
    ) -> None:
        """Save a layer whose file is being replaced as that file, not as its empty stand-in."""
        if source := RELEASED.get(layer.id()):
            texts = {"datasource": self._as_saved(*source), "provider": source.provider}
            for tag, text in texts.items():
                node = element.firstChildElement(tag)
                node.removeChild(node.firstChild())
                node.appendChild(document.createTextNode(text))

    def _as_saved(self, source: str, provider: str) -> str:
        context = QgsReadWriteContext()
        context.setPathResolver(self._project.pathResolver())
        return QgsProviderRegistry.instance().absoluteToRelativeUri(provider, source, context)

    def _announce(self, folder: Path) -> None:
        text = tr(
            "The project's maps are in the folder {folder} beside it. Move or send the two "
            "together.",
            folder=folder.name,
        )
        tell(self._iface, text, Qgis.MessageLevel.Info)
        if self._project.filePathStorage() == Qgis.FilePathType.Absolute:
            text = tr(
                "This project saves absolute paths. Before you move it, choose relative ones "
                "under Project ▸ Properties ▸ General."
            )
            tell(self._iface, text)

    def _name_left_out(self, files: list[Path]) -> None:
        case = (self._project.fileName(), sorted(files))
        if files and case != self._last_left_out:
            text = tr(
                "These files lie outside the project's folder, and will not move with it: {files}",
                files=", ".join(map(str, sorted(files))),
            )
            tell(self._iface, text)
        self._last_left_out = case


def _renew_map_frames(project: QgsProject) -> None:
    """A frame remembers where its layers were, and would save the sender's own paths."""
    for layout in project.layoutManager().printLayouts():
        for item in layout.items():
            if isinstance(item, QgsLayoutItemMap) and any(map(_is_ours, item.layers())):
                item.setLayers(item.layers())


def _prepare(layers: list[QgsMapLayer], folder: Path) -> None:
    refuse_unsaved_edits(layers)
    folder.mkdir(exist_ok=True)


def _is_ours(layer: QgsMapLayer) -> bool:
    return bool(layer.customProperty(OWN_PROPERTY)) or is_zoning(layer)


def _is_lent(path: Path) -> bool:
    """Say whether the plugin chose where a file lies: in a profile, or beside another project."""
    return bool(profile_stem(path)) or (is_in_a_data_folder(path) and _is_one_file(path))


def _is_temporary(path: Path) -> bool:
    folder = Path(QgsProcessingUtils.tempFolder()).resolve()
    return path.is_relative_to(folder) and _is_one_file(path)


def _is_one_file(path: Path) -> bool:
    return path.suffix.lower() in (".gpkg", ".tif", ".tiff")
