"""XLSX in which text stays text and numbers are numbers."""

import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import date, datetime, time
from pathlib import Path
from typing import Any

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.store.atomic import PathLike

SHEET_ROWS = 1_048_576

# Not "007", "1,180" or a code too long for a float, which a number would change.
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]+|,(?![0-9]{3}$)[0-9]+)?")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_TITLE = re.compile(r"[\\/*?:\[\]']")


@contextmanager
def xlsx_writer(
    path: Path, title: str, shown_path: PathLike
) -> Iterator[Callable[[pd.DataFrame], None]]:
    book = Workbook(write_only=True)
    sheet = book.create_sheet(_NOT_IN_TITLE.sub("_", _NOT_IN_XML.sub("", title))[:31])
    sheet.freeze_panes = "A2"
    rows = 0

    def write(frame: pd.DataFrame) -> None:
        nonlocal rows
        if max(rows, 1) + len(frame) > SHEET_ROWS:
            raise InputError(
                tr(
                    "{path}: a sheet holds at most {limit} rows. Write .csv or .gpkg instead.",
                    path=shown_path,
                    limit=SHEET_ROWS,
                )
            )
        if rows == 0:
            _write_header(sheet, frame)
            rows = 1
        for row in frame.astype(object).where(frame.notna(), None).to_numpy().tolist():
            sheet.append([_cell(sheet, value) for value in row])
        rows += len(frame)

    with _disk_errors():
        try:
            yield write
        except BaseException:
            with suppress(OSError), _disk_errors():
                sheet.close()  # else openpyxl complains when it is collected
            raise
        book.save(path)


@contextmanager
def _disk_errors() -> Iterator[None]:
    """Openpyxl writes through lxml where that is installed, and a full disk is then no OSError."""
    try:
        yield
    except Exception as error:
        if type(error).__name__ == "SerialisationError":
            raise OSError(str(error)) from error
        raise


def _write_header(sheet: Any, frame: pd.DataFrame) -> None:
    cells = []
    for place, (label, column) in enumerate(frame.head(100).items(), 1):
        texts = [label, *(value for value in column if isinstance(value, str))]
        width = min(max(10, *map(len, texts)) + 2, 50)
        sheet.column_dimensions[get_column_letter(place)].width = width
        cells.append(_text_cell(sheet, label))
        cells[-1].font = Font(bold=True)
    sheet.append(cells)


def _cell(sheet: Any, value: Any) -> Any:
    if isinstance(value, datetime):
        return value.replace(tzinfo=None) if value.time() != time() else value.date()
    if value is None or isinstance(value, int | date):
        return value
    if isinstance(value, float) and math.isfinite(value):
        return value
    text = str(value)
    if _NUMBER.fullmatch(text):
        return _number_cell(sheet, text.replace(",", "."))
    return _text_cell(sheet, text) if text else None


def _number_cell(sheet: Any, text: str) -> Any:
    decimals = text.partition(".")[2]
    if not decimals.endswith("0"):
        return float(text)
    cell = WriteOnlyCell(sheet, float(text))
    cell.number_format = "0." + "0" * len(decimals)  # site 1.10 is not site 1.1
    return cell


def _text_cell(sheet: Any, text: str) -> Any:
    cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub("", text))
    cell.data_type = "s"  # openpyxl takes "=1+1" for a formula
    return cell
