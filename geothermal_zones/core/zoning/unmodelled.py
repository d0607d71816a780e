"""Stations that got no value, as far outside the model's climate. A map must remember them."""

from dataclasses import replace

import numpy as np
import shapely

from ..errors import InputError
from ..geometry.point_index import LonLatIndex
from ..geometry.sphere import earth_points_km, nearest_points
from ..i18n import tr
from ..quality.doubts import Doubt
from .inputs import Regions, Stations

_NEAR_KM = 500.0


def without_unmodelled(stations: Stations, regions: Regions) -> Stations:
    """Move them to ``unmodelled``. Refuse a territory that has lost most of its stations."""
    if stations.doubts is None:
        return stations
    placed = np.isfinite(stations.lon + stations.lat)
    valued = np.isfinite(stations.values)
    lost = placed & ~valued & np.array([Doubt.NO_VALUE in cell for cell in stations.doubts], bool)
    if not lost.any():
        return stations
    lon, lat = shapely.get_coordinates(shapely.segmentize(regions.shapes, 0.5)).T
    points = earth_points_km(lon=np.nan_to_num(stations.lon), lat=np.nan_to_num(stations.lat))
    outline_km = nearest_points(earth_points_km(lon=lon, lat=lat), points, 1)[0][:, 0]
    inside = LonLatIndex(regions.shapes).locate(stations.lon, stations.lat) >= 0
    near = placed & (inside | (outline_km < _NEAR_KM))
    counted = (inside if inside.any() else near) & (lost | valued)
    if 2 * (lost & counted).sum() > counted.sum():
        raise InputError(
            tr(
                "{source}: {count} of the territory's {total} stations have no value, since they "
                "lie far outside the calibrated climate, and a map of the rest would mislead. Give "
                "long daily records or a calibration fitted to some, or zone a smaller territory.[ "
                "For values that may be 10 °C off, compute them from the normals with "
                "{@extrapolate=}.]",
                source=stations.source,
                count=(lost & counted).sum(),
                total=counted.sum(),
            )
        )
    gone = stations.take(lost & near)
    names = np.where(gone.names != "", gone.names, gone.ids)
    places = zip(names.tolist(), gone.lon.tolist(), gone.lat.tolist(), strict=True)
    return replace(stations.take(~lost), unmodelled=(*stations.unmodelled, *places))
