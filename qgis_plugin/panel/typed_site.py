"""The site that a click or a typed text means, in the project's CRS."""

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsPointXY,
    QgsProject,
)

from geothermal_zones.core.arrays import Shapes
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.geometry.coordinate_system import CoordinateSystem
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.sites.site import Site
from geothermal_zones.core.sites.site_text import site_from_text
from geothermal_zones.core.sites.typed_pair import (
    is_grid_pair,
    refuse_swapped_degrees,
    site_of_grid_pair,
)
from geothermal_zones.core.ukraine.settlements import gazetteer

from ..geometry import coordinate_system


def site_at(point: QgsPointXY, crs: QgsCoordinateReferenceSystem) -> Site:
    system = _system(crs)
    (lon,), (lat,) = system.to_lonlat(x=np.array([point.x()]), y=np.array([point.y()]))
    if np.isnan(lon):
        raise InputError(
            tr(
                "The coordinates do not fit {crs}. Check them and the project's CRS.",
                crs=system.name,
            )
        )
    doubts = system.datum_warnings(lon=np.array([lon]), lat=np.array([lat]))
    return Site(lon=round(float(lon), 6), lat=round(float(lat), 6), warnings=tuple(doubts))


def typed_site(text: str, crs: QgsCoordinateReferenceSystem, mapped: Shapes) -> Site:
    """Read a town, an oblast, degrees, or a pair in ``crs``. ``mapped`` is where maps answer."""
    if is_grid_pair(text):
        return site_of_grid_pair(text, _system(crs), mapped)
    site = site_from_text(text, gazetteer)
    refuse_swapped_degrees(text, site, mapped)
    return site


def _system(crs: QgsCoordinateReferenceSystem) -> CoordinateSystem:
    system = coordinate_system(crs, QgsProject.instance().transformContext())
    if system is None:
        raise InputError(tr("The project has no CRS. Set one, or type latitude and longitude."))
    return system
