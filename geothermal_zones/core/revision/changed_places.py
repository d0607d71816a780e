"""The settlements and sites whose value a revision changes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ..arrays import Floats, Shapes
from ..geometry.point_index import PointIndex
from ..i18n import tr
from ..places.settlement import Settlement
from ..sites.footprints import simple_parts, within_own_regions
from ..sites.site import Sites
from ..tables.table import Table
from ..zoning.valued_map import ValuedMap
from .comparison import Comparison


@dataclass(frozen=True, kw_only=True)
class PlaceChange:
    name: str
    lon: float
    lat: float
    region: str
    old: float  # NaN where the map has no value
    new: float
    direction: str  # "severer", "milder", "unchanged" or "outside"
    stress_mpa: float


def place_changes(
    comparison: Comparison,
    names: Sequence[str],
    *,
    lon: Floats,
    lat: Floats,
    extents: Shapes | None = None,
    elevation_m: Floats | None = None,
) -> list[PlaceChange]:
    """Return a row for each place, changed or not.

    A place that has an extent takes, on each map, the severest value that it touches. Where
    the maps' height rules differ, one that has a height takes each map's value at that height.
    """
    old, new = comparison.values_at(lon=lon, lat=lat)
    if extents is not None:
        for values, one in ((old, comparison.old), (new, comparison.new)):
            _take_severest(values, one, extents, comparison.settings.sign)
        old = np.where(np.isclose(old, new, rtol=1e-6, atol=0), new, old)
    if elevation_m is not None and comparison.unlike_rules:
        old, new = (
            rule.apply(values, elevation_m) if rule else values
            for rule, values in zip(comparison.unlike_rules, (old, new), strict=True)
        )
    change, stress = comparison.settings.sign * (new - old), comparison.stress_mpa(old, new)
    directions = np.select(
        [change > 0, change < 0, change == 0], ["severer", "milder", "unchanged"], "outside"
    )
    regions = (*comparison.regions.names, "")
    region = PointIndex(comparison.regions.shapes).locate(lon, lat)
    return [
        PlaceChange(
            name=name,
            lon=float(lon[at]),
            lat=float(lat[at]),
            region=regions[region[at]],
            old=float(old[at]),
            new=float(new[at]),
            direction=str(directions[at]),
            stress_mpa=float(stress[at]),
        )
        for at, name in enumerate(names)
    ]


def settlement_changes(comparison: Comparison, located: Sequence[Settlement]) -> list[PlaceChange]:
    """Return a row for each settlement that both maps cover, in the order given."""
    lon, lat = np.array([(place.lon, place.lat) for place in located], dtype=float).T
    rows = place_changes(comparison, [place.name for place in located], lon=lon, lat=lat)
    return [row for row in rows if row.direction != "outside"]


def site_changes(
    comparison: Comparison, table: Table, sites: Sites
) -> tuple[list[PlaceChange], list[str]]:
    """Return a row for each of a table's sites, and what was assumed or could not be compared."""
    label = next((name for name in ("name", "place", "station_id") if table.has(name)), None)
    texts = table.texts(label) if label else [""] * len(table)
    names = [text or tr("row {row}", row=row) for text, row in zip(texts, table.rows, strict=True)]
    rows = place_changes(
        comparison,
        names,
        lon=sites.lon,
        lat=sites.lat,
        extents=within_own_regions(sites, comparison.regions),
        elevation_m=sites.elevation_m,
    )
    notes = [
        f"{table.where(at)}: {remark}"
        for at, row in enumerate(rows)
        if (remark := sites.problems[at] or sites.warnings[at])
        or (remark := row.direction == "outside" and tr("the site is not on both maps."))
    ]
    if count := np.count_nonzero(~shapely.is_missing(sites.extent)):
        notes.append(
            tr(
                "Sites that are lines, areas or roughly placed ({count}) are compared by the "
                "severest value that they touch on each map.",
                count=count,
            )
        )
    if comparison.unlike_rules:
        notes.append(
            tr(
                "Your sites that give a height ({count} of {total}) are compared at that height, "
                "by each map's own rule.",
                count=np.count_nonzero(np.isfinite(sites.elevation_m)),
                total=len(rows),
            )
        )
    return rows, [*table.notes, *notes]


def _take_severest(values: Floats, one: ValuedMap, extents: Shapes, sign: int) -> None:
    rows = np.flatnonzero(~shapely.is_missing(extents))
    parts, owner = simple_parts(extents[rows])
    polygon, part = shapely.STRtree(parts).query(one.shapes, predicate="intersects")
    (np.fmax if sign > 0 else np.fmin).at(values, rows[owner[part]], one.values[polygon])


def only_changed(places: Sequence[PlaceChange]) -> list[PlaceChange]:
    return [place for place in places if place.direction in ("severer", "milder")]
