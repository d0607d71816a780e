"""The plots of docs/validation.md."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from geothermal_zones.core.actions.coefficients import SHARES
from geothermal_zones.core.arrays import Floats
from geothermal_zones.core.ukraine.coefficients import PUBLISHED, bundled_calibration

from .validation_study import Study

OURS, OTHER, PAPERS = "#0072b2", "#a6a6a6", "#d55e00"


def plots(study: Study) -> dict[str, Figure]:
    return {make.__name__: make(study) for make in (left_out, oblasts, coefficients)}


def _pair() -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(9, 4.4), layout="constrained")
    panels = list(figure.subplots(1, 2))
    for panel in panels:
        panel.grid(color="#ececec")
        panel.set_axisbelow(True)
    return figure, panels


def _diagonal(panel: Axes, values: Floats, side: int) -> None:
    """Draw equality, and shade where the vertical value is the milder."""
    ends = np.array([values.min() - 1, values.max() + 1])
    panel.plot(ends, ends, color="black", linewidth=0.8)
    panel.fill_between(ends, ends, ends[1 - side], color=PAPERS, alpha=0.07, label="Ours is milder")
    panel.set(xlim=ends, ylim=ends)
    panel.legend(loc="lower right" if side == 0 else "upper left")


def left_out(study: Study) -> Figure:
    figure, panels = _pair()
    home = study.ukrainian
    for side, title in enumerate(("Coldest day, t_c0", "Warmest day, t_w0")):
        panel, x, y = (
            panels[side],
            study.observed.T[side],
            study.fit.left_out.from_own_means.T[side],
        )
        se = np.array([(e.extremes.cold.se, e.extremes.warm.se)[side] for e in study.records])
        panel.scatter(x[~home], y[~home], s=12, color=OTHER, label="Neighbours")
        panel.errorbar(
            x[home], y[home], xerr=se[home], fmt="o", ms=4, lw=0.8, color=OURS,
            label="Ukraine, ±1 standard error",
        )  # fmt: skip
        panel.set(
            title=title,
            xlabel="50-year value of the record, °C",
            ylabel="Model fitted without the station, °C",
        )
        _diagonal(panel, np.concatenate([x, y]), side)
    return figure


def oblasts(study: Study) -> Figure:
    figure, panels = _pair()
    ours, printed = study.oblast_means()
    for side, title in enumerate(("Δc0", "Δw0")):
        x, y = printed.T[side], ours.T[side]
        panels[side].scatter(x, y, s=18, color=OURS, label="An oblast")
        panels[side].set(
            title=title,
            xlabel="Oblast mean in the 2024 paper, °C",
            ylabel="Rebuilt from 1991–2020 normals, °C",
        )
        _diagonal(panels[side], np.concatenate([x, y]), side)
    return figure


def coefficients(study: Study) -> Figure:
    figure, (edge, service) = _pair()
    at = study.ukraine.estimates()
    edge.scatter(at.delta_c0, at.delta_w0, s=14, color=OTHER, label="Ukrainian stations")
    ends = [at.delta_c0.min(), at.delta_c0.max()]
    for label, of, colour in (
        ("Published", PUBLISHED, PAPERS),
        ("Rebuilt", bundled_calibration().coefficients, OURS),
    ):
        edge.plot(ends, [of.warm_from_cold.at(x) for x in ends], color=colour, label=label)
        for symbol, table, style in (
            ("γ_few", of.service_warm, "--"),
            ("γ_fec", of.service_cold, "-"),
        ):
            service.plot(SHARES, table.factors, style, color=colour, label=f"{label} {symbol}")
    edge.set(title="The upper-edge line", xlabel="Δc0, °C", ylabel="Δw0, °C")
    service.set(title="Service factors", xlabel="Share of the life, η", xscale="log")
    service.set_xticks(SHARES, [str(eta) for eta in SHARES])
    edge.legend()
    service.legend()
    return figure
