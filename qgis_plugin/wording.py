"""The engine's messages in QGIS's language, and in the words of the plugin's own forms."""

import re
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from qgis.core import QgsApplication

from geothermal_zones.i18n import LANGUAGES, language, mark, tr

TITLE = mark("Geothermal Zones")

# Each command-line option that an engine's message can name, and the label of its field here.
OPTIONS = {
    "absorptance": mark("Absorptance ρ"),
    "allow-holes": mark("Allow holes in the territory"),
    "by": mark("Zone by"),
    "calibration": mark("Calibration file"),
    "cell-km": mark("Grid cell, km"),
    "confidence": mark("Confidence"),
    "drop": mark("Leave out"),
    "element": mark("Element"),
    "elevation-m": mark("Elevation, m"),
    "estimator": mark("Estimator"),
    "eta": mark("Share of the life η"),
    "keep": mark("Keep despite a finding"),
    "kernel": mark("Kernel"),
    "lat": mark("Latitude"),
    "life": mark("Service life, years"),
    "lon": mark("Longitude"),
    "method": mark("Method"),
    "overwrite": mark("Replace existing files"),
    "parameter": mark("Parameter"),
    "period": mark("Period, such as 1991-2020"),
    "region": mark("Oblast"),
    "regions": mark("Regions"),
    "shift": mark("Fixed shift, in place of the confidence"),
    "side": mark("Safe side"),
    "smoothing-km": mark("Smoothing, km"),
    "snap-km": mark("Snap to borders within, km"),
    "step": mark("Step between zones"),
    "surface": mark("Sunlit surface"),
    "theta4": mark("Solar increment θ4, °C"),
    "thickness-cm": mark("Thickness, cm"),
    "zoning": mark("Zoning"),
}

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def qgis_language() -> str:
    code = (QgsApplication.instance().translation() or QgsApplication.locale())[:2].lower()
    return code if code in LANGUAGES else "en"


def localised(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Speak QGIS's language in a function that Qt calls, on whichever thread."""

    @wraps(function)
    def speaking(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        with language(qgis_language()):
            return function(*args, **kwargs)

    return speaking


def label(option: str) -> str:
    return tr(OPTIONS[option])


def without_flags(message: object) -> str:
    """Name a form's field wherever a message names a command-line option."""

    def field(found: re.Match[str]) -> str:
        return tr("“{label}”", label=label(found[1])) if found[1] in OPTIONS else found[0]

    return re.sub(r"(?<![\w-])--([a-z][a-z0-9-]*)", field, str(message))
