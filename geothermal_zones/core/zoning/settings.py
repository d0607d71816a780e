"""The choices that shape a zoning, and their checks."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from shapely import Geometry

from ..errors import InputError
from ..field.weights import KERNELS
from ..i18n import tr
from ..option_checks import require_choice, require_range
from ..parameters import HeightRule, Parameter, Side, parameter_of, severity_sign

FIELDS = ("kernel", "kriging")
ZONING_METHODS = ("isolines", "regions")


@dataclass(frozen=True, kw_only=True)
class Correction:
    """A committee's own value for a region, or for a drawn polygon."""

    value: float
    reason: str
    region: str | None = None
    shape: Geometry | None = None  # a built zoning holds the shape of a region's correction too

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
    step: float
    unit: str = ""  # a standard parameter knows its own
    title: str = ""
    by: str = "isolines"
    field: str = "kernel"
    kernel: str = "exponential"
    smoothing_km: float = 30.0
    confidence: float = 0.9
    shift: float | None = None  # given outright, it takes the place of the confidence
    snap_km: float = 15.0
    safe_moves_only: bool = False
    cell_km: float = 2.0
    allow_holes: bool = False  # take large gaps between regions as lakes or other countries
    corrections: tuple[Correction, ...] = ()
    omissions: tuple[Omission, ...] = ()

    def __post_init__(self) -> None:
        self._check_names()
        require_choice("side", self.side, ("lower", "upper"))
        require_choice("by", self.by, ZONING_METHODS)
        require_choice("field", self.field, FIELDS)
        require_choice("kernel", self.kernel, KERNELS)
        require_range("step", self.step, 1e-6, 1e9)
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
        if known.unit and unit not in ("", known.unit):
            raise InputError(
                tr(
                    "{parameter} is always in {unit}. Leave out {@unit}.",
                    parameter=self.parameter,
                    unit=known.unit,
                )
            )
        vars(self).update(unit=unit or known.unit, title=title)

    @property
    def sign(self) -> int:
        """The factor that makes the severer of two values the larger."""
        return severity_sign(self.side)

    @property
    def quantity(self) -> Parameter:
        """What is zoned, with the unit and title that the user gave it."""
        known = parameter_of(self.parameter)
        return replace(known, unit=self.unit, title=self.title or known.title)

    @property
    def usual_height_rule(self) -> HeightRule | None:
        return HeightRule() if self.quantity.falls_with_height else None

    def has_wrong_sign(self, values: ArrayLike) -> NDArray[np.bool_]:
        """Say which values are a rise where the parameter is a fall, or the reverse."""
        signed = self.quantity.is_difference and self.quantity.side == self.side
        return signed & (self.sign * np.asarray(values) < 0)

    def single_values(self) -> dict[str, Any]:
        """Return the settings that are single values, by name."""
        return {k: v for k, v in vars(self).items() if k not in ("corrections", "omissions")}

    choices = single_values  # its name in version 0.1.0

    def value_of(self, grade: ArrayLike) -> NDArray[np.float64]:
        """Return the zone value that lies ``grade`` steps to the safe side of zero."""
        return np.round(self.sign * np.asarray(grade) * float(self.step), 9)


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
    return Settings(parameter=parameter, **(defaults | choices))
