"""Columns of temperatures, in °C whatever unit the file uses."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from ...arrays import Floats
from ...errors import InputError
from ...i18n import tr
from ...tables.cells import plain_text, quoted
from ...tables.numbers import parse_number
from ...tables.table import Table
from ...tables.units import DEGREES, mentions_fahrenheit
from ..units import CELSIUS, FAHRENHEIT, UNIT_OPTIONS, only_unit, plausible_units, to_celsius
from .context import Context

_CODES_IN_ANY_UNIT = (-99.9, -99.99, 999.0, 999.9, 9999.0, 9999.9)
_BOTH_SCALES = re.compile(r"([-+]?[0-9]+(?:[.,][0-9]+)?) ?\(([-+]?[0-9]+(?:[.,][0-9]+)?)\)")
_ROUNDING_F = 1.5  # each of the two may be rounded to a whole degree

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
    if _gives_both_scales(table, names):
        blank = np.full(len(table), np.nan)
        columns = [table.parse(n, _celsius_of, np.nan) if table.has(n) else blank for n in names]
        return np.column_stack(columns), CELSIUS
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


def _gives_both_scales(table: Table, names: Sequence[str]) -> bool:
    """As encyclopaedias do: "−11.9 (10.6)"."""
    first = (cell for name in names if table.has(name) for cell in table.column(name)[:1])
    return any(_BOTH_SCALES.fullmatch(plain_text(cell)) for cell in first)


def _celsius_of(cell: object) -> float:
    """Of two numbers, return the one that the other is in °F."""
    if found := _BOTH_SCALES.fullmatch(plain_text(cell)):
        one, other = (parse_number(text, unit=CELSIUS) for text in found.groups())
        miss, celsius = min((abs(1.8 * c + 32 - f), c) for c, f in ((one, other), (other, one)))
        if miss <= _ROUNDING_F:
            return celsius
    elif np.isnan(parse_number(cell, unit=CELSIUS)):
        return np.nan
    raise InputError(
        tr(
            "{cell} is not one temperature in °C and °F. Correct it, or keep one number in "
            "every cell.",
            cell=quoted(cell),
        )
    )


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
