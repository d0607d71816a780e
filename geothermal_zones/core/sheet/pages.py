"""Lay a sheet out on A4 pages. The host measures text, and paints what comes back."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from .document import (
    SMALLEST_TYPE_PT,
    TO_FILL_MM,
    Figure,
    Paragraph,
    Section,
    Sheet,
    SheetTable,
    Text,
    plain,
)
from .drawing import (
    INK,
    MM_PER_POINT,
    RULE,
    SHADE,
    WARNING_SHADE,
    Drawing,
    Label,
    Shape,
    box,
    line,
)
from .typesetting import LINE_EMS, Measure, set_text

PAGE_WIDTH_MM, PAGE_HEIGHT_MM = 210.0, 297.0
LEFT_MM, TOP_MM, WIDTH_MM, HEIGHT_MM = 20.0, 10.0, 180.0, 273.0  # the left margin takes a binder
_SIZES_PT = (10.0, 9.5, SMALLEST_TYPE_PT)
_LINES_KEPT_TOGETHER = 15
_MEAN_LETTER_EMS = 0.48  # of Times in Cyrillic, on the wide side
_RELATIVE_SIZE = {"body": 1.0, "lead": 1.1}


@dataclass(frozen=True)
class _Strip:
    """A slice across the page that is never split."""

    height: float
    marks: tuple[Label | Shape, ...] = ()
    keep_with_next: bool = False
    is_gap: bool = False  # never opens a page
    heading: "_Strip | None" = None  # repeated if this strip opens a page


def lay_out(sheet: Sheet, measure: Measure) -> list[Drawing]:
    """Return the pages, in the largest type that keeps all but the appendix on the first."""
    for size_pt in _SIZES_PT:
        setter = _Setter(measure, size_pt * MM_PER_POINT)
        pages = _paginate(setter.front(sheet))
        if len(pages) == 1:
            break
    if sheet.appendix:
        # A second page of working is mostly empty, so the appendix follows it there.
        pages += _paginate([*(pages.pop() if len(pages) > 1 else ()), *setter.appendix(sheet)])
    drawings = []
    for count, strips in enumerate(pages, 1):
        footer = setter.footer(sheet.footer, f"{count} / {len(pages)}")
        marks = _moved(_stack(strips), LEFT_MM, TOP_MM)
        marks += _moved(footer, LEFT_MM, TOP_MM + HEIGHT_MM + 1.5)
        drawings.append(Drawing(PAGE_WIDTH_MM, PAGE_HEIGHT_MM, tuple(marks)))
    return drawings


def may_run_over(sheet: Sheet) -> bool:
    """Guess for a format that lays itself out: then the appendix need not start a new page."""
    setter = _Setter(lambda text, bold: _MEAN_LETTER_EMS * len(text), _SIZES_PT[-1] * MM_PER_POINT)
    return len(_paginate(setter.front(sheet))) > 1


@dataclass(frozen=True)
class _Setter:
    measure: Measure
    size: float

    def front(self, sheet: Sheet) -> Iterator[_Strip]:
        yield self.title(sheet.title, sheet.subtitle)
        yield from self.table(sheet.title_block)
        for section in sheet.sections:
            yield from self.section(section)

    def appendix(self, sheet: Sheet) -> Iterator[_Strip]:
        yield replace(_stack([_Strip(3), self.title(sheet.appendix_title)]), keep_with_next=True)
        for section in sheet.appendix:
            yield from self.section(section)

    def title(self, title: str, subtitle: str = "") -> _Strip:
        lines = self.lines(plain(title, bold=True), WIDTH_MM, 1.45)
        lines += self.lines(plain(subtitle), WIDTH_MM, 1.15) if subtitle else []
        return _stack([*lines, _Strip(1, (line((0, 0.8), (WIDTH_MM, 0.8), INK, 0.4),))])

    def section(self, section: Section) -> Iterator[_Strip]:
        heading = self.lines(plain(section.heading, bold=True), WIDTH_MM, 1.15)
        yield replace(_stack([_Strip(0.4 * self.size), *heading, _Strip(0.4)]), keep_with_next=True)
        for block in section.blocks:
            if isinstance(block, SheetTable):
                yield from self.table(block)
            elif isinstance(block, Figure):
                drawing = _Strip(block.drawing.height_mm, block.drawing.marks)
                yield _stack([drawing, *self.lines(block.caption, WIDTH_MM), _Strip(1.5)])
            else:
                yield from self.paragraph(block)

    def paragraph(self, paragraph: Paragraph) -> Iterator[_Strip]:
        if paragraph.style == "warning":
            text = _stack(self.lines(paragraph.text, WIDTH_MM - 3))
            height = text.height + 0.6
            ground = (box(0, 0, WIDTH_MM, height, WARNING_SHADE), box(0, 0, 0.6, height, INK))
            yield _Strip(height, (*ground, *_moved(text, 2, 0.3)))
        else:
            lines = self.lines(paragraph.text, WIDTH_MM, _RELATIVE_SIZE[paragraph.style])
            yield from [_stack(lines)] if len(lines) <= _LINES_KEPT_TOGETHER else lines
        yield _Strip(0.5, is_gap=True)

    def table(self, table: SheetTable) -> Iterator[_Strip]:
        pad, heading = self.size * 0.07, None
        for row in table.rows:
            cells = [
                (column, _stack(self.lines(cell, column.share * WIDTH_MM - 1.6, 1, column.align)))
                for cell, column, _ in table.placed(row)
            ]
            text_height = max(text.height for _, text in cells) + 2 * pad
            height = max(text_height, TO_FILL_MM * row.to_fill)
            x, marks = 0.0, []
            for column, text in cells:
                marks += _moved(text, x + 0.8, pad + height - text_height)
                x += column.share * WIDTH_MM
            ground = [box(0, 0, WIDTH_MM, height, SHADE)] if row.heading else []
            rule = line((0, height), (WIDTH_MM, height), INK if row.to_fill else RULE, 0.1)
            strip = _Strip(height, (*ground, rule, *marks), keep_with_next=row.heading)
            heading = strip if row.heading else heading
            yield strip if row.heading else replace(strip, heading=heading)
        yield _Strip(1, is_gap=True)

    def footer(self, text: str, page: str) -> _Strip:
        small = SMALLEST_TYPE_PT * MM_PER_POINT / self.size
        left = _stack(self.lines(plain(text, muted=True), WIDTH_MM - 15, small))
        right = _stack(self.lines(plain(page, muted=True), WIDTH_MM, small, "right"))
        return _Strip(left.height, left.marks + right.marks)

    def lines(
        self, text: Text, width: float, scale: float = 1.0, align: str = "left"
    ) -> list[_Strip]:
        size = self.size * scale
        lines = set_text(text, self.measure, width_mm=width, size_mm=size, align=align)
        return [_Strip(size * LINE_EMS, tuple(labels)) for labels in lines]


def _paginate(strips: Iterable[_Strip]) -> list[list[_Strip]]:
    pages: list[list[_Strip]] = [[]]
    waiting: list[_Strip] = []
    for strip in strips:
        waiting.append(strip)
        if not strip.keep_with_next:
            is_full = sum(each.height for each in pages[-1] + waiting) > HEIGHT_MM
            if pages[-1] and is_full and not strip.is_gap:
                pages.append([waiting[0].heading] if waiting[0].heading else [])
            pages[-1] += waiting
            waiting = []
    return pages


def _stack(strips: Iterable[_Strip]) -> _Strip:
    y, marks = 0.0, []
    for strip in strips:
        marks += _moved(strip, 0, y)
        y += strip.height
    return _Strip(y, tuple(marks))


def _moved(strip: _Strip, x: float, y: float) -> list[Label | Shape]:
    return [mark.moved(x, y) for mark in strip.marks]
