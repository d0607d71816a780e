"""The one way in for tables: text files, workbooks, vector layers and DataFrames."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np
import pandas as pd

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.tables.cells import cell_text, quoted
from ..core.tables.headers import (
    COLUMN_NAMES,
    ColumnChoices,
    check_column_names,
    column_choices,
    named_columns,
)
from ..core.tables.table import Table
from . import delimited, spreadsheets
from .containers import is_layer, open_source
from .grids import grid_tables, unique_labels
from .sizes import block_rows, check_rows
from .unpacking import FileSource, InputFile

TableSource: TypeAlias = FileSource | pd.DataFrame | Table


def read_table(
    source: TableSource,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: ColumnChoices = None,
    needs: Sequence[str] = (),
) -> Table:
    """Read a whole table.

    ``sheet`` names a sheet, a layer or a file in an archive. ``columns`` names columns outright,
    as ``{"lat": "Y"}`` or ``["lat=Y"]``. ``needs`` helps to find the sheet and the header row.
    """
    first, *others = parts = list(_read(source, sheet, encoding, columns, needs, whole=True))
    if others:
        first = replace(
            first,
            cells=pd.concat([part.cells for part in parts], ignore_index=True),
            rows=np.concatenate([part.rows for part in parts]),
            overflows={row: why for part in parts for row, why in part.overflows.items()},
            notes=[note for part in parts for note in part.notes],
        )
    return first


def read_chunks(
    source: TableSource,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: ColumnChoices = None,
    needs: Sequence[str] = (),
) -> Iterator[Table]:
    """Read a table as ``read_table`` does, in one or more parts with the same columns."""
    return _read(source, sheet, encoding, columns, needs, whole=False)


def frame_table(
    frame: pd.DataFrame, source: str, first_row: int = 1, notes: Sequence[str] = ()
) -> Table:
    """Wrap a DataFrame or GeoDataFrame. A named index counts as columns."""
    check_rows(len(frame), source)
    geometry = None
    if (shapes := getattr(frame, "active_geometry_name", None)) in list(frame.columns):
        geometry = frame.geometry.reset_index(drop=True)
        frame = pd.DataFrame(frame.drop(columns=shapes))
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    cells = (frame.reset_index(named) if named else frame).reset_index(drop=True)
    for index, (_, column) in enumerate(cells.items()):
        if column.dtype == object and not all(map(pd.api.types.is_scalar, column)):
            cells.isetitem(index, column.map(_scalar))  # GeoJSON's lists, for one
    headers = tuple(map(cell_text, cells.columns))
    return Table(
        source=source,
        cells=cells.set_axis(unique_labels(headers), axis="columns"),
        headers=headers,
        rows=np.arange(first_row, first_row + len(cells), dtype=np.int64),
        geometry=geometry,
        notes=list(notes),
    )


def _read(
    source: TableSource,
    sheet: str | None,
    encoding: str | None,
    columns: ColumnChoices,
    needs: Sequence[str],
    *,
    whole: bool,
) -> Iterator[Table]:
    choices = column_choices(columns)
    check_column_names(choices, [*COLUMN_NAMES, *needs])
    wanted = [*(name for name in needs if name not in choices), *choices.values()]
    if isinstance(source, pd.DataFrame):
        source = frame_table(source, "DataFrame")
    if isinstance(source, Table):
        tables = iter([source]) if whole else _slices(source)
    elif isinstance(source, str | os.PathLike | InputFile):
        tables = _file_tables(source, sheet, encoding, wanted, whole)
    else:
        raise InputError(
            tr("A table must be a path or a DataFrame, not {kind}.", kind=type(source).__name__)
        )
    for table in tables:
        for name, header in choices.items():
            if not named_columns(list(table.cells.columns), header):
                raise InputError(
                    tr(
                        "{path} has no column {header} for {name}. Its columns are: {headers}.",
                        path=table.source,
                        header=quoted(header),
                        name=name,
                        headers=table.listed_headers(),
                    )
                )
        yield replace(table, choices={**table.choices, **choices})


def _scalar(cell: object) -> object:
    return cell if pd.api.types.is_scalar(cell) else str(cell)


def _slices(table: Table) -> Iterator[Table]:
    step = block_rows(len(table.headers))
    for start in range(0, max(len(table), 1), step):
        part = table.take(np.arange(start, min(start + step, len(table))))
        yield replace(part, notes=[] if start else list(table.notes))


def _file_tables(
    source: FileSource, sheet: str | None, encoding: str | None, wanted: list[str], whole: bool
) -> Iterator[Table]:
    input_file, sheet = open_source(source, sheet)
    if is_layer(input_file):
        from .layers import layer_chunks  # GDAL is slow to load

        row = 1
        for frame, notes in layer_chunks(input_file, sheet, encoding, shape="Point", whole=whole):
            yield frame_table(frame, input_file.label, row, notes)
            row += len(frame)
    elif spreadsheets.is_workbook(input_file):
        yield from grid_tables(spreadsheets.read_grid(input_file, sheet, wanted))
    else:
        yield from grid_tables(delimited.read_grid(input_file, encoding, wanted))
