"""Find the files and countries whose stations are in degrees.minutes, and convert them."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Floats, Indices
from ..errors import InputError
from ..i18n import number, tr
from ..records.record import Record
from ..records.selection import country_key
from ..tables.degrees_minutes import (
    MOST_SLIPS,
    cannot_be_minutes,
    in_decimal_degrees,
    looks_like_minutes,
)
from .findings import Action, Check, Finding

ALL = "all"
_ROW = re.compile(r", \w+ \d+$")  # ends a record's source


def check_minutes(
    records: Sequence[Record], convert: str = ""
) -> tuple[list[Record], list[Finding]]:
    """Convert the networks that ``convert`` names, and warn of others that look as if they need it.

    A network is "all", a country, a file or FILE:COUNTRY. Semicolons part several.
    """
    lon, lat = np.array([(r.lon, r.lat) for r in records], dtype=float).reshape(-1, 2).T
    networks = _networks(records)
    checked = list(records)
    findings: list[Finding] = []
    unsettled = np.ones(len(records), dtype=bool)

    def report(rows: Indices, check: Check, action: Action, message: str) -> None:
        stations = {checked[row].station_id or row: checked[row] for row in rows.tolist()}
        findings.extend(Finding(check, action, message, record) for record in stations.values())

    for name in filter(None, map(str.strip, convert.split(";"))):
        rows = _named(name, networks)
        rows = rows[unsettled[rows]]
        unsettled[rows] = False
        slips = cannot_be_minutes(lon=lon[rows], lat=lat[rows])
        if slips.sum() > MOST_SLIPS * len(rows):
            raise _not_minutes(name, records[rows[slips][0]])
        sound = rows[~slips]
        converted = in_decimal_degrees(lon=lon[sound], lat=lat[sound])
        for row, east, north in zip(sound, *(axis.tolist() for axis in converted), strict=True):
            checked[row] = replace(records[row], lon=east, lat=north)
        done = tr("The position is converted from degrees.minutes.")
        report(sound, Check.MINUTES, Action.NOTE, done)
        left = tr("Its position cannot be degrees.minutes, so it is used as written. Check it.")
        report(rows[slips], Check.POSITION, Action.WARNING, left)

    for name, rows in _suspects(networks, np.where(unsettled, lon, np.nan), lat):
        message = tr(
            "The network's positions look like degrees.minutes (50.27 for 50°27′), since they "
            "avoid fractions above .60. They are used as written, and may be tens of km off.[ To "
            "convert them, set {@degrees_minutes=}.]",
            degrees_minutes=name,
        )
        report(rows, Check.MINUTES, Action.WARNING, message)
    return checked, findings


def _networks(records: Sequence[Record]) -> dict[str, Indices]:
    """Return the placed records by each name that covers them, the handiest names first."""
    kinds: list[dict[str, list[int]]] = [defaultdict(list) for _ in range(4)]
    spellings: dict[str, str] = {}
    for row, record in enumerate(records):
        if record.has_position:
            file = re.split(r"[\\/]", _ROW.sub("", record.source))[-1]
            country = spellings.setdefault(country_key(record.country), record.country)
            names = (country, ALL, file, file and country and f"{file}:{country}")
            for kind, name in zip(kinds, names, strict=True):
                kind[name].append(row)
    return {name: np.array(rows) for kind in kinds for name, rows in kind.items() if name}


def _suspects(networks: dict[str, Indices], lon: Floats, lat: Floats) -> list[tuple[str, Indices]]:
    found = [
        (name, rows[np.isfinite(lon[rows])])
        for name, rows in networks.items()
        if looks_like_minutes(lon=lon[rows], lat=lat[rows])
    ]

    def slips(rows: Indices) -> int:
        return int(cannot_be_minutes(lon=lon[rows], lat=lat[rows]).sum())

    # A country with a few decimal neighbours must not bring its whole file under suspicion.
    found.sort(key=lambda network: (slips(network[1]), -len(network[1])))
    taken, suspects = np.zeros(len(lon), dtype=bool), []
    for name, rows in found:
        rest = rows[~taken[rows]]
        if looks_like_minutes(lon=lon[rest], lat=lat[rest]):
            taken[rest] = True
            suspects.append((name, rest))
    return suspects


def _named(name: str, networks: dict[str, Indices]) -> Indices:
    for known, rows in networks.items():
        if country_key(known) == country_key(name):
            return rows
    raise InputError(
        tr(
            "{@degrees_minutes=}: no station with a position is listed under that name. Give a "
            "country as the input spells it, a file's name, or “all”.",
            degrees_minutes=name,
        )
    )


def _not_minutes(name: str, example: Record) -> InputError:
    return InputError(
        tr(
            "{@degrees_minutes=}: these positions are not degrees.minutes. {station} stands at "
            "{lat}, {lon}, and no degree has over 60 minutes. Name only the country or file that "
            "is written so.",
            degrees_minutes=name,
            station=example.name or example.source,
            lat=number(example.lat),
            lon=number(example.lon),
        )
    )
