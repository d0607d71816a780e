"""Join the pieces that files give of each station: its series, its normals, its list entry."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Floats
from ..geometry.sphere import earth_points_km
from ..i18n import tr
from ..records.codes import bare_code, list_keys
from ..records.record import Record, Series
from .editions import one_edition_a_date
from .findings import Action, Check, Finding

MONTHS_IN_A_NORMAL = 360
ELSEWHERE_KM = 25.0  # farther than a station is moved under one code
ENOUGH_READINGS = 8  # a day's synoptic hours
HARMLESS_SHARE = 0.05  # of days with fewer


def merge_records(pieces: Iterable[Record]) -> tuple[list[Record], list[Finding]]:
    """Return one record a station, each with a code of its own, in the order first met."""
    groups: dict[tuple[str, str], list[Record]] = defaultdict(list)
    listed: dict[str, list[Record]] = defaultdict(list)
    for piece in pieces:
        if piece.has_temperatures:
            groups[piece.network, piece.station_id].append(piece)
            continue
        for key in list_keys(piece):
            listed[key].append(piece)

    records, findings = [], []
    taken: Counter[str] = Counter()
    for group in groups.values():
        for pieces_of_one in _distinct_stations(group):
            record, remarks = _join(pieces_of_one)
            record = _with_list_entry(record, listed, remarks)
            code = record.station_id
            taken[code] += 1
            if taken[code] > 1:
                record = replace(record, station_id=f"{code}#{taken[code]}")
                message = tr("Another station with other data has the code {code}.", code=code)
                remarks.append(Finding(Check.REPEATED, Action.WARNING, message))
            records.append(record)
            findings += [replace(remark, record=record) for remark in remarks]
    return records, findings


def _apart_km(one: Record, other: Record) -> float:
    ends = earth_points_km(lon=[one.lon, other.lon], lat=[one.lat, other.lat])
    return float(np.linalg.norm(ends[0] - ends[1]))


def _distinct_stations(group: Sequence[Record]) -> list[list[Record]]:
    """Split pieces that share a code but lie far apart or give different normals."""
    stations: list[list[Record]] = []
    for piece in group:
        home = next((s for s in stations if not _conflicts(piece, s)), None)
        if home is None:
            stations.append([piece])
        else:
            home.append(piece)
    return stations


def _conflicts(piece: Record, station: Sequence[Record]) -> bool:
    normals = next((other.normals for other in station if other.normals is not None), None)
    if piece.normals is not None and normals is not None:
        same = np.array_equal(piece.normals, normals, equal_nan=True)
    else:
        same = True
    # A model's values are no part of a station's, and depend on the height that was asked for.
    same &= piece.reanalysis == station[0].reanalysis or not piece.has_position
    same &= not (piece.reanalysis and abs(piece.elevation_m - station[0].elevation_m) > 1)
    return not same or _apart_km(piece, station[0]) > ELSEWHERE_KM


def _join(pieces: Sequence[Record]) -> tuple[Record, list[Finding]]:
    """Keep the fullest kind of data: daily values, monthly values or normals."""
    kinds: dict[str, list[Record]] = defaultdict(list)
    pieces, remarks = one_edition_a_date(pieces)
    for piece in pieces:
        kinds["normals" if piece.series is None else str(piece.series.dates.dtype)].append(piece)
    candidates = [_concatenate(kind) for kind in kinds.values()]
    record = max(candidates, key=_worth) if len(candidates) > 1 else candidates[0]
    for unused in (candidate for candidate in candidates if candidate is not record):
        message = tr(
            "{unused} is not used, because {used} gives a fuller record.",
            unused=unused.source,
            used=record.source,
        )
        remarks.append(Finding(Check.REPEATED, Action.NOTE, message))
    for repeat in kinds["normals"][1:]:
        message = tr("{source} repeats this station, which is used once.", source=repeat.source)
        remarks.append(Finding(Check.REPEATED, Action.NOTE, message))
    for piece in pieces:
        record = _fill_blanks(record, piece)
    return record, remarks


def _concatenate(pieces: Sequence[Record]) -> Record:
    midranges = [piece.midrange_dates for piece in pieces if piece.midrange_dates is not None]
    counts = [piece.reading_counts for piece in pieces if piece.reading_counts is not None]
    return replace(
        pieces[0],
        reanalysis=next((piece.reanalysis for piece in pieces if piece.reanalysis), ""),
        series=_chain([piece.series for piece in pieces]),
        suspect=_chain([piece.suspect for piece in pieces]),
        midrange_dates=np.concatenate(midranges) if midranges else None,
    ).doubting(*(doubt for piece in pieces for doubt in piece.doubts), *_few_readings(counts))


def _few_readings(counts_of_pieces: Sequence[Floats]) -> list[str]:
    counts = np.concatenate([np.empty(0), *counts_of_pieces])
    few, total = counts[counts < ENOUGH_READINGS], int(np.isfinite(counts).sum())
    if len(few) <= HARMLESS_SHARE * total:
        return []
    usual, times = np.unique(few, return_counts=True)
    return [
        tr(
            "{count} of {total} daily means rest on fewer than {enough} readings, most often on "
            "{usual}. So few may miss the coldest or the warmest hours.",
            count=len(few),
            total=total,
            enough=ENOUGH_READINGS,
            usual=int(usual[times.argmax()]),
        )
    ]


def _chain(parts: Sequence[Series | None]) -> Series | None:
    given = [part for part in parts if part is not None]
    return Series.chain(given) if given else None


def _worth(record: Record) -> float:
    """Months covered; days count double, because they also show the extremes."""
    if record.series is None:
        return MONTHS_IN_A_NORMAL
    dates = record.series.dates[np.isfinite(record.series.values)]
    return len(np.unique(dates.astype("datetime64[M]"))) * (2 if record.series.is_daily else 1)


def _with_list_entry(
    record: Record, listed: dict[str, list[Record]], remarks: list[Finding]
) -> Record:
    code = bare_code(record.station_id)
    entries = [
        entry
        for entry in listed.get(code, [])
        if entry.network == record.network
        or not (entry.network and record.network)
        or (record.network == "wmo" and bare_code(entry.wmo_number) == code)
    ]
    if not entries:  # a list with no codes knows its stations by name
        name = bare_code(record.name)
        entries = [e for e in listed.get(name, []) if bare_code(e.station_id) == name]
    # The user's own list outranks a publisher's, and a code outranks a name.
    entries.sort(key=lambda entry: (bool(entry.network), bare_code(entry.station_id) != code))
    for entry in entries:
        if _apart_km(record, entry) > ELSEWHERE_KM:
            message = tr(
                "{source} puts this station {distance} km from the position that is used.",
                source=entry.source,
                distance=round(_apart_km(record, entry)),
            )
            remarks.append(Finding(Check.POSITION, Action.WARNING, message))
        else:
            record = _fill_blanks(record, entry)
    return record


def _fill_blanks(record: Record, other: Record) -> Record:
    placed = record if record.has_position or not other.has_position else other
    return replace(
        record,
        name=record.name or other.name,
        country=record.country or other.country,
        lon=placed.lon,
        lat=placed.lat,
        elevation_m=other.elevation_m if math.isnan(record.elevation_m) else record.elevation_m,
    )
