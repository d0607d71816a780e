"""The European Climate Assessment & Dataset: TG series and ``stations.txt``.

By each file's own header: tenths of °C, −9999 for missing; quality 0 valid, 1 suspect, 9 missing.
"""

import re
from dataclasses import replace

import numpy as np

from ...tables.table import Table
from ..days import MEAN
from ..record import Record
from ..units import TENTHS
from .context import Context, has_headers, with_columns
from .long_tables import ELEMENTS, long_records
from .station_columns import row_stations
from .temperature_columns import temperatures

NETWORK = "ecad"

_VALID, _MISSING = 0, 9


def is_series(table: Table) -> bool:
    return has_headers(table, "DATE", "TG", "Q_TG")


def read_series(table: Table, context: Context) -> list[Record]:
    """A blended series has one value a day. Otherwise each source is an edition of its own."""
    if not table.has("SOUID") or re.search(r"(?<!non-)blended series", table.title):
        return [replace(r, edition="blended", edition_rank=-1) for r in _records(table, context)]
    sources = table.texts("SOUID")
    return [
        # By the publisher's description, 9 begins the numbers of synoptic messages.
        replace(
            record, edition=f"SOUID {source}", edition_rank=int(source >= "9" and len(source) > 5)
        )
        for source in dict.fromkeys(sources)
        for record in _records(table.take(sources == source), context)
    ]


def _records(table: Table, context: Context) -> list[Record]:
    values, quality = temperatures(table, ELEMENTS, TENTHS), table.numbers("Q_TG")
    values[quality == _MISSING] = np.nan
    doubtful = np.zeros(values.shape, bool)
    doubtful[:, MEAN] = quality != _VALID
    # Some releases give the station's number in the title alone.
    if code := re.search(r"STAID: *([0-9]+)\)", table.title):
        context = context.for_station(code[1])
    return [replace(r, network=NETWORK) for r in long_records(table, values, context, doubtful)]


def is_station_list(table: Table) -> bool:
    return has_headers(table, "STAID", "STANAME", "CN")


def read_station_list(table: Table, context: Context) -> list[Record]:
    return row_stations(with_columns(table, country="CN"), NETWORK)
