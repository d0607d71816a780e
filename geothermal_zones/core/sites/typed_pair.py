"""Two typed coordinates whose order is in doubt: a surveyor's X and Y, or a swapped pair."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import shapely

from ..arrays import Shapes
from ..errors import InputError
from ..geometry.coordinate_system import CoordinateSystem
from ..i18n import number, tr
from .given_point import site_at_point
from .site import Site

# Four digits or more cannot be degrees. QGIS copies a point as "x,y"; a drawing groups the digits.
_PLAIN = r"([-−]?\d{4,}(?:[.,]\d+)?)"
_GROUPED = r"([-−]?(?:\d{4,}|\d{1,3}(?:\s\d{3})+)(?:[.,]\d+)?)(?:\s*[mм]\.?)?"
_BARE_PAIR = re.compile(rf"\s*{_PLAIN}\s*[,;\s]\s*{_PLAIN}\s*")
# Cyrillic Х and У look the same, and are what a Ukrainian keyboard gives.
_X, _Y = (rf"[{letters}]\s*[=:]?\s*{_GROUPED}" for letters in ("xх", "yу"))
_X_FIRST = re.compile(rf"\s*{_X}[,;\s]*{_Y}\s*", re.IGNORECASE)
_Y_FIRST = re.compile(rf"\s*{_Y}[,;\s]*{_X}\s*", re.IGNORECASE)
_SHORE_DEGREES = 0.1  # a pier is not a slip of the pen
_WIDEST_SURVEY_DEGREES = 90.0


class SwappedError(InputError):
    """Coordinates that are on the map only the other way round, as ``suggestion`` has them."""

    def __init__(self, suggestion: str) -> None:
        super().__init__(tr("The two look swapped: the other way round, the site is inside."))
        self.suggestion = suggestion


def is_grid_pair(text: str) -> bool:
    return bool(_BARE_PAIR.fullmatch(text) or _x_and_y(text))


def site_of_grid_pair(text: str, system: CoordinateSystem, mapped: Shapes) -> Site:
    """Read "east, north", or "X=… Y=…" whichever way puts it on ``mapped``, and say how."""
    if system.is_geographic:
        raise _needs_the_surveys_system(system)

    def is_mapped(east: float, north: float) -> bool:
        (lon,), (lat,) = system.to_lonlat(x=np.array([east]), y=np.array([north]))
        return _is_on(mapped, lon, lat)

    if labelled := _x_and_y(text):
        x, y = map(_metres, labelled)
        east, north = _east_and_north(x, y, system, is_mapped)
    elif pair := _BARE_PAIR.fullmatch(text):
        east, north = map(_metres, pair.groups())
        if not is_mapped(east, north) and is_mapped(north, east):
            raise SwappedError(f"{pair[2]}; {pair[1]}")
    else:
        raise InputError(tr("“{text}” is not a coordinate.", text=text))
    site = site_at_point(east=east, north=north, system=system)
    reading = tr(
        "Read as east {east}, north {north} in {crs}.",
        east=number(east),
        north=number(north),
        crs=system.name,
    )
    return replace(site, warnings=(reading, *site.warnings), notes=())


def refuse_swapped_degrees(text: str, site: Site, mapped: Shapes) -> None:
    """Offer the swap for a site read from ``text``, if that is numbers alone."""
    if site.lon is None or site.lat is None or site.name or any(map(str.isalpha, text)):
        return
    if _is_on(mapped, site.lat, site.lon) and not _is_on(mapped, site.lon, site.lat):
        raise SwappedError(f"{round(site.lon, 6)}, {round(site.lat, 6)}")


def _east_and_north(
    x: float, y: float, system: CoordinateSystem, is_mapped: Callable[[float, float], bool]
) -> tuple[float, float]:
    west, _, east, _ = system.area or (0, 0, 0, 0)
    if east - west > _WIDEST_SURVEY_DEGREES:
        # Nobody surveys in Web Mercator, yet a survey's numbers can fall on the map there.
        if not is_mapped(x, y):
            raise _needs_the_surveys_system(system)
        return x, y
    usual, other = ((y, x), (x, y)) if system.north_first else ((x, y), (y, x))
    return other if is_mapped(*other) and not is_mapped(*usual) else usual


def _needs_the_surveys_system(system: CoordinateSystem) -> InputError:
    return InputError(
        tr(
            "These look like a survey's coordinates, and are not on the map in {crs}. Choose the "
            "survey's own coordinate system first.",
            crs=system.name,
        )
    )


def _x_and_y(text: str) -> tuple[str, str] | None:
    if found := _X_FIRST.fullmatch(text):
        return found[1], found[2]
    return (found[2], found[1]) if (found := _Y_FIRST.fullmatch(text)) else None


def _metres(text: str) -> float:
    return float("".join(text.split()).replace(",", ".").replace("−", "-"))


def _is_on(mapped: Shapes, lon: float, lat: float) -> bool:
    if not np.isfinite(lon + lat):
        return False
    return bool((shapely.distance(mapped, shapely.Point(lon, lat)) <= _SHORE_DEGREES).any())
