"""What a site with an extent touches: it takes the severest zone and names the rest."""

from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from ..arrays import Floats, Indices, Mask, Texts
from ..quality.doubts import Doubt
from .footprints import Footprints, Pairs, least_of_each
from .lookup_maps import LookupMaps
from .placement import NearOblasts, Placement, place, stated_regions
from .site import Sites
from .zone_map import OUTLINE_REACH_KM, Readings, ZoneMap


def _no_pairs() -> Pairs:
    return np.empty(0, dtype=int), np.empty(0, dtype=int)


@dataclass(frozen=True, eq=False, kw_only=True)
class Crossings:
    """Sites that are lines or areas, each with every region and oblast that it touches."""

    regions: Pairs = field(default_factory=_no_pairs)
    oblasts: Pairs = field(default_factory=_no_pairs)
    partly_outside: Indices = field(default_factory=lambda: np.empty(0, dtype=int))


def cross_borders(
    maps: LookupMaps, sites: Sites, footprints: Footprints, placement: Placement
) -> tuple[Placement, Crossings]:
    """Widen the placement of each shape from its one point to the whole of it."""
    if not footprints.is_built.any():
        return placement, Crossings()
    probed = place(maps, Sites.at(lon=footprints.lon, lat=footprints.lat))
    regions = footprints.touching(maps.borders.regions.shapes, probed.region)
    regions = _of(regions, footprints.is_built)
    oblasts, near = _no_pairs(), placement.near
    if (in_territory := footprints.is_built & (placement.oblast >= 0)).any():
        if maps.has_every_oblast:
            site, oblast = regions[0], maps.oblast_of_region[regions[1]]
        else:
            site, oblast = footprints.touching(maps.oblasts.regions.shapes, probed.oblast)
        site, oblast = np.append(site, np.arange(len(sites))), np.append(oblast, placement.oblast)
        kept, count = in_territory[site] & (oblast >= 0), len(maps.oblasts.regions)
        touched = np.unique(site[kept] * count + oblast[kept])
        oblasts = np.divmod(touched, count)
        in_doubt = in_territory & (sites.region == "")
        near = _near_the_whole(near, probed.near, footprints, in_doubt, touched, count)

    def touches_the_named(names: Texts) -> Mask:
        found = np.zeros(len(sites), dtype=bool)
        for (site, unit), named in zip(
            (regions, oblasts), stated_regions(maps, names), strict=False
        ):
            found[site[unit == named[site]]] = True
        return found

    is_off = (probed.region_at_point < 0) | (probed.gap_km > 0)
    is_off |= (probed.oblast < 0) & in_territory[footprints.probe_site]
    for zone_map in maps.own_maps:
        is_off |= zone_map.zones.place(footprints.lon, footprints.lat, OUTLINE_REACH_KM)[0] < 0
    off = np.unique(footprints.probe_site[is_off])
    widened = replace(
        placement,
        near=near,
        against_list=placement.against_list & ~touches_the_named(sites.listed_region),
        off_stated_km=np.where(touches_the_named(sites.region), 0.0, placement.off_stated_km),
    )
    return widened, Crossings(
        regions=regions, oblasts=oblasts, partly_outside=off[footprints.is_built[off]]
    )


def cross_zones(zone_map: ZoneMap, at_points: Readings, footprints: Footprints) -> Readings:
    """Widen the readings from each site's one point to its whole extent."""
    chosen = footprints.has_extent & np.isfinite(at_points.value)
    if not chosen.any():
        return at_points
    zoning, site = zone_map.zoning, footprints.probe_site
    probed = zone_map.read(np.where(chosen[site], footprints.lon, np.nan), footprints.lat)
    touched = _of(footprints.touching(zoning.shapes, probed.zone), chosen)
    severest = least_of_each(touched[0], -zoning.sign * zoning.values[touched[1]])
    zone, value = at_points.zone.copy(), at_points.value.copy()
    zone[touched[0][severest]] = touched[1][severest]
    value[chosen] = zoning.values[zone[chosen]]

    # The way to another zone means something only if the site is not in that zone already.
    severer = zoning.sign * (probed.value_beyond - value[site]) > 0
    in_one_zone = np.bincount(touched[0], minlength=len(value)) == 1
    nearest = least_of_each(site, np.where(severer | in_one_zone[site], probed.edge_km, np.nan))
    edge_km, beyond = np.where(chosen, np.nan, [at_points.edge_km, at_points.value_beyond])
    edge_km[site[nearest]] = probed.edge_km[nearest]
    beyond[site[nearest]] = probed.value_beyond[nearest]
    station_km = at_points.station_km.copy()
    np.fmax.at(station_km, site, probed.station_km)

    def corrected(shape: shapely.Geometry, probes: Indices) -> Indices:
        parts = footprints.part_site[shapely.intersects(shape, footprints.parts)]
        return np.union1d(site[probes], parts[chosen[parts]])

    return replace(
        at_points,
        zone=zone,
        value=value,
        site_value=value,
        edge_km=edge_km,
        value_beyond=beyond,
        station_km=station_km,
        touched=touched,
        doubts=_doubts_of_the_whole(at_points, probed, site),
        corrections=tuple(
            (correction, np.union1d(rows, corrected(correction.shape, probes)))
            for (correction, rows), (_, probes) in zip(
                at_points.corrections, probed.corrections, strict=True
            )
        ),
    )


def severest_rows(table: Floats, oblast: Indices, crossings: Crossings) -> Floats:
    """Return each site's (Δc0, Δw0) from a table by oblast: the severest that it touches."""
    found = np.where(oblast[:, None] >= 0, table[oblast], np.nan)
    site, touched = crossings.oblasts
    np.fmin.at(found[:, 0], site, table[touched, 0])
    np.fmax.at(found[:, 1], site, table[touched, 1])
    return found


def _doubts_of_the_whole(
    at_points: Readings, probed: Readings, probe_site: Indices
) -> dict[Doubt, tuple[Indices, Texts]]:
    doubts = dict(at_points.doubts)
    for doubt, (probes, stations) in probed.doubts.items():
        rows, named = doubts.get(doubt, (probes[:0], stations[:0]))
        rows, first = np.unique(np.append(rows, probe_site[probes]), return_index=True)
        doubts[doubt] = rows, np.append(named, stations)[first]
    return doubts


def _of(pairs: Pairs, chosen: Mask) -> Pairs:
    return pairs[0][chosen[pairs[0]]], pairs[1][chosen[pairs[0]]]


def _near_the_whole(
    near: NearOblasts,
    probed: NearOblasts,
    footprints: Footprints,
    in_doubt: Mask,
    touched: Indices,
    count: int,
) -> NearOblasts:
    site = footprints.probe_site[probed.site]
    keys = site * count + probed.oblast
    open_km = np.where(in_doubt[site] & ~np.isin(keys, touched), probed.distance_km, np.nan)
    new, old = least_of_each(keys, open_km), ~footprints.is_built[near.site]
    new = new[np.argsort(open_km[new], kind="stable")]
    return NearOblasts(
        np.append(near.site[old], site[new]),
        np.append(near.oblast[old], probed.oblast[new]),
        np.append(near.distance_km[old], open_km[new]),
    )
