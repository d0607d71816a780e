"""From the user's coordinate system to WGS 84."""

import re
import warnings
from functools import lru_cache
from typing import Any

import numpy as np
import pyproj
from pyproj.transformer import TransformerGroup

from ..core.arrays import Floats
from ..core.errors import InputError
from ..core.geometry.coordinate_system import WORLD, Area, CoordinateSystem
from ..core.i18n import tr

WGS84 = "EPSG:4326"


def parse_crs(crs: Any) -> pyproj.CRS:
    """Return the system for an EPSG code, a name, WKT or a PROJ string."""
    try:
        found = pyproj.CRS.from_user_input(_in_full(crs.strip()) if isinstance(crs, str) else crs)
    except pyproj.exceptions.ProjError:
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


def coordinate_system(crs: Any) -> CoordinateSystem:
    """Return what the core needs of a system that ``parse_crs`` reads."""
    system = parse_crs(crs)

    def transform(x: Floats, y: Floats) -> tuple[Floats, Floats]:
        if system.equals(WGS84, ignore_axis_order=True):
            return x, y
        # As lists, one-element arrays are not mistaken for scalars.
        points = (x.tolist(), y.tolist()) if x.size == 1 else (x, y)
        lon, lat = map(np.asarray, _transformer(system).transform(*points))
        return lon, lat

    return CoordinateSystem(
        name=system.name,
        is_geographic=system.is_geographic,
        north_first=system.axis_info[0].direction == "north",
        area=system.area_of_use.bounds if system.area_of_use else None,
        transform=transform,
        shifted_areas=lambda: _shifted_areas(system),
    )


@lru_cache(maxsize=8)
def _shifted_areas(crs: pyproj.CRS) -> tuple[Area, ...]:
    if crs.equals(WGS84, ignore_axis_order=True):
        return (WORLD,)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # that a better operation needs a grid file
        ways = TransformerGroup(crs, WGS84).transformers
    shifting = [way for way in ways if "ballpark" not in way.description.lower()]
    if len(shifting) == len(ways):  # PROJ then uses one of them even beyond its area
        return (WORLD,)
    return tuple(way.area_of_use.bounds if way.area_of_use else WORLD for way in shifting)


@lru_cache(maxsize=8)
def _transformer(crs: pyproj.CRS) -> pyproj.Transformer:
    try:
        return pyproj.Transformer.from_crs(crs, WGS84, always_xy=True)
    except pyproj.exceptions.ProjError as error:
        raise InputError(
            tr("{crs} cannot be converted to WGS 84. Give another with {@crs}.", crs=crs.name)
        ) from error
