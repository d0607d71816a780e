"""Plus codes, by the Open Location Code specification."""

import re
from dataclasses import dataclass

from ..errors import InputError
from ..i18n import tr
from .cells import cell_text, quoted
from .position import Position

DIGITS = "23456789CFGHJMPQRVWX"
_BEFORE_PLUS = 8
_PAIRED = 10  # later digits each cut the cell into five rows and four columns
_DIGIT = f"[{DIGITS}]"
FULL_CODE = re.compile(rf"(?:{_DIGIT}{{2}}){{1,4}}(?:00)*\+(?:{_DIGIT}{{2,7}})?")
SHORT_CODE = re.compile(
    rf"(?<![\w+])(?:{_DIGIT}{{2}}){{2,3}}\+{_DIGIT}{{2,7}}(?![\w+])", re.IGNORECASE
)
_LATIN = str.maketrans("СНМРХ", "CHMPX")
_LEAST_KM_PER_DEGREE = 60.0  # of longitude, up to 57° N


@dataclass(frozen=True)
class ShortCode:
    """A code without its first digits, and the name of a place near it."""

    code: str
    place: str

    @property
    def period_degrees(self) -> float:
        """How far apart the points are that share it."""
        return float(20 ** (2 - (_BEFORE_PLUS - self.code.index("+")) // 2))

    def is_sure_within(self, km: float) -> bool:
        return km < self.period_degrees * _LEAST_KM_PER_DEGREE / 2

    def nearest_to(self, near: Position) -> Position:
        """
        >>> ShortCode("FG2F+25", "").nearest_to(Position(lon=30.4, lat=50.6))
        Position(lon=30.5229375, lat=50.4500625)
        """
        one = _middle(self.code.replace("+", "").rjust(self._full_length, DIGITS[0]))
        period = self.period_degrees
        lon, lat = (
            round(ours + period * round((theirs - ours) / period), 9)
            for ours, theirs in ((one.lon, near.lon), (one.lat, near.lat))
        )
        return Position(lon=(lon + 360 * (lon < -180) - 360 * (lon > 180)), lat=lat)

    def refusal(self) -> InputError:
        return InputError(
            tr(
                "{cell} is a short plus code, which many places share. Give the full code, with "
                "eight characters before the plus, or give it as a place with its settlement.",
                cell=quoted(self.code),
            )
        )

    @property
    def _full_length(self) -> int:
        return _BEFORE_PLUS + len(self.code.partition("+")[2])


def short_plus_code(cell: object) -> ShortCode | None:
    """Read a short code with a place's name before or after it, as map apps give it."""
    text = cell_text(cell)
    found = SHORT_CODE.search(text) if "+" in text and "/" not in text else None
    if not found or not _has_letter(found[0]):
        return None
    place = f"{text[: found.start()].strip(' ,')} {text[found.end() :].strip(' ,')}".strip()
    return ShortCode(found[0].upper(), place) if place else None


def is_plus_code(text: str) -> bool:
    return "+" in text and _code_in(text) is not None


def position_of_plus_code(text: str) -> Position:
    """Return the middle of the code's cell."""
    code = _code_in(text) or ""
    if code.index("+") < _BEFORE_PLUS:
        raise ShortCode(code, "").refusal()
    if "0" in code:
        raise too_coarse(text)
    point = _middle(code.replace("+", ""))
    if point.lat > 90 or point.lon > 180:
        raise InputError(tr("{cell} is no place on the Earth. Check it.", cell=quoted(text)))
    return point


def too_coarse(text: str) -> InputError:
    return InputError(
        tr("{cell} stands for an area many kilometres wide. Give a closer one.", cell=quoted(text))
    )


def _code_in(text: str) -> str | None:
    code, *rest = re.split("[ ,]", text.upper().translate(_LATIN), maxsplit=1)
    if not (FULL_CODE.fullmatch(code) and _has_letter(code)):
        return None
    # A full code needs no place, so a name after it does no harm.
    before = code.index("+")
    return code if before == _BEFORE_PLUS or (not rest and 4 <= before < _BEFORE_PLUS) else None


def _has_letter(code: str) -> bool:
    """Digits alone before a plus are likelier a chainage, such as 2345+67, than a short code."""
    return any(map(str.isalpha, code)) or code.index("+") == _BEFORE_PLUS


def _middle(digits: str) -> Position:
    values = [DIGITS.index(digit) for digit in digits]
    lat, lon, high, wide = -90.0, -180.0, 400.0, 400.0
    for north, east in zip(values[:_PAIRED:2], values[1:_PAIRED:2], strict=True):
        high = wide = high / 20
        lat, lon = lat + north * high, lon + east * wide
    for value in values[_PAIRED:]:
        high, wide = high / 5, wide / 4
        lat, lon = lat + value // 4 * high, lon + value % 4 * wide
    return Position(lon=round(lon + wide / 2, 9), lat=round(lat + high / 2, 9))
