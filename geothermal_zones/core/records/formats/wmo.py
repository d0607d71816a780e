"""The WMO's climatological standard normals: the worldwide file and single station sheets."""

import csv
import re
from dataclasses import replace

import numpy as np

from ...errors import InputError
from ...i18n import tr
from ...tables.coordinates import parse_coordinate
from ...tables.headers import MONTH_COLUMNS
from ...tables.numbers import parse_number
from ...tables.table import Table
from ...tables.units import METRES
from ..record import Record
from ..units import CELSIUS
from .context import Context, NotRecordsError, has_headers, with_columns
from .station_columns import row_stations
from .temperature_columns import temperatures
from .wide_tables import annual_means, with_normals

NETWORK = "wmo"
STATION_SHEET = re.compile(r"WMO_Number\W+Latitude\W+Longitude")

_MEAN_TEMPERATURE = 5  # the WMO's code of the element
_MEAN, _YEARS = "1", "98"  # its codes of calculations
_NO_NUMBER = "99999999"


def is_worldwide(table: Table) -> bool:
    return has_headers(table, "Elem", "Rgn", "ID", "Station")


def read_worldwide(table: Table, context: Context) -> list[Record]:
    """In °C, with −99.9 for missing; an unknown position is a number out of range."""
    table = with_columns(table, station_id="ID", name="Station")
    table = table.take(table.numbers("Elem") == _MEAN_TEMPERATURE)
    if not len(table):
        raise _other_element(table.source)
    stations = [
        replace(s, station_id=s.name if s.station_id == _NO_NUMBER else _number(s.station_id))
        for s in row_stations(table, NETWORK, problems={})
    ]
    return with_normals(stations, temperatures(table, MONTH_COLUMNS, CELSIUS), annual_means(table))


def is_sheet_as_table(table: Table) -> bool:
    return has_headers(table, "WMO_Number", "Parameter_Code")


def refuse_sheet_as_table(table: Table, context: Context) -> list[Record]:
    """Read as a plain table, a sheet's rainfall would pass for temperatures."""
    raise NotRecordsError(
        tr("{path} is a WMO station sheet. Save the whole sheet as CSV.", path=table.source)
    )


def _number(code: str) -> str:
    return code.lstrip("0").zfill(5)


def _other_element(source: str) -> NotRecordsError:
    return NotRecordsError(
        tr("{path} has no normals of mean temperature (WMO element 5, TAVG).", path=source)
    )


def read_station_sheet(text: str, source: str) -> list[Record]:
    separator = next(iter(re.findall(r'WMO_Number"? *([,;\t])', text)), ",")
    rows = [
        [cell.strip() for cell in row] + [""] * 17
        for row in csv.reader(text.split("\n"), delimiter=separator, skipinitialspace=True)
        if any(row)
    ]
    starts = [index for index, row in enumerate(rows) if row[:2] == ["WMO_Number", "Latitude"]]
    if len(starts) != 1:
        raise InputError(tr("{path} must describe one station. Split it.", path=source))
    facts = {row[0]: row[1] for row in rows[: starts[0]]}
    lines = {row[3]: row[4:17] for row in rows if row[1] == str(_MEAN_TEMPERATURE)}
    if _MEAN not in lines:
        raise _other_element(source)
    try:
        code, lat, lon, height = rows[starts[0] + 1][:4]
        *normals, annual = (parse_number(cell, unit=CELSIUS) for cell in lines[_MEAN])
        years = [count for count in map(parse_number, lines.get(_YEARS, [])[:12]) if count > 0]
        return [
            Record(
                station_id=_number(code) if code else facts.get("Station_Name", source),
                name=facts.get("Station_Name", ""),
                country=facts.get("Country_Name", ""),
                lon=parse_coordinate(lon.replace("|", " "), "lon"),
                lat=parse_coordinate(lat.replace("|", " "), "lat"),
                elevation_m=parse_number(height, unit=METRES),
                source=source,
                normals=np.array(normals),
                annual_mean=annual,
                years=int(min(years)) if years else None,
                network=NETWORK,
            )
        ]
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
