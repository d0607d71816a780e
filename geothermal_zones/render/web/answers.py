"""The library's answers, worked out in advance so that the web page only has to pick one."""

from collections.abc import Hashable
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from ...core.actions.choices import Choices
from ...core.actions.coefficients import SHARES
from ...core.actions.values import Calculation
from ...core.arrays import Mask
from ...core.i18n import number
from ...core.sites.answers import SiteAnswers, answer_sites, optional
from ...core.sites.cautions import warnings_of
from ...core.sites.extent_cautions import extent_notes
from ...core.sites.lookup import look_up
from ...core.sites.lookup_maps import LookupMaps
from ...core.sites.result import SiteResult
from ...core.sites.shortfalls import lesser_shortfalls
from ...core.sites.site import Site, Sites
from ...core.sites.summary import side_by_side
from ...core.zoning.result import Zoning
from .uplands import upland_warning

LIVES_YEARS = (10, 25, 40, 50, 60, 100, 150, 200)


class AnswerBook:
    """Numbers each distinct answer, list of warnings and column of the table as it turns up."""

    def __init__(self, maps: LookupMaps) -> None:
        self._maps = maps
        self._answers: dict[Hashable, int] = {}
        self._results: list[SiteResult] = []
        self._sites: list[Site] = []  # of the results
        self._lines: dict[str, int] = {}

    def enter(self, found: SiteAnswers, upland: Mask | None = None) -> list[tuple[int, ...] | None]:
        """Return the numbers of each site's answer, warnings and notes; None if it has none."""
        values = np.column_stack([reading.value for reading in found.readings])
        warnings, placement = _warnings_without_distances(found), found.placement
        # The page can measure nothing for a settlement that has no point of its own.
        if (vague := found.footprints.is_vague).any():
            level = replace(found, sites=replace(found.sites, elevation_m=np.zeros(len(vague))))
            warnings[vague] = warnings_of(level, but_for=lesser_shortfalls)[vague]
        if upland is not None:
            warnings[vague & upland] += f"\n{upland_warning()}"
        notes = np.full(len(values), "", dtype=object)
        for rows, texts in extent_notes(found):
            notes[rows] = texts
        entries: list[tuple[int, ...] | None] = [None] * len(values)
        for row in np.flatnonzero(found.answered).tolist():
            key = (placement.region[row], placement.oblast[row], *map(optional, values[row]))
            if key not in self._answers:
                self._answers[key] = len(self._results)
                site = _site(found.sites, row)
                self._results.append(look_up(self._maps, site))
                self._sites.append(site)
            said = (
                self._lines.setdefault(each[row], len(self._lines)) for each in (warnings, notes)
            )
            entries[row] = self._answers[key], *said
        return entries

    def document(self) -> dict[str, Any]:
        sources = {
            _identity(method): (site, result, method)
            # The earliest wins, and points, which are quicker, come before settlements.
            for site, result in zip(self._sites[::-1], self._results[::-1], strict=True)
            for method in result.methods.values()
        }
        order = list(sources)
        fullest = max((side_by_side(result) for result in self._results), key=lambda t: len(t.rows))
        return {
            "answers": [
                _answer(result, [order.index(_identity(m)) for m in result.methods.values()])
                | {"shortfalls": shortfalls}
                for result, shortfalls in zip(self._results, self._shortfalls(), strict=True)
            ],
            "lines": [list(filter(None, lines.split("\n"))) for lines in self._lines],
            "rows": [(row.symbol, row.short_title) for row in fullest.rows],
            "columns": self._columns(list(sources.values())),
            "references": list(dict.fromkeys(x for r in self._results for x in r.references)),
        }

    def _columns(self, sources: list[tuple[Site, SiteResult, Calculation]]) -> list[dict[str, Any]]:
        """Word each method's cells for every life and η, the lives varying slowest."""
        columns: list[dict[str, Any]] = [
            {
                "title": method.title,
                "standing": method.standing.label,
                "headlines": self._headlines(site) if method.key == "oblast-table" else [],
                "cells": [],
            }
            for site, _, method in sources
        ]
        sites = Sites.of([site for site, _, _ in sources])
        for life, eta in product(LIVES_YEARS, SHARES) if sources else ():
            found = answer_sites(self._maps, sites, Choices(life_years=life, eta=eta))
            for row, (_, result, method) in enumerate(sources):
                numbers = found.methods[method.key].numbers
                values = tuple(replace(value, value=numbers[value.key][row]) for value in method)
                alone = {method.key: replace(method, values=values)}
                table = side_by_side(replace(result, methods=alone))
                columns[row]["cells"].append({line.symbol: line.cells[0] for line in table.rows})
        return columns

    def _shortfalls(self) -> list[list[list[str]]]:
        """Word each answer's warnings of mild values for each life, on which they depend."""
        said: list[list[list[str]]] = [[[] for _ in LIVES_YEARS] for _ in self._sites]
        for at, life in enumerate(LIVES_YEARS):
            found = answer_sites(self._maps, Sites.of(self._sites), Choices(life_years=life))
            for rows, texts in lesser_shortfalls(found):
                for row, text in zip(rows.tolist(), texts, strict=True):
                    said[row][at].append(text)
        return said

    def _headlines(self, site: Site) -> list[tuple[str, ...]]:
        """Word the table's headline for each life, which decides whether the DBN is severer."""
        return [look_up(self._maps, site, Choices(life_years=x)).headline for x in LIVES_YEARS]


def choice_lists() -> dict[str, list[tuple[str, bool]]]:
    """Return the text of each life and η on offer, and whether it is the default."""
    return {
        "lives": [(number(life), life == Choices.life_years) for life in LIVES_YEARS],
        "etas": [(number(eta), eta == Choices.eta) for eta in SHARES],
    }


def _answer(result: SiteResult, columns: list[int]) -> dict[str, Any]:
    return {
        "region": result.region_name,
        "zones": [replace(zone, edge_km=None).sentence for zone in result.zones],
        "columns": columns,
        "notes": [*side_by_side(result).footnotes, *result.notes],
    }


def _identity(method: Calculation) -> Hashable:
    return method.key, *method.numbers().items()


def _site(sites: Sites, row: int) -> Site:
    lon, lat = optional(sites.lon[row]), optional(sites.lat[row])
    # With a code but no accuracy, it takes the zones of its extent and brings no note of its own.
    region, code, extent = sites.region[row] or None, sites.code[row], sites.extent[row]
    return Site(lon=lon, lat=lat, region=region, code=code, extent=extent)


def measured_by_page(zoning: Zoning) -> bool:
    """Whether doubts change within a face. By regions they hold for all of it."""
    return zoning.settings.by != "regions"


def _warnings_without_distances(found: SiteAnswers) -> np.ndarray:
    """Leave out what the page measures at the very point: lines, stations and mountains."""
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
    return warnings_of(
        replace(
            found,
            sites=replace(found.sites, elevation_m=np.zeros(len(nowhere))),
            placement=replace(found.placement, near=nobody, gap_km=nowhere),
            readings=tuple(readings.values()),
            procedure_inputs=tuple(readings[each] for each in found.procedure_inputs),
        ),
        but_for=lesser_shortfalls,
    )
