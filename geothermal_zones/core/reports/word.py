"""A report as a Word document, through the calculation sheet's writer."""

from dataclasses import dataclass
from typing import cast

from ..i18n import tr
from ..sheet.document import (
    Column,
    Figure,
    Section,
    Sheet,
    SheetBlock,
    SheetRow,
    SheetTable,
    paragraphs,
    with_symbols,
)
from ..sheet.docx import sheet_docx
from ..sheet.drawing import Drawing
from ..sheet.pages import WIDTH_MM
from .report import Chapter, Listing, Plate, Report

_ALIGN = {"<": "left", "^": "center", ">": "right"}
_TALLEST_MM = 205.0  # leaves a page room for the title and a caption
_WIDEST_LETTERS, _WIDEST_HEADER = 64, 18  # a longer cell wraps


@dataclass(frozen=True)
class _Painted(Drawing):
    png: bytes


def report_docx(report: Report) -> bytes:
    return sheet_docx(report_sheet(report), _png)


def report_sheet(report: Report) -> Sheet:
    warnings = Section(tr("Warnings"), paragraphs(report.warnings, "warning"))
    return Sheet(
        language=report.language,
        title=report.title,
        subtitle=report.subtitle,
        title_block=_table(Listing(report.facts, "<<", headed=False)),
        sections=(*[warnings] * bool(report.warnings), *map(_section, report.chapters)),
        appendix_title="",
        appendix=(),
        footer=report.footer,
    )


def _png(drawing: Drawing) -> bytes:
    return cast(_Painted, drawing).png


def _section(chapter: Chapter) -> Section:
    blocks: list[SheetBlock] = [*paragraphs(chapter.lead), *map(_figure, chapter.plates)]
    if listing := chapter.on_paper or chapter.listing:
        blocks.append(_table(listing))
    return Section(chapter.heading, blocks)


def _figure(plate: Plate) -> Figure:
    picture = plate.picture
    scale = min(1, WIDTH_MM / picture.width_mm, _TALLEST_MM / picture.height_mm)
    drawing = _Painted(scale * picture.width_mm, scale * picture.height_mm, (), picture.png)
    return Figure(drawing, with_symbols(plate.caption))


def _table(listing: Listing) -> SheetTable:
    lengths = [list(map(len, row)) for row in listing.rows]
    if listing.headed:
        lengths[0] = [min(length, _WIDEST_HEADER) for length in lengths[0]]
    letters = [min(max(column), _WIDEST_LETTERS) + 4 for column in zip(*lengths, strict=True)]
    columns = [
        # Figures at the right edge would run into the text of the next column.
        Column(count / sum(letters), "center" if listing.align[at:][:2] == "><" else _ALIGN[side])
        for at, (count, side) in enumerate(zip(letters, listing.align, strict=True))
    ]
    rows = []
    for at, cells in enumerate(listing.rows):
        heading = listing.headed and at == 0
        rows.append(SheetRow(tuple(with_symbols(cell, bold=heading) for cell in cells), heading))
    return SheetTable(tuple(columns), tuple(rows))
