"""Text tables of any size, read from their file in blocks."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import TextIO

import numpy as np
import pandas as pd

from ..core.arrays import Texts
from ..core.tables.delimited_text import Splitter, not_a_table, splitter_for
from ..core.tables.grids import FITS, Grid
from ..core.tables.layout import HEAD_ROWS
from .decoding import guess_notes, inspect_text
from .sizes import check_columns, check_rows
from .unpacking import InputFile

BLOCK_CHARACTERS = 1 << 21

_LONGEST_LINE = 1 << 20


def read_grid(input_file: InputFile, encoding: str | None, wanted: Sequence[str]) -> Grid:
    found = inspect_text(input_file, encoding)
    check_rows(found.lines - 1, input_file.label)
    with _open(input_file, found.encoding) as stream:
        head = list(islice(iter(lambda: stream.readline(_LONGEST_LINE), ""), HEAD_ROWS))
    if any(len(line) == _LONGEST_LINE for line in head):
        raise not_a_table(input_file.label)
    splitter = splitter_for(head, wanted, input_file.label)
    header = splitter.header
    check_columns(splitter.width, input_file.label)

    def blocks() -> Iterator[Texts]:
        with _open(input_file, found.encoding) as stream:
            splitter.skip_heading(stream)
            row = header.first_data + 1
            while text := stream.read(BLOCK_CHARACTERS) + stream.readline():
                block = _split_quickly(splitter, text)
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


def _split_quickly(splitter: Splitter, text: str) -> Texts | None:
    """Split with pandas; None unless each line is one row of the right length."""
    lines = text.count("\n") + (not text.endswith("\n"))
    if "\0" in text:
        return None
    # Pandas refuses a line that is longer than the first, and pads a shorter one.
    ruler = splitter.separator.join("x" * (splitter.width + splitter.closed))
    try:
        frame = pd.read_csv(
            io.BytesIO(f"{ruler}\n{text}".encode()),
            sep=splitter.separator,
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
    all_full = text.count(splitter.separator) == lines * ruler.count(splitter.separator)
    if (cells[:, splitter.width :] != "").any() or not (
        (all_full and '"' not in text) or (cells[:, splitter.width - 1] != "").all()
    ):
        return None
    block = np.full((lines, splitter.width + 1), FITS, dtype=object)
    block[:, :-1] = cells[:, : splitter.width]
    return block
