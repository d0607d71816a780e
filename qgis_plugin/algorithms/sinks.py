"""Write the engine's rows to an output layer. NaN becomes NULL."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from qgis.core import QgsFeature, QgsFeatureSink, QgsField, QgsFields, QgsGeometry, QgsPointXY
from qgis.PyQt.QtCore import QMetaType

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.sites.rows import make_room

_TYPES = {str: QMetaType.Type.QString, float: QMetaType.Type.Double, int: QMetaType.Type.Int}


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
