"""Text tables whose cells are set apart by commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain, islice
from typing import TextIO

import numpy as np
import pandas as pd

from ..core.arrays import Texts
from ..core.errors import InputError
from ..core.i18n import tr
from ..core.tables.cells import cell_text
from ..core.tables.grids import FITS, LONG, SHORT, Grid
from ..core.tables.layout import HEAD_ROWS, Header, find_header
from .decoding import guess_notes, inspect_text
from .sizes import check_columns, check_rows, empty_file
from .unpacking import InputFile

BLOCK_CHARACTERS = 1 << 21

_SEPARATORS = "\t;,|"
_NO_SEPARATOR = "\x1f"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*\n?', re.IGNORECASE)
_MARKUP = re.compile(r"\s*<(?:!doctype|html|table|\?xml)", re.IGNORECASE)
_LONGEST_LINE = 1 << 20


def read_grid(input_file: InputFile, encoding: str | None, wanted: Sequence[str]) -> Grid:
    found = inspect_text(input_file, encoding)
    check_rows(found.lines - 1, input_file.label)
    with _open(input_file, found.encoding) as stream:
        head = list(islice(iter(lambda: stream.readline(_LONGEST_LINE), ""), HEAD_ROWS))
    if any(len(line) == _LONGEST_LINE for line in head) or (head and _MARKUP.match(head[0])):
        raise _not_a_table(input_file.label)
    declared = _SEPARATOR_LINE.fullmatch(head[0]) if head else None
    skipped = 1 if declared else 0  # Excel hides this line, so it has no row number
    separator, header = _choose_separator(
        head[skipped:], declared[1] if declared else _SEPARATORS, wanted, input_file.label
    )
    width = len(header.names)
    check_columns(width, input_file.label)
    below = list(_records(head[skipped:], separator))[header.first_data :]
    closed = sum(row[width:] == [""] for row in below) > len(below) / 2
    splitter = _Splitter(separator, width, closed, input_file.label)

    def blocks() -> Iterator[Texts]:
        with _open(input_file, found.encoding) as stream:
            list(islice(_records(islice(stream, skipped, None), separator), header.first_data))
            row = header.first_data + 1
            while text := stream.read(BLOCK_CHARACTERS) + stream.readline():
                block = splitter.quickly(text)
                if block is None:
                    block = splitter.carefully(list(io.StringIO(text)), stream, row)
                row += len(block)
                yield block

    notes = () if encoding else guess_notes(input_file.label, found.encoding)
    return Grid(input_file.label, header, blocks(), notes)


@contextmanager
def _open(input_file: InputFile, encoding: str) -> Iterator[TextIO]:
    with input_file.open() as stream:
        yield io.TextIOWrapper(stream, encoding)


def _records(lines: Iterable[str], separator: str, *, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _choose_separator(
    head: list[str], separators: str, wanted: Sequence[str], source: str
) -> tuple[str, Header]:
    """Take the separator that gives the most known headers, then the most rows of that width."""
    options = []
    for separator in separators:
        try:
            rows = list(_records(head, separator))
        except (csv.Error, ValueError):
            continue
        if (header := find_header(rows, wanted)) is not None:
            width = len(header.names)
            alike = sum(len(row) == width for row in rows[header.first_data :])
            options.append(((header.known, width > 1, alike), separator, header))
    if not options:
        raise (
            _not_a_table(source) if cell_text("".join(head)).strip(',;"| ') else empty_file(source)
        )
    _, separator, header = max(options, key=lambda option: option[0])
    return separator if len(header.names) > 1 else _NO_SEPARATOR, header


def _not_a_table(source: str) -> InputError:
    return InputError(tr("{path} is not a table. Save it as CSV or XLSX.", path=source))


@dataclass(frozen=True)
class _Splitter:
    """Cuts lines into the blocks of a ``Grid``."""

    separator: str
    width: int
    closed: bool  # whether rows end with a separator that the header lacks
    source: str

    def quickly(self, text: str) -> Texts | None:
        """Split with pandas; None unless each line is one row of the right length."""
        lines = text.count("\n") + (not text.endswith("\n"))
        if "\0" in text:
            return None
        # Pandas refuses a line that is longer than the first, and pads a shorter one.
        ruler = self.separator.join("x" * (self.width + self.closed))
        try:
            frame = pd.read_csv(
                io.BytesIO(f"{ruler}\n{text}".encode()),
                sep=self.separator,
                header=None,
                dtype=object,
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                low_memory=False,
            )
        except pd.errors.ParserError:
            return None
        if len(frame) != lines + 1:
            return None
        cells = frame.to_numpy()[1:]
        all_full = text.count(self.separator) == lines * ruler.count(self.separator)
        if (cells[:, self.width :] != "").any() or not (
            (all_full and '"' not in text) or (cells[:, self.width - 1] != "").all()
        ):
            return None
        block = np.full((lines, self.width + 1), FITS, dtype=object)
        block[:, :-1] = cells[:, : self.width]
        return block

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
