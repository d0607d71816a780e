"""From tables and texts to records, whatever their layout."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace

from ..errors import InputError
from ..i18n import tr
from ..tables.headers import check_column_names, named_columns
from ..tables.numbers import is_number
from ..tables.positions import has_positions
from ..tables.table import Table
from .codes import bare_code, list_keys
from .file_names import told_apart_by_folder
from .formats import (
    dwd,
    ecad,
    ghcn_text,
    nasa_power,
    noaa,
    open_meteo,
    plain_tables,
    rp5,
    wide_tables,
    wmo,
)
from .formats.context import Context, NotRecordsError
from .formats.evidence import Values, no_means
from .formats.station_columns import row_stations
from .formats.summary_rows import without_summaries
from .formats.time_columns import has_times
from .record import Record
from .units import unit_named

TableReader = Callable[[Table, Context], list[Record]]
TextReader = Callable[[str, str], list[Record] | Table]  # of the text and its source

_TEXT_LAYOUTS: tuple[tuple[re.Pattern[str], TextReader], ...] = (
    (ghcn_text.DLY, ghcn_text.read_dly),
    (ghcn_text.BY_STATION, ghcn_text.read_by_station),
    (ghcn_text.STATION_LIST, ghcn_text.read_station_list),
    (dwd.STATION_LIST, dwd.read_station_list),
    (wmo.STATION_SHEET, wmo.read_station_sheet),
    (open_meteo.CSV, open_meteo.csv_table),
    (open_meteo.JSON, open_meteo.json_table),
    (nasa_power.JSON, nasa_power.json_table),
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
    (open_meteo.is_download, open_meteo.read_download),
    (nasa_power.is_download, nasa_power.read_download),
    (plain_tables.is_plain, plain_tables.read_plain),
)
_LIST_LAYOUTS = (
    (ecad.is_station_list, ecad.read_station_list),
    (dwd.is_history, dwd.read_history),
)


@dataclass(frozen=True)
class Reading:
    records: list[Record]  # in pieces, with list entries; ``quality.screening.screen`` joins them
    notes: list[str]  # what was skipped or assumed


def text_reader(head: bytes) -> TextReader | None:
    """Return the reader of a publisher's layout that is no table, by a file's first bytes."""
    # These layouts are told by ASCII alone, which survives this in every encoding.
    text = head.replace(b"\0", b"").decode("ascii", "ignore")
    return next((read for pattern, read in _TEXT_LAYOUTS if pattern.search(text)), None)


def holds_temperatures(table: Table) -> bool:
    return bool(len(table) and _first_match(_TEMPERATURE_LAYOUTS, table))


def _first_match(
    layouts: Iterable[tuple[Callable[[Table], object], TableReader]], table: Table
) -> TableReader | None:
    return next((read for fits, read in layouts if fits(table)), None)


class RecordReader:
    """Gathers inputs. One that the user did not name, but its folder, is skipped if it is no use.

    ``unit`` is for tables that state none. Each of ``columns`` applies where that header is.
    """

    def __init__(self, unit: str | None = None, columns: Mapping[str, str] | None = None) -> None:
        self.unit, self.columns = unit_named(unit) if unit else None, dict(columns or {})
        check_column_names(self.columns)
        self.unused_columns = set(self.columns)
        self.records: list[Record] = []
        self.notes: list[str] = []
        self.undecided: list[tuple[Table, Context, bool]] = []

    def add_records(self, records: list[Record], *, only_list: bool = False) -> None:
        if only_list:
            records = [replace(record, normals=None, series=None) for record in records]
        self.records += records

    def add_text(
        self, read: TextReader, text: str, source: str, path: str, *, only_list: bool = False
    ) -> None:
        """Add a file for which ``text_reader`` gave ``read``."""
        found = read(text, source)
        if isinstance(found, Table):
            self.add_table(found.from_file(path), only_list=only_list)
        elif not found:
            raise NotRecordsError(tr("{path} has no temperatures.", path=source))
        else:
            self.add_records(found, only_list=only_list)

    def add_table(self, table: Table, *, named: bool = True, only_list: bool = False) -> None:
        if not len(table):
            raise NotRecordsError(tr("{path} has no rows of data.", path=table.source))
        own = {name: h for name, h in self.columns.items() if named_columns(table.labels, h)}
        self.unused_columns -= own.keys()
        table = table.choosing(own)
        context = Context(table.stem or table.source, self.unit, self.notes, table.path)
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
            return
        self.notes += table.notes
        self.add_records(records, only_list=only_list)

    @contextmanager
    def skipping(self, *, unless: bool) -> Iterator[None]:
        """Note an input that holds no records, instead of stopping at it."""
        try:
            yield
        except NotRecordsError as error:
            if unless:
                raise
            self.notes.append(tr("Skipped: {reason}", reason=error))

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
                with self.skipping(unless=named):
                    table = without_summaries(table, context)
                    read = wide_tables.read_station_columns
                    self.records += plain_tables.read_checked(table, context, read, Values())
                    self.notes += table.notes
            else:
                with self.skipping(unless=named):
                    raise _unrecognised(table, explain=named)
        if not any(record.has_temperatures for record in self.records):
            advice = tr(
                "The input has no temperatures. Give twelve monthly means a station (t01…t12), "
                "or daily or monthly values (date, tmean)."
            )
            raise NotRecordsError("\n".join([*self.notes[:10], advice]))
        entries = (record for record in self.records if not record.has_temperatures)
        listed = {key for entry in entries for key in list_keys(entry)}
        return Reading(told_apart_by_folder(self.records, listed, self.notes), self.notes)


def _is_plain_list(table: Table) -> bool:
    """ECA&D's ``sources.txt`` looks like one, but lists the sources of each station."""
    labelled = table.has("station_id") or table.has("name")
    return labelled and has_positions(table) and not table.has("SOUID") and not has_times(table)


def _is_aligned_by_spaces(table: Table) -> bool:
    cells = table.cells[table.labels[0]][:100]
    return sum(sum(map(is_number, str(cell).split())) >= 3 for cell in cells) > len(cells) / 2


def _unrecognised(table: Table, *, explain: bool) -> NotRecordsError:
    if others := plain_tables.other_elements(table):
        return no_means(table, others)
    if _is_aligned_by_spaces(table):
        return NotRecordsError(
            tr(
                "{path} has only spaces between its columns, where a blank would shift the rest. "
                "Open it in a spreadsheet as fixed width, and save it as CSV.",
                path=table.source,
            )
        )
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
