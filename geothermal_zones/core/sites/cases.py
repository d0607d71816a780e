"""The circumstances that a site may be in. Each of its values is the severest over them.

No one height is safe: a greater one makes the coldest day severer, but the warmest day and the
differences milder. So a site whose height is the terrain's is worked out at both ends of its range
and with no height at all, and terrain can only make a value severer than the map's.

Nor may a long site pair the frost of one end with the heat or the height of the other. It is cut
into stretches, in each of which the zones are the same.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..actions.values import PRIME, Calculation, DesignValue
from ..arrays import Floats, Indices, Mask
from ..terrain import HIGHEST, LOWEST, Terrain
from .footprints import Footprints, heights_over, simple_parts, widen
from .heights import TERRAIN
from .lookup_maps import MAPS_OF_METHOD
from .site import Sites
from .zone_map import OUTLINE_REACH_KM, Readings, ZoneMap, at_height


@dataclass(frozen=True, eq=False, kw_only=True)
class Cases:
    """One case for each site in order, and then the further ones."""

    site: Indices
    values: dict[str, Floats]  # of each map's zone, by parameter
    elevation_m: Floats


def cases_of(
    zone_maps: Sequence[ZoneMap],
    readings: Sequence[Readings],
    sites: Sites,
    footprints: Footprints,
    ground: Floats,
    terrain: Terrain | None,
) -> Cases:
    from_terrain = sites.elevation_from == TERRAIN
    site, ground = np.arange(len(sites)), np.where(from_terrain, ground, np.nan)
    values = {m.parameter: r.value for m, r in zip(zone_maps, readings, strict=True)}
    linked = [(m, r) for m, r in zip(zone_maps, readings, strict=True) if _is_linked(m)]
    varying = _height_counts(zone_maps, values, ground).astype(int)
    for _, reading in linked:
        varying += np.bincount(reading.touched[0], minlength=len(sites)) > 1
    if (is_cut := footprints.is_built & (varying > 1)).any():
        owner, zones, heights = _stretches([m for m, _ in linked], footprints, is_cut, terrain)
        # A site's first stretch stands in for it, and the others follow the sites.
        cut, first = np.unique(owner, return_index=True)
        order = np.append(site, len(site) + np.setdiff1d(np.arange(len(owner)), first))
        order[cut] = len(site) + first
        heights = np.where(from_terrain[owner], heights, np.nan)
        site, ground = np.append(site, owner)[order], np.hstack([ground, heights])[:, order]
        values = {
            name: np.append(each, zones.get(name, each[owner]))[order]
            for name, each in values.items()
        }
    high = np.flatnonzero(_height_counts(zone_maps, values, ground))
    order = np.concatenate([np.arange(len(site)), high, high])
    given_m = np.where(from_terrain, np.nan, sites.elevation_m)[site]
    return Cases(
        site=site[order],
        values={name: each[order] for name, each in values.items()},
        elevation_m=np.concatenate([given_m, ground[LOWEST, high], ground[HIGHEST, high]]),
    )


def at_site_heights(reading: Readings, cases: Cases, elevation_m: Floats) -> Readings:
    zoning = reading.zoning
    if zoning.height_rule is None:
        return reading
    values = at_height(zoning, cases.values[zoning.settings.parameter], cases.elevation_m)
    found = values[: len(reading.value)].copy()
    further = slice(len(found), None)
    (np.fmax if zoning.sign > 0 else np.fmin).at(found, cases.site[further], values[further])
    if zoning.height_rule.fitted_between_m:  # such a map's own value holds at few sites
        found[np.isnan(elevation_m)] = np.nan
    return replace(reading, site_value=found)


def severer_of(key: str) -> np.ufunc:
    """Return what picks the severer of two design values: those of the cold season are lower.

    >>> severer_of("delta_mc")(-40, -42).item(), severer_of("t_w0")(26, 28).item()
    (-42, 28)
    """
    return np.fmin if re.search("c0?$", key) else np.fmax


def with_cases_told_apart(method: Calculation) -> Calculation:
    """Prime each step that comes from another case, so that a symbol has one value."""
    known = {value.symbol: [value.value] for value in method}

    def primed(step: DesignValue) -> DesignValue:
        operands, symbol = tuple(map(primed, step.operands)), step.symbol.rstrip(PRIME)
        values = known.setdefault(symbol, [])
        if step.value not in values:
            values.append(step.value)
        quantity = replace(step.quantity, symbol=symbol + PRIME * values.index(step.value))
        return replace(step, quantity=quantity, operands=operands)

    return replace(method, values=tuple(map(primed, method)))


def severest_calculation(one: Calculation, other: Calculation) -> Calculation:
    """Take each value, with its working, from the case in which it is severer."""
    return replace(
        one,
        values=tuple(
            ours if severer_of(ours.key)(ours.value, theirs.value) == ours.value else theirs
            for ours, theirs in zip(one, other, strict=True)
        ),
    )


def _is_linked(zone_map: ZoneMap) -> bool:
    """Whether the map's value is combined with another's, or with a height."""
    is_temperature = zone_map.parameter in MAPS_OF_METHOD["temperature-maps"]
    return is_temperature or zone_map.zoning.height_rule is not None


def _height_counts(zone_maps: Sequence[ZoneMap], values: dict[str, Floats], ground: Floats) -> Mask:
    counts = np.zeros(ground.shape[1], dtype=bool)
    for zone_map in zone_maps:
        value = values[zone_map.parameter]
        for end in (LOWEST, HIGHEST) if zone_map.zoning.height_rule else ():
            counts |= abs(at_height(zone_map.zoning, value, ground[end]) - value) > 0
    return counts


def _stretches(
    zone_maps: Sequence[ZoneMap], footprints: Footprints, chosen: Mask, terrain: Terrain | None
) -> tuple[Indices, dict[str, Floats], Floats]:
    """Return the site, the zones' values and the heights of each stretch."""
    kept = chosen[footprints.part_site]
    pieces, keys = footprints.parts[kept], footprints.part_site[kept, None]
    for zone_map in zone_maps:
        shapes = zone_map.zoning.shapes
        zone, piece = shapely.STRtree(pieces).query(shapes, predicate="intersects")
        pieces, of = simple_parts(shapely.intersection(pieces[piece], shapes[zone]))
        keys = np.column_stack([keys[piece], zone])[of]
    probes = chosen[footprints.probe_site]
    lon, lat = footprints.lon[probes], footprints.lat[probes]
    zones = [zone_map.zones.place(lon, lat, OUTLINE_REACH_KM)[0] for zone_map in zone_maps]
    keys = np.vstack([keys, np.column_stack([footprints.probe_site[probes], *zones])])
    distinct, same = np.unique(keys, axis=0, return_inverse=True)
    heights = np.full((3, len(distinct)), np.nan)
    if terrain:
        every = np.hstack([heights_over(terrain, pieces), terrain.at(lon=lon, lat=lat)])
        widen(heights, same.ravel(), every)
    mapped = (distinct >= 0).all(axis=1)
    values = {
        zone_map.parameter: zone_map.zoning.values[zone]
        for zone_map, zone in zip(zone_maps, distinct[mapped, 1:].T, strict=True)
    }
    return distinct[mapped, 0], values, heights[:, mapped]
