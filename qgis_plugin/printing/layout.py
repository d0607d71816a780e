"""An editable print layout of a map: title, frame, legend, scale, notes and credits."""

import math
from typing import NamedTuple

from qgis.core import (
    Qgis,
    QgsExpression,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutSize,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapLayerLegendUtils,
    QgsPrintLayout,
    QgsProject,
    QgsTextFormat,
)
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QFontMetricsF

from geothermal_zones.core.style.colours import BORDER
from geothermal_zones.core.style.labels import SMALLEST_TYPE_PT
from geothermal_zones.core.style.wording import Wording

from .fonts import text_format, with_subscripts
from .frame import add_frame, add_main_frame, add_scale_bar, mark_inset, numeric_scale
from .layers import PrintLayers, line
from .views import View


class Paper(NamedTuple):
    sides_mm: tuple[float, float]  # upright
    type_size: float  # relative to A4's


PAPERS = {"A4": Paper((210, 297), 1.0), "A3": Paper((297, 420), 1.25)}
_MARGIN_MM = 12.0
_GRATICULE_MM = 6.0  # room for its numbers around the frame
_LEGEND_ROW_MM = 5.5
_SCALE_MM = (38.0, 11.0)  # the room for the numeric scale and the bar
_INSET_MM = (46.0, 50.0)  # with its caption
_LOWEST_INSET_MM = 34.0


def make_layout(
    project: QgsProject, words: Wording, layers: PrintLayers, views: list[View], paper: Paper
) -> QgsPrintLayout:
    """Lay out a main view and its insets, on a page turned to suit the territory."""
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.renderContext().setTextRenderFormat(Qgis.TextRenderFormat.AlwaysText)
    # What the layout designer's own PDF and SVG dialogs start from.
    layout.setCustomProperty("pdfTextFormat", int(Qgis.TextRenderFormat.AlwaysText.value))
    layout.setCustomProperty("svgTextFormat", int(Qgis.TextRenderFormat.AlwaysText.value))
    main, *insets = views
    wide = main.extent.width() > main.extent.height()
    width, height = paper.sides_mm[:: -1 if wide else 1]
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(width, height))
    size = paper.type_size
    free = QRectF(0, 0, width, height).adjusted(_MARGIN_MM, _MARGIN_MM, -_MARGIN_MM, -_MARGIN_MM)

    _add_text(layout, "title", words.title, _heading_format(15 * size), free)
    subtitle = _add_text(layout, "subtitle", words.subtitle, text_format(10 * size), free)
    credits = " ".join(f"{credit.rstrip('.')}." for credit in words.credits)
    small = text_format(SMALLEST_TYPE_PT * size)
    _add_text(layout, "credits", credits, small, free, from_bottom=True)
    notes = "\n".join(words.notes)
    _add_text(layout, "notes", notes, text_format(7.5 * size), free, from_bottom=True)

    free.adjust(_GRATICULE_MM + 2, _GRATICULE_MM - 1, 0, -_GRATICULE_MM)
    legend, column = _add_legend(layout, layers, free, size, min_width=_SCALE_MM[0] * size)
    scale_box = QRectF(column.left(), column.top() + 2, column.width(), 4.5 * size)
    column.setTop(column.top() + 2 + _SCALE_MM[1] * size)
    if insets and column.height() < len(insets) * _LOWEST_INSET_MM * size:
        column = QRectF(free)
        column.setLeft(free.right() - _INSET_MM[0] * size)
        free.setRight(column.left() - 4)
    frame = add_main_frame(layout, layers.drawn, main, free, size)
    legend.setLinkedMap(frame)
    _add_label(layout, "scale", numeric_scale("map"), text_format(8 * size), scale_box)
    add_scale_bar(layout, frame, scale_box.translated(0, scale_box.height()), size)
    each_mm = min(column.height() / max(len(insets), 1), _INSET_MM[1] * size)
    for at, inset in enumerate(insets):
        box = QRectF(column.left(), column.top() + at * each_mm, column.width(), each_mm)
        box.setTop(box.top() + (1.5 if at else 0))
        mark_inset(frame, _add_inset(layout, f"inset {at + 1}", layers, inset, box, size))
    if main.pages:
        subtitle.setText(f'[% "name" %] · {subtitle.text()}')
        atlas = layout.atlas()
        atlas.setCoverageLayer(layers.regions)
        atlas.setPageNameExpression('"name"')
        # In the order of the pages as given, which knows the language's alphabet.
        codes = ", ".join(map(QgsExpression.quotedString, main.pages))
        atlas.setSortExpression(f'array_find(array({codes}), "code")')
        atlas.setSortFeatures(True)
        atlas.setEnabled(True)
        layout.setCustomProperty("singleFile", True)
    return layout


def _add_inset(
    layout: QgsPrintLayout, name: str, layers: PrintLayers, view: View, box: QRectF, size: float
) -> QgsLayoutItemMap:
    style = text_format(SMALLEST_TYPE_PT * size)
    caption = _add_text(layout, f"{name} caption", f"{view.name}, 1:0_000_000", style, box)
    caption.setText(f"{_inert(view.name)}, {numeric_scale(name)}")
    return add_frame(layout, name, layers.drawn, view, box)


def _add_text(
    layout: QgsPrintLayout,
    name: str,
    text: str,
    style: QgsTextFormat,
    free: QRectF,
    *,
    from_bottom: bool = False,
) -> QgsLayoutItemLabel:
    """Set text across the top or the bottom of the free area, which shrinks by as much."""
    shown = with_subscripts(text) if style.allowHtmlFormatting() else text
    height = _height_mm(text, style, free.width()) + 1
    top = free.bottom() - height if from_bottom else free.top()
    box = QRectF(free.left(), top, free.width(), height)
    free.adjust(0, 0 if from_bottom else height, 0, -height if from_bottom else 0)
    return _add_label(layout, name, _inert(shown), style, box)


def _add_label(
    layout: QgsPrintLayout, name: str, text: str, style: QgsTextFormat, box: QRectF
) -> QgsLayoutItemLabel:
    label = QgsLayoutItemLabel(layout)
    label.setText(text)
    label.setTextFormat(style)
    label.setMargin(0)
    _place(layout, label, name, box)
    return label


def _inert(text: str) -> str:
    """A user's own words must not be run as an expression."""
    return text.replace("[%", "[% '[' || '%' %]")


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
    layout: QgsPrintLayout, layers: PrintLayers, free: QRectF, size: float, *, min_width: float
) -> tuple[QgsLayoutItemLegend, QRectF]:
    """Set the legend down the right of the free area, which shrinks. Return the room under it."""
    legend, zones = QgsLayoutItemLegend(layout), layers.keyed[0]
    legend.setAutoUpdateModel(False)
    root = legend.model().rootGroup()
    root.removeAllChildren()
    for layer in layers.keyed:
        node = root.addLayer(layer)
        if layer is layers.regions:
            QgsMapLayerLegendUtils.setLegendNodeCustomSymbol(node, 0, line(BORDER, 0.15))
            legend.model().refreshLayerLegend(node)
    root.children()[0].setCustomProperty("legend/title-label", with_subscripts(zones.name()))
    parts = QgsLegendStyle.Style
    legend.rstyle(parts.Subgroup).setTextFormat(_heading_format(10 * size))
    legend.rstyle(parts.SymbolLabel).setTextFormat(text_format(8 * size))
    legend.rstyle(parts.Symbol).setMargin(QgsLegendStyle.Side.Top, 1.5 * size)
    legend.rstyle(parts.Subgroup).setMargin(QgsLegendStyle.Side.Bottom, 1.5 * size)
    legend.setSymbolWidth(8 * size)
    legend.setSymbolHeight(4 * size)
    legend.setBoxSpace(0)
    legend.setBackgroundEnabled(False)
    rows = len(zones.renderer().categories()) + len(layers.keyed) + 1
    legend.setSplitLayer(True)
    room_mm = free.height() - _SCALE_MM[1] * size
    legend.setColumnCount(math.ceil(rows * _LEGEND_ROW_MM * size / room_mm))
    box = QgsLegendRenderer(legend.model(), legend.legendSettings()).minimumSize()
    left = free.right() - max(box.width(), min_width)
    _place(layout, legend, "legend", QRectF(left, free.top(), box.width(), box.height()))
    under = free.adjusted(left - free.left(), box.height(), 0, 0)
    free.setRight(left - 5)
    return legend, under


def _place(layout: QgsPrintLayout, item: QgsLayoutItem, name: str, box: QRectF) -> None:
    item.setId(name)
    layout.addLayoutItem(item)
    item.attemptSetSceneRect(box)
