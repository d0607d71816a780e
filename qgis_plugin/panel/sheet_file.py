"""Save a site's calculation sheet: the engine writes it, and Qt paints its pages or its map."""

from pathlib import Path

from qgis.PyQt.QtCore import QBuffer, QIODevice, QMarginsF, QPointF, Qt
from qgis.PyQt.QtGui import (
    QBrush,
    QColor,
    QFont,
    QFontMetricsF,
    QImage,
    QPageSize,
    QPainter,
    QPainterPath,
    QPdfWriter,
    QPen,
    QPolygonF,
)

from geothermal_zones.core.sheet.content import calculation_sheet
from geothermal_zones.core.sheet.document import Sheet
from geothermal_zones.core.sheet.docx import sheet_docx
from geothermal_zones.core.sheet.drawing import PICTURE_DPI, Drawing, Label, Shape
from geothermal_zones.core.sheet.html import sheet_html
from geothermal_zones.core.sheet.inputs import TitleBlock
from geothermal_zones.core.sheet.pages import lay_out
from geothermal_zones.core.sites.result import SiteResult
from geothermal_zones.core.store.atomic import atomic_output

from ..printing.fonts import print_font

_EM = 200  # text is measured and painted at this pixel size, then scaled


def write_sheet(result: SiteResult, path: Path, title_block: TitleBlock) -> None:
    sheet = calculation_sheet(result, title_block)
    if path.suffix.lower() == ".pdf":
        content = _pdf(sheet)
    elif path.suffix.lower() == ".docx":
        content = sheet_docx(sheet, _png)
    else:
        content = sheet_html(sheet).encode()
    with atomic_output(path) as draft:
        draft.write_bytes(content)


def _pdf(sheet: Sheet) -> bytes:
    # In memory, because Qt does not report a full disk.
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(sheet.full_title)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    fonts = _fonts()
    metrics = {bold: QFontMetricsF(font, writer) for bold, font in fonts.items()}
    pages = lay_out(sheet, lambda text, bold: metrics[bold].horizontalAdvance(text) / _EM)
    painter = QPainter(writer)
    painter.scale(writer.resolution() / 25.4, writer.resolution() / 25.4)
    for number, page in enumerate(pages):
        if number:
            writer.newPage()
        _paint(painter, page, fonts)
    painter.end()
    return bytes(buffer.data())


def _png(drawing: Drawing) -> bytes:
    dots = PICTURE_DPI / 25.4
    size = round(drawing.width_mm * dots), round(drawing.height_mm * dots)
    image = QImage(*size, QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    painter = QPainter(image)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.scale(dots, dots)
    _paint(painter, drawing, _fonts())
    painter.end()
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    image.save(buffer, "PNG")
    return bytes(buffer.data())


def _fonts() -> dict[bool, QFont]:
    fonts = {bold: print_font(bold=bold, serif=True) for bold in (False, True)}
    for font in fonts.values():
        font.setPixelSize(_EM)
    return fonts


def _paint(painter: QPainter, drawing: Drawing, fonts: dict[bool, QFont]) -> None:
    for mark in drawing.marks:
        painter.save()
        if isinstance(mark, Label):
            _write(painter, mark, fonts[mark.bold])
        else:
            _draw(painter, mark)
        painter.restore()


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
