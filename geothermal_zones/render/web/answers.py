"""What the library says of a place whatever is built there, numbered as it turns up."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import numpy as np

from ...core.arrays import Texts
from ...core.sites.answers import SiteAnswers, optional
from ...core.sites.cautions import warnings_of
from ...core.sites.conventions import site_notes
from ...core.sites.extent_cautions import extent_notes
from ...core.sites.load_cautions import load_warnings
from ...core.sites.result import ZoneReading
from ...core.sites.shortfalls import grave_shortfalls, lesser_shortfalls
from ...core.zoning.result import Zoning


class AnswerBook:
    def __init__(self) -> None:
        self._numbers: dict[Hashable, int] = {}
        self._answers: list[dict[str, Any]] = []
        self._lines: dict[str, int] = {}

    def enter(self, found: SiteAnswers, warnings: Texts) -> list[tuple[int, ...] | None]:
        """Return the numbers of each site's answer, warnings and notes; None if it has none."""
        values = np.column_stack([reading.value for reading in found.readings])
        placement, names, notes = found.placement, found.region_labels("names"), site_notes(found)
        own_notes = np.full(len(values), "", dtype=object)
        for rows, texts in extent_notes(found):
            own_notes[rows] += np.array([f"{text}\n" for text in texts], dtype=object)
        entries: list[tuple[int, ...] | None] = [None] * len(values)
        for row in np.flatnonzero(found.answered).tolist():
            key = (placement.region[row], placement.oblast[row], values[row].tobytes())
            if key not in self._numbers:
                self._numbers[key] = len(self._answers)
                own = own_notes[row].splitlines()
                of_table = [line for line in notes[row].splitlines() if line not in own]
                self._answers.append(
                    _answer(found, row) | {"region": names[row], "tableNotes": of_table}
                )
            said = (self._lines.setdefault(x[row], len(self._lines)) for x in (warnings, own_notes))
            entries[row] = self._numbers[key], *said
        return entries

    def document(self) -> dict[str, Any]:
        return {
            "answers": self._answers,
            "lines": [list(filter(None, lines.split("\n"))) for lines in self._lines],
        }


def _answer(found: SiteAnswers, row: int) -> dict[str, Any]:
    zones: list[tuple[float, str] | None] = []
    for reading in found.readings:
        value = float(reading.value[row])
        zone = ZoneReading(
            zoning=reading.zoning,
            own=reading.own,
            value=value,
            site_value=value,
            edge_km=None,
            value_beyond=None,
            station_km=None,
        )
        zones.append(None if np.isnan(value) else (value, zone.sentence))
    return {
        "inside": bool(found.in_territory[row]),
        "table": list(map(optional, found.table[row])),
        "zones": zones,
    }


def measured_by_page(zoning: Zoning) -> bool:
    """Whether doubts change within a face. By regions they hold for all of it."""
    return zoning.settings.by != "regions"


def lasting_warnings(found: SiteAnswers) -> Texts:
    """Return the warnings that no choice and no height changes."""
    level = replace(found, sites=replace(found.sites, elevation_m=np.zeros(len(found.sites))))
    warnings = warnings_of(level, but_for=lesser_shortfalls)
    for rows, texts in (*grave_shortfalls(level), *load_warnings(level)):
        warnings[rows] = [
            x.replace(text, "") for x, text in zip(warnings[rows], texts, strict=True)
        ]
    return warnings


def warnings_of_faces(found: SiteAnswers) -> Texts:
    """Leave out too what the page measures at the very point: lines, gaps and stations."""
    nowhere, near = np.full(len(found.sites), np.nan), found.placement.near
    nobody = replace(near, site=near.site[:0], oblast=near.oblast[:0], distance_km=nowhere[:0])
    readings = {
        each: replace(
            each,
            edge_km=nowhere,
            station_km=nowhere,
            gap_km=nowhere,
            doubts={} if measured_by_page(each.zoning) else each.doubts,
        )
        for each in found.readings
    }
    return lasting_warnings(
        replace(
            found,
            placement=replace(found.placement, near=nobody, gap_km=nowhere),
            readings=tuple(readings.values()),
            procedure_inputs=tuple(readings[each] for each in found.procedure_inputs),
        )
    )
