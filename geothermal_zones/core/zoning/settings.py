"""The choices that shape a zoning, and their checks."""

import re
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from shapely import Geometry

from ..errors import InputError
from ..field.steps import Steps
from ..field.weights import KERNELS
from ..i18n import tr
from ..limits import MAX_ZONES
from ..option_checks import require_choice, require_range
from ..parameters import HeightRule, Parameter, Side, parameter_of, severity_sign
from ..tables.numbers import parse_number
from ..tables.units import CELSIUS, parse_unit

FIELDS = ("kernel", "kriging")
ZONING_METHODS = ("isolines", "regions")
SCALES = ("linear", "log")
HEIGHT_RULES = ("none", "fit")
FINEST_STEP = 1e-6
_NOT_SINGLE_VALUES = ("corrections", "omissions", "auto_step", "auto_smoothing")


@dataclass(frozen=True, kw_only=True)
class Correction:
    """A committee's own value for a region, or for a drawn polygon."""

    value: float
    reason: str
    region: str | None = None
    shape: Geometry | None = None  # a built zoning holds the shape of a region's correction too
    adopted: bool = False  # from a hand edit, so its shape overreaches a little

    def __post_init__(self) -> None:
        require_range("value", self.value, -1e9, 1e9)
        if self.region is None and not (self.shape is not None and self.shape.area > 0):
            raise InputError(
                tr(
                    "The correction “{reason}” has no area. Give a region, or a closed polygon "
                    "such as POLYGON ((30 50, 31 50, 31 51, 30 50)).",
                    reason=self.reason,
                )
            )


@dataclass(frozen=True, kw_only=True)
class Omission:
    """A station that a committee leaves out."""

    station: str  # its id
    reason: str


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Make one with ``settings_for``, which knows the standard parameters' side and step."""

    parameter: str
    side: Side
    step: float  # with ``levels``, their least gap
    levels: tuple[float, ...] = ()  # the zones' values, in place of the step's multiples
    scale: str = "linear"  # on which the field is smoothed and shifted
    height: str | None = None  # "none" or "fit"; None for the parameter's usual rule
    unit: str = ""  # a standard parameter knows its own
    title: str = ""
    by: str = "isolines"
    field: str = "kernel"
    kernel: str = "exponential"
    smoothing_km: float = 30.0
    smoothing_from_data: bool = False  # the stations chose the length, and the shift allows for it
    confidence: float = 0.9
    shift: float | None = None  # given outright, it takes the place of the confidence
    snap_km: float = 15.0
    safe_moves_only: bool = False
    cell_km: float = 2.0
    allow_holes: bool = False  # take large gaps between regions as lakes or other countries
    corrections: tuple[Correction, ...] = ()
    omissions: tuple[Omission, ...] = ()
    # Still to be chosen from the stations. A built zoning holds what was chosen instead.
    auto_step: bool = False
    auto_smoothing: bool = False

    def __post_init__(self) -> None:
        self._check_names()
        require_choice("side", self.side, ("lower", "upper"))
        require_choice("by", self.by, ZONING_METHODS)
        require_choice("field", self.field, FIELDS)
        require_choice("kernel", self.kernel, KERNELS)
        self._check_scale()
        self._check_levels()
        require_range("step", self.step, FINEST_STEP, 1e9)
        require_range("smoothing_km", self.smoothing_km, 0.1, 5000)
        require_range("confidence", self.confidence, 0.5, 0.999)
        require_range("snap_km", self.snap_km, 0, 500)
        require_range("cell_km", self.cell_km, 1e-6, 500)
        if self.shift is not None:
            require_range("shift", self.shift, -1e9, 1e9)
        for correction in self.corrections:
            if self.has_wrong_sign(correction.value):
                raise InputError(
                    tr(
                        "The correction “{reason}” has the wrong sign for {parameter}. Change it.",
                        reason=correction.reason,
                        parameter=self.parameter,
                    )
                )

    def _check_names(self) -> None:
        known = parameter_of(self.parameter)
        unit, title = (" ".join(str(text).split()) for text in (self.unit, self.title))
        unit = CELSIUS if parse_unit(unit) == CELSIUS else unit
        if known.unit and unit not in ("", known.unit):
            raise InputError(
                tr(
                    "{parameter} is always in {unit}. Leave out {@unit}.",
                    parameter=self.parameter,
                    unit=known.unit,
                )
            )
        vars(self).update(unit=unit or known.unit, title=title)

    def _check_scale(self) -> None:
        require_choice("scale", self.scale, SCALES)
        if self.height is not None:
            require_choice("height", self.height, HEIGHT_RULES)
        if self.scale == "log" and self.quantity.is_temperature:
            raise InputError(tr("A temperature in °C has no logarithm. Leave out {@scale=log}."))

    def _check_levels(self) -> None:
        for level in self.levels:
            require_range("levels", level, -1e9, 1e9)
        levels = tuple(sorted(map(float, self.levels)))
        vars(self)["levels"] = levels
        if not levels:
            return
        gaps = np.diff(levels).round(9)
        if not 1 < len(levels) <= MAX_ZONES or gaps.min() < FINEST_STEP:
            raise InputError(
                tr(
                    "{@levels} takes 2 to {most} different numbers, such as 0.8,1.2,1.6.",
                    most=MAX_ZONES,
                )
            )
        if self.has_wrong_sign(levels).any() or (self.scale == "log" and levels[0] < 0):
            raise InputError(
                tr("{@levels} have the wrong sign for {parameter}.", parameter=self.parameter)
            )
        vars(self)["step"] = min(float(gaps.min()), 1e9)

    @property
    def is_other_load(self) -> bool:
        """Whether it is known not to be a temperature. A bare name such as yr50 does not tell."""
        named = self.unit or self.title or self.scale == "log" or self.quantity.names_other_load
        return bool(named) and not self.quantity.is_temperature

    @cached_property
    def steps(self) -> Steps:
        return Steps(self.step, tuple(sorted(self.sign * level for level in self.levels)))

    @property
    def shifts_logarithm(self) -> bool:
        """Whether the shift is the logarithm of a factor. One given outright is in the unit."""
        return self.scale == "log" and self.shift is None

    @property
    def sign(self) -> int:
        """The factor that makes the severer of two values the larger."""
        return severity_sign(self.side)

    @property
    def quantity(self) -> Parameter:
        """What is zoned, with the unit and title that the user gave it."""
        known = parameter_of(self.parameter)
        symbol = known.symbol if known.is_standard else self.title or known.symbol
        return replace(known, symbol=symbol, unit=self.unit, title=self.title or known.title)

    @property
    def usual_height_rule(self) -> HeightRule | None:
        return HeightRule() if self.quantity.falls_with_height and self.height is None else None

    def has_wrong_sign(self, values: ArrayLike) -> NDArray[np.bool_]:
        """Say which values are a rise where the parameter is a fall, or the reverse."""
        signed = self.quantity.is_difference and self.quantity.side == self.side
        return signed & (self.sign * np.asarray(values) < 0)

    def added_levels(self, zone_values: NDArray[np.float64]) -> list[float]:
        """Return those of a map's values that were added beyond the last of ``levels``."""
        corrected = {correction.value for correction in self.corrections}
        severities = np.unique(self.sign * zone_values)
        beyond = severities[severities > self.steps.upper_edge(len(self.levels) - 1)]
        return [value for value in (self.sign * beyond).tolist() if value not in corrected]

    def single_values(self) -> dict[str, Any]:
        """Return the settings that are single values, by name."""
        return {
            f.name: getattr(self, f.name) for f in fields(self) if f.name not in _NOT_SINGLE_VALUES
        }

    choices = single_values  # its name in version 0.1.0

    def value_of(self, grade: ArrayLike) -> NDArray[np.float64]:
        """Return the value of the zone of each grade."""
        return np.round(self.sign * self.steps.severity_of(grade), 9) + 0.0  # never −0


def settings_for(parameter: str = "delta_c0", **choices: Any) -> Settings:
    """Return checked settings; a choice that is None takes its default."""
    choices = {
        name: value.item() if isinstance(value, np.generic) else value
        for name, value in choices.items()
        if value is not None
    }
    if "shift" in choices and "confidence" in choices:
        raise InputError(tr("Give either {@confidence} or {@shift}, not both."))
    if "shift" in choices and choices.get("by") == "regions":
        raise InputError(tr("{@shift} does not apply to {@by=regions}. Give {@confidence}."))
    if "levels" in choices:
        choices["levels"] = numbers_in(choices["levels"])
    if choices.get("levels") and "step" in choices:
        raise InputError(tr("Give either {@step} or {@levels}, not both."))
    if choices.get("smoothing_km") == "auto":
        del choices["smoothing_km"]
        if choices.get("by") != "regions" and choices.get("field") != "kriging":
            choices |= {"auto_smoothing": True, "smoothing_from_data": True}
    known = parameter_of(parameter)
    if "side" not in choices and not known.side:
        raise InputError(
            tr(
                "The safe side of {parameter} is not known. Add {@side=lower} if lower values are "
                "severer, or {@side=upper}.",
                parameter=parameter,
            )
        )
    # The 2024 table is in whole degrees on both sides.
    step = 1.0 if choices.get("by") == "regions" else known.step
    defaults: dict[str, Any] = {"side": known.side, "step": step}
    defaults["auto_step"] = not (known.is_standard or "step" in choices or choices.get("levels"))
    return Settings(parameter=parameter, **(defaults | choices))


def numbers_in(given: Any) -> tuple[Any, ...]:
    """Take a list, or text: "0.8,1.2", or with decimal commas "0,8; 1,2" or "0,8 1,2"."""
    if not isinstance(given, str):
        return tuple(np.ravel(np.array(given, dtype=object)).tolist())
    text = given.strip(" []()")
    parts = re.split(r"\s*;\s*|,?\s+" if re.search(r"[;\s]", text) else ",", text)
    try:
        return tuple(
            parse_number(part, decimal="," if "," in part else ".") for part in parts if part
        )
    except InputError as error:
        raise InputError(
            tr("{@levels} cannot be {text}. Give numbers, such as 0.8,1.2,1.6.", text=given)
        ) from error
