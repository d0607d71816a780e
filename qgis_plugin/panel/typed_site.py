"""The site that a click or a typed text means, in the project's CRS."""

import re
from dataclasses import replace

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
)

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import number, tr
from geothermal_zones.core.sites.site import Site
from geothermal_zones.core.sites.site_text import site_from_text
from geothermal_zones.core.ukraine.settlements import gazetteer

from ..geometry import in_degrees, wgs84

# Two numbers of four digits or more cannot be degrees. QGIS copies them as "x,y".
_GRID_NUMBER = r"(-?\d{4,}(?:[.,]\d+)?)"
_GRID_PAIR = re.compile(rf"\s*{_GRID_NUMBER}\s*[,;\s]\s*{_GRID_NUMBER}\s*")


def site_at(point: QgsPointXY, crs: QgsCoordinateReferenceSystem) -> Site:
    if not crs.isValid():
        raise InputError(tr("The project has no CRS. Set one, or type latitude and longitude."))
    to_wgs84 = QgsCoordinateTransform(crs, wgs84(), QgsProject.instance())
    place = in_degrees(QgsGeometry.fromPointXY(point), to_wgs84).asPoint()
    return Site(lon=round(place.x(), 6), lat=round(place.y(), 6))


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
    return replace(site_at(QgsPointXY(east, north), crs), warnings=(reading,))
