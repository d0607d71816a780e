"""A calibration for a person to read, with its coefficients beside the papers'."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from ..actions.coefficients import Coefficients, Line, ShareTable
from ..display import Block, Grid
from ..i18n import number, tr
from ..standing import Standing
from ..territory import Territory

if TYPE_CHECKING:
    from .calibration_file import Calibration


def calibration_blocks(
    calibration: "Calibration", beside: Territory | None = None
) -> Iterator[Block]:
    yield tr("Station model: {source}.", source=calibration.model_source)
    if calibration.scores:
        yield tr("Model minus record, at long records left out of the fit, °C:")
        rows = [
            [s.parameter, str(s.records), number(s.bias, 2, signed=True), number(s.rmse, 2)]
            for s in calibration.scores
        ]
        yield Grid([["", tr("Records"), tr("Bias"), tr("RMSE")], *rows], "<>>>")
    yield ""
    subject = {"name": calibration.name, "count": calibration.stations}
    published = beside.coefficients() if beside and beside.coefficients else None
    if beside and published:
        yield tr(
            "Coefficients for {name}, from {count} stations, beside the papers' for {territory}:",
            territory=tr(beside.name),
            **subject,
        )
    else:
        yield tr("Coefficients for {name}, from {count} stations:", **subject)
    rows = [["", Standing.REBUILT.label, Standing.PUBLISHED.label if published else ""]] + [
        [label, number(rebuilt, digits), "" if paper is None else number(paper)]
        for label, rebuilt, paper, digits in coefficient_rows(calibration.coefficients, published)
    ]
    yield from (Grid(rows, "<>>"), "")
    yield tr(
        "Δw0 follows Δc0 with r = {r}. A station's γ_fm exceeds the line by up to {share}%.",
        r=number(calibration.correlation, 3),
        share=number(100 * calibration.limit_shortfall, 1),
    )
    if calibration.findings:
        yield tr("Findings of the quality checks: {count}.", count=len(calibration.findings))


def coefficient_rows(
    rebuilt: Coefficients, published: Coefficients | None
) -> list[tuple[str, float, float | None, int]]:
    """Return each label, both values and the digits. No temperature factor was ever published."""
    printed = _values(replace(published, temperature_factors=None)) if published else []
    papers = {label: value for label, value, _ in printed}
    return [(label, value, papers.get(label), digits) for label, value, digits in _values(rebuilt)]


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
