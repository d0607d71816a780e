"""The German weather service's daily climate files, and its two kinds of station list.

TMK is the daily mean in °C and −999 is missing. QN_4 says how a day was checked, not that it
failed, so no level removes a value.
"""

import re
from dataclasses import replace

from ...tables.table import Table
from ..record import Record
from ..units import CELSIUS
from .context import Context, has_headers, with_columns
from .long_tables import ELEMENTS, long_records
from .station_columns import row_stations
from .temperature_columns import temperatures
from .text_lines import parsed_lines

NETWORK = "dwd"
STATION_LIST = re.compile(r"\A\s*Stations_id +von_datum +bis_datum +Stationshoehe")

_NAME_WIDTH = 40


def is_series(table: Table) -> bool:
    return has_headers(table, "STATIONS_ID", "MESS_DATUM", "TMK")


def read_series(table: Table, context: Context) -> list[Record]:
    table = with_columns(table, date="MESS_DATUM", tmean="TMK", tmin="TNK", tmax="TXK")
    return [_own(r) for r in long_records(table, temperatures(table, ELEMENTS, CELSIUS), context)]


def is_history(table: Table) -> bool:
    """The ``Metadaten_Geographie`` file in each station's archive."""
    return has_headers(table, "Stations_id", "Geogr.Breite", "Geogr.Laenge")


def read_history(table: Table, context: Context) -> list[Record]:
    places = row_stations(with_columns(table, lat="Geogr.Breite", lon="Geogr.Laenge"))
    return list({place.station_id: _own(place) for place in places}.values())  # the latest of each


def read_station_list(text: str, source: str) -> list[Record]:
    def entry(line: str) -> Record | None:
        if line.lstrip().startswith(("Stations_id", "---")):
            return None
        code, _, _, height, lat, lon, rest = line.split(maxsplit=6)
        return Record(
            station_id=code,
            name=rest[:_NAME_WIDTH].split("  ")[0].strip(),
            lon=float(lon),
            lat=float(lat),
            elevation_m=float(height),
            source=source,
        )

    return [_own(record) for record in parsed_lines(text, source, entry) if record]


def _own(record: Record) -> Record:
    return replace(record, station_id=record.station_id.zfill(5), country="DE", network=NETWORK)
