"""Whether one plane can serve a territory, and how well."""

import numpy as np
import shapely

from ..errors import InputError
from ..geometry.longitudes import lon_range
from ..geometry.plane import Plane, centre_of
from ..geometry.sphere import EARTH_RADIUS_KM, earth_points_km
from ..i18n import tr
from .inputs import Regions

_HIGHEST_LATITUDE = 89
_WIDEST_DEGREES = 270
_NOTICEABLE_DISTORTION = 0.05


def check_extent(regions: Regions) -> None:
    """Refuse a territory that reaches a pole, goes round one, or fits in no hemisphere."""
    lon, lat = shapely.get_coordinates(regions.shapes).T
    west, east = lon_range(regions.shapes)
    centre_lon, centre_lat = centre_of(regions.shapes)
    centre = earth_points_km(lon=centre_lon, lat=centre_lat)
    nearness = earth_points_km(lon=lon, lat=lat) @ centre
    if np.abs(lat).max() > _HIGHEST_LATITUDE:
        raise InputError(
            tr(
                "{source} comes within a degree of a pole, where zones cannot be drawn in "
                "latitude and longitude. Leave that part out.",
                source=regions.source,
            )
        )
    if east - west > _WIDEST_DEGREES or nearness.min() < 0:
        raise InputError(
            tr(
                "{source} spans {span:.0f}° of longitude and {height:.0f}° of latitude, and no "
                "one map plane can serve so much of the globe. Take its distant parts separately.",
                source=regions.source,
                span=east - west,
                height=np.ptp(lat),
            )
        )


def distortion_notes(regions: Regions, plane: Plane) -> list[str]:
    """Say so if the plane stretches distances noticeably at the territory's far ends."""
    reach_km = np.hypot(*plane.points_km(shapely.get_coordinates(regions.shapes)).T).max()
    stretch = 1 / np.sqrt(1 - (reach_km / (2 * EARTH_RADIUS_KM)) ** 2) - 1
    if stretch < _NOTICEABLE_DISTORTION:
        return []
    return [
        tr(
            "The territory is so wide that distances at its far ends are off by up to "
            "{share:.0%}. Areas are true.",
            share=stretch,
        )
    ]
