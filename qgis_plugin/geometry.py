"""QGIS geometries in WGS 84, where the engine keeps every shape."""

import shapely
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
)

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.geometry.polygons import densified
from geothermal_zones.core.i18n import tr


def wgs84() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")


def in_degrees(geometry: QgsGeometry, to_wgs84: QgsCoordinateTransform) -> QgsGeometry:
    """Return a flat copy without curves, with its vertices in WGS 84."""
    copy = _flat(geometry)
    try:
        copy.transform(to_wgs84)
    except QgsCsException as error:
        raise InputError(
            tr(
                "the coordinates do not fit {crs}. Assign the layer its true CRS.",
                crs=to_wgs84.sourceCrs().userFriendlyIdentifier(),
            )
        ) from error
    return copy


def shape_in_degrees(
    geometry: QgsGeometry, to_wgs84: QgsCoordinateTransform
) -> shapely.Geometry | None:
    """Return a shape whose long edges keep their course; None for an empty or broken one."""
    shape = None if geometry.isEmpty() else _to_shapely(_flat(geometry))
    if shape is None:
        return None
    crs = to_wgs84.sourceCrs()
    dense = QgsGeometry()
    dense.fromWkb((densified(shape) if crs.isValid() and not crs.isGeographic() else shape).wkb)
    return _to_shapely(in_degrees(dense, to_wgs84))


def _flat(geometry: QgsGeometry) -> QgsGeometry:
    copy = QgsGeometry(geometry.constGet().segmentize())
    copy.get().dropZValue()
    copy.get().dropMValue()
    return copy


def _to_shapely(geometry: QgsGeometry) -> shapely.Geometry | None:
    return shapely.from_wkb(bytes(geometry.asWkb()), on_invalid="ignore")
