"""Write the engine's rows to an output layer. NaN becomes NULL."""

import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from osgeo import gdal
from qgis.core import (
    QgsDataSourceUri,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QMetaType

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.sites.rows import make_room
from geothermal_zones.core.store.atomic import atomic_output

from ..aliases import set_aliases
from ..map_layers import OWN_PROPERTY

if TYPE_CHECKING:
    from .base import Run

_GDAL_WITH_ALIASES = 3_070_000
_TYPES = {str: QMetaType.Type.QString, float: QMetaType.Type.Double, int: QMetaType.Type.Int}


def open_sink(
    run: "Run",
    name: str,
    replaced: Path | None,
    aliases: Mapping[str, str],
    fields: QgsFields,
    *layout: Any,
) -> tuple[QgsFeatureSink, str]:
    """Open an output until the work ends. An older file gives way only to a whole new one."""
    given, context = run.parameters.get(name), run.context
    target = {name: sink_target(given)} if run.is_given(name) else {}
    if replaced:
        draft = run.closing.enter_context(atomic_output(replaced))
        target[name] = _redirected(given, str(draft))
    aliases = {field.name(): field.alias() for field in fields if field.alias()} | dict(aliases)
    fields = _aliased(fields, aliases if _stores_aliases(target.get(name)) else {})
    sink, address = run.algorithm.parameterAsSink(
        run.parameters | target, name, context, fields, *layout
    )
    if sink is None:
        raise InputError(run.algorithm.invalidSinkError(run.parameters, name))
    run.closing.callback(sip.delete, sink)  # which closes its file
    if replaced:
        if replaced.suffix.lower() == ".shp":  # its index would point into the older rows
            replaced.with_suffix(".qix").unlink(missing_ok=True)
        waiting, drafted = context.layersToLoadOnCompletion(), address
        address = address.replace(str(draft), str(replaced))
        if drafted in waiting:
            waiting[address] = waiting.pop(drafted)
            context.setLayersToLoadOnCompletion(waiting)
    if (scratch := context.temporaryLayerStore().mapLayer(address)) is not None:
        scratch.setCustomProperty(OWN_PROPERTY, True)
        set_aliases(scratch, aliases)
    elif context.willLoadLayerOnCompletion(address):
        context.layerToLoadOnCompletionDetails(address).setPostProcessor(_Aliaser(aliases))
    return sink, address


class _Aliaser(QgsProcessingLayerPostProcessorInterface):
    _waiting: ClassVar[list["_Aliaser"]] = []  # QGIS does not keep the Python object alive

    def __init__(self, aliases: Mapping[str, str]) -> None:
        super().__init__()
        self._aliases = aliases
        self._waiting.append(self)

    def postProcessLayer(self, layer: QgsVectorLayer, context: Any, feedback: Any) -> None:
        set_aliases(layer, self._aliases)


def _stores_aliases(target: Any) -> bool:
    """For any other file QGIS would warn of each alias that it cannot store."""
    if isinstance(target, QgsProcessingOutputLayerDefinition):
        target = target.sink.staticValue()
    return str(target).lower().endswith(".gpkg") and int(gdal.VersionInfo()) >= _GDAL_WITH_ALIASES


def _aliased(fields: QgsFields, aliases: Mapping[str, str]) -> QgsFields:
    named = QgsFields()
    for field in fields.toList():
        field.setAlias(aliases.get(field.name(), ""))
        named.append(field)
    return named


def _redirected(given: Any, path: str) -> Any:
    if not isinstance(given, QgsProcessingOutputLayerDefinition):
        return path
    target = QgsProcessingOutputLayerDefinition(given)
    target.sink = QgsProperty.fromValue(path)
    return target


def sink_target(given: Any) -> Any:
    """Spell out a file's name that QGIS would read as syntax, or else refuse it."""
    if isinstance(given, QgsProcessingOutputLayerDefinition):
        target = QgsProcessingOutputLayerDefinition(given)
        if isinstance(text := given.sink.staticValue(), str):
            target.sink = QgsProperty.fromValue(sink_target(text))
        return target
    if not (isinstance(given, str) and (path := Path(given)).is_absolute()):
        return given  # such as "memory:", or a database's address
    is_geopackage = path.suffix.lower() == ".gpkg"
    # QGIS takes what stands before ":" for a provider, and names a layer after its file.
    needs_address = ":" in given[2:] or (is_geopackage and not path.stem[:1].isalnum())
    if "|" in given or (needs_address and ("%" in given or not is_geopackage)):
        raise InputError(
            tr(
                "{path}: QGIS takes “|”, “:” or “%” in this path for its own syntax. Choose a "
                "path without them.",
                path=given,
            )
        )
    if not needs_address:
        return given
    address = QgsDataSourceUri()
    address.setDatabase(given)
    address.setDataSource("", re.sub(r"\W+", "_", f"table_{path.stem}"), "geom")
    return f"ogr:{address.uri()}"


def fields_of(columns: Mapping[str, type]) -> QgsFields:
    fields = QgsFields()
    for name, kind in columns.items():
        fields.append(QgsField(name, _TYPES[kind]))
    return fields


def followed_by(given: QgsFields, added: QgsFields, note: Callable[[str], None]) -> QgsFields:
    renamed, joined = make_room(given.names(), added.names(), note), QgsFields()
    for field in given.toList():
        field.setName(renamed.get(field.name(), field.name()))
        joined.append(field)
    joined.extend(added)
    return joined


def point(*, lon: float, lat: float) -> QgsGeometry:
    known = lon == lon and lat == lat
    return QgsGeometry.fromPointXY(QgsPointXY(lon, lat)) if known else QgsGeometry()


def add_row(
    sink: QgsFeatureSink, cells: Iterable[Any], geometry: QgsGeometry | None = None
) -> None:
    feature = QgsFeature()
    feature.setAttributes([None if isinstance(c, float) and c != c else c for c in cells])
    if geometry is not None:
        feature.setGeometry(geometry)
    if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
        raise InputError(tr("Cannot write the output layer: {reason}", reason=sink.lastError()))
