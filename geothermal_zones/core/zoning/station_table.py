"""The stations to zone: from a table of values, or from rows just computed."""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from .. import limits
from ..arrays import Floats
from ..climate.row_doubts import row_doubts
from ..climate.station_rows import StationRows
from ..errors import InputError
from ..geometry.coordinate_system import CoordinateSystem
from ..i18n import tr
from ..parameters import PARAMETERS, parameter_of
from ..quality.doubts import MODELLED, Doubt, doubt_of, parse_doubts
from ..quality.findings import Action, Check
from ..quality.minute_networks import check_minutes
from ..quality.summary import summarise
from ..records.reading import holds_temperatures
from ..records.record import Record
from ..tables.positions import read_positions
from ..tables.station_labels import read_labels
from ..tables.table import Table
from ..tables.units import METRES
from .inputs import Stations


def needs_deriving(table: Table, parameter: str) -> bool:
    """Tell whether the table holds the records behind a parameter, rather than its values."""
    return parameter in PARAMETERS and not table.has(parameter) and holds_temperatures(table)


def stations_in(
    table: Table, parameter: str, crs: CoordinateSystem | None = None, degrees_minutes: str = ""
) -> Stations:
    """Read positions and the column ``parameter``; codes, names and heights may be absent."""
    if not len(table):
        raise InputError(tr("{path} has a header but no rows. Add the data.", path=table.source))
    if len(table) > limits.MAX_STATIONS:
        raise InputError(
            tr(
                "{path} has {count} rows, above the limit of {limit} stations. "
                "Give one row for each station.",
                path=table.source,
                count=len(table),
                limit=limits.MAX_STATIONS,
            )
        )
    unit = parameter_of(parameter).unit or None
    values = table.numbers(parameter, unit=unit)
    lon, lat = read_positions(table, crs=crs)
    ids, names = read_labels(table)
    # An error belongs to the column that holds the values, whichever parameter they stand for.
    errors = f"{parameter}_se"
    if parameter in table.choices and errors not in table.choices:
        errors = f"{table.require(parameter)}_se"
    stations = Stations(
        ids=ids,
        names=names,
        lon=lon,
        lat=lat,
        values=values,
        elevation_m=_optional(table, "elevation_m", METRES),
        standard_errors=_optional(table, errors, unit),
        rows=table.rows,
        unit="" if unit else _stated_unit(table, parameter),
        countries=table.texts("country") if table.has("country") else None,
        source=table.source,
        notes=tuple(table.notes),
    )
    codes = table.texts("doubts") if table.has("doubts") else [None] * len(table)
    warnings = table.texts("warnings") if table.has("warnings") else [""] * len(table)
    doubts = list(map(row_doubts, codes, warnings))
    return _with_minutes_checked(stations, doubts, degrees_minutes).with_doubts(doubts, parameter)


def _stated_unit(table: Table, parameter: str) -> str:
    # The last letter of "s_k" or "w_m" is an index, as in a standard's symbols.
    indexed = re.search(r"_\w$", table.require(parameter))
    return "" if indexed else table.unit(parameter) or ""


def _with_minutes_checked(stations: Stations, doubts: list[set[Doubt]], convert: str) -> Stations:
    """Convert or doubt positions in degrees.minutes. ``doubts`` is brought up to date."""
    countries = [""] * len(stations) if stations.countries is None else stations.countries
    columns = zip(stations.names, countries, stations.lon, stations.lat, strict=True)
    records = [
        Record(
            station_id=str(row),
            name=name,
            country=country,
            lon=lon,
            lat=lat,
            source=stations.source,
        )
        for row, (name, country, lon, lat) in enumerate(columns)
    ]
    records, findings = check_minutes(records, convert)
    lines = []
    for finding in findings:
        row = int(finding.station_id)
        doubts[row].discard(Doubt.DEGREES_MINUTES)
        doubts[row].update(filter(None, [doubt_of(finding)]))
        code = stations.ids[row] or tr("row {row}", row=stations.rows[row])
        lines.append(finding.as_row() | {"station_id": code})
    lon, lat = np.array([(record.lon, record.lat) for record in records]).T
    return replace(stations, lon=lon, lat=lat, notes=(*stations.notes, *summarise(lines)))


def stations_of_rows(found: StationRows, parameter: str, source: str) -> Stations:
    def column(name: str, kind: type = float) -> Any:
        return np.array([row.get(name, np.nan) for row in found.rows], dtype=kind)

    findings = [
        finding.as_row()
        for finding in found.findings
        if (finding.action is not Action.NOTE or finding.check is Check.MINUTES)
        and (parameter in MODELLED or finding.check is not Check.CLIMATE)
    ]
    stations = Stations(
        ids=column("station_id", object),
        names=column("name", object),
        lon=column("lon"),
        lat=column("lat"),
        values=column(parameter),
        elevation_m=column("elevation_m"),
        standard_errors=column(f"{parameter}_se"),
        rows=np.zeros(len(found.rows), dtype=np.int64),  # so that messages use their names
        countries=column("country", object),
        source=source,
        notes=tuple(summarise(findings)),
    )
    return stations.with_doubts(map(parse_doubts, column("doubts", object)), parameter)


def _optional(table: Table, name: str, unit: str | None) -> Floats:
    return table.numbers(name, unit=unit) if table.has(name) else np.full(len(table), np.nan)
