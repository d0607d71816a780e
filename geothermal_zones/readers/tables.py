"""The one way in for tables: text files, workbooks, vector layers and DataFrames."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import PurePosixPath
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..core.errors import InputError
from ..core.geometry.coordinate_system import CoordinateSystem
from ..core.i18n import tr
from ..core.limits import block_rows
from ..core.option_names import options_renamed
from ..core.tables.cells import cell_text
from ..core.tables.grids import grid_tables, unique_labels
from ..core.tables.headers import (
    COLUMN_NAMES,
    ColumnChoices,
    check_column_names,
    column_choices,
)
from ..core.tables.table import Table
from . import delimited, spreadsheets
from .containers import is_layer, open_source
from .sizes import check_rows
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
            cells={
                label: np.concatenate([part.cells[label] for part in parts])
                for label in first.labels
            },
            rows=np.concatenate([part.rows for part in parts]),
            footnotes=others[-1].footnotes,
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


def read_polygons(
    source: FileSource | pd.DataFrame, *, layer: str | None = None, encoding: str | None = None
) -> Table:
    """Read a layer. Of several, the only one with polygons is taken."""
    if isinstance(source, pd.DataFrame):
        return frame_table(source, "GeoDataFrame")
    from .layers import layer_chunks

    with options_renamed(sheet="layer"):
        input_file, layer = open_source(source, layer)
        ((frame, notes),) = layer_chunks(input_file, layer, encoding, shape="Polygon", whole=True)
    return frame_table(frame, getattr(source, "label", str(source)), notes=notes)


def frame_table(
    frame: pd.DataFrame, source: str, first_row: int = 1, notes: Sequence[str] = ()
) -> Table:
    """Wrap a DataFrame or GeoDataFrame. A named index counts as columns."""
    check_rows(len(frame), source)
    shapes = None
    if (name := getattr(frame, "active_geometry_name", None)) in list(frame.columns):
        shapes = frame.geometry
        frame = pd.DataFrame(frame.drop(columns=name))
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    frame = (frame.reset_index(named) if named else frame).reset_index(drop=True)
    for index, (_, column) in enumerate(frame.items()):
        if column.dtype == object and not all(map(pd.api.types.is_scalar, column)):
            frame.isetitem(index, column.map(_scalar))  # GeoJSON's lists, for one
    headers = tuple(map(cell_text, frame.columns))
    frame = frame.set_axis(unique_labels(headers), axis="columns")
    return Table(
        source=source,
        cells={label: _cells(column) for label, column in frame.items()},
        headers=headers,
        rows=np.arange(first_row, first_row + len(frame), dtype=np.int64),
        shapes=None if shapes is None else np.asarray(shapes.array, dtype=object),
        crs=lambda: system_of(getattr(shapes, "crs", None)),
        frame=frame if shapes is None else with_shapes(frame, shapes.array),
        notes=list(notes),
    )


def table_frame(table: Table) -> pd.DataFrame:
    """Return a table's columns, and last its shapes, in the types that they came in."""
    return pd.DataFrame(table.cells, dtype=object) if table.frame is None else table.frame


def with_shapes(frame: pd.DataFrame, shapes: Any) -> pd.DataFrame:
    """Return a GeoDataFrame, whose geometry takes the name of no column."""
    import geopandas

    name = "geometry"
    while name in frame.columns:
        name += "_"
    return geopandas.GeoDataFrame(frame.assign(**{name: shapes}), geometry=name)


def system_of(crs: Any) -> CoordinateSystem | None:
    # "Undefined" is GeoPackage's way to say "none".
    if crs is None or getattr(crs, "name", "").lower().startswith("undefined"):
        return None
    from .crs import coordinate_system  # PROJ is slow to load

    return coordinate_system(crs)


def _cells(column: pd.Series) -> NDArray[Any]:
    if column.dtype in (np.float64, np.int64) and not column.hasnans:
        return column.to_numpy()
    cells = column.to_numpy(dtype=object, copy=True)
    cells[column.isna().to_numpy()] = None
    return cells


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
    tables: Iterable[Table]
    if isinstance(source, pd.DataFrame):
        step = max(len(source), 1) if whole else block_rows(source.shape[1])
        starts = range(0, max(len(source), 1), step)
        tables = (frame_table(source.iloc[at : at + step], "DataFrame", at + 1) for at in starts)
    elif isinstance(source, Table):
        tables = [source]
    elif isinstance(source, str | os.PathLike | InputFile):
        input_file, sheet = open_source(source, sheet)
        stem = PurePosixPath(input_file.name).stem
        tables = (
            replace(t, stem=stem, path=input_file.whole_path)
            for t in _file_tables(input_file, sheet, encoding, wanted, whole)
        )
    else:
        raise InputError(
            tr("A table must be a path or a DataFrame, not {kind}.", kind=type(source).__name__)
        )
    return (table.choosing(choices) for table in tables)


def _scalar(cell: object) -> object:
    return cell if pd.api.types.is_scalar(cell) else str(cell)


def _file_tables(
    input_file: InputFile, sheet: str | None, encoding: str | None, wanted: list[str], whole: bool
) -> Iterator[Table]:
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
