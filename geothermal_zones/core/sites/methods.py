"""Which procedures apply to a site, and on what."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..actions import procedures
from ..actions import quantities as q
from ..actions.choices import Choices
from ..actions.coefficients import Coefficients
from ..actions.values import Calculation, DesignValue
from ..territory import Territory

MAPPED = {quantity.key: quantity for quantity in (q.DELTA_C0, q.DELTA_W0, q.T_C0, q.T_W0)}


def calculate(
    mapped: Iterable[DesignValue],
    territory: Territory | None,
    table_row: tuple[Any, Any],
    coefficients: Coefficients | None,
    choices: Choices,
) -> dict[str, Calculation]:
    """Work out the chosen methods for one site, or for arrays of sites.

    ``table_row`` is the oblast's (Δc0, Δw0). Abroad there is no ``territory``: no table, no code.
    """
    maps = {value.key: value for value in mapped}
    differences = [maps[key] for key in ("delta_c0", "delta_w0") if key in maps]
    temperatures = [maps[key] for key in ("t_c0", "t_w0") if key in maps]
    methods = []
    if territory and territory.table and choices.wants("oblast-table"):
        methods.append(procedures.oblast_table(territory.table, *table_row, choices))
    if coefficients and "delta_c0" in maps:
        warm = maps.get("delta_w0")
        methods.append(procedures.difference_map(maps["delta_c0"], coefficients, choices, warm))
    elif differences:
        methods.append(procedures.map_values_alone("difference-map", *differences))
    if coefficients and len(temperatures) == 2:
        coldest, warmest = temperatures
        methods.append(procedures.temperature_maps(coldest, warmest, coefficients, choices))
    elif temperatures:
        methods.append(procedures.map_values_alone("temperature-maps", *temperatures))
    if territory and territory.code:
        methods.append(territory.code(choices))
    return {method.key: method for method in methods if choices.wants(method.key)}


def is_defined(method: Calculation) -> Any:
    """Whether every map that the method needs reaches the site, or each of the sites."""
    return np.isfinite(sum(value.value for value in method))
