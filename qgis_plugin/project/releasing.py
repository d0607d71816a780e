"""Close a loaded file while it is replaced. Windows cannot replace a file that is open."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from qgis import utils
from qgis.core import QgsMapLayer, QgsMemoryProviderUtils, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QCoreApplication, QEvent

from geothermal_zones.core.i18n import tr

from ..layer_sources import file_of
from .main_thread import on_main_thread
from .relinking import refuse_unsaved_edits, relink


class Source(NamedTuple):
    address: str
    provider: str


RELEASED: dict[str, Source] = {}  # a layer's id → the source that it will go back to


@contextmanager
def released(
    project: QgsProject, files: Collection[Path], warn: Callable[[str], None]
) -> Iterator[None]:
    """Leave the layers of these files empty for a while. They come back whatever happens."""
    keys: list[str] = []
    try:
        if files:
            on_main_thread(lambda: _release(project, files, keys))
        yield
    finally:
        for name in on_main_thread(lambda: _restore(project, keys)) if keys else ():
            warn(tr("The new file has nothing for the layer “{layer}”. Remove it.", layer=name))


def _release(project: QgsProject, files: Collection[Path], keys: list[str]) -> None:
    def layers() -> list[QgsMapLayer]:
        loaded = project.mapLayers().values()
        return [each for each in loaded if Path(file_of(each)).resolve() in files]

    if layers() and utils.iface:
        # A map that is being drawn holds its files too.
        for canvas in getattr(utils.iface, "mapCanvases", list)():
            canvas.waitWhileRendering()
    refuse_unsaved_edits(layers())
    for layer in layers():
        RELEASED[layer.id()] = Source(layer.source(), layer.providerType())
        keys.append(layer.id())
        relink(layer, *_stand_in(layer))
    if keys:  # QGIS closes its spare connections to a file only when it is next idle
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def _stand_in(layer: QgsMapLayer) -> Source:
    if not (isinstance(layer, QgsVectorLayer) and layer.isValid()):
        return Source("", layer.providerType())
    # With the same fields and geometry it keeps its form, and its place in lists of layers.
    empty = QgsMemoryProviderUtils.createMemoryLayer(
        "", layer.dataProvider().fields(), layer.wkbType(), layer.crs()
    )
    return Source(empty.source(), "memory")


def _restore(project: QgsProject, keys: list[str]) -> list[str]:
    """Return the names of the layers that no longer open."""
    lost = []
    for key in keys:
        source = RELEASED.pop(key)
        if (layer := project.mapLayer(key)) is not None:
            if layer.isModified():  # drawn on the empty stand-in
                layer.rollBack()
            relink(layer, *source)
            lost += [] if layer.isValid() else [layer.name()]
    return lost
