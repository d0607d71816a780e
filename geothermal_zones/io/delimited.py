"""Text tables whose cells are set apart by commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from typing import TextIO

import numpy as np
import pandas as pd

from ..errors import InputError
from ..i18n import tr
from ..zoning.inputs import Texts
from .decoding import guess_notes, survey
from .layout import HEAD_ROWS, Header, find_header
from .pages import Page
from .sizes import block_rows, check_columns, check_rows, empty_file
from .unpacking import Member

_SEPARATORS = "\t;,|"
_NO_SEPARATOR = "\x1f"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*\n?', re.IGNORECASE)
_LONGEST_LINE = 1 << 20


def read_page(member: Member, encoding: str | None, wanted: Sequence[str]) -> Page:
    found = survey(member, encoding)
    check_rows(found.lines - 1, member.label)
    with _open(member, found.encoding) as stream:
        head = list(islice(iter(lambda: stream.readline(_LONGEST_LINE), ""), HEAD_ROWS))
    declared = _SEPARATOR_LINE.fullmatch(head[0]) if head else None
    skipped = 1 if declared else 0  # Excel hides this line, so it has no row number
    separator, header = _choose_separator(
        head[skipped:], declared[1] if declared else _SEPARATORS, wanted, member.label
    )
    width = max(place for place, name in enumerate(header.names, 1) if name)
    check_columns(width, member.label)

    def blocks() -> Iterator[Texts]:
        with _open(member, found.encoding) as stream:
            lines = islice(stream, skipped, None)
            for _ in islice(_records(lines, separator), header.first_data):
                pass
            row = header.first_data + 1
            while batch := list(islice(stream, block_rows(width))):
                block = _split_quickly(batch, separator, width)
                if block is None:
                    block = _split_carefully(batch, stream, separator, width, member.label, row)
                row += len(block)
                yield block

    notes = () if encoding else guess_notes(member.label, found.encoding)
    return Page(member.label, header, blocks(), width, header.first_data + 1, notes)


@contextmanager
def _open(member: Member, encoding: str) -> Iterator[TextIO]:
    with member.open() as stream:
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
        raise empty_file(source)
    _, separator, header = max(options, key=lambda option: option[0])
    return separator if len(header.names) > 1 else _NO_SEPARATOR, header


def _split_quickly(lines: list[str], separator: str, width: int) -> Texts | None:
    """Split with pandas; None unless each line is one row that fits."""
    text = "".join(lines)
    if "\0" in text:
        return None
    # A first line of the full width stops pandas from taking extra cells for an index.
    ruler = separator.join("x" * (width + 1))
    try:
        frame = pd.read_csv(
            io.BytesIO(f"{ruler}\n{text}".encode()),
            sep=separator,
            header=None,
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            low_memory=False,
        )
    except pd.errors.ParserError:
        return None
    return frame.to_numpy()[1:] if len(frame) == len(lines) + 1 else None


def _split_carefully(
    lines: list[str], rest: TextIO, separator: str, width: int, source: str, first_row: int
) -> Texts:
    """Split row by row, reading on into ``rest`` if a quoted cell runs past the lines."""
    used: list[str] = []

    def feed() -> Iterator[str]:
        for line in chain(lines, iter(rest.readline, "")):
            used.append(line)
            yield line

    rows: list[list[str]] = []
    records, start = _records(feed(), separator), 0
    try:
        while start < len(lines):
            cells = next(records)
            if len(used) > start + 1:  # a stray quote would swallow rows in the same way
                next(_records(used[start:], separator, strict=True))
            start = len(used)
            rows.append([*(cells + [""] * width)[:width], "".join(cells[width:])])
    except csv.Error:
        raise InputError(
            tr(
                "{path}, row {row}: a quotation mark is not closed. Close it or remove it.",
                path=source,
                row=first_row + len(rows),
            )
        ) from None
    return np.array(rows, dtype=object)
