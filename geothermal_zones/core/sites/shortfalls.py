"""Warnings of values that are milder than the code in force, or than the published table."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from ..actions import quantities as q
from ..actions.governing import SIDES
from ..actions.procedures import TITLES
from ..actions.values import Calculation, Quantity
from ..arrays import Floats, Indices
from ..i18n import mark, number, tr
from .answers import SiteAnswers
from .lookup_maps import MAPS_OF_METHOD
from .summary import without_subscripts

Warnings = Iterator[tuple[Indices, list[str]]]

# Of a method's values on one side only the first that falls short is named.
_COMPARED = {-1: (q.DELTA_MC, q.DELTA_C, q.DELTA_C0), 1: (q.DELTA_MW, q.DELTA_W, q.DELTA_W0)}
_ROUNDING_C = 1e-9
_GOVERNING_BELOW_CODE = mark(
    "The answer is milder than the {code} in force: {values}. Design for no less than the code."
)
_OTHERS_BELOW_CODE = mark(
    "Some values are milder than the {code} in force: {values}. They do not govern."
)


class _Shortfall(NamedTuple):
    source: str
    quantity: Quantity
    values: Floats  # NaN at the sites that do not fall short
    benchmark: Floats | float


def grave_shortfalls(answers: SiteAnswers) -> Warnings:
    """Warn where the values to design for may themselves be too mild."""
    choices, code = answers.choices, answers.maps.territory.code
    if choices.method not in (None, "dbn-2006"):
        yield from _below_code(answers, _GOVERNING_BELOW_CODE)
    if choices.closure_c is not None and code and answers.in_territory.any():
        usual = code(replace(choices, closure_c=None))
        limits = [each for each in _against(answers, usual) if each.quantity.key in SIDES]
        yield _worded(
            limits,
            lambda text: tr(
                "With the closure at {closure} °C, values are milder than the {code} in force "
                "gives with its own closure temperatures: {values}. They hold only if the design "
                "prescribes that closure.",
                closure=number(choices.closure_c or 0, signed=True),
                code=tr(answers.maps.territory.code_name),
                values=text,
            ),
        )
    upside_down = np.zeros(len(answers.sites), dtype=bool)
    for method in answers.methods.values():
        if "t_c" in method.numbers:
            upside_down |= method.numbers["t_c"] > method.numbers["t_w"]
    text = tr(
        "The element is warmer in winter than in summer, so Δmc and Δmw miss its extremes. "
        "Check the inside temperatures."
    )
    yield np.flatnonzero(upside_down), [text] * int(upside_down.sum())


def lesser_shortfalls(answers: SiteAnswers) -> Warnings:
    """Warn of mild values that are shown but do not govern, and of maps below the table."""
    if answers.choices.method in (None, "dbn-2006"):
        yield from _below_code(answers, _OTHERS_BELOW_CODE)
    # Beside the table, a bundled map that is milder than it simply does not govern.
    if "oblast-table" not in answers.methods or answers.maps.own_maps or answers.maps.calibration:
        yield _worded(
            list(_against_table(answers)),
            lambda text: tr(
                "Rebuilt values are milder than the published table: {values}.", values=text
            ),
        )


def _below_code(answers: SiteAnswers, message: str) -> Warnings:
    territory = answers.maps.territory
    if territory.code and answers.in_territory.any():
        yield _worded(
            list(_against(answers, territory.code(answers.choices))),
            lambda text: tr(message, code=tr(territory.code_name), values=text),
        )


def _against(answers: SiteAnswers, code: Calculation) -> Iterator[_Shortfall]:
    shown = [(tr(TITLES[key]), method.numbers) for key, method in answers.methods.items()]
    for reading in answers.readings:
        parameter = reading.zoning.settings.parameter
        is_used = reading in answers.procedure_inputs and "difference-map" in answers.methods
        if reading.own and not is_used:
            shown.append((tr("your zoning"), {parameter: reading.site_value}))
    for sign, quantities in _COMPARED.items():
        for source, numbers in shown:
            unnamed = answers.in_territory
            for quantity in quantities:
                if quantity.key in numbers and quantity.key in code:
                    values, benchmark = numbers[quantity.key], code[quantity.key]
                    short = unnamed & (sign * (benchmark - values) > _ROUNDING_C)
                    yield _Shortfall(source, quantity, np.where(short, values, np.nan), benchmark)
                    unnamed = unnamed & ~short


def _against_table(answers: SiteAnswers) -> Iterator[_Shortfall]:
    for column, (quantity, sign) in enumerate(((q.DELTA_C0, -1), (q.DELTA_W0, 1))):
        for key in MAPS_OF_METHOD:
            if key in answers.methods and quantity.key in answers.methods[key].numbers:
                values, published = (
                    answers.methods[key].numbers[quantity.key],
                    answers.table[:, column],
                )
                short = sign * (published - values.round(1)) > 0
                yield _Shortfall(
                    tr(TITLES[key]), quantity, np.where(short, values, np.nan), published
                )


def _worded(
    shortfalls: list[_Shortfall], sentence: Callable[[str], str]
) -> tuple[Indices, list[str]]:
    """Give each site one sentence, worded once for each distinct set of figures."""
    if not shortfalls:
        return np.empty(0, dtype=np.intp), []
    rows = np.flatnonzero(np.isfinite([each.values for each in shortfalls]).any(axis=0))
    pairs = np.array([np.broadcast_arrays(each.values, each.benchmark) for each in shortfalls])
    figures = np.ascontiguousarray(pairs[:, :, rows].transpose(2, 0, 1))

    @cache
    def write(site: bytes) -> str:
        listed: dict[tuple[Quantity, float], list[tuple[float, str]]] = {}
        numbers = np.frombuffer(site).reshape(-1, 2).tolist()
        for each, (value, benchmark) in zip(shortfalls, numbers, strict=True):
            if np.isfinite(value):
                listed.setdefault((each.quantity, benchmark), []).append((value, each.source))
        return sentence("; ".join(_clause(*key, values) for key, values in listed.items()))

    return rows, [write(site.tobytes()) for site in figures]


def _clause(quantity: Quantity, benchmark: float, values: list[tuple[float, str]]) -> str:
    looks_equal = any(number(value, 1) == number(benchmark, 1) for value, _ in values)
    digits = 3 if looks_equal else 1
    return tr(
        "{symbol} = {values} against {benchmark} °C",
        symbol=without_subscripts(quantity.symbol),
        values=", ".join(f"{number(value, digits, signed=True)} ({by})" for value, by in values),
        benchmark=number(benchmark, digits, signed=True),
    )
