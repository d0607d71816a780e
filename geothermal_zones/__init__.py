"""Zoning maps and design values of air temperature as a load on structures.

Public names load on first use, so importing the package costs nothing.
"""

from importlib import import_module
from typing import Any

from .core.version import __version__ as __version__

_HOMES = {
    "InputError": ".core.errors",
    "KernelRegressor": ".calibration.estimator",
    "KrigingRegressor": ".calibration.kriging_model",
    "OutsideTerritoryError": ".core.errors",
    "Zoning": ".core.zoning.result",
    "build_zoning": ".api.build",
    "build_recipe": ".api.recipes",
    "calibrate": ".api.calibrate",
    "compare": ".api.compare",
    "draw_map": ".api.maps",
    "eurocode_factors": ".core.actions.factors",
    "lookup": ".api.lookup",
    "lookup_sites": ".api.batch",
    "member": ".api.structures",
    "read_zoning": ".core.store.zoning_file",
    "rebuild": ".api.recipes",
    "smooth_to_grid": ".core.field.kernels",
    "station_parameters": ".api.stations",
    "sweep": ".api.sweep",
    "tower": ".api.structures",
    "write_sheet": ".render.sheet.file",
    "write_zoning": ".core.store.zoning_file",
}

__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
