"""NASA POWER's downloads: hourly, daily, monthly and climatology, for a point or a region.

T2M is the air at 2 m, in °C, from the MERRA-2 reanalysis; −999 is missing.
"""

import json
import re
from dataclasses import replace

import numpy as np

from ...i18n import tr
from ...tables.cells import quoted
from ...tables.grids import rows_table
from ...tables.layout import Row
from ...tables.table import Table
from ..record import Record
from ..units import CELSIUS, FAHRENHEIT
from .context import Context, has_headers, with_columns
from .downloads import as_reanalysis, damaged_download
from .evidence import no_means
from .long_tables import read_long
from .wide_tables import has_month_columns, read_month_columns

DATASET = "NASA POWER"
JSON = re.compile(r'\A\s*\{\s*"type": ?"Feature",[\s\S]*"properties": ?\{\s*"parameter": ?\{')

_AIR = "T2M"
_NUMBER = r"(-?[0-9]+(?:[.,][0-9]+)?)"
_POSITION = re.compile(rf"Latitude:? +{_NUMBER}\W+Longitude:? +{_NUMBER}", re.IGNORECASE)
_HEIGHT = re.compile(rf"Elevation[^=\n]*= *{_NUMBER} *meters", re.IGNORECASE)
_YEARS = re.compile(r"([0-9]+)-year")
_KEYS = ("PARAMETER", "LAT", "LON", "YEAR", "MO", "DY", "DOY", "HR", "DATE")


def is_download(table: Table) -> bool:
    if "-END HEADER-" in table.title and (table.has("year") or has_headers(table, "PARAMETER")):
        return True
    if has_headers(table, "PARAMETER", "JAN", "ANN"):
        return any(str(code).strip().startswith(_AIR) for code in set(table.column("PARAMETER")))
    dated = has_headers(table, "YEAR", "MO", "DY") or has_headers(table, "YEAR", "DOY")
    return dated and any(header.startswith(_AIR) for header in table.headers)


def read_download(table: Table, context: Context) -> list[Record]:
    doubts = []
    if has_headers(table, "PARAMETER") and has_month_columns(table):
        # A month's T2M_MAX and T2M_MIN are its extremes, so their average is no mean.
        codes = table.texts("PARAMETER")
        if _AIR not in codes:
            raise no_means(table, list(dict.fromkeys(codes)), _AIR, in_rows=True)
        table, read = table.take(codes == _AIR), read_month_columns
    else:
        table = with_columns(table, tmean=_AIR, tmin="T2M_MIN", tmax="T2M_MAX", day="DY", hour="HR")
        if not (table.has("tmean") or table.has("tmin", "tmax")):
            raise no_means(table, [label for label in table.labels if label not in _KEYS], _AIR)
        if table.has("tmean") and (label := table.require("tmean")).upper() != _AIR:
            doubts.append(tr("{column} was read in place of T2M.", column=quoted(label)))
        read = read_long
    fahrenheit = re.search(rf"(?m)^{_AIR}\w* .*\(F\)", table.title)
    stated = FAHRENHEIT if fahrenheit else CELSIUS if table.title else None
    records = read(table, replace(context, unit=stated or context.unit or CELSIUS))
    if len(records) == 1:
        records = [_described(records[0], table.title)]
    return [record.doubting(*doubts) for record in as_reanalysis(records, DATASET, context)]


def _described(record: Record, title: str) -> Record:
    def number(text: str) -> float:
        return float(text.replace(",", "."))

    if (found := _POSITION.search(title)) and not record.has_position:
        record = replace(record, lat=number(found[1]), lon=number(found[2]))
    if (found := _HEIGHT.search(title)) and np.isnan(record.elevation_m):
        record = replace(record, elevation_m=number(found[1]))
    if (found := _YEARS.search(title)) and record.series is None:
        record = replace(record, years=int(found[1]))
    return record


def json_table(text: str, source: str) -> Table:
    """Return the table that the same request gives as CSV."""
    try:
        document = json.loads(text)
        lon, lat, *height = document["geometry"]["coordinates"]
        series = document["properties"]["parameter"]
        times = list(next(iter(series.values())))
        names: Row
        if not times[0].isdecimal():  # a climatology: JAN to DEC, and ANN
            names = ["PARAMETER", *times]
            rows = [[code, *map(own.get, times)] for code, own in series.items()]
        elif len(times[0]) == 6:  # the year's mean is its month 13
            names = ["PARAMETER", "YEAR", *(f"t{month:02}" for month in range(1, 13))]
            rows = [
                [code, year, *(own.get(f"{year}{month:02}") for month in range(1, 13))]
                for code, own in series.items()
                for year in dict.fromkeys(time[:4] for time in times)
            ]
        else:
            parts = len(times[0]) // 2 - 1
            names = [*("YEAR", "MO", "DY", "HR")[:parts], *series]
            rows = [
                [*(t[:4], t[4:6], t[6:8], t[8:])[:parts], *(own.get(t) for own in series.values())]
                for t in times
            ]
        title = [
            f"Latitude {lat:f} Longitude {lon:f}",
            *(f"Elevation = {h} meters" for h in height),
        ]
        title += [f"{c} ({own['units']})" for c, own in document.get("parameters", {}).items()]
        title += [document.get("header", {}).get("range", ""), "-END HEADER-"]
    except (ValueError, TypeError, KeyError, AttributeError, IndexError, StopIteration):
        raise damaged_download(source) from None
    return replace(rows_table(source, names, list(enumerate(rows, 1))), title="\n".join(title))
