"""How a record finds its entry in a station list."""

import re

from .record import Record


def list_keys(entry: Record) -> set[str]:
    """Return what a record may call the station of this list entry."""
    return {bare_code(entry.station_id), bare_code(entry.wmo_number), bare_code(entry.name)} - {""}


def bare_code(code: str) -> str:
    """Spreadsheets strip leading zeros, so lists are matched without them."""
    return re.sub(r"^0+(?=.)", "", code.strip().casefold())
