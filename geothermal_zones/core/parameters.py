"""All that is known of a zoned quantity: its unit, symbol, title, safe side and step."""

from dataclasses import dataclass
from functools import partial
from typing import Literal

from .i18n import mark, number

Side = Literal["lower", "upper"]

_CELSIUS = "°C"
MOUNTAIN_ABOVE_M = 500.0
LAPSE_PER_KM = -6.0  # Pashynskyi et al. 2024: 4 to 7 °C colder with each kilometre


@dataclass(frozen=True)
class Parameter:
    """A zoned quantity. Get one with ``parameter_of``."""

    name: str
    symbol: str
    title: str = ""  # in English: show it through ``tr``
    side: Side | None = None
    step: float = 2.0
    unit: str = ""
    falls_with_height: bool = False
    is_difference: bool = False  # so its sign is that of its safe side

    @property
    def is_temperature(self) -> bool:
        return self.unit == _CELSIUS

    @property
    def heading(self) -> str:
        return f"{self.symbol}, {self.unit}" if self.unit else self.symbol

    def label(self, value: float) -> str:
        """Write a value without its unit. Temperatures carry their sign."""
        return number(value, signed=self.is_temperature)

    def text(self, value: float) -> str:
        """Write a value with its unit.

        >>> parameter_of("t_w0").text(32), parameter_of("snow_kpa").text(1.5)
        ('+32 °C', '1.5')
        """
        return f"{self.label(value)} {self.unit}".rstrip()


_temperature = partial(Parameter, step=1.0, unit=_CELSIUS)
_extreme = partial(_temperature, falls_with_height=True)
_difference = partial(_temperature, is_difference=True)
_STANDARD = (
    _extreme("t_c0", "t_c0", mark("Temperature of the coldest day"), "lower", step=2.0),
    _extreme("t_w0", "t_w0", mark("Temperature of the warmest day"), "upper"),
    _temperature("t_0c", "t_0c", mark("Closure temperature, cold half-year")),
    _temperature("t_0w", "t_0w", mark("Closure temperature, warm half-year")),
    _difference(
        "delta_c0", "Δc0", mark("Temperature fall after summer closure"), "lower", step=2.0
    ),
    _difference("delta_w0", "Δw0", mark("Temperature rise after winter closure"), "upper"),
    _temperature("delta_p", "Δp", mark("Quasi-permanent temperature difference"), "upper"),
)
PARAMETERS = {each.name: each for each in _STANDARD}  # those that weather records yield


def parameter_of(name: str) -> Parameter:
    """Return a standard parameter, or for any other name one with no unit, title or side."""
    return PARAMETERS.get(name) or Parameter(name, name)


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
