"""Which zones each region and each town of a map lies in."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..arrays import Floats, Shapes
from ..geometry.ground_area import ground_area_km2
from ..geometry.plane import Plane
from ..geometry.polygons import polygons_in
from ..style.thematic import ThematicMap
from ..territory import Territory
from ..zoning.inputs import Regions, Town

_GRAZE_KM2 = 1e-4  # what rounding leaves of a zone beyond an edge that it only follows


@dataclass(frozen=True, eq=False)
class Pieces:
    """The land of each region in each zone: regions in turn, and in each the mildest zone first."""

    region: np.ndarray
    values: Floats  # NaN for land that an edit has left without a zone, which comes first
    shapes: Shapes
    areas_km2: Floats


@dataclass(frozen=True)
class ZonedTown:
    town: Town
    region: int
    value: float  # the severest that it touches; NaN if there is none
    cut: bool


def pieces_of(content: ThematicMap, regions: Regions) -> Pieces:
    values, zones = content.values, content.shapes
    if content.zoning and content.zoning.edited:  # only then can zones overlap or leave gaps
        layers = [shapely.union_all(regions.shapes), *zones]
        bare = [polygons_in(each - shapely.union_all(zones[at:])) for at, each in enumerate(layers)]
        values, zones = np.append(np.nan, values), np.array(bare, dtype=object)
    pairs = shapely.STRtree(zones).query(regions.shapes, predicate="intersects")
    region, zone = pairs[:, np.lexsort(pairs[::-1])]
    overlaps = shapely.intersection(regions.shapes[region], zones[zone])
    shapes = np.array([polygons_in(each) for each in overlaps], dtype=object)
    areas_km2 = ground_area_km2(shapes)
    real = areas_km2 > _GRAZE_KM2
    return Pieces(region[real], values[zone][real], shapes[real], areas_km2[real])


def zoned_towns(towns: Sequence[Town], pieces: Pieces, plane: Plane, sign: int) -> list[ZonedTown]:
    """A disc counts within its centre's region only, as when the build keeps it whole."""
    pieces_km = plane.to_km(pieces.shapes)
    tree, zoned = shapely.STRtree(pieces_km), []
    for town in towns:
        if town.radius_km:
            core_km = shapely.transform(town.shape, plane.points_km)
            region = pieces.region[tree.nearest(core_km)]
            under = tree.query(core_km, "dwithin", town.radius_km)
            under = under[pieces.region[under] == region]
        else:
            core_km = plane.to_km(town.shape)
            under = tree.query(core_km, "intersects")
            held_km2 = shapely.area(shapely.intersection(pieces_km[under], core_km))
            region = pieces.region[
                under[held_km2.argmax()] if len(under) else tree.nearest(core_km)
            ]
            under = under[held_km2 > min(_GRAZE_KM2, core_km.area / 100)]
        values = np.unique(pieces.values[under])
        severest = max(values[np.isfinite(values)], key=lambda v: sign * v, default=math.nan)
        zoned.append(ZonedTown(town, int(region), float(severest), cut=len(values) > 1))
    return zoned


def in_registered_regions(
    towns: list[ZonedTown], regions: Regions, territory: Territory
) -> list[ZonedTown]:
    """List an enclave under the region that it belongs to, though the drawn borders lack it."""
    if not (towns and territory.gazetteer and territory.may_overlap(regions.shapes)):
        return towns
    index = {code: at for at, code in enumerate(regions.codes)}
    registered = {
        (place.name_uk, place.lon, place.lat): index[place.region]
        for place in territory.gazetteer().located()
        if place.region in index
    }
    keys = ((z.town.name_uk, z.town.shape.centroid.x, z.town.shape.centroid.y) for z in towns)
    return [
        replace(each, region=registered.get(key, each.region))
        for each, key in zip(towns, keys, strict=True)
    ]
