"""NOAA's tables: GHCN-Daily and GSOM from NCEI or Climate Data Online, and GSOD."""

import re
from dataclasses import replace

import numpy as np

from ...tables.cells import cell_text
from ...tables.table import Table
from ..days import mean_or_midrange
from ..record import Record
from ..units import CELSIUS, FAHRENHEIT, TENTHS, plausible_units
from .context import Context, has_headers, with_columns
from .ghcn_text import CODE, NETWORK
from .long_tables import ELEMENTS, long_records, named_stations
from .temperature_columns import temperatures, temperatures_and_unit
from .time_columns import row_dates

_HEADERS = ("TAVG", "TMIN", "TMAX")
_BULK_ORDER = ("STATION", "DATE", "LATITUDE", "LONGITUDE", "ELEVATION", "NAME")
_NAME = re.compile(r"(.*), (?:[A-Z]{2} )?([A-Z]{2})")


def is_gsod(table: Table) -> bool:
    return has_headers(table, "STATION", "DATE", "TEMP", "TEMP_ATTRIBUTES")


def read_gsod(table: Table, context: Context) -> list[Record]:
    """TEMP is in °F, and 9999.9 is missing; TEMP_ATTRIBUTES counts the readings behind it.

    MAX and MIN are not of the same 24 hours.
    """
    values = np.full((len(table), 3), np.nan)
    values[:, :1] = temperatures(table, ["TEMP"], FAHRENHEIT)
    counts = np.where(np.isnan(values[:, 0]), np.nan, table.numbers("TEMP_ATTRIBUTES", problems={}))
    stations = zip(
        long_records(table, values, context), named_stations(table, context), strict=True
    )
    records = [replace(record, reading_counts=counts[rows]) for record, (_, rows) in stations]
    # Spreadsheets drop the leading zero of the code.
    return [_named(replace(r, station_id=r.station_id.zfill(11)), "gsod") for r in records]


def is_ghcn(table: Table) -> bool:
    elements = has_headers(table, "TAVG") or has_headers(table, "TMAX", "TMIN")
    if not (has_headers(table, "STATION", "DATE") and elements):
        return False
    code = cell_text(table.column("STATION")[0])
    return bool(re.fullmatch(f"(GHCND:)?{CODE}", code))


def read_ghcn(table: Table, context: Context) -> list[Record]:
    table = with_columns(table, **dict(zip(ELEMENTS, _HEADERS, strict=True)))
    daily = row_dates(table).dtype == np.dtype("datetime64[D]")
    bulk = tuple(header.upper() for header in table.headers[:6]) == _BULK_ORDER
    flagged = any(has_headers(table, f"{header}_ATTRIBUTES") for header in _HEADERS)

    def by_service(units: list[str], whole: bool) -> list[str]:
        # Climate Data Online gives days in whole °F or in decimal °C, and never in tenths.
        if table.headers[1].upper() == "DATE":
            return units
        if daily and CELSIUS in units:
            return [CELSIUS, FAHRENHEIT] if whole else [CELSIUS]
        return [unit for unit in units if unit != TENTHS]

    if bulk and flagged and daily and _in_tenths(table):
        values = temperatures(table, ELEMENTS, TENTHS)
    else:
        values, _ = temperatures_and_unit(
            table, ELEMENTS, context, means=mean_or_midrange, rule=by_service
        )
    doubtful = np.column_stack([_failed(table, header, daily) for header in _HEADERS])
    records = long_records(table, values, context, doubtful)
    if not daily:  # GSOM's TAVG is itself the average of the mean maximum and the mean minimum
        records = [replace(record, midrange_dates=record.dated.dates) for record in records]
    return [_named(record, NETWORK) for record in records]


def _in_tenths(table: Table) -> bool:
    """NCEI pads its tenths with spaces. Unpadded, they may be whole °F from its data service."""
    names = [name for name in ELEMENTS if table.has(name)]
    values = np.concatenate([table.numbers(name) for name in names])
    if (np.nan_to_num(values) % 1 != 0).any():
        return False
    cells = (cell for name in names for cell in table.column(name))
    padded = any(isinstance(cell, str) and cell.strip() and cell[0] == " " for cell in cells)
    return padded or FAHRENHEIT not in plausible_units(values, whole=True)


def _failed(table: Table, header: str, daily: bool) -> np.ndarray:
    """Flags are "measurement,quality,source"; a month puts its days missing before them."""
    name, place = f"{header}_ATTRIBUTES", 1 if daily else 2
    if not table.has(name):
        return np.zeros(len(table), bool)

    def has_quality_flag(cell: object) -> bool:
        flags = cell_text(cell).split(",")
        return len(flags) > place + 1 and flags[place].strip() != ""

    return table.parse(name, has_quality_flag, False, dtype=bool)


def _named(record: Record, network: str) -> Record:
    """Split "KYIV, UP" into the name and NOAA's code of the country."""
    found = _NAME.fullmatch(record.name)
    name, country = found.groups() if found else (record.name, record.country)
    code = record.station_id.removeprefix("GHCND:")
    return replace(record, station_id=code, name=name, country=country, network=network)
