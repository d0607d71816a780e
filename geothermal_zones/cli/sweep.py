"""The ``sweep`` command."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from ..core.i18n import figure, number
from . import build_options as choose
from .console import print_json, print_table, progress_bar, warn
from .options import (
    Columns,
    DegreesMinutes,
    Encoding,
    Extrapolate,
    Json,
    Overwrite,
    RegionsFile,
    Sheet,
    call_with,
)

_MOST_NOTES = 5
Values = list[str] | None


def run(
    stations: choose.StationsFile = None,
    regions: RegionsFile = None,
    parameter: choose.Parameter = None,
    side: choose.SafeSide = None,
    smoothing_km: Annotated[Values, Option(metavar="LIST", help="Default: 15,30,60.")] = None,
    step: Annotated[Values, Option(metavar="LIST", help="Default: the usual and half.")] = None,
    confidence: Annotated[Values, Option(metavar="LIST", help="Default: 0.8,0.9,0.95.")] = None,
    output: Annotated[
        Path | None, Option("--output", "-o", help="Save the table as .csv or .xlsx.")
    ] = None,
    plot: Annotated[Path | None, Option(help="Draw it as .png, .svg or .pdf.")] = None,
    levels: choose.Levels = None,
    scale: choose.Scale = None,
    height: choose.Height = None,
    unit: choose.Unit = None,
    title: choose.Title = None,
    kernel: choose.Kernel = None,
    snap_km: choose.SnapKm = None,
    keep_whole: choose.KeepWhole = None,
    cell_km: choose.CellKm = None,
    calibration: choose.Calibration = None,
    extrapolate: Extrapolate = False,
    degrees_minutes: DegreesMinutes = None,
    crs: choose.Crs = None,
    layer: choose.RegionsLayer = None,
    region_columns: choose.RegionColumns = None,
    allow_holes: choose.AllowHoles = False,
    sheet: Sheet = None,
    encoding: Encoding = None,
    columns: Columns = None,
    overwrite: Overwrite = False,
    json: Json = False,
) -> None:
    """Try smoothings, steps and confidences, by isolines and by regions."""
    from ..api.sweep import sweep
    from ..core.store.atomic import check_output
    from ..core.zoning.settings import settings_for
    from ..render.sweep_plot import plot_sweep
    from ..writers.tables import check_table_output, write_table

    settings = settings_for(parameter or "delta_c0", side=side, title=title, levels=levels)
    inputs = (stations, regions, calibration)
    if output:
        check_table_output(output, overwrite=overwrite, inputs=inputs)
    if plot:
        check_output(plot, overwrite=overwrite, inputs=inputs, suffixes=(".png", ".svg", ".pdf"))
    with progress_bar() as progress:
        trials = call_with(
            sweep,
            locals(),
            smoothing_km=_numbers("smoothing-km", smoothing_km),
            step=_numbers("step", step),
            confidence=_numbers("confidence", confidence),
        )
    settings = replace(settings, unit=trials.attrs["unit"])
    if output:
        named = {"unit": settings.unit, "title": settings.quantity.symbol}
        write_table(trials if settings.quantity.is_standard else trials.assign(**named), output)
    if plot:
        plot_sweep(trials, settings, plot)
    notes = trials.attrs["notes"]
    for note in notes[:_MOST_NOTES]:
        warn(note)
    if len(notes) > _MOST_NOTES:
        warn(f"{len(notes) - _MOST_NOTES} more; --json lists them all.")
    if json:
        about = {"standing": "rebuilt", "unit": settings.unit, "title": settings.quantity.caption}
        print_json({**about, "trials": trials.to_dict("records"), "warnings": notes})
    else:
        name = settings.parameter if settings.quantity.is_standard else settings.quantity.heading
        print(f"{name} at left-out stations (rebuilt)\n")
        header = "Step", "Asked", "Zoning", "Safe", "95% interval", "Reserve", "Worst miss", "Zones"
        rows = [_row(trial, by_levels=bool(settings.levels)) for trial in trials.itertuples()]
        print_table([header, *rows], align=">><>>>>>")


def _numbers(name: str, given: Values) -> list[float] | None:
    texts = [text for listed in given or () for text in listed.split(",")]
    return sorted({choose.number_option(name, text) for text in texts}) or None


def _row(trial: Any, *, by_levels: bool) -> tuple[str, ...]:
    return (
        "levels" if by_levels else number(trial.step),
        f"{trial.confidence:.1%}",
        "regions" if trial.by == "regions" else f"isolines, {trial.smoothing_km:g} km",
        f"{trial.left_out_share:.1%}",
        f"{trial.left_out_low:.0%} to {trial.left_out_high:.0%}",
        figure(trial.mean_reserve),
        figure(trial.worst_miss),
        str(trial.zones),
    )
