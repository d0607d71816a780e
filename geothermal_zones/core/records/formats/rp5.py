"""Archives from rp5.ru: several readings a day in local time, the newest first."""

import re
from dataclasses import replace

from ...tables.table import Table
from ..record import Record
from .context import Context, has_headers, with_columns
from .long_tables import read_long
from .wmo import NETWORK

_LOCAL_TIME = re.compile(r"местное время|місцевий час|local time", re.IGNORECASE)
_CODE = re.compile(r"(?:WMO_ID|METAR)=(\w+)")
_PLACE = re.compile(r"(?:Метеостанция|Метеостанція|Weather station) ([^,]+), *([^,]+),")


def is_archive(table: Table) -> bool:
    return bool(_LOCAL_TIME.match(table.headers[0])) and has_headers(table, "T")


def read_archive(table: Table, context: Context) -> list[Record]:
    code, place = _CODE.search(table.title), _PLACE.search(table.title)
    name, country = place.groups() if place else ("", "")
    # Tn and Tx cover twelve hours, not the day.
    kept = replace(table, headers=tuple("" if h in ("Tn", "Tx") else h for h in table.headers))
    records = read_long(
        with_columns(kept, date=table.headers[0], tmean="T"),
        context.for_station(code[1]) if code else replace(context, stem=context.stem.split(".")[0]),
    )
    return [replace(record, name=name, country=country, network=NETWORK) for record in records]
