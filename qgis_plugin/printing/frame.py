"""A print layout's map frame, with its graticule and scale bar."""

import math
from collections.abc import Callable

from qgis.core import (
    Qgis,
    QgsFillSymbol,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemMapOverview,
    QgsLayoutItemScaleBar,
    QgsLayoutMeasurement,
    QgsLayoutObject,
    QgsLayoutPoint,
    QgsLineSymbol,
    QgsPrintLayout,
    QgsProperty,
    QgsRectangle,
    QgsScaleBarSettings,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF

from geothermal_zones.core.i18n import number, tr
from geothermal_zones.core.style.colours import INK
from geothermal_zones.core.style.labels import SMALLEST_TYPE_PT

from ..geometry import wgs84
from .fonts import text_format
from .layers import is_region
from .views import View

_ROUND_SCALES = (1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8, 9, 10)
_ROUND_STEPS = (1, 2, 5, 10)
_BREATHING_ROOM = 1.05
_DEGREE_METRES = 111_000
_GRATICULE_PITCH_MM = 20


def add_frame(
    layout: QgsPrintLayout, name: str, layers: list[QgsVectorLayer], view: View, box: QRectF
) -> QgsLayoutItemMap:
    """Show a view at a round scale."""
    frame = QgsLayoutItemMap(layout)
    frame.setId(name)
    layout.addLayoutItem(frame)
    frame.attemptSetSceneRect(box)
    frame.setCrs(view.crs)
    frame.setLayers(layers[::-1])
    frame.setKeepLayerSet(True)
    frame.setFrameEnabled(True)
    frame.setFrameStrokeWidth(QgsLayoutMeasurement(0.25))
    frame.setMapFlags(QgsLayoutItemMap.MapItemFlags())  # no label is cut by the frame
    metres_per_mm = _metres_per_mm(view.extent, box)
    frame.setExtent(
        QgsRectangle.fromCenterAndSize(
            view.extent.center(), box.width() * metres_per_mm, box.height() * metres_per_mm
        )
    )
    return frame


def add_main_frame(
    layout: QgsPrintLayout, layers: list[QgsVectorLayer], view: View, box: QRectF, size: float
) -> QgsLayoutItemMap:
    frame = add_frame(layout, "map", layers, view, box)
    layout.setReferenceMap(frame)
    grid = _add_graticule(frame, _graticule_step(_metres_per_mm(view.extent, box)), size)
    if view.pages:
        frame.setAtlasDriven(True)
        frame.setAtlasScalingMode(QgsLayoutItemMap.AtlasScalingMode.Fixed)
        scales = {code: _metres_per_mm(extent, box) for code, extent in view.pages.items()}
        keys, steps = QgsLayoutObject.DataDefinedProperty, _by_page(scales, _graticule_step)
        frame.dataDefinedProperties().setProperty(
            keys.MapScale, _by_page(scales, lambda metres_per_mm: 1000 * metres_per_mm)
        )
        grid.dataDefinedProperties().setProperty(keys.MapGridIntervalX, steps)
        grid.dataDefinedProperties().setProperty(keys.MapGridIntervalY, steps)
    return frame


def mark_inset(frame: QgsLayoutItemMap, inset: QgsLayoutItemMap) -> None:
    """Outline on the main map the ground that an inset enlarges."""
    outline = QgsLayoutItemMapOverview(inset.id(), frame)
    frame.overviews().addOverview(outline)
    outline.setLinkedMap(inset)
    outline.setStackingPosition(QgsLayoutItemMapOverview.StackingPosition.StackBelowMapLabels)
    look = {"style": "no", "outline_color": INK, "outline_width": "0.25"}
    outline.setFrameSymbol(QgsFillSymbol.createSimple(look))


def add_scale_bar(
    layout: QgsPrintLayout, frame: QgsLayoutItemMap, box: QRectF, size: float
) -> None:
    bar = QgsLayoutItemScaleBar(layout)
    bar.setId("scale bar")
    layout.addLayoutItem(bar)
    bar.setLinkedMap(frame)
    bar.setStyle("Single Box")
    bar.setUnits(Qgis.DistanceUnit.Kilometers)
    bar.setUnitLabel(tr("km"))
    bar.setNumberOfSegments(2)
    bar.setNumberOfSegmentsLeft(0)
    # Fitted to its room, so that it suits every page of an atlas.
    bar.setSegmentSizeMode(QgsScaleBarSettings.SegmentSizeMode.SegmentSizeFitWidth)
    bar.setMinimumBarWidth(0.3 * box.width())
    bar.setMaximumBarWidth(box.width() - 6 * size)
    bar.setHeight(1.5)
    bar.setLabelBarSpace(1)
    bar.setBoxContentSpace(0)
    bar.setTextFormat(text_format(SMALLEST_TYPE_PT * size))
    bar.resizeToMinimumWidth()
    bar.attemptMove(QgsLayoutPoint(box.left(), box.top()))


def numeric_scale(frame_id: str) -> str:
    """Return a label's text that follows a frame's scale, written as 1:5 000 000."""
    scale = f"map_get(item_variables('{frame_id}'), 'map_scale')"
    return f"1:[% replace(format_number({scale}, 0, 'en'), ',', '\u00a0') %]"


def _metres_per_mm(extent: QgsRectangle, box: QRectF) -> float:
    tightest = max(extent.width() / box.width(), extent.height() / box.height())
    return _rounded_up(tightest * _BREATHING_ROOM, _ROUND_SCALES)


def _graticule_step(metres_per_mm: float) -> float:
    return _rounded_up(_GRATICULE_PITCH_MM * metres_per_mm / _DEGREE_METRES)


def _by_page(scales: dict[str, float], figure: Callable[[float], float]) -> QgsProperty:
    cases = (f"WHEN {is_region(code)} THEN {figure(each):.10g}" for code, each in scales.items())
    return QgsProperty.fromExpression(f"CASE {' '.join(cases)} END")


def _add_graticule(
    frame: QgsLayoutItemMap, step_degrees: float, size: float
) -> QgsLayoutItemMapGrid:
    kind = QgsLayoutItemMapGrid
    grid = kind(tr("Graticule"), frame)
    frame.grids().addGrid(grid)
    grid.setCrs(wgs84())
    grid.setIntervalX(step_degrees)
    grid.setIntervalY(step_degrees)
    grid.setLineSymbol(QgsLineSymbol.createSimple({"color": "0,0,0,55", "width": "0.1"}))
    grid.setAnnotationEnabled(True)
    grid.setAnnotationFormat(kind.AnnotationFormat.CustomFormat)
    grid.setAnnotationExpression(
        f"replace(to_string(round(@grid_number, 4)), map('-', '−', '.', '{number(0.5)[1]}')) || '°'"
    )
    grid.setAnnotationTextFormat(text_format(SMALLEST_TYPE_PT * size))
    grid.setAnnotationFrameDistance(1)
    grid.setAnnotationDisplay(kind.DisplayMode.LatitudeOnly, kind.BorderSide.Left)
    grid.setAnnotationDisplay(kind.DisplayMode.HideAll, kind.BorderSide.Right)
    for side in (kind.BorderSide.Top, kind.BorderSide.Bottom):
        grid.setAnnotationDisplay(kind.DisplayMode.LongitudeOnly, side)
    frame.updateBoundingRect()
    return grid


def _rounded_up(value: float, mantissas: tuple[float, ...] = _ROUND_STEPS) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return next(mantissa * power for mantissa in mantissas if mantissa * power >= value)
