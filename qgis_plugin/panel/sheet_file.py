"""Save a site's calculation sheet: HTML as the engine writes it, or PDF painted by Qt."""

from pathlib import Path

from qgis.PyQt.QtCore import QBuffer, QIODevice, QMarginsF, QPointF, Qt
from qgis.PyQt.QtGui import (
    QBrush,
    QColor,
    QFont,
    QFontMetricsF,
    QPageSize,
    QPainter,
    QPainterPath,
    QPdfWriter,
    QPen,
    QPolygonF,
)

from geothermal_zones.core.sheet.content import calculation_sheet
from geothermal_zones.core.sheet.document import Sheet
from geothermal_zones.core.sheet.drawing import Label, Shape
from geothermal_zones.core.sheet.html import sheet_html
from geothermal_zones.core.sheet.pages import lay_out
from geothermal_zones.core.sites.result import SiteResult
from geothermal_zones.core.store.atomic import atomic_output

from ..printing.fonts import print_font

_EM = 200  # text is measured and painted at this pixel size, then scaled


def write_sheet(result: SiteResult, path: Path) -> None:
    sheet = calculation_sheet(result)
    content = _pdf(sheet) if path.suffix.lower() == ".pdf" else sheet_html(sheet).encode()
    with atomic_output(path) as draft:
        draft.write_bytes(content)


def _pdf(sheet: Sheet) -> bytes:
    # In memory, because Qt does not report a full disk.
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(f"{sheet.title}: {sheet.subtitle}")
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    fonts = {bold: print_font(bold=bold) for bold in (False, True)}
    for font in fonts.values():
        font.setPixelSize(_EM)
    metrics = {bold: QFontMetricsF(font, writer) for bold, font in fonts.items()}
    pages = lay_out(sheet, lambda text, bold: metrics[bold].horizontalAdvance(text) / _EM)
    painter = QPainter(writer)
    painter.scale(writer.resolution() / 25.4, writer.resolution() / 25.4)
    for number, page in enumerate(pages):
        if number:
            writer.newPage()
        for mark in page.marks:
            painter.save()
            if isinstance(mark, Label):
                _write(painter, mark, fonts[mark.bold])
            else:
                _draw(painter, mark)
            painter.restore()
    painter.end()
    return bytes(buffer.data())


def _write(painter: QPainter, label: Label, font: QFont) -> None:
    painter.translate(label.x, label.y)
    painter.scale(label.size_mm / _EM, label.size_mm / _EM)
    painter.setFont(font)
    painter.setPen(QColor(label.colour))
    painter.drawText(QPointF(), label.text)


def _draw(painter: QPainter, shape: Shape) -> None:
    path = QPainterPath()
    for ring in shape.rings:
        path.addPolygon(QPolygonF([QPointF(x, y) for x, y in ring]))
        path.closeSubpath()
    if shape.fill:
        painter.fillPath(path, QColor(shape.fill))
    if shape.stroke:
        pen = QPen(QBrush(QColor(shape.stroke)), shape.width_mm)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        painter.strokePath(path, pen)
