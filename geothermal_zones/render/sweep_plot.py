"""A sweep of settings as a picture: safety, reserve and zones against the confidence asked."""

import pandas as pd
from matplotlib import colormaps
from matplotlib.ticker import MaxNLocator, PercentFormatter

from ..core.store.atomic import PathLike
from ..core.style.colours import BORDER, SEVERER
from ..core.zoning.settings import Settings
from .figures import figure_style, new_figure, save_figure


def plot_sweep(trials: pd.DataFrame, settings: Settings, path: PathLike) -> None:
    """Draw a row of three panels for each step."""
    titles = {
        "left_out_share": "Safe at left-out stations",
        "mean_reserve": f"Mean reserve, {settings.unit}".rstrip(", "),
        "zones": "Number of zones",
    }
    steps, asked = sorted(set(trials["step"])), sorted(set(trials["confidence"]))
    smoothings = sorted(set(trials["smoothing_km"].dropna()))
    with figure_style():
        figure = new_figure(190, 28 + 48 * len(steps))
        figure.set_layout_engine("constrained")
        grid = figure.subplots(len(steps), 3, sharex=True, sharey="col", squeeze=False)
        for row, step in zip(grid, steps, strict=True):
            of_step = trials[trials["step"] == step].sort_values("confidence")
            for axes, column in zip(row, titles, strict=True):
                for rank, km in enumerate(smoothings):
                    line = of_step[of_step["smoothing_km"] == km]
                    axes.plot(
                        line["confidence"],
                        line[column],
                        marker="os^Dv"[rank % 5],
                        ms=3 + 2 * (rank % 5),
                        fillstyle="none",
                        color=colormaps["viridis"](0.8 * rank / max(len(smoothings) - 1, 1)),
                        label=f"Isolines, {km:g} km",
                    )
                line = of_step[of_step["by"] == "regions"]
                axes.plot(line["confidence"], line[column], "x--", color=SEVERER, label="Regions")
                axes.grid(color="#e4e4e4")
                axes.spines[["top", "right"]].set_visible(False)
            row[0].plot(asked, asked, ":", color=BORDER, label="As asked")
            spacing = "Given levels" if settings.levels else f"Step {step:g} {settings.unit}"
            row[0].set_ylabel(spacing, weight="bold")
        for top, bottom, title in zip(grid[0], grid[-1], titles.values(), strict=True):
            top.set_title(title)
            bottom.set(xlabel="Confidence asked", xticks=asked)
        grid[0, 0].xaxis.set_major_formatter(PercentFormatter(1, decimals=0))
        grid[0, 0].yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
        grid[0, 0].yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        grid[0, 2].yaxis.set_major_locator(MaxNLocator(integer=True))
        figure.suptitle(
            f"Settings for {settings.title or settings.parameter} (rebuilt)", weight="bold"
        )
        handles, labels = grid[0, 0].get_legend_handles_labels()
        figure.legend(handles, labels, loc="outside lower center", ncols=6, frameon=False)
    save_figure(figure, path, dpi=200)
