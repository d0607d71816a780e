"""An editable print layout of a map: title, frame, legend, scale, notes and credits."""

import math
from typing import NamedTuple

from qgis.core import (
    Qgis,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutSize,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsPrintLayout,
    QgsProject,
    QgsTextFormat,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QFontMetricsF

from geothermal_zones.core.style.thematic import ThematicMap

from .fonts import text_format, with_subscripts
from .frame import add_frame, add_scale_bar, territory_in_plane


class Paper(NamedTuple):
    sides_mm: tuple[float, float]  # upright
    type_size: float  # relative to A4's


PAPERS = {"A4": Paper((210, 297), 1.0), "A3": Paper((297, 420), 1.25)}
_MARGIN_MM = 12.0
_GRATICULE_MM = 6.0  # room for its numbers around the frame
_LEGEND_ROW_MM = 5.5


def make_layout(
    project: QgsProject,
    thematic: ThematicMap,
    layers: list[QgsVectorLayer],
    paper: Paper,
    title: str,
) -> QgsPrintLayout:
    """Lay out ``layers``, listed from the bottom up, on a page turned to suit the territory."""
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.renderContext().setTextRenderFormat(Qgis.TextRenderFormat.AlwaysText)
    # What the layout designer's own PDF and SVG dialogs start from.
    layout.setCustomProperty("pdfTextFormat", int(Qgis.TextRenderFormat.AlwaysText.value))
    layout.setCustomProperty("svgTextFormat", int(Qgis.TextRenderFormat.AlwaysText.value))
    extent = territory_in_plane(project, thematic, layers[0])
    width, height = paper.sides_mm[:: -1 if extent.width() > extent.height() else 1]
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(width, height))
    size = paper.type_size
    words, free = thematic.wording, QRectF(0, 0, width, height)
    free.adjust(_MARGIN_MM, _MARGIN_MM, -_MARGIN_MM, -_MARGIN_MM)

    _add_text(layout, "title", title, _heading_format(15 * size), free)
    _add_text(layout, "subtitle", words.subtitle, text_format(10 * size), free)
    credits = " ".join(f"{credit.rstrip('.')}." for credit in words.credits)
    _add_text(layout, "credits", credits, text_format(6.5 * size), free, from_bottom=True)
    notes = "\n".join(words.notes)
    _add_text(layout, "notes", notes, text_format(8 * size), free, from_bottom=True)

    free.adjust(_GRATICULE_MM, _GRATICULE_MM - 1, 0, -_GRATICULE_MM)
    legend = _add_legend(layout, layers, free, size)
    frame = add_frame(layout, thematic, layers, extent, free, size)
    legend.setLinkedMap(frame)
    add_scale_bar(layout, frame, size)
    return layout


def _add_text(
    layout: QgsPrintLayout,
    name: str,
    text: str,
    style: QgsTextFormat,
    free: QRectF,
    *,
    from_bottom: bool = False,
) -> None:
    """Set text across the top or the bottom of the free area, which shrinks by as much."""
    label = QgsLayoutItemLabel(layout)
    shown = with_subscripts(text) if style.allowHtmlFormatting() else text
    # A user's own words must not be run as an expression.
    label.setText(shown.replace("[%", "[% '[' || '%' %]"))
    label.setTextFormat(style)
    label.setMargin(0)
    height = _height_mm(text, style, free.width()) + 1
    top = free.bottom() - height if from_bottom else free.top()
    _place(layout, label, name, QRectF(free.left(), top, free.width(), height))
    free.adjust(0, 0 if from_bottom else height, 0, -height if from_bottom else 0)


def _heading_format(size_pt: float) -> QgsTextFormat:
    style = text_format(size_pt, bold=True)
    style.setAllowHtmlFormatting(True)
    return style


def _height_mm(text: str, style: QgsTextFormat, width_mm: float) -> float:
    font, pixels = style.font(), 200
    font.setPixelSize(pixels)
    mm = style.size() * 25.4 / 72 / pixels
    # QGIS breaks lines a little earlier than Qt does.
    column = QRectF(0, 0, 0.97 * width_mm / mm, 1e9)
    return QFontMetricsF(font).boundingRect(column, Qt.TextFlag.TextWordWrap, text).height() * mm


def _add_legend(
    layout: QgsPrintLayout, layers: list[QgsVectorLayer], free: QRectF, size: float
) -> QgsLayoutItemLegend:
    """Set the legend down the right of the free area, which shrinks by as much."""
    legend = QgsLayoutItemLegend(layout)
    legend.setAutoUpdateModel(False)
    root = legend.model().rootGroup()
    root.removeAllChildren()
    for layer in layers:
        if layer.renderer().legendSymbolItems():
            root.addLayer(layer)
    root.children()[0].setCustomProperty("legend/title-label", with_subscripts(layers[0].name()))
    parts = QgsLegendStyle.Style
    legend.rstyle(parts.Subgroup).setTextFormat(_heading_format(10 * size))
    legend.rstyle(parts.SymbolLabel).setTextFormat(text_format(8 * size))
    legend.rstyle(parts.Symbol).setMargin(QgsLegendStyle.Side.Top, 1.5 * size)
    legend.rstyle(parts.Subgroup).setMargin(QgsLegendStyle.Side.Bottom, 1.5 * size)
    legend.setSymbolWidth(8 * size)
    legend.setSymbolHeight(4 * size)
    legend.setBoxSpace(0)
    legend.setBackgroundEnabled(False)
    rows = len(layers[0].renderer().categories()) + len(layers) + 1
    legend.setSplitLayer(True)
    legend.setColumnCount(math.ceil(rows * _LEGEND_ROW_MM * size / free.height()))
    box = QgsLegendRenderer(legend.model(), legend.legendSettings()).minimumSize()
    left = free.right() - box.width()
    _place(layout, legend, "legend", QRectF(left, free.top(), box.width(), box.height()))
    free.setRight(left - 5)
    return legend


def _place(layout: QgsPrintLayout, item: QgsLayoutItem, name: str, box: QRectF) -> None:
    item.setId(name)
    layout.addLayoutItem(item)
    item.attemptSetSceneRect(box)
