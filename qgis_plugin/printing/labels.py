"""The lettering of a printed map.

QGIS sets a narrow polygon's label across its neighbours, where it reads as their value. So each
value is centred on a point deep inside its zone, in type as large as the room there allows.
"""

import numpy as np
import shapely
from qgis.core import (
    Qgis,
    QgsMarkerSymbol,
    QgsNullSymbolRenderer,
    QgsPalLayerSettings,
    QgsProperty,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)

from geothermal_zones.core.geometry.longitudes import wrapped_lon
from geothermal_zones.core.geometry.plane import Plane
from geothermal_zones.core.store.geopackage import Layer
from geothermal_zones.core.style.colours import INK
from geothermal_zones.core.style.labels import inner_points
from geothermal_zones.core.style.thematic import ThematicMap

from ..toolbox import projector
from .fonts import label_format

_ROOM_MM = '("room_km" * 1e6 / @map_scale)'


def value_points(thematic: ThematicMap, marks: list[shapely.Point]) -> Layer:
    """Return a point for each part of each zone, as clear of ``marks`` as its room allows."""
    plane = Plane.of(thematic.metric_crs, projector)
    shapes, values = thematic.labelled
    parts, owners = shapely.get_parts(plane.to_km(shapes), return_index=True)
    marks_km = shapely.multipoints(plane.points_km(shapely.get_coordinates(marks)))
    spots, rooms = [], []
    for part in parts:
        points, room = inner_points(part)
        clear = np.nan_to_num(shapely.distance(shapely.points(points), marks_km), nan=np.inf)
        best = np.where(room > 0.55 * room[0], room * np.minimum(clear, room[0]), 0).argmax()
        spots.append(shapely.Point(points[best]))
        rooms.append(room[0])
    roomiest = set({values[owners[at]]: at for at in np.argsort(rooms).tolist()}.values())
    columns = {
        "text": ("TEXT", [thematic.label(value) for value in values[owners]]),
        "room_km": ("REAL", rooms),
        "roomiest": ("BOOLEAN", [at in roomiest for at in range(len(parts))]),
    }
    lon, lat = shapely.get_coordinates(plane.to_degrees(np.array(spots))).T
    return Layer("values", columns, "POINT", shapely.points(wrapped_lon(lon), lat))


def letter_values(layer: QgsVectorLayer, thematic: ThematicMap, size: float) -> None:
    # On a map by regions the smallest are cities, whose names matter more.
    least_mm = 1.1 if thematic.region_values is None else 2.2
    layer.setRenderer(QgsNullSymbolRenderer())
    labels = QgsPalLayerSettings()
    labels.fieldName, labels.priority = "text", 10
    labels.placement = Qgis.LabelPlacement.OverPoint
    labels.setFormat(label_format(10 * size, bold=True))
    rules = {
        QgsPalLayerSettings.Property.Size: f"clamp(6, 4 + 1.3 * {_ROOM_MM}, {10 * size})",
        QgsPalLayerSettings.Property.Show: f'"roomiest" OR {_ROOM_MM} > {least_mm}',
    }
    for key, expression in rules.items():
        labels.dataDefinedProperties().setProperty(key, QgsProperty.fromExpression(expression))
    _switch_on(labels, layer)


def letter_cities(layer: QgsVectorLayer, size: float) -> None:
    dot = {"color": INK, "outline_color": "white", "outline_width": "0.2", "size": "1.4"}
    layer.renderer().setSymbol(QgsMarkerSymbol.createSimple(dot))
    labels = QgsPalLayerSettings()
    labels.fieldName, labels.dist, labels.priority = "name", 0.8, 6
    labels.placement = Qgis.LabelPlacement.OrderedPositionsAroundPoint
    labels.setFormat(label_format(6.5 * size))
    _switch_on(labels, layer)


def _switch_on(labels: QgsPalLayerSettings, layer: QgsVectorLayer) -> None:
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)
