"""What a calculation sheet says, apart from how it is printed. All text is literal."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ..option_names import on_paper
from .drawing import Drawing

NO_BREAK = "\u00a0"
SMALLEST_TYPE_PT = 9.0
TO_FILL_MM = 6.0  # the height of a row that is filled in by hand

# Only known symbols, so that a name or a file such as a_b or t_c0.gpkg is left as typed.
_SYMBOL = re.compile(
    r"(?<![\w\\])(?!(?<=/)[a-zA-Z])(?:(Δ)_?([cw]0?|[me][cw]|[ps])|(γ)_?(f[mes][cw]?)|(θ)_?(\d)"
    r"|([αλρσ])_([A-Za-z]+)|(t)_([cw]0?|[0mesi][cw]|0)|(k)_(1)|(S)_(max)|(R)_(y)|([Mfmu])_([a-z]))"
    r"(?!\w|\.\w)"
)
_WITHIN_A_FIGURE = re.compile(r"(?<=[\d†]) (?=°C)| (?== )|(?<= =) (?=[+−]?\d)")  # t_ic = +20 °C


@dataclass(frozen=True)
class TextRun:
    text: str
    bold: bool = False
    subscript: bool = False
    muted: bool = False


Text = tuple[TextRun, ...]


@dataclass(frozen=True)
class Column:
    share: float  # of the table's width
    align: str = "left"  # or "right" or "center"


@dataclass(frozen=True)
class SheetRow:
    cells: tuple[Text, ...]  # the last one spans the columns that are left
    heading: bool = False
    to_fill: bool = False  # by hand


@dataclass(frozen=True)
class SheetTable:
    columns: tuple[Column, ...]
    rows: tuple[SheetRow, ...]

    def placed(self, row: SheetRow) -> Iterator[tuple[Text, Column, int]]:
        """Yield each cell with its width and alignment, and how many columns it spans."""
        *first, last = row.cells
        yield from ((cell, column, 1) for cell, column in zip(first, self.columns, strict=False))
        left = self.columns[len(first) :]
        yield last, Column(sum(column.share for column in left), left[0].align), len(left)


@dataclass(frozen=True)
class Paragraph:
    text: Text
    style: str = "body"  # or "lead" or "warning"


@dataclass(frozen=True)
class Figure:
    drawing: Drawing
    caption: Text


SheetBlock = Paragraph | SheetTable | Figure


@dataclass(frozen=True)
class Section:
    heading: str
    blocks: Sequence[SheetBlock]


@dataclass(frozen=True, kw_only=True)
class Sheet:
    language: str
    title: str
    subtitle: str
    title_block: SheetTable  # the project, and who signs
    sections: tuple[Section, ...]  # meant for page one
    appendix_title: str
    appendix: tuple[Section, ...]  # starts a new page
    footer: str

    @property
    def full_title(self) -> str:
        """For a file's properties."""
        return ". ".join(filter(None, (self.title, self.subtitle)))


def plain(text: str, *, bold: bool = False, muted: bool = False) -> Text:
    """Return text as it reads on paper, less control characters, which no page can show."""
    shown = re.sub(r"[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]", " ", on_paper(text))
    return (TextRun(shown, bold=bold, muted=muted),)


def with_symbols(text: str, *, bold: bool = False, muted: bool = False) -> Text:
    """Return text with the subscripts of symbols such as γ_fm set low.

    >>> [span.text for span in with_symbols("γ_fm·t_c0 of delta_c0") if span.subscript]
    ['fm', 'c0']
    """
    unbroken = _WITHIN_A_FIGURE.sub(NO_BREAK, plain(text)[0].text)
    marked = _SYMBOL.sub(lambda found: "\0".join([*filter(None, found.groups()), ""]), unbroken)
    return tuple(
        TextRun(piece, bold=bold, subscript=bool(index % 2), muted=muted)
        for index, piece in enumerate(marked.split("\0"))
        if piece
    )


def paragraphs(sentences: Iterable[str], style: str = "body") -> list[SheetBlock]:
    return [Paragraph(with_symbols(sentence), style) for sentence in sentences]


def run_together(sentences: Iterable[str]) -> list[SheetBlock]:
    """Return one paragraph, which takes less of page one than a list."""
    return paragraphs(filter(None, [" ".join(map(on_paper, sentences))]))


def figures_table(
    rows: Sequence[Sequence[str]], first_share: float, headings: int = 1
) -> SheetTable:
    """Return a table of a named row for each kind of figure. A row without any is a heading."""
    count = len(rows[0]) - 1
    columns = (Column(first_share), *[Column((1 - first_share) / count, "center")] * count)
    made = []
    for index, row in enumerate(rows):
        heading = index < headings or not any(row[1:])
        cells = row if any(row[1:]) else row[:1]
        made.append(
            SheetRow(tuple(with_symbols(cell.strip(), bold=heading) for cell in cells), heading)
        )
    return SheetTable(columns, tuple(made))
