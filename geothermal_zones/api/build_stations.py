"""A build's stations, from a table of values or from the records behind them."""

from typing import Any

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.parameters import PARAMETERS
from ..core.records.formats.context import NotRecordsError
from ..core.store.recipe import Source
from ..core.ukraine.station_geography import station_geography, without_misplaced
from ..core.zoning.inputs import Stations
from ..core.zoning.station_table import needs_deriving, stations_in, stations_of_rows
from ..readers.records import is_no_table, read_records, record_files
from ..readers.tables import read_table, system_of
from .stations import rows_of


def read_or_derive_stations(source: Source, given: Any, parameter: str) -> Stations:
    stations = _stations(source, given, parameter)
    return (
        without_misplaced(stations, station_geography())
        if stations.countries is not None
        else stations
    )


def _stations(source: Source, given: Any, parameter: str) -> Stations:
    options: dict[str, Any] = {"sheet": source.sheet, "encoding": source.encoding}
    files = [file for file, _ in record_files(given)]
    given = files[0] if len(files) == 1 and not source.sheet else given
    if parameter in PARAMETERS and any(map(is_no_table, files)):
        return _derive(source, given, parameter)
    try:
        table = read_table(given, columns=source.columns, needs=[parameter], **options)
    except InputError as error:
        # Records in a folder, an archive or several sheets are no one table.
        if parameter not in PARAMETERS:
            raise
        try:
            return _derive(source, given, parameter)
        except NotRecordsError:
            raise error from None
    if needs_deriving(table, parameter):
        return _derive(source, table if len(files) == 1 else given, parameter)
    if source.calibration:
        note = tr(
            "{@calibration} changes nothing here: {path} already has the values.", path=table.source
        )
        table.notes.append(note)
    return stations_in(table, parameter, system_of(source.crs), source.degrees_minutes or "")


def _derive(source: Source, given: Any, parameter: str) -> Stations:
    reading = read_records(
        given, sheet=source.sheet, encoding=source.encoding, columns=source.columns
    )
    if source.crs:
        raise InputError(tr("Normals and records need positions in degrees. Leave out {@crs}."))
    rows = rows_of(
        reading,
        source.calibration,
        extrapolate=bool(source.extrapolate),
        degrees_minutes=source.degrees_minutes or "",
    )
    return stations_of_rows(rows, parameter, source.file or "DataFrame")
