"""What a calculation sheet says, apart from how it is printed. All text is literal."""

import re
from dataclasses import dataclass

from .drawing import Drawing

NO_BREAK = "\u00a0"

# Only known symbols, so that a name or a file such as a_b or t_c0.gpkg is left as typed.
_SYMBOL = re.compile(
    r"(?<![\w/\\])(?:(Δ)_?([cw]0?|[me][cw]|p)|(γ)_?(f[me][cw]?)|(θ)_?(\d)"
    r"|(t)_([cw]0|[0me][cw])|(k)_(1)|(S)_(max))(?!\w|\.\w)"
)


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
    small: bool = False


@dataclass(frozen=True)
class SheetRow:
    cells: tuple[Text, ...]  # a single cell spans the table
    heading: bool = False


@dataclass(frozen=True)
class SheetTable:
    columns: tuple[Column, ...]
    rows: tuple[SheetRow, ...]


@dataclass(frozen=True)
class Paragraph:
    text: Text
    style: str = "body"  # or "lead", "warning" or "small"


@dataclass(frozen=True)
class Section:
    heading: str
    blocks: tuple[Paragraph | SheetTable, ...]


@dataclass(frozen=True, kw_only=True)
class Sheet:
    language: str
    title: str
    subtitle: str
    inputs: Section  # stands beside the locator
    locator: Drawing
    locator_caption: Text
    sections: tuple[Section, ...]
    signatures: tuple[str, ...]  # a caption for each line to sign on
    footer: str


def plain(text: str, *, bold: bool = False, muted: bool = False) -> Text:
    """Return text as it is, but for control characters, which no page can show."""
    return (TextRun(re.sub(r"[\x00-\x1f\x7f\ud800-\udfff]", " ", text), bold=bold, muted=muted),)


def with_symbols(text: str, *, bold: bool = False, muted: bool = False) -> Text:
    """Return text with the subscripts of symbols such as γ_fm set low.

    >>> [span.text for span in with_symbols("γ_fm·t_c0 of delta_c0") if span.subscript]
    ['fm', 'c0']
    """
    marked = _SYMBOL.sub(
        lambda found: "\0".join([*filter(None, found.groups()), ""]), plain(text)[0].text
    )
    return tuple(
        TextRun(piece, bold=bold, subscript=bool(index % 2), muted=muted)
        for index, piece in enumerate(marked.split("\0"))
        if piece
    )
