"""Write the engine's rows to an output layer. NaN becomes NULL."""

import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsDataSourceUri,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
)
from qgis.PyQt.QtCore import QMetaType

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.sites.rows import make_room

_TYPES = {str: QMetaType.Type.QString, float: QMetaType.Type.Double, int: QMetaType.Type.Int}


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
