"""All that is known of a zoned quantity: its unit, symbol, title, safe side and step."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats
from .i18n import mark, number, tr

Side = Literal["lower", "upper"]

_CELSIUS = "°C"
MOUNTAIN_ABOVE_M = 500.0
LAPSE_PER_KM = -6.0  # Pashynskyi et al. 2024: 4 to 7 °C colder with each kilometre
_OTHER_LOAD = re.compile(
    r"\b(snow|wind(?!ow)|gust|ice\b|icing|glaze|rain|precip|schnee|[sś]nieg|wiatr"
    r"|сніг|снег|віт[ер]|вет[ер]|ожелед|голол[её]д|опад|осадк)"
)
_OF_TEMPERATURE = re.compile(r"\b[tcтс]\b|temp|chill|deg|темп|°")


@dataclass(frozen=True)
class Parameter:
    """A zoned quantity. Get one with ``parameter_of``."""

    name: str
    symbol: str
    title: str = ""  # in English, or the user's own words: show ``caption``
    side: Side | None = None
    step: float = 2.0
    unit: str = ""
    falls_with_height: bool = False
    is_difference: bool = False  # so its sign is that of its safe side

    @property
    def is_temperature(self) -> bool:
        return self.unit == _CELSIUS

    @property
    def names_other_load(self) -> bool:
        """Whether the column's name alone says snow, wind, ice or rain.

        >>> [parameter_of(x).names_other_load for x in ("Snow50", "вітер", "wind_chill", "yr50")]
        [True, True, False, False]
        """
        words = re.sub(r"[\d_]", " ", self.name.casefold())
        return bool(_OTHER_LOAD.search(words)) and not _OF_TEMPERATURE.search(words)

    @property
    def is_standard(self) -> bool:
        return self.name in PARAMETERS

    @property
    def caption(self) -> str:
        """The title in the language of the moment; the user's own is left as it was typed."""
        known = PARAMETERS.get(self.name)
        return tr(self.title) if known and known.title == self.title else self.title

    @property
    def heading(self) -> str:
        said = self.symbol.endswith((f"({self.unit})", f"[{self.unit}]", f" {self.unit}"))
        return f"{self.symbol}, {self.unit}" if self.unit and not said else self.symbol

    def rounded(self, value: float, decimals: int = 1) -> float:
        """Round a temperature to ``decimals``. Any other quantity keeps three digits as well."""
        if self.is_temperature or not (value and math.isfinite(value)):
            return round(value, decimals)
        return round(value, max(decimals, 2 - math.floor(math.log10(abs(value)))))

    def amount(self, value: float) -> str:
        """Write a step or another difference of values, with its unit and no plus."""
        return self.with_unit(number(value))

    def with_unit(self, figures: str) -> str:
        times = "× " * self.unit[:1].isdigit()  # as in 20 × 0.1 mm
        return f"{figures} {times}{self.unit}".rstrip()

    def label(self, value: float) -> str:
        """Write a value without its unit. Temperatures carry their sign."""
        return number(value, signed=self.is_temperature)

    def text(self, value: float) -> str:
        """Write a value with its unit.

        >>> parameter_of("t_w0").text(32), parameter_of("snow_kpa").text(1.5)
        ('+32 °C', '1.5')
        """
        return self.with_unit(self.label(value))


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


def _as_typed(value: float) -> str:
    return f"{value:g}".replace("-", "−")


@dataclass(frozen=True)
class HeightRule:
    """How a zoned value changes with height. The map holds up to ``above_m``."""

    per_km: float = LAPSE_PER_KM  # added to the value, or on the "log" scale to its logarithm
    above_m: float = MOUNTAIN_ABOVE_M
    scale: str = "linear"
    fitted_between_m: tuple[float, float] | None = None  # the stations' heights, if it was fitted

    def correction(self, elevation_m: float) -> float:
        """Return what to add at this height, on the rule's scale; 0 if the height is NaN.

        >>> HeightRule().correction(1500), HeightRule().correction(200)
        (-6.0, 0.0)
        """
        return float(self._terms(elevation_m)) + 0.0

    def apply(self, values: ArrayLike, elevation_m: ArrayLike) -> Floats:
        """Return the map's values at these heights; unchanged where the height is NaN.

        >>> HeightRule(np.log(2), 1000, "log").apply(1.5, [400, 3000]).round(9).tolist()
        [1.5, 6.0]
        """
        return self._moved(values, self._terms(elevation_m))

    def reduce(self, values: ArrayLike, elevation_m: ArrayLike) -> Floats:
        """Return what values seen at these heights would be where the map holds."""
        return self._moved(values, -self._terms(elevation_m))

    def sentence(self, quantity: Parameter) -> str:
        """State the rule for a legend."""
        height = number(self.above_m)
        if self.scale == "log":
            rule = tr(
                "The map holds up to {height} m above sea level. At a greater height H, in m, "
                "multiply by {factor}.",
                height=height,
                factor=self._term_text("H", number),
            )
        else:
            rule = tr(
                "The map holds up to {height} m above sea level. Add {change} for each km above "
                "that.",
                height=height,
                change=quantity.text(self.per_km),
            )
        if not self.fitted_between_m:
            return rule
        low, high = (number(round(each)) for each in self.fitted_between_m)
        fitted = tr("The rule is fitted to stations at {low} to {high} m.", low=low, high=high)
        return f"{rule} {fitted}"

    def formula(self, value: str, height: str, write: Callable[[float], str] = _as_typed) -> str:
        """Write the rule for a height above ``above_m``.

        >>> HeightRule().formula("t", "H")
        't − 6·(H − 500)/1000'
        """
        term = self._term_text(height, write)
        if self.scale == "log":
            return f"{value}·{term}"
        return f"{value} {'−' if self.per_km < 0 else '+'} {term}"

    def _term_text(self, height: str, write: Callable[[float], str]) -> str:
        rise = f"({height} {'+' if self.above_m < 0 else '−'} {write(abs(self.above_m))})/1000"
        rise = rise if self.above_m else f"{height}/1000"
        if self.scale == "log":
            return f"exp({write(self.per_km)}·{rise})"
        return f"{write(abs(self.per_km))}·{rise}"

    def _terms(self, elevation_m: ArrayLike) -> Floats:
        rise_m = np.fmax(np.asarray(elevation_m, dtype=float) - self.above_m, 0)
        return np.asarray(self.per_km * rise_m / 1000)

    def _moved(self, values: ArrayLike, terms: Floats) -> Floats:
        given = np.asarray(values, dtype=float)
        return np.asarray(given * np.exp(terms) if self.scale == "log" else given + terms)
