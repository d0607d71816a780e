"""From files, folders, archives and DataFrames to records, whatever their layout."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.progress import Progress, silent
from ..core.records.formats import open_meteo
from ..core.records.formats.context import NotRecordsError
from ..core.records.reading import Reading, RecordReader, text_reader
from ..core.tables.headers import (
    ColumnChoices,
    column_choices,
)
from ..core.tables.table import Table
from .decoding import read_text
from .spreadsheets import first_sheet_rows, is_workbook
from .tables import TableSource, read_table
from .unpacking import InputFile, list_files

Sources = TableSource | Iterable[TableSource]
_SHAPEFILE_PARTS = (".dbf", ".shx", ".prj", ".cpg", ".qix", ".sbn", ".sbx")


def read_records(
    sources: Sources,
    *,
    station_list: Sources = (),
    unit: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: ColumnChoices = None,
    progress: Progress = silent,
) -> Reading:
    """Read temperatures and station lists. A list may also simply be among the ``sources``.

    ``unit`` is for files that state none. ``sheet`` does not apply to ``station_list``, and
    each of ``columns`` applies to the tables that have that header.
    """
    reader = RecordReader(unit, column_choices(columns))
    files = [(*each, False) for each in record_files(sources)]
    files += [(*each, True) for each in record_files(station_list)]
    count = len(files)
    while files:  # each file's bytes are let go once it is read
        progress(tr("Reading the records"), 1 - len(files) / count)
        file, named, only_list = files.pop(0)
        with reader.skipping(unless=named):
            _add(
                reader,
                file,
                named,
                only_list,
                sheet=None if only_list else sheet,
                encoding=encoding,
            )
    return reader.finish()


def input_paths(sources: Sources) -> list[Path]:
    """Return every file on disk that would be read."""
    return [file.path for file, _ in record_files(sources) if isinstance(file, InputFile)]


def record_files(sources: Sources) -> Iterator[tuple[TableSource, bool]]:
    """Yield each file, and whether the user named it rather than its folder or archive."""
    if isinstance(sources, str | os.PathLike | InputFile | pd.DataFrame | Table):
        sources = [sources]
    for source in sources:
        if not isinstance(source, str | os.PathLike):
            yield source, True
            continue
        input_files = list_files(source)
        if any(input_file.suffix == ".shp" for input_file in input_files):
            input_files = [
                input_file
                for input_file in input_files
                if input_file.suffix not in _SHAPEFILE_PARTS
            ]
        yield from ((input_file, len(input_files) == 1) for input_file in input_files)


def is_no_table(file: TableSource) -> bool:
    """Whether a file is in a publisher's layout that only ``read_records`` can make sense of."""
    return isinstance(file, InputFile) and bool(
        text_reader(file.head(4096)) or _is_open_meteo_workbook(file)
    )


def _is_open_meteo_workbook(file: InputFile) -> bool:
    return is_workbook(file) and open_meteo.begins_with_places(first_sheet_rows(file, 3))


def _add(
    reader: RecordReader, file: TableSource, named: bool, only_list: bool, **options: Any
) -> None:
    if isinstance(file, InputFile) and (read := text_reader(file.head(4096))):
        text = read_text(file, options["encoding"])
        reader.add_text(read, text, file.label, file.whole_path, only_list=only_list)
        return
    if isinstance(file, InputFile) and _is_open_meteo_workbook(file):
        table = open_meteo.blocks_table(first_sheet_rows(file), file.label)
        reader.add_table(table.from_file(file.whole_path), only_list=only_list)
        return
    try:
        table = read_table(file, needs=list(reader.columns.values()), **options)
    except InputError as error:
        raise NotRecordsError(str(error)) from None
    reader.add_table(table, named=named, only_list=only_list)
