"""The standard station parameters and how each is zoned."""

from dataclasses import dataclass
from typing import Literal

from .i18n import mark, number

Side = Literal["lower", "upper"]

MOUNTAIN_ABOVE_M = 500.0
LAPSE_PER_KM = -6.0  # Pashynskyi et al. 2024: 4 to 7 °C colder with each kilometre


@dataclass(frozen=True)
class Parameter:
    symbol: str
    title: str
    side: Side | None
    step: float
    falls_with_height: bool = False
    is_difference: bool = False  # so its sign is that of its safe side


PARAMETERS = {
    "t_c0": Parameter("t_c0", mark("Temperature of the coldest day"), "lower", 2.0, True),
    "t_w0": Parameter("t_w0", mark("Temperature of the warmest day"), "upper", 1.0, True),
    "t_0c": Parameter("t_0c", mark("Closure temperature, cold half-year"), None, 1.0),
    "t_0w": Parameter("t_0w", mark("Closure temperature, warm half-year"), None, 1.0),
    "delta_c0": Parameter(
        "Δc0", mark("Temperature fall after summer closure"), "lower", 2.0, is_difference=True
    ),
    "delta_w0": Parameter(
        "Δw0", mark("Temperature rise after winter closure"), "upper", 1.0, is_difference=True
    ),
    "delta_p": Parameter("Δp", mark("Quasi-permanent temperature difference"), "upper", 1.0),
}


def symbol_of(parameter: str) -> str:
    known = PARAMETERS.get(parameter)
    return known.symbol if known else parameter


def zone_text(parameter: str, value: float) -> str:
    """Write a zone's value; only the standard parameters are known to be in °C."""
    return f"{number(value, signed=True)} °C" if parameter in PARAMETERS else number(value)


def severity_sign(side: Side) -> int:
    """Return the factor that makes the severer of two values the larger."""
    return -1 if side == "lower" else 1


@dataclass(frozen=True)
class HeightRule:
    """How a zoned value changes with height. The map holds up to ``above_m``."""

    per_km: float = LAPSE_PER_KM
    above_m: float = MOUNTAIN_ABOVE_M

    def correction(self, elevation_m: float) -> float:
        """Return what to add to the map's value at this height; 0 if the height is NaN.

        >>> HeightRule().correction(1500), HeightRule().correction(200)
        (-6.0, 0.0)
        """
        if not elevation_m > self.above_m:
            return 0.0
        return self.per_km * (elevation_m - self.above_m) / 1000
