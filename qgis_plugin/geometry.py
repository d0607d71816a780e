"""QGIS's geometries and coordinate systems as the core's."""

import re
from functools import lru_cache

import numpy as np
import shapely
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsDatumTransform,
    QgsGeometry,
    QgsRectangle,
)

from geothermal_zones.core.arrays import Floats
from geothermal_zones.core.geometry.coordinate_system import WORLD, Area, CoordinateSystem

_WKT = Qgis.CrsWktVariant.Preferred


def wgs84() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")


def coordinate_system(
    crs: QgsCoordinateReferenceSystem, transforms: QgsCoordinateTransformContext
) -> CoordinateSystem | None:
    if not crs.isValid():
        return None
    to_wgs84, area = QgsCoordinateTransform(crs, wgs84(), transforms), crs.bounds()
    # An operation that the user chose for the project, and that does shift the datum.
    chosen = re.search("helmert|gridshift|molo", to_wgs84.coordinateOperation())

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
        area=None if area.isEmpty() else _area(area),
        transform=transform,
        shifted_areas=lambda: (
            (WORLD,) if to_wgs84.isShortCircuited() or chosen else _shifted_areas(crs.toWkt(_WKT))
        ),
    )


@lru_cache(maxsize=8)
def _shifted_areas(wkt: str) -> tuple[Area, ...]:
    ways = QgsDatumTransform.operations(QgsCoordinateReferenceSystem.fromWkt(wkt), wgs84())
    ways = [way for way in ways if way.isAvailable]
    shifting = [way for way in ways if "ballpark" not in way.name.lower()]
    if len(shifting) == len(ways):  # PROJ then uses one of them even beyond its area
        return (WORLD,)
    return tuple(WORLD if way.bounds.isNull() else _area(way.bounds) for way in shifting)


def _area(box: QgsRectangle) -> Area:
    return box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()


def flat_shape(geometry: QgsGeometry) -> shapely.Geometry | None:
    """Return a shape without curves or heights; None for an empty or broken one."""
    if geometry.isEmpty():
        return None
    copy = QgsGeometry(geometry.constGet().segmentize())
    copy.get().dropZValue()
    copy.get().dropMValue()
    return shapely.from_wkb(bytes(copy.asWkb()), on_invalid="ignore")
