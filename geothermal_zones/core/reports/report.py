"""What a report says, apart from its format. All text is literal, and may be a user's."""

from collections.abc import Sequence
from dataclasses import dataclass

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Picture:
    """Drawn by the host: with Matplotlib, or by QGIS."""

    png: bytes
    width_mm: float
    height_mm: float


@dataclass(frozen=True)
class Plate:
    picture: Picture
    caption: str


@dataclass(frozen=True)
class Listing:
    """A table. A column aligned ">" holds our own figures, which a spreadsheet takes as numbers."""

    rows: Rows
    align: str  # "<", "^" or ">" for each column
    headed: bool = True


@dataclass(frozen=True, kw_only=True)
class Chapter:
    heading: str
    tab: str = ""  # of a worksheet of its own; without one it stands on the first
    lead: Sequence[str] = ()  # paragraphs on how to read it
    listing: Listing | None = None
    on_paper: Listing | None = None  # the same in fewer rows, for a page
    plates: Sequence[Plate] = ()


@dataclass(frozen=True, kw_only=True)
class Report:
    language: str
    title: str
    subtitle: str
    facts: Rows  # a label and a text each
    warnings: Sequence[str]
    chapters: Sequence[Chapter]
    footer: str


def credit_line(credits: Sequence[str]) -> str:
    return " ".join(f"{line.rstrip('.')}." for line in dict.fromkeys(credits) if line)
