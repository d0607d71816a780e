"""A build's stations, from a table of values or from the records behind them."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..climate.quality_findings import Action
from ..climate.quality_summary import summarise
from ..errors import InputError
from ..i18n import tr
from ..io.station_table import read_stations
from ..io.tables import read_chunks, read_table
from ..parameters import PARAMETERS
from ..store.recipe import Source
from ..store.station_atlas import station_atlas, without_misplaced
from ..zoning.inputs import Stations


def read_or_derive_stations(source: Source, given: Any, parameter: str) -> Stations:
    options: dict[str, Any] = {"sheet": source.sheet, "encoding": source.encoding}
    if parameter in PARAMETERS and not _has_column(given, parameter, source):
        from ..io.formats.reading import holds_temperatures

        if holds_temperatures(given, **options):
            return _derive(source, given, parameter)
    table = read_table(given, columns=source.columns, needs=[parameter], **options)
    stations = read_stations(table, parameter, crs=source.crs)
    if source.calibration:
        note = tr(
            "--calibration changes nothing here: {path} already has the values.", path=table.source
        )
        stations = replace(stations, notes=(*stations.notes, note))
    if table.has("country"):
        return without_misplaced(stations, table.texts("country"), station_atlas())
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
        raise InputError(tr("Normals and records need positions in degrees. Leave out --crs."))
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
    return without_misplaced(stations, frame["country"], station_atlas())
