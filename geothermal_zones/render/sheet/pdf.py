"""Paint a sheet's pages into a PDF whose text can be searched and copied."""

from collections.abc import Iterator
from functools import cache
from itertools import groupby
from typing import Any

from fpdf import FPDF
from fpdf.enums import PathPaintRule

from ...core.sheet.document import Sheet
from ...core.sheet.drawing import MM_PER_POINT, Label, Shape
from ...core.sheet.pages import lay_out
from ...core.version import __version__
from .fonts import FAMILIES, font_file


def sheet_pdf(sheet: Sheet) -> bytes:
    pdf = FPDF(unit="mm", format="A4")
    pdf.set_title(sheet.full_title)
    pdf.set_creator(f"geothermal-zones {__version__}")
    pdf.set_lang(sheet.language)
    for family in FAMILIES:
        pdf.add_font(family, "", font_file(family, bold=False))
        pdf.add_font(family, "B", font_file(family, bold=True))

    @cache
    def measure(text: str, bold: bool) -> float:
        return sum(map(pdf.get_string_width, _set_runs(pdf, text, bold=bold, size_mm=1)))

    for page in lay_out(sheet, measure):
        pdf.add_page()
        for mark in page.marks:
            if isinstance(mark, Label):
                _write(pdf, mark)
            else:
                _draw(pdf, mark)
    return bytes(pdf.output())


def _set_runs(pdf: FPDF, text: str, *, bold: bool, size_mm: float) -> Iterator[str]:
    """Yield each run of text that one font can show, with that font set."""
    style, (usual, fallback) = "B" if bold else "", FAMILIES
    font: Any = pdf.fonts[usual.lower() + style]
    for is_known, letters in groupby(text, lambda letter: ord(letter) in font.cmap):
        pdf.set_font(usual if is_known else fallback, style, round(size_mm / MM_PER_POINT, 6))
        yield "".join(letters)


def _write(pdf: FPDF, label: Label) -> None:
    pdf.set_text_color(label.colour)
    x = label.x
    for run in _set_runs(pdf, label.text, bold=label.bold, size_mm=label.size_mm):
        pdf.text(x, label.y, run)
        x += pdf.get_string_width(run)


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
