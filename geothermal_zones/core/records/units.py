"""Which unit temperatures are in, when their file does not say."""

import numpy as np

from ..arrays import Floats
from ..errors import InputError
from ..i18n import tr

CELSIUS, TENTHS, FAHRENHEIT, KELVIN = "°C", "0.1 °C", "°F", "K"
UNIT_OPTIONS = {"c": CELSIUS, "f": FAHRENHEIT, "0.1c": TENTHS, "k": KELVIN}

# Where the value that a tenth of a station's means exceed can lie, in each unit.
_WARM_END = {CELSIUS: (-60, 45), FAHRENHEIT: (38, 113), TENTHS: (45, 450), KELVIN: (240, 318)}


def unit_named(option: str) -> str:
    unit = UNIT_OPTIONS.get(option.lower().replace("°", "").replace(" ", ""))
    if unit is None:
        choices = ", ".join(UNIT_OPTIONS)
        raise InputError(
            tr("Unknown unit “{name}”. Choose one of: {choices}.", name=option, choices=choices)
        )
    return unit


def to_celsius(values: Floats, unit: str) -> Floats:
    """Convert temperatures.

    >>> to_celsius(np.array([-40.0, 212.0]), FAHRENHEIT).tolist()
    [-40.0, 100.0]
    """
    if unit == FAHRENHEIT:
        return (values - 32) / 1.8
    return values / 10 if unit == TENTHS else values - 273.15 if unit == KELVIN else values


def plausible_units(means: Floats, *, whole: bool) -> list[str]:
    """Return the units in which these could be mean air temperatures somewhere on Earth.

    Tenths of a degree are only ever written as ``whole`` numbers.
    """
    known = means[np.isfinite(means)]
    if not len(known):
        return [CELSIUS]
    warm = np.quantile(known, 0.9, method="lower")
    units = [unit for unit, (low, high) in _WARM_END.items() if low < warm <= high]
    return [unit for unit in units if whole or unit != TENTHS]


def only_unit(units: list[str], source: str) -> str:
    """Return the one plausible unit, or ask for it."""
    if len(units) == 1:
        return units[0]
    if not units:
        raise InputError(
            tr(
                "{path}: these are not air temperatures in any usual unit. Check the column[, or "
                "choose it with {@columns=}][, or give {@unit}].",
                path=source,
                columns={"tmean": "HEADER"},
            )
        )
    options = (option for option, unit in UNIT_OPTIONS.items() if unit in units)
    raise InputError(
        tr(
            "{path} does not state its unit, and the temperatures could be in {units}. Say which "
            "in the header[, or with {@unit}: {options}].",
            path=source,
            units=" / ".join(units),
            options=" / ".join(options),
        )
    )
