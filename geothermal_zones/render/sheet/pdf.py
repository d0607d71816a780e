"""Paint a sheet's pages into a PDF whose text can be searched and copied."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fpdf import FPDF
from fpdf.enums import PathPaintRule

from ...core.sheet.document import Sheet
from ...core.sheet.drawing import MM_PER_POINT, Label, Shape
from ...core.sheet.pages import lay_out
from ...core.version import __version__

_FONT = "DejaVu Sans"
_FONT_FILES = {"": "DejaVuSans.ttf", "B": "DejaVuSans-Bold.ttf"}


def sheet_pdf(sheet: Sheet) -> bytes:
    pdf = FPDF(unit="mm", format="A4")
    pdf.set_title(f"{sheet.title}: {sheet.subtitle}")
    pdf.set_creator(f"geothermal-zones {__version__}")
    pdf.set_lang(sheet.language)
    for style, name in _FONT_FILES.items():
        pdf.add_font(_FONT, style, _font_folder() / name)

    @cache
    def measure(text: str, bold: bool) -> float:
        pdf.set_font(_FONT, "B" if bold else "", 1 / MM_PER_POINT)
        return pdf.get_string_width(text)

    for page in lay_out(sheet, measure):
        pdf.add_page()
        for mark in page.marks:
            if isinstance(mark, Label):
                _write(pdf, mark)
            else:
                _draw(pdf, mark)
    return bytes(pdf.output())


def _font_folder() -> Path:
    """Find matplotlib's fonts, which have Cyrillic and Greek, without the cost of importing it."""
    package = find_spec("matplotlib")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("A PDF sheet needs matplotlib's fonts.", name="matplotlib")
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf"


def _write(pdf: FPDF, label: Label) -> None:
    pdf.set_font(_FONT, "B" if label.bold else "", label.size_mm / MM_PER_POINT)
    pdf.set_text_color(label.colour)
    pdf.text(label.x, label.y, label.text)


def _draw(pdf: FPDF, shape: Shape) -> None:
    with pdf.new_path(paint_rule=PathPaintRule.AUTO) as path:
        path.style.fill_color = shape.fill
        path.style.stroke_color = shape.stroke
        path.style.stroke_width = shape.width_mm
        path.style.stroke_join_style = "round"
        path.style.intersection_rule = "evenodd"
        for first, *others in shape.rings:
            path.move_to(*first)
            for point in others:
                path.line_to(*point)
            path.close()
