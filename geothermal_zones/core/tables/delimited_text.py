"""Text tables whose cells are set apart by commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import TextIO

import numpy as np

from ..arrays import Texts
from ..errors import InputError
from ..i18n import tr
from .cells import cell_text
from .grids import FITS, LONG, SHORT, Grid, grid_tables
from .layout import HEAD_ROWS, Header, find_header
from .table import Table

_SEPARATORS = "\t;,|"
_NO_SEPARATOR = "\x1f"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*\n?', re.IGNORECASE)
_MARKUP = re.compile(r"\s*<(?:!doctype|html|table|\?xml)", re.IGNORECASE)


def text_table(text: str, source: str, wanted: Sequence[str] = ()) -> Table:
    """Read a whole text that is already in memory."""
    stream = io.StringIO(text)
    splitter = splitter_for(list(islice(io.StringIO(text), HEAD_ROWS)), wanted, source)
    splitter.skip_heading(stream)
    lines = list(stream)
    blocks = [splitter.carefully(lines, stream, splitter.header.first_data + 1)] if lines else []
    (table,) = grid_tables(Grid(source, splitter.header, blocks))
    return table


def splitter_for(head: list[str], wanted: Sequence[str], source: str) -> "Splitter":
    """Find the separator and the header in a text's first lines."""
    if head and _MARKUP.match(head[0]):
        raise not_a_table(source)
    declared = _SEPARATOR_LINE.fullmatch(head[0]) if head else None
    hidden = 1 if declared else 0
    separator, header = _choose_separator(
        head[hidden:], declared[1] if declared else _SEPARATORS, wanted, source
    )
    below = list(_records(head[hidden:], separator))[header.first_data :]
    closed = sum(row[len(header.names) :] == [""] for row in below) > len(below) / 2
    return Splitter(separator, header, hidden, closed, source)


def _records(lines: Iterable[str], separator: str, *, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _choose_separator(
    head: list[str], separators: str, wanted: Sequence[str], source: str
) -> tuple[str, Header]:
    """Take the separator that gives the most known headers, then the most rows of that width."""
    options, doubtful = [], []
    for separator in separators:
        try:
            rows = list(_records(head, separator))
        except (csv.Error, ValueError):
            continue
        if (header := find_header(rows, wanted)) is not None:
            width = len(header.names)
            alike = sum(len(row) == width for row in rows[header.first_data :])
            option = ((header.known, width > 1, alike), separator, header)
            if not _cuts_brackets(header.names):
                options.append(option)
            else:
                doubtful.append((option, alike == sum(map(bool, rows[header.first_data :]))))
    # The commas of "Адреса (область, район)" part columns only if nothing else does, and all fits.
    if not any(wide and alike for (_, wide, alike), _, _ in options):
        options += [option for option, fits in doubtful if fits or not options]
    if not options:
        raise (
            not_a_table(source) if cell_text("".join(head)).strip(',;"| ') else empty_file(source)
        )
    _, separator, header = max(options, key=lambda option: option[0])
    return separator if len(header.names) > 1 else _NO_SEPARATOR, header


def _cuts_brackets(names: Sequence[str]) -> bool:
    opened = [name.count("(") - name.count(")") for name in names]
    return any(opened) and not sum(opened)


def not_a_table(source: str) -> InputError:
    return InputError(tr("{path} is not a table. Save it as CSV or XLSX.", path=source))


def empty_file(source: str) -> InputError:
    return InputError(tr("{path} is empty. Save or export it again.", path=source))


@dataclass(frozen=True)
class Splitter:
    """Cuts lines into the blocks of a ``Grid``."""

    separator: str
    header: Header
    hidden_lines: int  # Excel hides "sep=;", so that line has no row number
    closed: bool  # whether rows end with a separator that the header lacks
    source: str

    @property
    def width(self) -> int:
        return len(self.header.names)

    def skip_heading(self, stream: TextIO) -> None:
        rows = _records(islice(stream, self.hidden_lines, None), self.separator)
        list(islice(rows, self.header.first_data))

    def carefully(self, lines: list[str], rest: TextIO, first_row: int) -> Texts:
        """Split row by row, reading on into ``rest`` if a quoted cell runs past the lines."""
        used: list[str] = []

        def feed() -> Iterator[str]:
            for line in chain(lines, iter(rest.readline, "")):
                used.append(line)
                yield line

        rows: list[list[str]] = []
        records, start = _records(feed(), self.separator), 0
        try:
            while start < len(lines):
                cells = next(records)
                if len(used) > start + 1:  # a stray quote would swallow rows in the same way
                    next(_records(used[start:], self.separator, strict=True))
                start = len(used)
                rows.append(self._fitted(cells))
        except csv.Error:
            raise InputError(
                tr(
                    "{path}, row {row}: a quotation mark is not closed. Close it or remove it.",
                    path=self.source,
                    row=first_row + len(rows),
                )
            ) from None
        return np.array(rows, dtype=object)

    def _fitted(self, cells: list[str]) -> list[str]:
        last = self.width - 1
        if len(cells) <= last:
            return [*cells, *[""] * (self.width - len(cells)), SHORT]
        if len(cells) == self.width or (self.closed and cells[self.width :] == [""]):
            return [*cells[: self.width], FITS]
        return [*cells[:last], self.separator.join(cells[last:]).rstrip(self.separator), LONG]
