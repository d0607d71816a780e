"""Derived coefficients, row by row beside the papers'."""

from typing import NamedTuple

from ..core.actions.coefficients import Coefficients, Line, ShareTable
from ..core.i18n import number
from ..core.ukraine.coefficients import PUBLISHED


class CoefficientRow(NamedTuple):
    label: str
    rebuilt: float
    published: float | None  # for Ukraine; None where the papers' text has lost it
    digits: int


def coefficient_rows(coefficients: Coefficients) -> list[CoefficientRow]:
    published = {label: value for label, value, _ in _values(PUBLISHED)}
    return [
        CoefficientRow(label, value, published.get(label), digits)
        for label, value, digits in _values(coefficients)
    ]


def _values(of: Coefficients) -> list[tuple[str, float, int]]:
    values = [
        *_line("Δw0", "Δc0", of.warm_from_cold, 1),
        *_line("γ_fm", "lg T", of.limit, 3),
        *_shares("γ_fec", of.service_cold),
        *_shares("γ_few", of.service_warm),
        ("t_0w, °C", of.closure_warm, 1),
        ("t_0c, °C", of.closure_cold, 1),
        ("Δp, °C", of.quasi_permanent, 1),
        *_line("t_0w", "t_w0", of.closure_warm_line, 1),
        *_line("t_0c", "t_c0", of.closure_cold_line, 1),
        *_line("Δp", "t_c0", of.quasi_permanent_line, 1),
    ]
    if factors := of.temperature_factors:
        values += [
            *_line("γ_fmc", "lg T", factors.limit_cold, 3),
            *_line("γ_fmw", "lg T", factors.limit_warm, 3),
            *_shares("t_ec/t_c0", factors.service_cold),
            *_shares("t_ew/t_w0", factors.service_warm),
        ]
    return values


def _line(y: str, x: str, line: Line, digits: int) -> list[tuple[str, float, int]]:
    formula = f"{y} = a + b·{x}"
    return [(f"{formula}: a", line.intercept, digits), (f"{formula}: b", line.slope, 3)]


def _shares(symbol: str, table: ShareTable) -> list[tuple[str, float, int]]:
    rows = zip(table.shares, table.factors, strict=True)
    return [(f"{symbol}, η = {number(eta)}", factor, 3) for eta, factor in rows]
