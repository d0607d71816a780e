"""Official codes of places: KATOTTG, the KOATUU that it replaced in 2020, and postcodes."""

import re

from .oblast_names import REGION_CODES

# KATOTTG and KOATUU number the oblasts alike, and as ISO 3166-2 does but for these.
ISO_OF_PREFIX = {"01": "43", "44": "09", "73": "77", "80": "30", "85": "40"}

# After "UA": the oblast, raion, hromada, settlement and city district, then a serial number.
OBLAST, RAION, HROMADA, SETTLEMENT, DISTRICT = LEVEL_ENDS = (4, 6, 9, 12, 14)

_KATOTTG = re.compile(r"(?:ua ?)?([0-9]{17})")
# The third digit is 1 for a city and 2 for a raion. A cadastral number begins with such a code.
_KOATUU = re.compile(
    r"([0-9]{2})(?:[12][0-9]{7}|0{8}|(?<=8[05])[36][0-9]{7})(?: [0-9]{2} [0-9]{3} [0-9]{4})?"
)
# The first two digits, as in GeoNames' postal codes, which lack Crimea and parts of the Donbas.
_POSTCODES = {
    "30": (1, 4), "32": (7, 9), "18": (10, 13), "74": (14, 17), "71": (18, 20), "05": (21, 24),
    "35": (25, 28), "68": (29, 32), "56": (33, 35), "53": (36, 39), "59": (40, 42), "07": (43, 45),
    "61": (46, 48), "12": (49, 53), "48": (54, 57), "77": (58, 60), "63": (61, 64), "51": (65, 68),
    "23": (69, 72), "65": (73, 75), "26": (76, 78), "46": (79, 82), "14": (84, 87), "21": (88, 90),
    "09": (91, 93),
}  # fmt: skip
_REGION_OF_PREFIX = {
    {iso: prefix for prefix, iso in ISO_OF_PREFIX.items()}.get(code[3:], code[3:]): code
    for code in REGION_CODES
}
PREFIX_OF_REGION = {code: f"UA{prefix}" for prefix, code in _REGION_OF_PREFIX.items()}


def katottg_code(key: str) -> str | None:
    """Return the code that a ``name_key`` is, with its "UA"."""
    found = _KATOTTG.fullmatch(key)
    return f"UA{found[1]}" if found else None


def oblast_of_katottg(code: str) -> str | None:
    return _REGION_OF_PREFIX.get(code[2:OBLAST])


def unit_prefix(code: str) -> str:
    """Return what the codes of all the places within a KATOTTG unit begin with.

    >>> unit_prefix("UA51080030000048246"), unit_prefix("UA46000000000026241")
    ('UA5108003', 'UA46')
    """
    return code[: next(end for end in LEVEL_ENDS if not code[end:DISTRICT].strip("0"))]


def oblast_of_koatuu(key: str) -> str | None:
    """Return the oblast of a KOATUU code, also if a spreadsheet took its leading zero.

    >>> [oblast_of_koatuu(key) for key in ("4610100000", "510100000", "0501234567")]
    ['UA-46', 'UA-05', None]
    """
    found = _KOATUU.fullmatch(key.zfill(10) if len(key) == 9 else key)
    return _REGION_OF_PREFIX.get(found[1]) if found else None


def oblast_of_postcode(digits: str) -> str | None:
    start = int(digits[:2])
    return next((f"UA-{n}" for n, (low, high) in _POSTCODES.items() if low <= start <= high), None)
