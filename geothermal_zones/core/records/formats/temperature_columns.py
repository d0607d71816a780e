"""Columns of temperatures, in °C whatever unit the file uses."""

from collections.abc import Callable, Sequence

import numpy as np

from ...arrays import Floats
from ...errors import InputError
from ...i18n import tr
from ...tables.table import Table
from ...tables.units import DEGREES, mentions_fahrenheit
from ..units import CELSIUS, FAHRENHEIT, UNIT_OPTIONS, only_unit, plausible_units, to_celsius
from .context import Context

_CODES_IN_ANY_UNIT = (-99.9, -99.99, 999.0, 999.9, 9999.0, 9999.9)

# Narrows the plausible units by what is known of a publisher; also told if all numbers are whole.
UnitRule = Callable[[list[str], bool], list[str]]


def temperatures(table: Table, names: Sequence[str], unit: str) -> Floats:
    """Return [row, name] in °C; a column that the table lacks is blank."""
    return to_celsius(_numbers(table, names, unit), unit)


def temperatures_and_unit(
    table: Table,
    names: Sequence[str],
    context: Context,
    *,
    means: Callable[[Floats], Floats] = np.ravel,
    rule: UnitRule = lambda units, whole: units,
) -> tuple[Floats, str]:
    """Read in the unit that the table states, or else the user's, or the only plausible one."""
    stated = _stated_unit(table, names)
    if stated and context.unit not in (None, stated):
        context.notes.append(
            tr(
                "{path} says it is in {unit}, so {@unit} is ignored.",
                path=table.source,
                unit=stated,
            )
        )
    if unit := stated or context.unit:
        return temperatures(table, names, unit), unit
    values = _numbers(table, names, CELSIUS)
    whole = bool((values[np.isfinite(values)] % 1 == 0).all())
    unit = only_unit(rule(plausible_units(means(values), whole=whole), whole), table.source)
    if unit == CELSIUS:
        return values, unit
    context.notes.append(
        tr("{path} was read as {unit}: no other unit fits.", path=table.source, unit=unit)
    )
    return temperatures(table, names, unit), unit


def _stated_unit(table: Table, names: Sequence[str]) -> str | None:
    stated = {table.unit(name) for name in names if table.has(name)} - {None, DEGREES}
    if len(stated) > 1 or not stated <= set(UNIT_OPTIONS.values()):
        raise InputError(
            tr(
                "{path} gives temperatures in {units}. Give them all in °C or all in °F.",
                path=table.source,
                units=", ".join(sorted(map(str, stated))),
            )
        )
    return stated.pop() if stated else FAHRENHEIT if mentions_fahrenheit(table.title) else None


def _numbers(table: Table, names: Sequence[str], unit: str) -> Floats:
    values = np.full((len(table), len(names)), np.nan)
    for column, name in enumerate(names):
        if table.has(name):
            # A bare degree sign agrees with any scale.
            wanted = None if unit != CELSIUS and table.unit(name) == DEGREES else unit
            values[:, column] = table.numbers(name, unit=wanted)
    values[np.isin(values, _CODES_IN_ANY_UNIT)] = np.nan
    return values
