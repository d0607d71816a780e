"""The engine's stations, records and regions, from a layer's features."""

from collections import defaultdict
from typing import Any

import numpy as np

from geothermal_zones.core.arrays import Floats
from geothermal_zones.core.climate.station_rows import StationRows
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.parameters import PARAMETERS
from geothermal_zones.core.quality.findings import Action
from geothermal_zones.core.quality.summary import summarise
from geothermal_zones.core.records.record import Record, Series
from geothermal_zones.core.records.units import plausible_units
from geothermal_zones.core.tables.dates import date_order, parse_date
from geothermal_zones.core.tables.headers import MONTH_COLUMNS
from geothermal_zones.core.tables.station_labels import station_labels
from geothermal_zones.core.tables.units import CELSIUS, METRES
from geothermal_zones.core.zoning.inputs import Regions, Stations
from geothermal_zones.core.zoning.region_fields import region_labels

from .features import NOWHERE, FeatureTable


def stations_of(table: FeatureTable, parameter: str) -> Stations:
    field = table.require(parameter)
    unit = CELSIUS if parameter in PARAMETERS else None
    # The error belongs to the field that holds the values, whichever parameter they stand for.
    error_column = f"{field if parameter in table.chosen else parameter}_se"
    ids, names = _labels(table)
    positions = table.positions()
    return Stations(
        ids=np.array(ids, dtype=object),
        names=np.array(names, dtype=object),
        lon=np.array([position.lon for position in positions]),
        lat=np.array([position.lat for position in positions]),
        values=table.numbers(parameter, unit),
        elevation_m=table.numbers("elevation_m", METRES),
        standard_errors=table.numbers(error_column, unit),
        rows=np.array(table.ids),
        source=table.name,
    )


def stations_from_rows(found: StationRows, parameter: str, source: str) -> Stations:
    """Take one parameter from the rows that ``station_rows`` computed."""

    def column(name: str, kind: type = float) -> Any:
        return np.array([row.get(name, np.nan) for row in found.rows], dtype=kind)

    return Stations(
        ids=column("station_id", object),
        names=column("name", object),
        lon=column("lon"),
        lat=column("lat"),
        values=column(parameter),
        elevation_m=column("elevation_m"),
        standard_errors=column(f"{parameter}_se"),
        rows=np.zeros(len(found.rows), dtype=np.int64),  # so that messages use their names
        source=source,
        notes=tuple(summarise(f.as_row() for f in found.findings if f.action is not Action.NOTE)),
    )


def regions_of(table: FeatureTable) -> Regions:
    codes, names_en, names_uk = region_labels(table.field_texts(), len(table), table.chosen)
    return Regions(
        codes=codes, names_en=names_en, names_uk=names_uk, shapes=table.shapes(), source=table.name
    )


def holds_normals(table: FeatureTable) -> bool:
    return "tmean" not in table.chosen and table.has(*MONTH_COLUMNS)


def records_of(table: FeatureTable) -> list[Record]:
    """Read a feature for each station with its normals, or one for each station and day."""
    if holds_normals(table):
        normals = np.column_stack([table.numbers(month, CELSIUS) for month in MONTH_COLUMNS])
        _require_celsius(normals.ravel(), table)
        return [
            Record(**entry, normals=row)
            for entry, row in zip(_entries(table), normals, strict=True)
        ]
    if not table.has("date", "tmean"):
        raise InputError(
            tr(
                "{layer} has neither twelve monthly means nor dated daily means. Choose those "
                "fields among: {fields}.",
                layer=table.name,
                fields=", ".join(table.fields),
            )
        )
    return _daily_records(table)


def listed_stations(table: FeatureTable) -> list[Record]:
    return [Record(**entry) for entry in _entries(table)]


def _daily_records(table: FeatureTable) -> list[Record]:
    texts = table.texts("date")
    order = date_order(set(texts))
    days = table.each(lambda row: parse_date(texts[row], order=order), "date")
    series = Series(np.array(days, dtype="datetime64[D]"), table.numbers("tmean", CELSIUS))
    _require_celsius(series.values, table)
    if not table.has("name"):
        table.require("station_id")
    stations = defaultdict(list)
    for row, key in enumerate(zip(table.texts("station_id"), table.texts("name"), strict=True)):
        if days[row] is not None:
            stations[key].append(row)
    entries = _entries(table, placed=table.has_positions)
    return [
        Record(**entries[rows[0]], series=series.take(np.array(rows))) for rows in stations.values()
    ]


def _require_celsius(means: Floats, table: FeatureTable) -> None:
    if CELSIUS not in plausible_units(means, whole=False):
        raise InputError(
            tr("{layer}: these are not air temperatures in °C. Convert them.", layer=table.name)
        )


def _entries(table: FeatureTable, *, placed: bool = True) -> list[dict]:
    """Return what each feature says of its station, as ``Record``'s keywords."""
    ids, names = _labels(table)
    positions = table.positions() if placed else [NOWHERE] * len(table)
    heights, countries = table.numbers("elevation_m", METRES), table.texts("country")
    return [
        {
            "station_id": ids[row],
            "name": names[row],
            "country": countries[row],
            "lon": positions[row].lon,
            "lat": positions[row].lat,
            "elevation_m": float(heights[row]),
            "source": table.where(row),
        }
        for row in range(len(table))
    ]


def _labels(table: FeatureTable) -> tuple[list[str], list[str]]:
    return station_labels(table.texts("station_id"), table.texts("name"), table.ids)
