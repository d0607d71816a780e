"""A build's stations, from a table of values or from the records behind them."""

from typing import Any

from ..io.station_table import read_stations
from ..store.recipe import Source
from ..zoning.inputs import Stations


def read_or_derive_stations(source: Source, given: Any, parameter: str) -> Stations:
    options: dict[str, Any] = {
        "sheet": source.sheet,
        "encoding": source.encoding,
        "columns": source.columns,
    }
    return read_stations(given, parameter, crs=source.crs, **options)
