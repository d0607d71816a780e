"""What each frame of a layout shows, and in which coordinate system."""

from dataclasses import dataclass, field

import numpy as np
import shapely
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsGeometry,
    QgsRectangle,
)

from geothermal_zones.core.arrays import Floats, Shapes
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.geometry.plane import Plane, with_short_segments
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.style.thematic import ThematicMap

from ..geometry import wgs84
from ..toolbox import projector

_SCALE_ERROR = 0.03  # the most by which a printed scale may be off


@dataclass(frozen=True, kw_only=True)
class View:
    crs: QgsCoordinateReferenceSystem
    extent: QgsRectangle
    name: str = ""
    pages: dict[str, QgsRectangle] = field(default_factory=dict)  # an atlas's, by region code


def extent_in(
    crs: QgsCoordinateReferenceSystem, shapes: Shapes, context: QgsCoordinateTransformContext
) -> QgsRectangle:
    """Return the box around WGS 84 shapes."""
    outlines = QgsGeometry()
    outlines.fromWkb(shapely.to_wkb(shapely.multipoints(_vertices(shapes))))
    outlines.transform(QgsCoordinateTransform(wgs84(), crs, context))
    return outlines.boundingBox()


def check_crs(
    crs: QgsCoordinateReferenceSystem, content: ThematicMap, context: QgsCoordinateTransformContext
) -> None:
    """Refuse a system in which no one scale holds for the whole map, such as Web Mercator."""
    if crs.mapUnits() != Qgis.DistanceUnit.Meters or not _keeps_scale(crs, content, context):
        raise InputError(
            tr(
                "In {crs} no one scale holds for this map within 3%. Choose a projection in "
                "metres that is made for this territory, or leave {@crs} empty.",
                crs=crs.userFriendlyIdentifier(),
            )
        )


def _keeps_scale(
    crs: QgsCoordinateReferenceSystem, content: ThematicMap, context: QgsCoordinateTransformContext
) -> bool:
    """Step a kilometre east and north from the corners of the land, and measure both steps."""
    plane = Plane.of(content.metric_crs, projector)
    hull = shapely.convex_hull(shapely.multipoints(plane.points_km(_vertices(content.land))))
    starts = shapely.get_coordinates([hull, hull.centroid])
    to_crs, ends = QgsCoordinateTransform(wgs84(), crs, context), []
    for step in ((0, 0), (1, 0), (0, 1)):
        degrees = shapely.get_coordinates(plane.to_degrees(shapely.multipoints(starts + step)))
        try:
            ends.append(np.array([tuple(to_crs.transform(*at)) for at in degrees.tolist()]))
        except QgsCsException:
            return False
    metres = np.linalg.norm(np.array(ends[1:]) - ends[0], axis=2)
    return bool(np.all(np.abs(metres / 1000 - 1) <= _SCALE_ERROR))


def _vertices(shapes: Shapes) -> Floats:
    return shapely.get_coordinates(with_short_segments(shapes))
