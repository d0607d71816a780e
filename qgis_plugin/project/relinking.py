"""Give a layer another source, and change nothing else about it."""

from collections.abc import Iterable
from pathlib import Path

from qgis.core import QgsDataProvider, QgsMapLayer, QgsProviderRegistry, QgsVectorLayer

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import tr


def relink(layer: QgsMapLayer, source: str, provider: str) -> None:
    was_editable = isinstance(layer, QgsVectorLayer) and layer.isEditable()
    if was_editable:
        refuse_unsaved_edits([layer])
        layer.rollBack()
    layer.setDataSource(source, layer.name(), provider, QgsDataProvider.ProviderOptions())
    if was_editable:
        layer.startEditing()
    layer.triggerRepaint()


def source_in(path: Path, layer: QgsMapLayer) -> str:
    """Return a layer's source, with its table and filter, in another file."""
    registry, provider = QgsProviderRegistry.instance(), layer.providerType()
    parts = registry.decodeUri(provider, layer.source())
    return registry.encodeUri(provider, parts | {"path": path.as_posix()})


def refuse_unsaved_edits(layers: Iterable[QgsMapLayer]) -> None:
    for layer in layers:
        if layer.isModified():
            raise InputError(
                tr("{layer} has unsaved edits. Save or discard them.", layer=layer.name())
            )
