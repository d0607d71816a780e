"""CSV in which no text can run as a spreadsheet formula."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

import numpy as np
import pandas as pd

from ..core.limits import block_rows
from ..core.tables.cells import cell_text

# A sign is harmless before a bare number or angle, and alone as a dash.
_FORMULA = re.compile(r"""\s*(?:[=@]|[-+](?![-\s]*$|[\d\s.,°'"′″]*(?:[eE][-+]?\d+)?$))""")
_DECIMAL = re.compile(r"[-+]?[0-9]*\.[0-9]+(?:[eE][-+]?[0-9]+)?")
_PLAIN_NUMBERS = re.compile(r"(?:(?:-?[0-9]++(?:\.[0-9]++)?+)?+\n)*+")


@contextmanager
def csv_writer(path: Path, *, excel: bool) -> Iterator[Callable[[pd.DataFrame], None]]:
    """For Excel: a byte-order mark, semicolons, decimal commas and Windows line ends."""
    separator = "\t" if path.suffix.lower() == ".tsv" else ";" if excel else ","
    encoding, line_end = ("utf-8-sig", "\r\n") if excel else ("utf-8", "\n")
    # Any of these may be the separator of the program that opens the file.
    needs_quotes = re.compile(r'[";\t\r\n]' if excel else r'[",;\t\r\n]').search

    def spell(value: object) -> str:
        text = cell_text(value) if isinstance(value, datetime) else str(value)
        if _FORMULA.match(text):
            text = f"'{text}"
        elif excel and _DECIMAL.fullmatch(text):
            text = text.replace(".", ",")
        return '"' + text.replace('"', '""') + '"' if needs_quotes(text) else text

    def spell_column(column: pd.Series) -> list[str]:
        codes, distinct = pd.factorize(column)
        texts = list(map(str, distinct.tolist()))
        joined = "\n".join([*texts, ""])
        if joined.count("\n") != len(texts) or not _PLAIN_NUMBERS.fullmatch(joined):
            texts = list(map(spell, distinct.tolist()))
        elif excel:
            texts = joined.replace(".", ",").split("\n")[:-1]
        return np.array([*texts, ""], dtype=object)[codes].tolist()

    with path.open("w", encoding=encoding, errors="replace", newline="") as file:
        started = False

        def write(frame: pd.DataFrame) -> None:
            nonlocal started
            if not started:
                file.write(separator.join(map(spell, frame.columns)) + line_end)
                started = True
            step = block_rows(frame.shape[1])
            for start in range(0, len(frame), step):
                columns = [spell_column(c) for _, c in frame.iloc[start : start + step].items()]
                rows = map(separator.join, zip(*columns, strict=True))
                file.write(line_end.join(rows) + line_end)

        yield write
