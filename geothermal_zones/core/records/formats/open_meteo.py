"""Open-Meteo's downloads: a block of places, then a block each of hourly and of daily values.

The values come from weather models, for a grid cell brought to the stated height.
"""

import csv
import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import InputError
from ...i18n import tr
from ...tables.cells import cell_text, plain_text, quoted
from ...tables.grids import rows_table
from ...tables.headers import several_columns
from ...tables.layout import Row
from ...tables.table import Table
from ..record import Record
from .context import Context, with_columns
from .downloads import as_reanalysis, damaged_download
from .evidence import Values, no_means
from .long_tables import read_long
from .plain_tables import read_checked
from .station_columns import row_stations

DATASET = "Open-Meteo"
CSV = re.compile(
    r'(?mi)^"?(?:location_id\W+)?latitude\W+longitude\W+elevation\W+utc_offset_seconds'
)
JSON = re.compile(r'\A[\s\[]*\{(?=[^{]*"generationtime_ms")')

_TIME = ("time", "date")
_POSITION = ("latitude", "longitude", "elevation")
_AIR = re.compile(r"temperature_2m(?:_(mean|min|max))?(?:_(\w+))?(?: ?\(.*\))?")
_PAST_WEATHER = re.compile(r"era5|cerra|ecmwf_ifs|best_match|archive")
_IN_NAME = re.compile(r"([0-9]{1,2}\.[0-9]+)([NS])([0-9]{1,3}\.[0-9]+)([EW])(?:(-?[0-9]+)m)?")


def csv_table(text: str, source: str) -> Table:
    separator = re.findall(r'latitude"? *([^\w"])', text[:9999].lower())[0]
    return blocks_table(csv.reader(text.split("\n"), delimiter=separator), source)


def begins_with_places(head: Iterable[Row]) -> bool:
    return any(CSV.match(",".join(map(cell_text, row))) for row in head)


def blocks_table(rows: Iterable[Row], source: str) -> Table:
    """Return the block with the best temperatures, with each row's position beside them."""
    places, *blocks = _blocks(rows, source)
    if not blocks:
        raise damaged_download(source)
    row_stations(places)  # so that a bad position is reported in its own row
    return _placed(max(blocks, key=_worth), places)


def json_table(text: str, source: str) -> Table:
    try:
        document = json.loads(text)
        places = document if isinstance(document, list) else [document]
        rows: list[Row] = [["location_id", *_POSITION, "utc_offset_seconds"]]
        rows += [
            [n, *(place.get(key, "") for key in _POSITION), 0] for n, place in enumerate(places)
        ]
        for step in ("hourly", "daily"):
            if units := places[0].get(f"{step}_units"):
                names = [key if key == "time" else f"{key} ({units[key]})" for key in units]
                rows.append(["location_id", "time", *(name for name in names if name != "time")])
                keys = ["time", *(key for key in units if key != "time")]
                for n, place in enumerate(places):
                    rows += [[n, *row] for row in zip(*map(place[step].get, keys), strict=True)]
    except (ValueError, TypeError, KeyError, AttributeError, IndexError):
        raise damaged_download(source) from None
    return blocks_table(rows, source)


def _blocks(rows: Iterable[Row], source: str) -> Iterator[Table]:
    header: Row = ()
    body: list[tuple[int, Row]] = []
    for number, row in enumerate(rows, 1):
        if not any(str(cell).strip() for cell in row):
            continue
        if not header and not begins_with_places([row]):
            continue
        if header and "utc_offset_seconds" in row:
            raise InputError(
                tr(
                    "{path}, row {row}: another download begins here. Keep each in its own file.",
                    path=source,
                    row=number,
                )
            )
        if not header or any(isinstance(c, str) and c.endswith("time") for c in row[:2]):
            if header:
                yield rows_table(source, header, body)
            header, body = row if header else list(map(plain_text, row)), []
        else:
            body.append((number, row))
    if not header:
        raise damaged_download(source)
    yield rows_table(source, header, body)


def _worth(block: Table) -> tuple[bool, bool, bool]:
    """Daily means are best, then hourly readings, then maxima and minima. "Current" has a row."""
    found = _air_columns(block)
    return "mean" in found, "" in found and len(block) >= 24, bool(found)


def _placed(block: Table, places: Table) -> Table:
    which = np.zeros(len(block), np.intp)
    if "location_id" in block.cells and "location_id" in places.cells:
        known = {code: row for row, code in enumerate(places.texts("location_id"))}
        which = np.array([known.get(code, -1) for code in block.texts("location_id")], np.intp)
    elif len(places) != 1:
        which -= 1
    if (which < 0).any():
        raise InputError(
            tr(
                "{where} is about a place that the top of the file does not list. "
                "Download the file again.",
                where=block.where(int(which.argmin())),
            )
        )
    cells = {**block.cells, **{name: places.cells[name][which] for name in _POSITION}}
    return replace(block, cells=cells, headers=(*block.headers, *_POSITION), title=DATASET)


def _air_columns(table: Table) -> dict[str, list[str]]:
    """Return the labels by statistic: "mean", "min", "max", and "" for hourly readings."""
    found: dict[str, list[str]] = {}
    for label in table.labels:
        if match := _AIR.fullmatch(plain_text(label)):
            found.setdefault(match[1] or "", []).append(label)
    return found


def is_download(table: Table) -> bool:
    timed = any(plain_text(header) in _TIME for header in table.headers)
    return table.title == DATASET or (timed and bool(_air_columns(table)))


def read_download(table: Table, context: Context) -> list[Record]:
    if "tmean" in table.choices:
        values = Values(labels=[table.require("tmean")], beside=table.labels, chosen=True)
    else:
        table = _with_air_columns(table)
        # The headers leave no doubt, whatever the file is called.
        values = Values(labels=["mean air temperature"], beside=table.labels, chosen=True)
    table = _with_dates(table)
    records = read_checked(table, context, read_long, values)
    name = "tmean" if table.has("tmean") else "tmax"
    model = found[2] if (found := _AIR.fullmatch(plain_text(table.require(name)))) else None
    doubts = []
    if model and not _PAST_WEATHER.match(model):
        doubts.append(
            tr(
                "The values are from the model {model}, which forecasts or simulates weather and "
                "does not record it.",
                model=quoted(model),
            )
        )
    if len(records) == 1 and not records[0].has_position:
        records = [_at_position_in_name(records[0], table.stem)]
    return [record.doubting(*doubts) for record in as_reanalysis(records, DATASET, context)]


def _with_air_columns(table: Table) -> Table:
    found = _air_columns(table)
    means = found.get("mean") or found.get("")
    if not means and not ("min" in found and "max" in found):
        others = [s for s in table.labels if s not in (*_TIME, *_POSITION, "location_id")]
        raise no_means(table, others, "temperature_2m / temperature_2m_mean")
    chosen = {"tmean": means} if means else {"tmin": found["min"], "tmax": found["max"]}
    for name, labels in chosen.items():
        if len(labels) > 1 and name not in table.choices:
            raise InputError(f"{table.source}: {several_columns(labels, name)}")
    return with_columns(table, **{name: labels[0] for name, labels in chosen.items()})


def _with_dates(table: Table) -> Table:
    """Seconds since 1970 become times. A day is stamped with its local midnight."""
    label = table.require("date")
    if not re.fullmatch(r"-?[0-9]{9,10}|0", cell_text(table.cells[label][0])):
        return table
    seconds = table.numbers("date")
    if np.isnan(seconds).any():
        raise damaged_download(table.source)
    times: Any = seconds.astype(np.int64).astype("datetime64[s]")
    if "" not in _air_columns(table):
        times = (times + np.timedelta64(12, "h")).astype("datetime64[D]")
    return replace(table, cells={**table.cells, label: times.astype(str).astype(object)})


def _at_position_in_name(record: Record, stem: str) -> Record:
    """A download is called like ``open-meteo-52.52N13.42E38m.csv``."""
    if not (found := _IN_NAME.search(stem)) or float(found[1]) > 90 or float(found[3]) > 180:
        return record
    return replace(
        record,
        lat=float(found[1]) * (-1 if found[2] == "S" else 1),
        lon=float(found[3]) * (-1 if found[4] == "W" else 1),
        elevation_m=float(found[5] or "nan"),
    )
