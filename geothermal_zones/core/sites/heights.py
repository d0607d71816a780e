"""A height for each site: the given one, or else the terrain's."""

from dataclasses import replace

import numpy as np

from ..arrays import Floats, Mask
from ..terrain import HEIGHT, Terrain
from .footprints import Footprints
from .site import Sites

GIVEN, TERRAIN = "given", "terrain"


def ground_under(
    terrain: Terrain | None, sites: Sites, footprints: Footprints, chosen: Mask
) -> Floats:
    """Return the chosen sites' heights and ranges, as ``Terrain``. A shape has its highest."""
    if terrain is None:
        return np.full((3, len(sites)), np.nan)
    ground = terrain.at(lon=np.where(chosen, sites.lon, np.nan), lat=sites.lat)
    if (spread := chosen & footprints.has_extent).any():
        whole = footprints.heights(terrain, spread)
        whole[HEIGHT, footprints.is_vague] = ground[HEIGHT, footprints.is_vague]
        ground[:, spread] = whole[:, spread]
    return ground


def with_heights(sites: Sites, ground: Floats) -> Sites:
    given = np.isfinite(sites.elevation_m)
    source = np.where(given, 1, 2 * np.isfinite(ground[HEIGHT]))
    return replace(
        sites,
        elevation_m=np.where(given, sites.elevation_m, ground[HEIGHT]),
        elevation_from=np.array(["", GIVEN, TERRAIN], dtype=object)[source],
    )
