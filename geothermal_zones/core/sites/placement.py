"""Which region and oblast each site lies in, and which other oblasts it may lie in."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Indices, Mask, Texts
from ..errors import InputError
from .borders import Borders
from .lookup_maps import LookupMaps
from .site import Sites, blank_texts
from .zone_map import OUTLINE_REACH_KM

# Snake Island is 35 km off the drawn coast. With its oblast stated, it gets that one's values.
STATED_REACH_KM = 50.0


@dataclass(frozen=True, eq=False)
class NearOblasts:
    """One entry for each site and oblast within the borders' accuracy, the nearest first."""

    site: Indices
    oblast: Indices
    distance_km: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Placement:
    """Positions among ``LookupMaps.borders`` and ``LookupMaps.oblasts``; -1 for none."""

    region: Indices
    oblast: Indices  # none for a site abroad
    gap_km: Floats  # outside the drawn outline
    region_at_point: Indices  # where the point itself falls, whatever was stated
    off_stated_km: Floats  # from the stated region, where that is more than the borders' accuracy
    against_list: Mask  # the region written beside the coordinates is another
    near: NearOblasts
    problems: Texts


def place(maps: LookupMaps, sites: Sites) -> Placement:
    lon, lat = sites.lon, sites.lat
    region_at_point, gap_km = maps.borders.coverage.place(lon, lat, OUTLINE_REACH_KM)
    stated_region, stated_oblast, problems = stated_regions(maps, sites.region)
    by_borders = _borders_tell_oblast(maps, region_at_point, gap_km)
    oblast = np.where(by_borders, maps.oblast_of_region[region_at_point], -1)
    rest = np.flatnonzero((region_at_point >= 0) & ~by_borders)
    if len(rest) and maps.reaches_territory:
        oblast[rest], bundled_gap_km = _bundled_oblast(
            maps, lon[rest], lat[rest], region_at_point[rest]
        )
        gap_km[rest] = np.fmax(gap_km[rest], bundled_gap_km)

    off_km = _off_stated(maps, sites, stated_region, stated_oblast)
    # A stated oblast moves no site in from far away, nor from another country's regions.
    may_be_in_territory = (
        np.isnan(lon) | (oblast >= 0) | ((region_at_point < 0) & (off_km <= STATED_REACH_KM))
    )
    takes_stated_oblast = may_be_in_territory & (stated_oblast >= 0) & maps.reaches_territory
    takes_stated_region = (stated_region >= 0) & (takes_stated_oblast | (region_at_point >= 0))
    oblast = np.where(takes_stated_oblast, stated_oblast, oblast)
    in_doubt = (oblast >= 0) & ~takes_stated_oblast
    region = np.where(takes_stated_region, stated_region, region_at_point)
    listed_region, listed_oblast, _ = stated_regions(maps, sites.listed_region)
    against_list = np.where(
        listed_region >= 0,
        listed_region != region,
        (listed_oblast >= 0) & (listed_oblast != oblast),
    )
    return Placement(
        region=region,
        against_list=against_list,
        oblast=oblast,
        gap_km=gap_km,
        region_at_point=region_at_point,
        off_stated_km=np.where(
            (takes_stated_oblast | takes_stated_region) & (region_at_point >= 0), off_km, 0.0
        ),
        near=_near_oblasts(maps, sites, region_at_point, oblast, in_doubt, by_borders),
        problems=problems,
    )


def stated_regions(maps: LookupMaps, texts: Texts) -> tuple[Indices, Indices, Texts]:
    region, oblast = np.full((2, len(texts)), -1)
    problems = blank_texts(len(texts))
    rows_of: dict[str, list[int]] = {}
    for row in np.flatnonzero(texts != "").tolist():
        rows_of.setdefault(texts[row], []).append(row)
    for text, rows in rows_of.items():
        try:
            region[rows], oblast[rows] = maps.identify(text)
        except InputError as error:
            problems[rows] = str(error)
    return region, oblast, problems


def _borders_tell_oblast(maps: LookupMaps, region: Indices, gap_km: Floats) -> Mask:
    is_oblast = (region >= 0) & (maps.oblast_of_region[region] >= 0)
    if maps.has_every_oblast:
        return is_oblast
    # Beyond the edge of a few oblasts lies another oblast, not the sea.
    return is_oblast & (gap_km == 0) & maps.borders.precise


def _bundled_oblast(
    maps: LookupMaps, lon: Floats, lat: Floats, region: Indices
) -> tuple[Indices, Floats]:
    oblast, gap_km = maps.oblasts.coverage.place(lon, lat, OUTLINE_REACH_KM)
    # In a foreign region, only a site clearly inside the territory gets its values.
    doubtful = np.flatnonzero((oblast >= 0) & (maps.share_in_territory[region] < 0.9))
    depth_km = maps.oblasts.depth_km(lon[doubtful], lat[doubtful])
    oblast[doubtful[(gap_km[doubtful] > 0) | (depth_km <= maps.oblasts.accuracy_km)]] = -1
    return oblast, np.where(oblast >= 0, gap_km, 0.0)


def _off_stated(maps: LookupMaps, sites: Sites, region: Indices, oblast: Indices) -> Floats:
    off_km = np.zeros(len(sites))
    for stated in (region, np.where(region < 0, oblast, -1)):
        rows = np.flatnonzero((stated >= 0) & np.isfinite(sites.lon))
        if not len(rows):
            continue
        borders = maps.borders if stated is region else maps.oblasts
        distance_km = borders.coverage.distance_to(sites.lon[rows], sites.lat[rows], stated[rows])
        off_km[rows] = np.where(distance_km <= borders.accuracy_km, 0.0, distance_km)
    return off_km


def _near_oblasts(
    maps: LookupMaps,
    sites: Sites,
    region: Indices,
    oblast: Indices,
    in_doubt: Mask,
    by_borders: Mask,
) -> NearOblasts:
    def search(borders: Borders, own: Indices, chosen: Mask) -> tuple[Indices, Indices, Floats]:
        rows = np.flatnonzero(chosen & in_doubt)
        site, other, distance_km = borders.coverage.others_within(
            sites.lon[rows], sites.lat[rows], own[rows], borders.accuracy_km
        )
        return rows[site], other, distance_km

    site, other, distance_km = search(maps.borders, region, by_borders)
    other = maps.oblast_of_region[other]
    if not by_borders[in_doubt].all():
        more = search(maps.oblasts, oblast, ~by_borders)
        site, other = np.append(site, more[0]), np.append(other, more[1])
        distance_km = np.append(distance_km, more[2])
    return NearOblasts(site[other >= 0], other[other >= 0], distance_km[other >= 0])
