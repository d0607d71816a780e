"""References of the Military Grid Reference System on WGS 84, outside the polar caps."""

import cmath
import math
import re

from ..errors import InputError, present
from ..i18n import tr
from .cells import quoted
from .plus_codes import too_coarse
from .position import Position

LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"
_BANDS, _ROWS = LETTERS[2:22], LETTERS[:20]
REFERENCE = re.compile(
    rf"(?:MGRS:? ?)?([0-9]{{1,2}}) ?([{_BANDS}]) ?([A-Z]) ?([A-Z]) ?([0-9]+)(?:[ ,]+([0-9]+))?"
)
LATIN_LOOKALIKES = str.maketrans("АВСЕНКМРТХУ", "ABCEHKMPTXY")
_SQUARE_M = 100_000
_ROWS_REPEAT_M = 2_000_000
_FALSE_EASTING_M = 500_000

# Krüger's series for the transverse Mercator projection, to the third order: good to a millimetre.
_N = 1 / (2 * 298.257223563 - 1)
RADIUS_M = 0.9996 * 6378137 / (1 + _N) * (1 + _N**2 / 4)
TO_SPHERE = (_N / 2 - 2 * _N**2 / 3 + 37 * _N**3 / 96, _N**2 / 48 + _N**3 / 15, 17 * _N**3 / 480)
TO_LATITUDE = (2 * _N - 2 * _N**2 / 3 - 2 * _N**3, 7 * _N**2 / 3 - 8 * _N**3 / 5, 56 * _N**3 / 15)


def is_mgrs(text: str) -> bool:
    return text[:1] in "0123456789Mm" and _parts(text) is not None


def position_of_mgrs(text: str) -> Position:
    """Return the middle of the square that the reference names.

    >>> point = position_of_mgrs("36U UA 24182 91607")
    >>> round(point.lat, 4), round(point.lon, 4)
    (50.4501, 30.5234)
    """
    number, band, column, row, first, second = present(_parts(text)).groups("")
    zone, digits = int(number), first + second
    half, columns = len(digits) // 2, LETTERS[(zone - 1) % 3 * 8 :][:8]
    faulty = InputError(
        tr(
            "{cell} is not a possible MGRS reference. Check its letters, and that easting and "
            "northing have as many digits.",
            cell=quoted(text),
        )
    )
    is_even = len(digits) == 2 * half <= 10 and len(second) in (0, half)
    if not (1 <= zone <= 60 and column in columns and row in _ROWS and is_even):
        raise faulty
    if half < 2:
        raise too_coarse(text)
    step_m = _SQUARE_M / 10**half
    east = (columns.index(column) + 1) * _SQUARE_M + (int(digits[:half]) + 0.5) * step_m
    north = (_ROWS.index(row) - 5 * (zone % 2 == 0)) * _SQUARE_M
    north_m = north + (int(digits[half:]) + 0.5) * step_m
    south = 8 * _BANDS.index(band) - 80
    half_band = 6 if band == "X" else 4
    middle_m = math.radians(south + half_band) * RADIUS_M
    north_m += _ROWS_REPEAT_M * round((middle_m - north_m) / _ROWS_REPEAT_M)
    east_of_meridian, lat = _from_transverse_mercator(east - _FALSE_EASTING_M, north_m)
    if abs(lat - south - half_band) > half_band + 0.1:  # a mistyped letter
        raise faulty
    return Position(lon=(6 * zone - 3 + east_of_meridian) % 360 - 180, lat=lat)


def _parts(text: str) -> re.Match[str] | None:
    return REFERENCE.fullmatch(text.upper().translate(LATIN_LOOKALIKES))


def _from_transverse_mercator(east_m: float, north_m: float) -> tuple[float, float]:
    point = complex(north_m, east_m) / RADIUS_M
    point -= sum(term * cmath.sin(2 * at * point) for at, term in enumerate(TO_SPHERE, 1))
    lat = math.asin(math.sin(point.real) / math.cosh(point.imag))
    lat += sum(term * math.sin(2 * at * lat) for at, term in enumerate(TO_LATITUDE, 1))
    return math.degrees(math.atan2(math.sinh(point.imag), math.cos(point.real))), math.degrees(lat)
