"""QGIS's geometries and coordinate systems as the core's."""

import numpy as np
import shapely
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsGeometry,
)

from geothermal_zones.core.arrays import Floats
from geothermal_zones.core.geometry.coordinate_system import CoordinateSystem


def wgs84() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")


def coordinate_system(
    crs: QgsCoordinateReferenceSystem, transforms: QgsCoordinateTransformContext
) -> CoordinateSystem | None:
    if not crs.isValid():
        return None
    to_wgs84, area = QgsCoordinateTransform(crs, wgs84(), transforms), crs.bounds()

    def point(x: float, y: float) -> tuple[float, float]:
        try:
            return tuple(to_wgs84.transform(x, y))
        except QgsCsException:
            return np.nan, np.nan

    def transform(x: Floats, y: Floats) -> tuple[Floats, Floats]:
        if to_wgs84.isShortCircuited():
            return x, y
        lon, lat = np.reshape(list(map(point, x.tolist(), y.tolist())), (-1, 2)).T
        return lon, lat

    return CoordinateSystem(
        name=crs.userFriendlyIdentifier(),
        is_geographic=crs.isGeographic(),
        north_first=crs.axisOrdering()[:1] == [Qgis.CrsAxisDirection.North],
        area=None
        if area.isEmpty()
        else (area.xMinimum(), area.yMinimum(), area.xMaximum(), area.yMaximum()),
        transform=transform,
    )


def flat_shape(geometry: QgsGeometry) -> shapely.Geometry | None:
    """Return a shape without curves or heights; None for an empty or broken one."""
    if geometry.isEmpty():
        return None
    copy = QgsGeometry(geometry.constGet().segmentize())
    copy.get().dropZValue()
    copy.get().dropMValue()
    return shapely.from_wkb(bytes(copy.asWkb()), on_invalid="ignore")
