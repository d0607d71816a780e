"""One point, as the user gives it in some coordinate system, as a site."""

import math

import numpy as np

from ..errors import InputError
from ..geometry.coordinate_system import CoordinateSystem
from ..i18n import number, tr
from ..option_names import option
from ..tables.coordinates import Axis, parse_coordinate
from ..tables.numbers import parse_number
from .site import Site


def site_at_point(
    *, east: float | str, north: float | str, system: CoordinateSystem | None = None
) -> Site:
    """Read and check a longitude and a latitude, or an easting and a northing in ``system``."""
    degrees = system is None or system.is_geographic
    y, x = _coordinate(north, "lat", degrees=degrees), _coordinate(east, "lon", degrees=degrees)
    if system is None:
        return Site(lon=x, lat=y)
    lon, lat = system.to_lonlat(x=np.array([x, y]), y=np.array([y, x]))
    doubts = [] if degrees else _doubts_of_grid(x, y, system, *system.serves(lon=lon, lat=lat))
    doubts += system.datum_warnings(lon=lon[:1], lat=lat[:1])
    note = tr(
        "Converted to WGS 84 from {crs}: north {north}, east {east}.",
        crs=system.name,
        north=number(y),
        east=number(x),
    )
    return Site(lon=float(lon[0]), lat=float(lat[0]), warnings=tuple(doubts), notes=(note,))


def _coordinate(value: float | str, axis: Axis, *, degrees: bool) -> float:
    try:
        parsed = parse_coordinate(value, axis) if degrees else parse_number(value, unit="m")
        if not math.isfinite(parsed):
            raise InputError(tr("“{text}” is not a coordinate.", text=value))
    except InputError as error:
        raise InputError(f"{option(axis)}: {error}") from error
    return parsed


def _doubts_of_grid(
    x: float, y: float, system: CoordinateSystem, fits: bool, fits_swapped: bool
) -> list[str]:
    if abs(x) <= 180 and abs(y) <= 90:
        raise InputError(tr("The coordinates look like degrees. Leave out {@crs}."))
    if not fits:
        hint = " " + tr("The two look swapped.") if fits_swapped else ""
        message = tr(
            "The coordinates do not fit {crs}.[ {@lat} is the northing and {@lon} the easting.]",
            crs=system.name,
        )
        raise InputError(message + hint)
    # In Gauss-Kruger zone 5 both numbers begin with 5, and a surveyor's X points north.
    if fits_swapped and system.north_first:
        return [
            tr(
                "The coordinates fit {crs} either way round. Check which is the northing, a "
                "surveyor's X[: it goes in {@lat}].",
                crs=system.name,
            )
        ]
    return []
