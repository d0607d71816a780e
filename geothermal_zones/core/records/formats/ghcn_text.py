"""GHCN-Daily's headerless files: ``.dly``, ``by_station`` and ``ghcnd-stations.txt``.

By NOAA's readme: tenths of °C, −9999 for missing, and any quality flag marks a failed check.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import date

import numpy as np

from ..days import HIGH, LOW, MEAN, Observations, with_observations
from ..record import Record
from ..units import TENTHS, to_celsius
from .text_lines import parsed_lines

NETWORK = "ghcn"
CODE = "[A-Z]{2}[0-9A-Za-z]{9}"
DLY = re.compile(rf"\A\s*{CODE}[0-9]{{6}}[A-Z0-9]{{4}}[- 0-9]{{5}}")
BY_STATION = re.compile(rf'\A\s*(?:ID,DATE,ELEMENT,.*\s+)?"?{CODE}"?[,;]"?[0-9]{{8}}"?[,;]"?[A-Z]')
STATION_LIST = re.compile(rf"\A\s*{CODE} +-?[0-9]+\.[0-9]{{4}} +-?[0-9]+\.[0-9]{{4}} ")

_ELEMENTS = {"TAVG": MEAN, "TMIN": LOW, "TMAX": HIGH}
_MISSING, _MISSING_HEIGHT = -9999, -999.9

# Station, day, element, tenths of °C, and whether it failed a check.
Value = tuple[str, date, int, int, bool]


def read_dly(text: str, source: str) -> list[Record]:
    return _records((v for month in parsed_lines(text, source, _dly_line) for v in month), source)


def _dly_line(line: str) -> list[Value]:
    if not DLY.match(line) or len(line) < 266:
        raise ValueError
    if (element := _ELEMENTS.get(line[17:21])) is None:
        return []
    year, month = int(line[11:15]), int(line[15:17])
    cells = (line[start : start + 8].ljust(8) for start in range(21, 269, 8))
    return [
        (line[:11], date(year, month, day), element, int(cell[:5]), cell[6] != " ")
        for day, cell in enumerate(cells, 1)
        if int(cell[:5]) != _MISSING
    ]


def read_by_station(text: str, source: str) -> list[Record]:
    return _records(filter(None, parsed_lines(text, source, _by_station_line)), source)


def _by_station_line(line: str) -> Value | None:
    cells = line.replace('"', "").replace(";", ",").split(",")
    code, day, name, value, _, quality = (cell.strip() for cell in cells[:6])
    if name not in _ELEMENTS or int(value) == _MISSING:
        return None
    return code, date.fromisoformat(day), _ELEMENTS[name], int(value), quality != ""


def _records(values: Iterable[Value], source: str) -> list[Record]:
    by_station = defaultdict(list)
    for code, day, *rest in values:
        by_station[code].append((day.toordinal() - date(1970, 1, 1).toordinal(), *rest))
    records = []
    for code, rows in by_station.items():
        day, element, tenths, failed = np.array(rows, dtype=float).T
        days, place = np.unique(day.astype("int64").astype("datetime64[D]"), return_inverse=True)
        observed = Observations(
            days, np.full((len(days), 3), np.nan), np.zeros((len(days), 3), bool)
        )
        observed.values[place, element.astype(int)] = to_celsius(tenths, TENTHS)
        observed.doubtful[place, element.astype(int)] = failed
        station = Record(station_id=code, country=code[:2], source=source, network=NETWORK)
        records.append(with_observations(station, observed))
    return records


def read_station_list(text: str, source: str) -> list[Record]:
    def entry(line: str) -> Record:
        height = float(line[31:37])
        return Record(
            station_id=line[:11],
            name=line[41:71].strip(),
            country=line[:2],
            lon=float(line[21:30]),
            lat=float(line[12:20]),
            elevation_m=np.nan if height == _MISSING_HEIGHT else height,
            source=source,
            network=NETWORK,
            wmo_number=line[80:85].strip(),
        )

    return list(parsed_lines(text, source, entry))
