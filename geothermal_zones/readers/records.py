"""From files, folders, archives and DataFrames to records, whatever their layout."""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

import pandas as pd

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.progress import Progress, silent
from ..core.records.codes import bare_code, list_keys
from ..core.records.formats import dwd, ecad, ghcn_text, long_tables, noaa, rp5, wide_tables, wmo
from ..core.records.formats.context import Context, NotRecordsError
from ..core.records.formats.station_columns import row_stations
from ..core.records.formats.time_columns import has_times
from ..core.records.record import Record
from ..core.records.units import unit_named
from ..core.tables.headers import (
    COLUMN_NAMES,
    ColumnChoices,
    check_column_names,
    column_choices,
    named_columns,
)
from ..core.tables.positions import has_positions
from ..core.tables.table import Table
from .decoding import read_text
from .tables import TableSource, read_chunks, read_table
from .unpacking import InputFile, list_files

Sources = TableSource | Iterable[TableSource]
TableReader = Callable[[Table, Context], list[Record]]

_TEXT_LAYOUTS = (
    (ghcn_text.DLY, ghcn_text.read_dly),
    (ghcn_text.BY_STATION, ghcn_text.read_by_station),
    (ghcn_text.STATION_LIST, ghcn_text.read_station_list),
    (dwd.STATION_LIST, dwd.read_station_list),
    (wmo.STATION_SHEET, wmo.read_station_sheet),
)
# Publishers first: their tables would also pass for plain ones, but without flags or units.
_TEMPERATURE_LAYOUTS: tuple[tuple[Callable[[Table], object], TableReader], ...] = (
    (wmo.is_worldwide, wmo.read_worldwide),
    (wmo.is_sheet_as_table, wmo.refuse_sheet_as_table),
    (ecad.is_series, ecad.read_series),
    (dwd.is_series, dwd.read_series),
    (noaa.is_gsod, noaa.read_gsod),
    (noaa.is_ghcn, noaa.read_ghcn),
    (rp5.is_archive, rp5.read_archive),
    (wide_tables.day_columns, wide_tables.read_day_columns),
    (wide_tables.has_month_columns, wide_tables.read_month_columns),
    (long_tables.is_long, long_tables.read_long),
)
_LIST_LAYOUTS = (
    (ecad.is_station_list, ecad.read_station_list),
    (dwd.is_history, dwd.read_history),
)
_SHAPEFILE_PARTS = (".dbf", ".shx", ".prj", ".cpg", ".qix", ".sbn", ".sbx")


@dataclass(frozen=True)
class Reading:
    records: list[Record]  # in pieces, with list entries; ``climate.quality.screen`` joins them
    notes: list[str]  # what was skipped or assumed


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
    reader = _Reader(unit_named(unit) if unit else None, encoding, column_choices(columns))
    files = list(_files(sources))
    for done, (file, named) in enumerate(files):
        progress(tr("Reading the records"), done / len(files))
        reader.add(file, named=named, sheet=sheet)
    for file, named in _files(station_list):
        reader.add(file, named=named, only_list=True)
    return reader.finish()


def holds_temperatures(
    source: TableSource, *, sheet: str | None = None, encoding: str | None = None
) -> bool:
    """Tell records from anything else by the first rows alone."""
    for file, _ in _files(source):
        if isinstance(file, InputFile) and _text_reader(file):
            return True
        try:
            table = next(read_chunks(file, sheet=sheet, encoding=encoding))
        except InputError:
            continue
        if len(table) and _first_match(_TEMPERATURE_LAYOUTS, table):
            return True
    return False


def input_paths(sources: Sources) -> list[Path]:
    """Return every file on disk that would be read."""
    return [file.path for file, _ in _files(sources) if isinstance(file, InputFile)]


def _files(sources: Sources) -> Iterator[tuple[TableSource, bool]]:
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


def _text_reader(input_file: InputFile) -> Callable[[str, str], list[Record]] | None:
    # These layouts are told by ASCII alone, which survives this in every encoding.
    head = input_file.head(4096).replace(b"\0", b"").decode("ascii", "ignore")
    return next((read for pattern, read in _TEXT_LAYOUTS if pattern.search(head)), None)


def _first_match(
    layouts: Iterable[tuple[Callable[[Table], object], TableReader]], table: Table
) -> TableReader | None:
    return next((read for fits, read in layouts if fits(table)), None)


class _Reader:
    def __init__(self, unit: str | None, encoding: str | None, columns: dict[str, str]) -> None:
        check_column_names(columns, (*COLUMN_NAMES, "annual", "hour"))
        self.unit, self.encoding, self.columns = unit, encoding, columns
        self.unused_columns = set(columns)
        self.records: list[Record] = []
        self.notes: list[str] = []
        self.undecided: list[tuple[Table, Context, bool]] = []

    def add(
        self, file: TableSource, *, named: bool, sheet: str | None = None, only_list: bool = False
    ) -> None:
        try:
            if isinstance(file, InputFile) and (read := _text_reader(file)):
                records = read(read_text(file, self.encoding), file.label)
                if not records:
                    raise NotRecordsError(tr("{path} has no temperatures.", path=file.label))
            else:
                records = self._from_table(file, named, sheet, only_list)
        except NotRecordsError as error:
            self._skip(error, named)
            return
        if only_list:
            records = [replace(record, normals=None, series=None) for record in records]
        self.records += records

    def _skip(self, error: NotRecordsError, named: bool) -> None:
        if named:
            raise error
        self.notes.append(tr("Skipped: {reason}", reason=error))

    def _from_table(
        self, file: TableSource, named: bool, sheet: str | None, only_list: bool
    ) -> list[Record]:
        table = self._table(file, sheet)
        stem = PurePosixPath(file.name).stem if isinstance(file, InputFile) else table.source
        context = Context(stem, self.unit, self.notes)
        if read := _first_match(_TEMPERATURE_LAYOUTS + _LIST_LAYOUTS, table):
            records = read(table, context)
        elif only_list or _is_plain_list(table):
            if not table.has("name"):
                table.require("station_id")
            if not has_positions(table):
                table.require("lat")
            records = row_stations(table)
        else:
            self.undecided.append((table, context, named))
            return []
        self.notes += table.notes
        return records

    def _table(self, file: TableSource, sheet: str | None) -> Table:
        try:
            table = read_table(
                file, sheet=sheet, encoding=self.encoding, needs=list(self.columns.values())
            )
        except InputError as error:
            raise NotRecordsError(str(error)) from None
        if not len(table):
            raise NotRecordsError(tr("{path} has no rows of data.", path=table.source))
        labels = list(table.cells.columns)
        own = {name: h for name, h in self.columns.items() if named_columns(labels, h)}
        self.unused_columns -= own.keys()
        return replace(table, choices={**table.choices, **own})

    def finish(self) -> Reading:
        for name in sorted(self.unused_columns):
            raise InputError(
                tr(
                    "No table has the column {header} for {name}.",
                    header=self.columns[name],
                    name=name,
                )
            )
        # Only a list or their look of codes tells that columns are stations, not other elements.
        listed = {key for record in self.records for key in list_keys(record)}
        for table, context, named in self.undecided:
            labels = wide_tables.station_columns(table)
            if wide_tables.are_codes(labels) or listed.intersection(map(bare_code, labels)):
                self.records += wide_tables.read_station_columns(table, context)
                self.notes += table.notes
            else:
                self._skip(_unrecognised(table, explain=named), named)
        if not any(record.has_temperatures for record in self.records):
            advice = tr(
                "The input has no temperatures. Give twelve monthly means a station (t01…t12), "
                "or daily or monthly values (date, tmean)."
            )
            raise InputError("\n".join([*self.notes[:10], advice]))
        return Reading(self.records, self.notes)


def _is_plain_list(table: Table) -> bool:
    """ECA&D's ``sources.txt`` looks like one, but lists the sources of each station."""
    labelled = table.has("station_id") or table.has("name")
    return labelled and has_positions(table) and not table.has("SOUID") and not has_times(table)


def _unrecognised(table: Table, *, explain: bool) -> NotRecordsError:
    if not explain:
        return NotRecordsError(tr("{path} has no temperatures.", path=table.source))
    return NotRecordsError(
        tr(
            "{path} is in no known layout. Its columns are: {headers}. It needs twelve months, or "
            "a date and a mean temperature[: name them with {@columns=}].[ If each column is a "
            "station, add {@station_list} with their codes.]",
            path=table.source,
            headers=table.listed_headers(),
            columns={"date": "HEADER", "tmean": "HEADER"},
        )
    )
