"""The site that a click or a typed text means, in the project's CRS."""

import re
from dataclasses import replace

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsPointXY,
    QgsProject,
)

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.geometry.coordinate_system import CoordinateSystem
from geothermal_zones.core.i18n import number, tr
from geothermal_zones.core.sites.given_point import site_at_point
from geothermal_zones.core.sites.site import Site
from geothermal_zones.core.sites.site_text import site_from_text
from geothermal_zones.core.ukraine.settlements import gazetteer

from ..geometry import coordinate_system

# Two numbers of four digits or more cannot be degrees. QGIS copies them as "x,y".
_GRID_NUMBER = r"(-?\d{4,}(?:[.,]\d+)?)"
_GRID_PAIR = re.compile(rf"\s*{_GRID_NUMBER}\s*[,;\s]\s*{_GRID_NUMBER}\s*")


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


def typed_site(text: str, crs: QgsCoordinateReferenceSystem) -> Site:
    """Read a town, an oblast, degrees, or an easting and a northing in ``crs``."""
    pair = _GRID_PAIR.fullmatch(text)
    if pair is None or crs.isGeographic():
        return site_from_text(text, gazetteer)
    east, north = (float(part.replace(",", ".")) for part in pair.groups())
    reading = tr(
        "Read as east {east}, north {north} in {crs}.",
        east=number(east),
        north=number(north),
        crs=crs.userFriendlyIdentifier(),
    )
    site = site_at_point(east=east, north=north, system=_system(crs))
    return replace(site, warnings=(reading, *site.warnings), notes=())


def _system(crs: QgsCoordinateReferenceSystem) -> CoordinateSystem:
    system = coordinate_system(crs, QgsProject.instance().transformContext())
    if system is None:
        raise InputError(tr("The project has no CRS. Set one, or type latitude and longitude."))
    return system
