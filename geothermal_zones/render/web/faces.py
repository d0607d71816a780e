"""Cut a territory into faces, in each of which a lookup gives one answer."""

from dataclasses import dataclass

import numpy as np
import shapely

from ...core.actions.choices import Choices
from ...core.arrays import Floats, Shapes
from ...core.sites.lookup_maps import LookupMaps

UNITS_PER_DEGREE = 10**6  # about 0.1 m
_FRINGE_CELL_DEGREES = 0.01


@dataclass(frozen=True, eq=False, kw_only=True)
class PageFaces:
    shapes: Shapes
    lon: Floats  # of a point inside each
    lat: Floats
    inside: np.ndarray  # False for the rest of Ukraine, which is there to measure distances to


def page_faces(maps: LookupMaps) -> PageFaces:
    territory = shapely.union_all(maps.borders.regions.shapes)
    zonings = [zone_map.zoning for zone_map in maps.maps_for(Choices())]
    areas = [*maps.borders.regions.shapes, *(shape for each in zonings for shape in each.shapes)]
    areas += [fix.shape for each in zonings for fix in each.settings.corrections if fix.shape]
    areas += [flaw.shape for each in zonings for flaw in each.edits.flaws]
    lines, extent = [], territory
    if maps.reaches_territory:
        ukraine = shapely.union_all(maps.oblasts.regions.shapes)
        areas += list(maps.oblasts.regions.shapes)
        lines = _fringe_cuts((territory - ukraine) & ukraine.buffer(0.1, quad_segs=2))
        extent = territory | ukraine
    noded = shapely.union_all([*shapely.boundary(areas), *lines], grid_size=1 / UNITS_PER_DEGREE)
    shapes = shapely.get_parts(shapely.polygonize(shapely.get_parts(noded)))
    lon, lat = shapely.get_coordinates(shapely.point_on_surface(shapes)).T
    shapely.prepare([extent, territory])
    kept = shapely.intersects_xy(extent, lon, lat)
    inside = shapely.intersects_xy(territory, lon, lat)
    return PageFaces(shapes=shapes[kept], lon=lon[kept], lat=lat[kept], inside=inside[kept])


def packed_rings(face: shapely.Polygon) -> list[list[int]]:
    """Return each ring as x, y, x, y…: whole units from the vertex before, which pack well."""
    rings = (shapely.get_coordinates(ring) for ring in shapely.get_rings(face))
    whole = (np.rint(ring * UNITS_PER_DEGREE).astype(int) for ring in rings)
    return [np.diff(ring, axis=0, prepend=0).ravel().tolist() for ring in whole]


def _fringe_cuts(fringe: shapely.Geometry) -> list[shapely.Geometry]:
    """Cut up the land beyond the bundled outline, along which the nearest bundled zone changes."""
    cuts = []
    for part in shapely.get_parts(fringe):
        if part.area > 1 / UNITS_PER_DEGREE**2:
            west, south, east, north = np.array(part.bounds) / _FRINGE_CELL_DEGREES
            grid = [[(x, south - 1), (x, north + 1)] for x in np.arange(np.ceil(west), east)]
            grid += [[(west - 1, y), (east + 1, y)] for y in np.arange(np.ceil(south), north)]
            lines = shapely.MultiLineString((np.array(grid) * _FRINGE_CELL_DEGREES).tolist())
            cuts.append(lines & part.buffer(10 / UNITS_PER_DEGREE, quad_segs=1))
    return cuts
