"""Sites that are more than a point, taken apart into what the maps can be asked about."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..arrays import Floats, Indices, Mask, Shapes
from ..geometry.point_on import point_on
from ..terrain import LOWEST, Terrain, widest
from ..zoning.inputs import Regions
from .lookup_maps import LookupMaps
from .site import Sites
from .zone_map import OUTLINE_REACH_KM

_PROBE_DEGREES = 0.005  # about 500 m, and less than a cell of the terrain
_SLIVER_DEGREES = 0.002  # zones follow a border only so closely

Pairs = tuple[Indices, Indices]


@dataclass(frozen=True, eq=False, kw_only=True)
class Footprints:
    """Lines and polygons tell exactly what a site touches. Probes, points along them, tell the
    rest as any point would: distances, heights and the nearest zone off a coast.
    """

    is_built: Mask  # the site covers its whole extent, as a pipeline does
    is_vague: Mask  # the site is somewhere in its extent
    parts: Shapes
    part_site: Indices
    lon: Floats  # of the probes
    lat: Floats
    probe_site: Indices

    @property
    def has_extent(self) -> Mask:
        return self.is_built | self.is_vague

    def touching(self, polygons: Shapes, of_probes: Indices) -> Pairs:
        """Return each site with each polygon that it touches, once and in order.

        ``of_probes`` is the polygon of each probe, or -1.
        """
        polygon, part = shapely.STRtree(self.parts).query(polygons, predicate="intersects")
        site = np.append(self.part_site[part], self.probe_site[of_probes >= 0])
        keys = site * len(polygons) + np.append(polygon, of_probes[of_probes >= 0])
        return np.divmod(np.unique(keys), len(polygons))

    def heights(self, terrain: Terrain, chosen: Mask) -> Floats:
        """Return the greatest height and the widest range of the chosen sites, as ``Terrain``."""
        found = np.full((3, len(chosen)), np.nan)
        parts, probes = chosen[self.part_site], chosen[self.probe_site]
        widen(found, self.part_site[parts], heights_over(terrain, self.parts[parts]))
        widen(
            found, self.probe_site[probes], terrain.at(lon=self.lon[probes], lat=self.lat[probes])
        )
        return found


def footprints_of(maps: LookupMaps, sites: Sites) -> Footprints:
    has_extent = ~shapely.is_missing(sites.extent) & (sites.problems == "")
    rows = np.flatnonzero(has_extent)
    is_vague = np.zeros_like(has_extent)
    is_vague[rows] = _is_vague(sites, rows)
    whole, owner = simple_parts(sites.extent[rows])
    probes, part = _along(np.where(is_vague[rows[owner]], shapely.centroid(whole), whole))
    extents = sites.extent
    if is_vague.any() and maps.reaches_territory:
        extents = within_own_regions(sites, maps.oblasts.regions)
    parts, of = simple_parts(extents[rows])
    kept = shapely.get_dimensions(parts) > 0
    return Footprints(
        is_built=has_extent & ~is_vague,
        is_vague=is_vague,
        parts=parts[kept],
        part_site=rows[of[kept]],
        lon=probes[:, 0],
        lat=probes[:, 1],
        probe_site=rows[owner[part]],
    )


def within_own_regions(sites: Sites, regions: Regions) -> Shapes:
    """Return the extents, each uncertain area cut to its oblast, which is official."""
    extents = sites.extent.copy()
    rows = np.flatnonzero(shapely.get_dimensions(extents) == 2)
    rows = rows[_is_vague(sites, rows)]
    for code in set(sites.region[rows].tolist()) & set(regions.codes):
        area = regions.shapes[regions.codes.index(code)].buffer(-_SLIVER_DEGREES, quad_segs=1)
        shapely.prepare(area)
        own = rows[sites.region[rows] == code]
        parts, owner = simple_parts(extents[own])
        crossing = (shapely.get_dimensions(parts) == 2) & ~shapely.contains(area, parts)
        parts[crossing] = shapely.intersection(parts[crossing], area)
        extents[own] = shapely.geometrycollections(parts, indices=owner)
    return extents


def _is_vague(sites: Sites, rows: Indices) -> Mask:
    named = (sites.names[rows] != "") | (sites.code[rows] != "")
    return named | np.isfinite(sites.accuracy_km[rows])


def onto_the_maps(maps: LookupMaps, sites: Sites, footprints: Footprints) -> Sites:
    """Where a shape's own point is off the maps, let a point of it that is on them stand for it."""
    rows = np.flatnonzero(footprints.is_built)
    if not len(rows):
        return sites
    if maps.own_maps:
        coverage, polygons = maps.own_maps[0].zones, maps.own_maps[0].zoning.shapes
    else:
        borders = maps.oblasts if maps.reaches_territory else maps.borders
        coverage, polygons = borders.coverage, borders.regions.shapes
    is_off = np.zeros(len(sites), dtype=bool)
    is_off[rows] = coverage.place(sites.lon[rows], sites.lat[rows], OUTLINE_REACH_KM)[1] != 0
    lon, lat = sites.lon.copy(), sites.lat.copy()
    probes = np.flatnonzero(is_off[footprints.probe_site])
    gap_km = coverage.place(footprints.lon[probes], footprints.lat[probes], OUTLINE_REACH_KM)[1]
    nearest = probes[least_of_each(footprints.probe_site[probes], gap_km)]
    site = footprints.probe_site[nearest]
    lon[site], lat[site] = footprints.lon[nearest], footprints.lat[nearest]
    parts = np.flatnonzero(is_off[footprints.part_site])
    polygon, hit = shapely.STRtree(footprints.parts[parts]).query(polygons, predicate="intersects")
    site, first = np.unique(footprints.part_site[parts[hit]], return_index=True)
    inside = shapely.intersection(footprints.parts[parts[hit[first]]], polygons[polygon[first]])
    lon[site], lat[site] = shapely.get_coordinates(point_on(inside)).T
    return replace(sites, lon=lon, lat=lat)


def least_of_each(site: Indices, figures: Floats) -> Indices:
    """Return the position of each site's least figure. NaN does not count."""
    order = np.lexsort((figures, site))
    order = order[np.isfinite(figures[order])]
    return order[np.unique(site[order], return_index=True)[1]]


def simple_parts(shapes: Shapes) -> tuple[Shapes, Indices]:
    """Return single points, lines and polygons, and whose each is."""
    parts, owner = shapes, np.arange(len(shapes))
    while (shapely.get_type_id(parts) >= shapely.GeometryType.MULTIPOINT).any():
        parts, of = shapely.get_parts(parts, return_index=True)
        owner = owner[of]
    kept = ~shapely.is_empty(parts)
    return parts[kept], owner[kept]


def heights_over(terrain: Terrain, parts: Shapes) -> Floats:
    """Return each part's greatest height and widest range, as ``Terrain``."""
    # The villages of a hromada share one circle.
    _, first, same = np.unique(shapely.to_wkb(parts), return_index=True, return_inverse=True)
    distinct = parts[first]
    found = np.full((3, len(distinct)), np.nan)
    points, part = _along(distinct)
    widen(found, part, terrain.at(lon=points[:, 0], lat=points[:, 1]))
    for at in np.flatnonzero(shapely.area(distinct) > _PROBE_DEGREES**2).tolist():
        found[:, at] = widest(found[:, at], terrain.within(distinct[at]))
    return found[:, same]


def widen(heights: Floats, owner: Indices, more: Floats) -> None:
    for row in range(len(heights)):
        (np.fmin if row == LOWEST else np.fmax).at(heights[row], owner, more[row])


def _along(parts: Shapes) -> tuple[Floats, Indices]:
    lines = np.where(shapely.get_dimensions(parts) == 2, shapely.boundary(parts), parts)
    points, part = shapely.get_coordinates(
        shapely.segmentize(lines, _PROBE_DEGREES), return_index=True
    )
    return points, part
