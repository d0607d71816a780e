"""A print layout's map frame, with its graticule and scale bar."""

import math

from qgis.core import (
    Qgis,
    QgsCoordinateTransform,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemScaleBar,
    QgsLayoutMeasurement,
    QgsLayoutPoint,
    QgsLineSymbol,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF

from geothermal_zones.core.geometry.longitudes import lon_range
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.style.thematic import ThematicMap

from ..geometry import wgs84
from ..map_layers import metric_crs
from .fonts import text_format

_ROUND_SCALES = (1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8, 9, 10)
_ROUND_STEPS = (1, 2, 5, 10)
_BREATHING_ROOM = 1.05


def territory_in_plane(
    project: QgsProject, thematic: ThematicMap, zones: QgsVectorLayer
) -> QgsRectangle:
    to_plane = QgsCoordinateTransform(wgs84(), metric_crs(thematic), project)
    extent = QgsRectangle()
    extent.setNull()
    for zone in zones.getFeatures():
        outline = zone.geometry()
        outline.transform(to_plane)
        extent.combineExtentWith(outline.boundingBox())
    return extent


def add_frame(
    layout: QgsPrintLayout,
    thematic: ThematicMap,
    layers: list[QgsVectorLayer],
    extent: QgsRectangle,
    box: QRectF,
    size: float,
) -> QgsLayoutItemMap:
    frame = QgsLayoutItemMap(layout)
    frame.setId("map")
    layout.addLayoutItem(frame)
    frame.attemptSetSceneRect(box)
    frame.setCrs(metric_crs(thematic))
    frame.setLayers(layers[::-1])
    frame.setKeepLayerSet(True)
    frame.setFrameEnabled(True)
    frame.setFrameStrokeWidth(QgsLayoutMeasurement(0.25))
    metres_per_mm = max(extent.width() / box.width(), extent.height() / box.height())
    metres_per_mm = _rounded_up(metres_per_mm * _BREATHING_ROOM, _ROUND_SCALES)
    frame.setExtent(
        QgsRectangle.fromCenterAndSize(
            extent.center(), box.width() * metres_per_mm, box.height() * metres_per_mm
        )
    )
    layout.setReferenceMap(frame)
    west, east = lon_range(thematic.shapes)
    _add_graticule(frame, _rounded_up(max(east - west, layers[0].extent().height()) / 10), size)
    return frame


def add_scale_bar(layout: QgsPrintLayout, frame: QgsLayoutItemMap, size: float) -> None:
    km_per_mm = frame.extent().width() / 1000 / frame.rect().width()
    bar = QgsLayoutItemScaleBar(layout)
    bar.setId("scale bar")
    layout.addLayoutItem(bar)
    bar.setLinkedMap(frame)
    bar.setStyle("Single Box")
    bar.setUnits(Qgis.DistanceUnit.Kilometers)
    bar.setUnitLabel(tr("km"))
    bar.setUnitsPerSegment(_rounded_up(7 * size * km_per_mm))
    bar.setNumberOfSegments(2)
    bar.setNumberOfSegmentsLeft(0)
    bar.setHeight(1.5)
    bar.setLabelBarSpace(1)
    bar.setTextFormat(text_format(7 * size))
    bar.resizeToMinimumWidth()
    bar.setReferencePoint(QgsLayoutItemScaleBar.ReferencePoint.LowerLeft)
    bar.attemptMove(
        QgsLayoutPoint(frame.pos().x() + 3, frame.pos().y() + frame.rect().height() - 2)
    )


def _add_graticule(frame: QgsLayoutItemMap, step_degrees: float, size: float) -> None:
    kind = QgsLayoutItemMapGrid
    grid = kind(tr("Graticule"), frame)
    frame.grids().addGrid(grid)
    grid.setCrs(wgs84())
    grid.setIntervalX(step_degrees)
    grid.setIntervalY(step_degrees)
    grid.setLineSymbol(QgsLineSymbol.createSimple({"color": "0,0,0,55", "width": "0.1"}))
    grid.setAnnotationEnabled(True)
    grid.setAnnotationFormat(kind.AnnotationFormat.CustomFormat)
    grid.setAnnotationExpression("replace(to_string(round(@grid_number, 4)), '-', '−') || '°'")
    grid.setAnnotationTextFormat(text_format(7 * size))
    grid.setAnnotationFrameDistance(1)
    grid.setAnnotationDisplay(kind.DisplayMode.LatitudeOnly, kind.BorderSide.Left)
    grid.setAnnotationDisplay(kind.DisplayMode.HideAll, kind.BorderSide.Right)
    for side in (kind.BorderSide.Top, kind.BorderSide.Bottom):
        grid.setAnnotationDisplay(kind.DisplayMode.LongitudeOnly, side)
    frame.updateBoundingRect()


def _rounded_up(value: float, mantissas: tuple[float, ...] = _ROUND_STEPS) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return next(mantissa * power for mantissa in mantissas if mantissa * power >= value)
