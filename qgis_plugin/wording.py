"""The engine's messages in QGIS's language, and in the words of the plugin's own forms."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from geothermal_zones.core.i18n import LANGUAGES, language, mark, tr
from geothermal_zones.core.option_names import OptionNames, options_named

from .identity import qgis_language

# The controls' labels, by the library's keyword.
LABELS = {
    "absorptance": mark("Absorptance ρ"),
    "allow_holes": mark("Allow holes in the territory"),
    "brief": mark("Brief: only the place, the values to design for and the warnings"),
    "building": mark("Building"),
    "by": mark("Zone by"),
    "calibration": mark("Calibration file"),
    "cell_km": mark("Grid cell, km"),
    "closure": mark("Closure"),
    "closure_c": mark("Closure temperature, °C"),
    "confidence": mark("Confidence"),
    "degrees_minutes": mark("Positions in degrees.minutes (a country, or “all”)"),
    "drop": mark("Leave out"),
    "element": mark("Element"),
    "elevation_m": mark("Elevation, m"),
    "estimator": mark("Estimator"),
    "eta": mark("Share of the life η"),
    "finish": mark("Finish"),
    "height": mark("Height rule"),
    "inside_summer_c": mark("Inside in summer, °C"),
    "inside_winter_c": mark("Inside in winter, °C"),
    "extrapolate": mark("Extrapolate far outside the fitted climate"),
    "keep": mark("Keep despite a finding"),
    "kernel": mark("Kernel"),
    "levels": mark("Levels, in place of a step, such as 0.8; 1.2; 1.6"),
    "life_years": mark("Service life, years"),
    "mean_closure": mark("Mean closure temperatures of the 2016 paper"),
    "method": mark("Method"),
    "overwrite": mark("Replace existing files"),
    "parameter": mark("Parameter"),
    "period": mark("Period, such as 1991-2020"),
    "scale": mark("Scale of the smoothing"),
    "shift": mark("Fixed shift, in place of the confidence"),
    "side": mark("Safe side"),
    "smoothing_km": mark("Smoothing, km"),
    "snap_km": mark("Snap to borders within, km"),
    "step": mark("Step between zones"),
    "surface": mark("Sunlit surface"),
    "theta4": mark("Solar increment θ4, °C"),
    "thickness_cm": mark("Thickness, cm"),
    "title": mark("Title of the quantity"),
    "unit": mark("Unit of the quantity"),
    "zoning": mark("Zoning"),
}

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def localised(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Speak QGIS's language in a function that Qt calls, on whichever thread."""

    @wraps(function)
    def speaking(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        code = qgis_language()
        with language(code if code in LANGUAGES else "en"), options_named(_controls_of(args)):
            return function(*args, **kwargs)

    return speaking


def _controls_of(arguments: tuple[object, ...]) -> OptionNames:
    """A form words options by its ``name_option``. Elsewhere there is no control to name."""
    return getattr(next(iter(arguments), None), "name_option", lambda keyword, value: None)


def label(keyword: str) -> str:
    return tr(LABELS[keyword])


def as_control(text: str) -> str:
    return tr("“{label}”", label=text)
