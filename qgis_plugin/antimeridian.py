"""Outlines that leave out the cut along 180°, which is no edge of a zone or a region."""

from qgis.core import (
    Qgis,
    QgsGeometryGeneratorSymbolLayer,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt

_OUTLINE = (
    "difference(boundary($geometry), "
    "geom_from_wkt('MULTILINESTRING((180 -90, 180 90), (-180 -90, -180 90))'))"
)


def hide_cut(layer: QgsVectorLayer) -> None:
    """Redraw the outlines of a WGS 84 layer that has one simple fill in each symbol."""
    for symbol in layer.renderer().symbols(QgsRenderContext()):
        fill = symbol.symbolLayer(0)
        outline = QgsGeometryGeneratorSymbolLayer.create({"geometryModifier": _OUTLINE})
        outline.setSymbolType(Qgis.SymbolType.Line)
        outline.subSymbol().setColor(fill.strokeColor())
        outline.subSymbol().setWidth(fill.strokeWidth())
        fill.setStrokeStyle(Qt.PenStyle.NoPen)
        symbol.appendSymbolLayer(outline)
