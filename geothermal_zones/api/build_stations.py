"""A build's stations, from a table of values or from the records behind them."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.parameters import PARAMETERS
from ..core.quality.findings import Action
from ..core.quality.summary import summarise
from ..core.store.recipe import Source
from ..core.ukraine.station_geography import station_geography, without_misplaced
from ..core.zoning.inputs import Stations
from ..readers.stations import read_stations
from ..readers.tables import read_chunks, read_table


def read_or_derive_stations(source: Source, given: Any, parameter: str) -> Stations:
    options: dict[str, Any] = {"sheet": source.sheet, "encoding": source.encoding}
    if parameter in PARAMETERS and not _has_column(given, parameter, source):
        from ..readers.records import holds_temperatures

        if holds_temperatures(given, **options):
            return _derive(source, given, parameter)
    table = read_table(given, columns=source.columns, needs=[parameter], **options)
    stations = read_stations(table, parameter, crs=source.crs)
    if source.calibration:
        note = tr(
            "{@calibration} changes nothing here: {path} already has the values.", path=table.source
        )
        stations = replace(stations, notes=(*stations.notes, note))
    if table.has("country"):
        return without_misplaced(stations, table.texts("country"), station_geography())
    return stations


def _has_column(given: Any, parameter: str, source: Source) -> bool:
    try:
        chunks = read_chunks(
            given,
            sheet=source.sheet,
            encoding=source.encoding,
            columns=source.columns,
            needs=[parameter],
        )
        return next(chunks).has(parameter)
    except InputError:
        return False  # it may be a publisher's own layout; if not, reading it says what is wrong


def _derive(source: Source, given: Any, parameter: str) -> Stations:
    from .stations import station_parameters

    if source.crs:
        raise InputError(tr("Normals and records need positions in degrees. Leave out {@crs}."))
    frame = station_parameters(
        given,
        calibration=source.calibration,
        sheet=source.sheet,
        encoding=source.encoding,
        columns=source.columns,
    )
    notes = summarise(f for f in frame.attrs["findings"] if f["action"] != Action.NOTE)
    stations = read_stations(frame, parameter)
    stations = replace(
        stations,
        rows=np.zeros(len(stations), dtype=np.int64),
        source=source.file or stations.source,
        notes=tuple(notes),
    )
    return without_misplaced(stations, frame["country"], station_geography())
