from dataclasses import replace

import numpy as np
import pytest
import shapely
from pyproj import Proj

from geothermal_zones.core.geometry.plane import fitted_crs
from geothermal_zones.core.geometry.projection import Projection
from geothermal_zones.core.sites.lookup_maps import LookupMaps
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.bundled import UKRAINE
from geothermal_zones.core.zoning.inputs import Regions
from geothermal_zones.core.zoning.settings import settings_for


def _projector(crs):
    project = Proj(crs)

    def forward(lon, lat):
        return tuple(np.array(project(list(lon), list(lat))) / 1000)

    return Projection(forward, None)


@pytest.fixture(scope="session")
def maps():
    return LookupMaps(UKRAINE, _projector)


@pytest.fixture(scope="session")
def maps_with():
    return lambda *zonings, **files: LookupMaps(UKRAINE, _projector, zonings, **files)


@pytest.fixture(scope="session")
def two_zones():
    """Make a zoning of a box: the mild zone in its west half, the severe one in its east."""

    def make(parameter, values, box, **settings):
        west, south, east, north = box
        middle = (west + east) / 2
        halves = [shapely.box(west, south, middle, north), shapely.box(middle, south, east, north)]
        shapes = np.array(halves, dtype=object)
        model, settings = bundled.zoning(), settings_for(parameter, **settings)
        station = replace(
            model.stations.take(np.array([0])),
            lon=np.array([middle]),
            lat=np.array([(south + north) / 2]),
            elevation_m=np.array([100.0]),
        )
        names = ("West", "East")
        return replace(
            model,
            settings=settings,
            values=np.array(values, dtype=float),
            shapes=shapes,
            regions=Regions(codes=("W", "E"), names_en=names, names_uk=names, shapes=shapes),
            stations=station,
            metric_crs=fitted_crs(shapes),
            height_rule=settings.usual_height_rule,
        )

    return make
