"""From the user's coordinate system to WGS 84."""

import re
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError

from ..core.arrays import Floats
from ..core.errors import InputError
from ..core.i18n import tr

WGS84 = "EPSG:4326"
_MARGIN_DEGREES = 6.0  # a zone's system is often used in the next zone too


def parse_crs(crs: Any) -> CRS:
    """Return the system for an EPSG code, a name, WKT or a PROJ string."""
    try:
        found = CRS.from_user_input(_in_full(crs.strip()) if isinstance(crs, str) else crs)
    except ProjError:
        found = None
    if found is None or not (found.is_geographic or found.is_projected):
        raise InputError(
            tr(
                "{crs} is not a known coordinate system on the Earth. Give an EPSG code, such as "
                "{@crs=EPSG:32636}.",
                crs=str(getattr(crs, "name", crs))[:80],
            )
        )
    return found


def _in_full(name: str) -> str:
    """Spell out the usual short names: "UTM 36N", "УСК-2000 зона 6" and "УСК-2000"."""
    if utm := re.fullmatch(r"utm\W*(?:zone\W*)?(\d\d?)\s*([ns])", name, re.IGNORECASE):
        return f"WGS 84 / UTM zone {int(utm[1])}{utm[2].upper()}"
    if ucs := re.fullmatch(
        r"(?:ucs|уск)\W*2000(?:\W*(?:zone|зона)\W*([4-7]))?", name, re.IGNORECASE
    ):
        return f"UCS-2000 / Gauss-Kruger zone {ucs[1]}" if ucs[1] else "EPSG:5561"
    return name


def to_lonlat(*, x: ArrayLike, y: ArrayLike, crs: Any) -> tuple[Floats, Floats]:
    """Return longitude and latitude for ``x`` east and ``y`` north; NaN where there are none."""
    east, north = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    # As lists, one-element arrays are not mistaken for scalars.
    points = (east.tolist(), north.tolist()) if east.size == 1 else (east, north)
    lon, lat = map(np.asarray, _transformer(parse_crs(crs)).transform(*points))
    real = np.isfinite(lon) & (np.abs(lat) <= 90)
    return np.where(real, lon, np.nan), np.where(real, lat, np.nan)


def in_area_of_use(*, lon: Floats, lat: Floats, crs: CRS) -> NDArray[np.bool_]:
    """Tell which points lie in or near the area that the system is meant for."""
    if crs.area_of_use is None:
        return np.isfinite(lon)
    west, south, east, north = crs.area_of_use.bounds
    span = (east - west) % 360 or 360
    along = (lon - west + _MARGIN_DEGREES) % 360 <= span + 2 * _MARGIN_DEGREES
    return along & (lat >= south - _MARGIN_DEGREES) & (lat <= north + _MARGIN_DEGREES)


@lru_cache(maxsize=8)
def _transformer(crs: CRS) -> Transformer:
    try:
        return Transformer.from_crs(crs, WGS84, always_xy=True)
    except ProjError as error:
        raise InputError(
            tr("{crs} cannot be converted to WGS 84. Give another with {@crs}.", crs=crs.name)
        ) from error
