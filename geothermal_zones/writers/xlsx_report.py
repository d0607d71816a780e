"""A report as a workbook: a first sheet that says how to read it, and one for each table."""

import io
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.drawing.image import Image
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from ..core.i18n import tr
from ..core.option_names import on_paper
from ..core.reports.report import Chapter, Listing, Plate, Report
from ..core.sheet.drawing import SHADE, WARNING_SHADE
from ..core.style.wording import printable

_FIGURE = re.compile(r"([−+]?)\d+(?:[.,](\d+))?")
_ALIGN = {"<": "left", "^": "center", ">": "right"}
# Widths are in letters, and heights in points.
_LEAST_WIDTH, _WIDEST_COLUMN, _LINE, _TALLEST_ROW = 90, 70, 15, 409
_PIXELS_PER_MM, _POINTS_PER_MM = 96 / 25.4, 72 / 25.4


def report_xlsx(report: Report) -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    facts = Listing(report.facts, "<<", headed=False)
    first = _Worksheet(book, tr("Summary"), facts, report.footer)
    first.paragraphs([report.title], bold=True)
    first.paragraphs([report.subtitle])
    first.table(facts)
    if report.warnings:
        first.chapter(Chapter(heading=tr("Warnings")))
        first.paragraphs(report.warnings, shade=WARNING_SHADE)
    for chapter in report.chapters:
        sheet = first
        if chapter.tab:
            sheet = _Worksheet(book, chapter.tab, chapter.listing, report.footer)
            sheet.paragraphs([report.footer])
        sheet.chapter(chapter)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


class _Worksheet:
    """Filled from the top down, with columns as wide as its one table needs."""

    def __init__(self, book: Workbook, tab: str, listing: Listing | None, footer: str) -> None:
        self._sheet: Any = book.create_sheet(tab[:31])
        self._row = 1
        columns = zip(*listing.rows, strict=True) if listing else [[""], [""]]
        widths = [min(1.1 * max(map(len, column)), _WIDEST_COLUMN) + 5 for column in columns]
        self._widths = [width * max(_LEAST_WIDTH / sum(widths), 1) for width in widths]
        for at, width in enumerate(self._widths, 1):
            self._sheet.column_dimensions[get_column_letter(at)].width = width
        self._sheet.sheet_properties.pageSetUpPr.fitToPage = True
        self._sheet.page_setup.fitToHeight = 0
        self._sheet.page_setup.paperSize = self._sheet.PAPERSIZE_A4
        self._sheet.oddFooter.left.text = footer.replace("&", "&&")

    def chapter(self, chapter: Chapter) -> None:
        self._row += self._row > 1
        self.paragraphs([chapter.heading], bold=True)
        self.paragraphs(chapter.lead)
        for plate in chapter.plates:
            self._plate(plate)
        if chapter.listing:
            self.table(chapter.listing)

    def paragraphs(self, texts: Iterable[str], *, bold: bool = False, shade: str = "") -> None:
        for text in map(on_paper, texts):
            self._cell(1, text, "<", bold=bold, shade=shade)
            self._sheet.merge_cells(
                f"A{self._row}:{get_column_letter(len(self._widths))}{self._row}"
            )
            self._end_row([text], [sum(self._widths)])

    def table(self, listing: Listing) -> None:
        self._row += 1
        top = self._row
        for cells in listing.rows:
            heading = listing.headed and self._row == top
            for at, (text, side) in enumerate(zip(cells, listing.align, strict=True), 1):
                cell = self._cell(at, text, side, bold=heading, shade=SHADE * heading)
                if side == ">" and not heading and (figure := _FIGURE.fullmatch(text)):
                    cell.value = float(text.replace("−", "-").replace(",", "."))
                    shown = f"0.{'0' * len(figure[2])}" if figure[2] else "0"
                    cell.number_format = "+" * (figure[1] == "+") + shown
            self._end_row(cells, self._widths)
        if listing.headed:
            last = f"{get_column_letter(len(listing.align))}{self._row - 1}"
            self._sheet.auto_filter.ref = f"A{top}:{last}"
            self._sheet.freeze_panes = f"A{top + 1}"
            self._sheet.print_title_rows = f"{top}:{top}"

    def _plate(self, plate: Plate) -> None:
        self.paragraphs([plate.caption])
        picture, image = plate.picture, Image(io.BytesIO(plate.picture.png))
        image.width, image.height = (
            round(_PIXELS_PER_MM * mm) for mm in (picture.width_mm, picture.height_mm)
        )
        self._sheet.add_image(image, f"A{self._row}")
        self._row += math.ceil(_POINTS_PER_MM * picture.height_mm / _LINE) + 1

    def _cell(self, column: int, text: str, side: str, *, bold: bool, shade: str) -> Any:
        cell = self._sheet.cell(self._row, column, printable(text) or None)
        if text:
            cell.data_type = "s"  # openpyxl takes "=1+1" for a formula
        indent = int(side == ">")  # or a figure would run into the next column's text
        cell.alignment = Alignment(_ALIGN[side], vertical="top", wrap_text=True, indent=indent)
        if bold:
            cell.font = Font(name="Calibri", size=11, bold=True)
        if shade:
            cell.fill = PatternFill("solid", fgColor=shade[1:])
        return cell

    def _end_row(self, texts: Sequence[str], widths: Sequence[float]) -> None:
        """Excel does not fit a row to merged cells, so heights are set here."""
        lines = max(1.1 * len(text) / width for text, width in zip(texts, widths, strict=True))
        if lines > 1:
            height = min(_LINE * math.ceil(lines), _TALLEST_ROW)
            self._sheet.row_dimensions[self._row].height = height
        self._row += 1
