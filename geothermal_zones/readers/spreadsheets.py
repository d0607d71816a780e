"""Sheets of Excel and OpenDocument workbooks."""

import io
import re
import zipfile
from collections.abc import Sequence
from typing import IO, Any

import numpy as np
from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetVisibleEnum,
)

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.limits import block_rows
from ..core.tables.delimited_text import empty_file
from ..core.tables.grids import FITS, Grid
from ..core.tables.headers import matching_columns
from ..core.tables.layout import HEAD_ROWS, Header, find_header
from .choosing import choose_part
from .sizes import check_sheet_cells
from .unpacking import DAMAGE, InputFile, checked_entries, damaged

_ZIP_MARK, _OLD_EXCEL_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]{1,3})([0-9]{1,9})"[^>/]*>')


def is_workbook(input_file: InputFile) -> bool:
    """Judge by content, because many programs save plain text as ".xls"."""
    return input_file.head(4) in (_ZIP_MARK, _OLD_EXCEL_MARK)


def read_grid(input_file: InputFile, sheet: str | None, wanted: Sequence[str]) -> Grid:
    data = input_file.read_bytes()
    try:
        if data.startswith(_ZIP_MARK):
            _check_size(data, input_file.label)
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            name, notes = _choose_sheet(book, sheet, wanted, input_file.label)
            chosen = book.get_sheet_by_name(name)
            rows, merged = _rows(chosen), chosen.merged_cell_ranges or []
            source = (
                input_file.label if len(book.sheet_names) == 1 else f"{input_file.label} [{name}]"
            )
    except PasswordError:
        raise InputError(
            tr("{path} has a password. Save a copy without it.", path=input_file.label)
        ) from None
    except InputError:
        raise
    except (CalamineError, ValueError, *DAMAGE) as error:
        raise damaged(input_file.label, error) from error
    header = find_header(rows, wanted)
    if header is None:
        raise empty_file(source)
    grid = np.array(rows, dtype=object)
    for (top, left), (bottom, _) in merged:  # a station's name beside all of its rows
        if header.first_data <= top < len(grid) and left < grid.shape[1]:
            grid[top : bottom + 1, left] = grid[top, left]
    step = block_rows(len(header.names))
    blocks = (
        np.pad(_whole_numbers(grid[start : start + step]), ((0, 0), (0, 1)), constant_values=FITS)
        for start in range(header.first_data, len(grid), step)
    )
    return Grid(source, header, blocks, notes, name)


def first_sheet_rows(input_file: InputFile, count: int | None = None) -> list[list[Any]]:
    """Return the rows as they are; none if ``read_grid`` has a fault of the file to report."""
    data = input_file.read_bytes()
    try:
        if data.startswith(_ZIP_MARK):
            _check_size(data, input_file.label)
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            return _rows(book.get_sheet_by_index(0), count)
    except (CalamineError, InputError, ValueError, *DAMAGE):
        return []


def _choose_sheet(
    book: CalamineWorkbook, sheet: str | None, wanted: Sequence[str], source: str
) -> tuple[str, tuple[str, ...]]:
    if sheet is not None or len(book.sheet_names) == 1:
        return choose_part(book.sheet_names, sheet, source), ()
    shown = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
    headers = {
        name: find_header(_rows(book.get_sheet_by_name(name), HEAD_ROWS), wanted) for name in shown
    }
    filled = {name: header for name, header in headers.items() if header}
    if not filled:
        raise empty_file(source)
    fitting = [name for name, header in filled.items() if _fits(header, wanted)]
    likely = fitting or [name for name, header in filled.items() if header.known]
    name = choose_part(likely or list(filled), None, source)
    note = tr("{path}: only the sheet “{sheet}” was read.", path=source, sheet=name)
    return name, (note,) if len(filled) > 1 else ()


def _fits(header: Header, wanted: Sequence[str]) -> bool:
    if not wanted:
        return header.known >= 2
    return all(matching_columns(header.names, name) for name in wanted)


def _rows(sheet: CalamineSheet, count: int | None = None) -> list[list[Any]]:
    return sheet.to_python(skip_empty_area=False, nrows=count)


@np.vectorize(otypes=[object])
def _whole_numbers(cell: Any) -> Any:
    """A workbook stores the code 33345 as 33345.0."""
    return int(cell) if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15 else cell


def _check_size(data: bytes, source: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for entry in checked_entries(archive, source):
            if re.fullmatch(r"xl/worksheets/[^/]+\.xml", entry.filename):
                with archive.open(entry) as stream:
                    check_sheet_cells(_span(stream), source)


def _span(sheet: IO[bytes]) -> int:
    """Count the cells from A1 to the farthest filled one; each of them will take memory."""
    rows = columns = 0
    tail = b""
    while block := sheet.read(1 << 20):
        if found := _FILLED_CELL.findall(tail + block):
            letters, numbers = map(set, zip(*found, strict=True))
            rows = max(rows, *map(int, numbers))
            columns = max(columns, *map(_column_number, letters))
        tail = block[-200:]
    return rows * columns


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
