"""Lay a sheet out on A4 pages. The host measures text, and paints what comes back."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from .document import Column, Paragraph, Section, Sheet, SheetTable, Text, plain
from .drawing import INK, MM_PER_POINT, SHADE, WARNING_SHADE, Drawing, Label, Shape, box, line
from .typesetting import LINE_EMS, Measure, set_text

PAGE_WIDTH_MM, PAGE_HEIGHT_MM = 210.0, 297.0
_LEFT, _TOP, _WIDTH, _HEIGHT = 18.0, 12.0, 180.0, 270.0  # the left margin takes a binder
# Pages and type size, in the order of preference.
_ATTEMPTS = ((1, 7.0), (2, 7.0), (2, 6.7), (2, 6.4), (2, 6.1))
_RELATIVE_SIZE = {"body": 1.0, "lead": 1.12, "warning": 1.0, "small": 0.88}
_GAP = 5.0


@dataclass(frozen=True)
class _Strip:
    """A slice across the page that is never split."""

    height: float
    marks: tuple[Label | Shape, ...] = ()
    keep_with_next: bool = False
    heading: "_Strip | None" = None  # repeated if this strip opens a page


def lay_out(sheet: Sheet, measure: Measure) -> list[Drawing]:
    """Return the pages: one or two, unless the text is too long for the smallest type."""
    for most_pages, size_pt in _ATTEMPTS:
        setter = _Setter(measure, size_pt * MM_PER_POINT)
        pages = _paginate(setter.sheet(sheet))
        if len(pages) <= most_pages:
            break
    drawings = []
    for count, strips in enumerate(pages, 1):
        footer = setter.footer(sheet.footer, f"{count} / {len(pages)}")
        marks = [*_moved(_stack(strips), _LEFT, _TOP), *_moved(footer, _LEFT, _TOP + _HEIGHT + 2)]
        drawings.append(Drawing(PAGE_WIDTH_MM, PAGE_HEIGHT_MM, tuple(marks)))
    return drawings


@dataclass(frozen=True)
class _Setter:
    measure: Measure
    size: float

    def sheet(self, sheet: Sheet) -> Iterator[_Strip]:
        yield from self.lines(plain(sheet.title, bold=True), _WIDTH, 1.65)
        yield from self.lines(plain(sheet.subtitle), _WIDTH, 1.2)
        yield _Strip(1.5, (line((0, 1.2), (_WIDTH, 1.2), INK, 0.4),))
        locator = sheet.locator
        map_x = _WIDTH - locator.width_mm
        inputs = _stack(self.section(sheet.inputs, map_x - _GAP))
        caption = self.lines(sheet.locator_caption, locator.width_mm, _RELATIVE_SIZE["small"])
        figure = _stack([_Strip(2), _Strip(locator.height_mm, locator.marks), *caption])
        yield _Strip(max(inputs.height, figure.height), (*inputs.marks, *_moved(figure, map_x, 0)))
        for section in sheet.sections:
            yield from self.section(section, _WIDTH)
        yield self.signatures(sheet.signatures)

    def section(self, section: Section, width: float) -> Iterator[_Strip]:
        heading = self.lines(plain(section.heading, bold=True), width, 1.2)
        yield replace(_stack([_Strip(self.size), *heading, _Strip(0.6)]), keep_with_next=True)
        for block in section.blocks:
            if isinstance(block, SheetTable):
                yield from self.table(block, width)
            else:
                yield from self.paragraph(block, width)

    def paragraph(self, paragraph: Paragraph, width: float) -> Iterator[_Strip]:
        if paragraph.style == "warning":
            text = _stack(self.lines(paragraph.text, width - 3))
            height = text.height + 1.2
            yield _Strip(height, (box(0, 0, width, height, WARNING_SHADE), *_moved(text, 1.5, 0.6)))
        else:
            yield from self.lines(paragraph.text, width, _RELATIVE_SIZE[paragraph.style])
        yield _Strip(0.6)

    def table(self, table: SheetTable, width: float) -> Iterator[_Strip]:
        pad, heading = self.size * 0.14, None
        for row in table.rows:
            columns = table.columns if len(row.cells) > 1 else (Column(1),)
            x, height, marks = 0.0, 0.0, []
            for column, cell in zip(columns, row.cells, strict=True):
                scale = _RELATIVE_SIZE["small" if column.small else "body"]
                text = _stack(self.lines(cell, column.share * width - 1.6, scale, column.align))
                marks += _moved(text, x + 0.8, pad + (1 - scale) * self.size)  # one baseline
                x, height = x + column.share * width, max(height, text.height + 2 * pad)
            ground = [box(0, 0, width, height, SHADE)] if row.heading else []
            rule = line((0, height), (width, height), width_mm=0.1)
            strip = _Strip(height, (*ground, rule, *marks), keep_with_next=row.heading)
            heading = strip if row.heading else heading
            yield strip if row.heading else replace(strip, heading=heading)
        yield _Strip(1)

    def signatures(self, captions: tuple[str, ...]) -> _Strip:
        pitch = (_WIDTH + _GAP) / len(captions)
        marks: list[Label | Shape] = []
        for index, caption in enumerate(captions):
            text = _stack(self.lines(plain(caption), pitch - _GAP, _RELATIVE_SIZE["small"]))
            marks.append(line((index * pitch, 8), ((index + 1) * pitch - _GAP, 8), INK))
            marks += _moved(text, index * pitch, 8.3)
        return _Strip(8.3 + self.size * LINE_EMS, tuple(marks))

    def footer(self, text: str, page: str) -> _Strip:
        small = _RELATIVE_SIZE["small"]
        left = _stack(self.lines(plain(text, muted=True), _WIDTH - 15, small))
        right = _stack(self.lines(plain(page, muted=True), _WIDTH, small, "right"))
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
            if pages[-1] and sum(each.height for each in pages[-1] + waiting) > _HEIGHT:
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
