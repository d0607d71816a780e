"""Warnings of values that are milder than the code in force, or than the published table."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from ..actions import quantities as q
from ..actions.governing import SIDES
from ..actions.procedures import TITLES
from ..actions.values import Calculation, Quantity
from ..arrays import Floats, Indices, Mask
from ..i18n import mark, number, tr
from .answers import SiteAnswers
from .lookup_maps import MAPS_OF_METHOD
from .summary import without_subscripts

Warnings = Iterator[tuple[Indices, list[str]]]

# Of a method's values on one side only the first that falls short is named.
COMPARED_WITH_CODE = {
    -1: (q.DELTA_MC, q.DELTA_C, q.DELTA_C0),
    1: (q.DELTA_MW, q.DELTA_W, q.DELTA_W0),
}
_ROUNDING_C = 1e-9
_GOVERNING_BELOW_CODE = mark(
    "The answer is milder than the {code} in force: {values}. Design for no less than the code."
)
_BORDER_BELOW_CODE = mark(
    "The site is too near the border to tell whether the {code} holds there. If it does, the "
    "answer is milder than the {code} in force: {values}."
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
    choices = answers.choices
    if choices.method not in (None, "dbn-2006"):
        yield from _below_code(answers, answers.in_territory, _GOVERNING_BELOW_CODE)
    yield from _below_code(answers, _on_the_border(answers), _BORDER_BELOW_CODE)
    yield from _known_closure(answers)
    yield from _seasons_reversed(answers)


def lesser_shortfalls(answers: SiteAnswers) -> Warnings:
    """Warn of mild values that are shown but do not govern, and of maps below the table."""
    if answers.choices.method in (None, "dbn-2006"):
        yield from _below_code(answers, answers.in_territory, _OTHERS_BELOW_CODE)
    shortfalls = list(_against_table(answers))
    if not (answers.maps.own_maps or answers.maps.calibration):
        shortfalls = [] if "oblast-table" in answers.methods else _unanimous(shortfalls)
    yield _worded(
        shortfalls,
        lambda text: tr(
            "Rebuilt values are milder than the published table: {values}.", values=text
        ),
    )


def is_about_other_methods(warning: str) -> bool:
    """Tell the warning of values that do not govern, which a brief answer does not show."""
    start, _, end = re.split(r"\{code\}|\{values\}", tr(_OTHERS_BELOW_CODE))
    return warning.startswith(start) and warning.endswith(end)


def _unanimous(shortfalls: list[_Shortfall]) -> list[_Shortfall]:
    """Keep those that no other method makes up for."""
    kept = []
    for each in shortfalls:
        rivals = [other.values for other in shortfalls if other.quantity == each.quantity]
        all_short = np.isfinite(rivals).all(axis=0)
        kept.append(each._replace(values=np.where(all_short, each.values, np.nan)))
    return kept


def _known_closure(answers: SiteAnswers) -> Warnings:
    territory, closure_c = answers.maps.territory, answers.choices.closure_c
    if closure_c is None or territory.code is None or not answers.in_territory.any():
        return
    usual = territory.code(replace(answers.choices, closure_c=None))
    milder = np.zeros_like(answers.in_territory)
    for each in _against(answers, answers.in_territory, usual):
        if each.quantity.key in SIDES:
            milder |= np.isfinite(each.values)
    text = tr(
        "With the closure at {closure} °C, values are milder than the {code} in force gives with "
        "its own closure temperatures: {fall} and {rise} °C. They hold only if the design "
        "prescribes that closure.",
        closure=number(closure_c, signed=True),
        code=tr(territory.code_name),
        fall=number(usual["delta_mc"], 1, signed=True),
        rise=number(usual["delta_mw"], 1, signed=True),
    )
    yield np.flatnonzero(milder), [text] * int(milder.sum())


def _seasons_reversed(answers: SiteAnswers) -> Warnings:
    reversed_ = np.zeros_like(answers.in_territory)
    for method in answers.methods.values():
        if "t_c" in method.numbers:
            reversed_ |= method.numbers["t_c"] > method.numbers["t_w"]
    text = tr(
        "The element is warmer in winter than in summer, so Δmc and Δmw miss its extremes. "
        "Check the inside temperatures."
    )
    yield np.flatnonzero(reversed_), [text] * int(reversed_.sum())


def _on_the_border(answers: SiteAnswers) -> Mask:
    """Return the sites that are taken as abroad, but may lie where the code holds."""
    maps, sites = answers.maps, answers.sites
    doubtful = answers.answered & ~answers.in_territory & maps.reaches_territory
    if doubtful.any():
        lon, lat, oblasts = sites.lon[doubtful], sites.lat[doubtful], maps.oblasts
        doubtful[doubtful.copy()] = oblasts.coverage.place(lon, lat, oblasts.accuracy_km)[0] >= 0
    return doubtful


def _below_code(answers: SiteAnswers, chosen: Mask, message: str) -> Warnings:
    territory = answers.maps.territory
    if territory.code and chosen.any():
        yield _worded(
            list(_against(answers, chosen, territory.code(answers.choices))),
            lambda text: tr(message, code=tr(territory.code_name), values=text),
        )


def _against(answers: SiteAnswers, chosen: Mask, code: Calculation) -> Iterator[_Shortfall]:
    shown = [(tr(TITLES[key]), method.numbers) for key, method in answers.methods.items()]
    for reading in answers.readings:
        parameter = reading.zoning.settings.parameter
        is_used = reading in answers.procedure_inputs and "difference-map" in answers.methods
        if reading.own and not is_used:
            shown.append((tr("your zoning"), {parameter: reading.site_value}))
    for sign, quantities in COMPARED_WITH_CODE.items():
        for source, numbers in shown:
            unnamed = chosen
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
    nearest = min(abs(value - benchmark) for value, _ in values)
    digits = 1 if nearest >= 0.1 else 2 if nearest >= 0.01 else 3  # so that they look different
    return tr(
        "{symbol} = {values} against {benchmark} °C",
        symbol=without_subscripts(quantity.symbol),
        values=", ".join(f"{number(value, digits, signed=True)} ({by})" for value, by in values),
        benchmark=number(benchmark, digits, signed=True),
    )
