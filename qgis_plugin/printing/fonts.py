"""The type of printed maps and sheets."""

from html import escape

from qgis.core import QgsTextFormat
from qgis.PyQt.QtGui import QColor, QFont, QFontInfo

from geothermal_zones.core.sheet.document import with_symbols
from geothermal_zones.core.style.colours import INK

_SANS = ["Arial", "Liberation Sans", "DejaVu Sans"]
_SERIF = ["Times New Roman", "Liberation Serif", "DejaVu Serif"]


def print_font(*, bold: bool = False, serif: bool = False) -> QFont:
    """Return the first installed of three fonts that have Cyrillic and Greek."""
    font = QFont()
    font.setFamilies(_SERIF if serif else _SANS)
    font = QFont(QFontInfo(font).family())
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def text_format(size_pt: float, *, bold: bool = False) -> QgsTextFormat:
    style = QgsTextFormat()
    style.setFont(print_font(bold=bold))
    style.setSize(size_pt)
    style.setColor(QColor(INK))
    return style


def label_format(size_pt: float, *, bold: bool = False) -> QgsTextFormat:
    """Return type with a white halo, for labels on the map."""
    style = text_format(size_pt, bold=bold)
    style.buffer().setEnabled(True)
    style.buffer().setColor(QColor("white"))
    style.buffer().setSize(0.6)
    return style


def with_subscripts(text: str) -> str:
    """Return plain text as HTML, with the subscripts of known symbols set low."""
    spans = with_symbols(text)
    return "".join(f"<sub>{escape(s.text)}</sub>" if s.subscript else escape(s.text) for s in spans)
