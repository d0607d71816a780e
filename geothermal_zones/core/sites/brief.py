"""A batch's answer cut down to what a designer reads."""

from collections.abc import Mapping
from functools import cache
from itertools import filterfalse
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..actions.procedures import TITLES
from ..arrays import Floats, Texts
from ..i18n import tr
from .lookup_maps import LookupMaps
from .shortfalls import is_about_other_methods

Columns = Mapping[str, NDArray[Any]]


def brief_columns(full: Columns, maps: LookupMaps) -> dict[str, NDArray[Any]]:
    """Return the place, the governing values and the warnings, under readable headers.

    A row without values has its reason among the warnings.
    """
    return {
        tr("Place found"): full["site_place"],
        tr("Region found"): full["region_name"],
        **(_design_values(full) if "governing_delta_mc" in full else {}),
        **_own_quantities(full, maps),
        tr("Warnings"): brief_warnings(full),
    }


def _own_quantities(full: Columns, maps: LookupMaps) -> dict[str, Floats]:
    """Abroad, or for another load, the user's own zones are all the answer that there is."""
    columns = {}
    for zone_map in maps.own_maps:
        quantity = zone_map.zoning.settings.quantity
        values = full.get(f"zone_{quantity.name}_at_height", full[f"zone_{quantity.name}"])
        header = tr("At the site: {quantity}", quantity=quantity.heading)
        columns[header] = np.array(list(map(quantity.rounded, values.tolist())), dtype=float)
    return columns


def _design_values(full: Columns) -> dict[str, NDArray[Any]]:
    return {
        tr("Design fall Δmc (°C)"): _rounded(full["governing_delta_mc"]),
        tr("Design rise Δmw (°C)"): _rounded(full["governing_delta_mw"]),
        tr("Method for the fall"): _methods(full, "governing_delta_mc"),
        tr("Method for the rise"): _methods(full, "governing_delta_mw"),
        tr("Fall by the code in force (°C)"): _rounded(full["code_delta_mc"]),
        tr("Rise by the code in force (°C)"): _rounded(full["code_delta_mw"]),
        tr("Standing of the code's values"): full["code_standing"],
    }


def brief_warnings(full: Columns) -> Texts:
    """Return the warnings that bear on the values to design for."""

    @cache
    def kept(line: str) -> str:
        return " | ".join(filterfalse(is_about_other_methods, line.split(" | ")))

    return np.array(list(map(kept, full["warnings"])), dtype=object)


def _rounded(values: Floats) -> Floats:
    """Round a half away from zero, as the printed answer does."""
    return np.round(values * (1 + 1e-13), 1) + 0.0


def _methods(full: Columns, prefix: str) -> Texts:
    @cache
    def words(method: str, standing: str) -> str:
        return f"{tr(TITLES[method])} ({standing})" if method else ""

    methods, standings = full[f"{prefix}_method"], full[f"{prefix}_standing"]
    return np.array(list(map(words, methods, standings)), dtype=object)
