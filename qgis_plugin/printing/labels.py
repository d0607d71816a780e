"""The lettering of a printed map.

QGIS sets a narrow polygon's label across its neighbours, where it reads as their value. So each
value is centred deep inside the piece of its zone that the frame shows, or points at a piece too
small to hold it. QGIS works this out at each drawing, so it holds for any extent and any atlas.
"""

from qgis.core import (
    Qgis,
    QgsExpression,
    QgsExpressionContextUtils,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsNullSymbolRenderer,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedLabeling,
    QgsSimpleLineCallout,
    QgsSimpleLineSymbolLayer,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtCore import QSizeF
from qgis.PyQt.QtGui import QColor

from geothermal_zones.core.style.colours import BORDER, INK
from geothermal_zones.core.style.labels import SMALLEST_TYPE_PT
from geothermal_zones.core.style.thematic import ThematicMap

from .fonts import label_format
from .label_spots import spot_variables, spots_with_room


def letter_values(
    layer: QgsVectorLayer, thematic: ThematicMap, marks: list[QgsVectorLayer], size: float
) -> None:
    """Label a layer of zones, clear of the points in ``marks``, and draw nothing else of it."""
    layer.setRenderer(QgsNullSymbolRenderer())
    lon_lat = [tuple(f.geometry().asPoint()) for each in marks for f in each.getFeatures()]
    QgsExpressionContextUtils.setLayerVariables(layer, spot_variables(lon_lat))
    texts = {value: thematic.label(value) for value in thematic.values.tolist()}
    cases = " ".join(
        f'WHEN "value" = {value!r} THEN {QgsExpression.quotedString(text)}'
        for value, text in texts.items()
    )
    # The radius that holds the longest label at the smallest size.
    room_mm = max(2.0, 0.75 * max(map(len, texts.values())))
    rules = QgsRuleBasedLabeling.Rule(None)
    for points_size, rooms_mm in (
        (10 * size, (1.6 * size * room_mm, 1e9)),
        (SMALLEST_TYPE_PT, (room_mm, 1.6 * size * room_mm)),
        (SMALLEST_TYPE_PT, (0, room_mm)),
    ):
        labels = QgsPalLayerSettings()
        labels.fieldName, labels.isExpression, labels.priority = f"CASE {cases} END", True, 10
        labels.placement = Qgis.LabelPlacement.OverPoint
        labels.geometryGeneratorEnabled, labels.labelPerPart = True, True
        labels.geometryGenerator = spots_with_room(*rooms_mm)
        labels.geometryGeneratorType = Qgis.GeometryType.Point
        labels.obstacleSettings().setIsObstacle(False)
        style = label_format(points_size, bold=True)
        style.buffer().setSize(1.1)  # wide enough to part it from hatching
        labels.setFormat(style)
        if not rooms_mm[0]:
            _point_from_outside(labels)
        rules.appendChild(QgsRuleBasedLabeling.Rule(labels))
    layer.setLabeling(QgsRuleBasedLabeling(rules))
    layer.setLabelsEnabled(True)


def _point_from_outside(labels: QgsPalLayerSettings) -> None:
    labels.placement, labels.dist = Qgis.LabelPlacement.AroundPoint, 3
    labels.pointSettings().setMaximumDistance(10)
    leader = QgsSimpleLineCallout()
    leader.setEnabled(True)
    leader.lineSymbol().setColor(QColor(INK))
    leader.lineSymbol().setWidth(0.25)
    # Cased in white, or it would be lost among hatching.
    leader.lineSymbol().insertSymbolLayer(0, QgsSimpleLineSymbolLayer(QColor("white"), 0.9))
    tip = QgsMarkerLineSymbolLayer()
    tip.setPlacements(Qgis.MarkerLinePlacement.LastVertex)
    tip.setSubSymbol(QgsMarkerSymbol.createSimple({"color": INK, "size": "0.7"}))
    leader.lineSymbol().appendSymbolLayer(tip)
    labels.setCallout(leader)
    # A plate tells a label that points elsewhere from one that names the ground under it.
    style = labels.format()
    style.buffer().setEnabled(False)
    plate = style.background()
    plate.setEnabled(True)
    plate.setSize(QSizeF(0.4, 0.1))
    plate.setStrokeColor(QColor(INK))
    plate.setStrokeWidth(0.15)
    labels.setFormat(style)


def letter_cities(layer: QgsVectorLayer, size: float) -> None:
    dot = {"color": INK, "outline_color": "white", "outline_width": "0.2", "size": "1.4"}
    layer.renderer().setSymbol(QgsMarkerSymbol.createSimple(dot))
    labels = QgsPalLayerSettings()
    labels.fieldName, labels.dist, labels.priority = "name", 0.8, 6
    labels.placement = Qgis.LabelPlacement.OrderedPositionsAroundPoint
    labels.setFormat(label_format(SMALLEST_TYPE_PT * size))
    _switch_on(labels, layer)


def letter_regions(layer: QgsVectorLayer, size: float) -> None:
    """Name the regions, where the zones' values and the cities leave room."""
    labels = QgsPalLayerSettings()
    labels.fieldName, labels.priority, labels.autoWrapLength = "name", 4, 12
    labels.placement, labels.centroidInside = Qgis.LabelPlacement.Horizontal, True
    labels.multilineAlign = Qgis.LabelMultiLineAlignment.Center
    labels.thinningSettings().setMinimumFeatureSize(10)
    labels.obstacleSettings().setIsObstacle(False)
    style = label_format(SMALLEST_TYPE_PT * size)
    style.setForcedItalic(True)
    style.setColor(QColor("#404040"))
    labels.setFormat(style)
    _switch_on(labels, layer)


def letter_backdrop(layer: QgsVectorLayer, size: float, water: str) -> None:
    layer.setRenderer(QgsNullSymbolRenderer())
    labels = QgsPalLayerSettings()
    labels.fieldName, labels.priority, labels.autoWrapLength = "name", 2, 8
    labels.placement = Qgis.LabelPlacement.OverPoint
    labels.multilineAlign = Qgis.LabelMultiLineAlignment.Center
    labels.obstacleSettings().setIsObstacle(False)
    labels.setFormat(label_format(SMALLEST_TYPE_PT * size))
    for key, expression in {
        QgsPalLayerSettings.Property.Italic: '"is_sea"',
        QgsPalLayerSettings.Property.Color: f"if(\"is_sea\", '{water}', '{BORDER}')",
    }.items():
        labels.dataDefinedProperties().setProperty(key, QgsProperty.fromExpression(expression))
    _switch_on(labels, layer)


def _switch_on(labels: QgsPalLayerSettings, layer: QgsVectorLayer) -> None:
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)
