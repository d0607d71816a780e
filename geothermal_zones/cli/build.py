"""The ``build`` command."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Option

from ..core.errors import InputError
from ..core.option_names import current_option_names, options_named
from . import build_options as choose
from .console import print_result, progress_bar
from .options import (
    Columns,
    DegreesMinutes,
    Encoding,
    Extrapolate,
    Json,
    Overwrite,
    RegionsFile,
    Sheet,
    given,
)


def run(
    output: Annotated[Path, Option("--output", "-o", help="The zoning to write: a .gpkg file.")],
    stations: choose.StationsFile = None,
    regions: RegionsFile = None,
    parameter: choose.Parameter = None,
    side: choose.SafeSide = None,
    by: choose.By = None,
    confidence: choose.Confidence = None,
    shift: choose.Shift = None,
    step: choose.Step = None,
    levels: choose.Levels = None,
    scale: choose.Scale = None,
    height: choose.Height = None,
    unit: choose.Unit = None,
    title: choose.Title = None,
    field: choose.Field = None,
    kernel: choose.Kernel = None,
    smoothing_km: choose.SmoothingKm = None,
    snap_km: choose.SnapKm = None,
    safe_moves_only: choose.SafeMovesOnly = False,
    keep_whole: choose.KeepWhole = None,
    cell_km: choose.CellKm = None,
    recipe: choose.RecipeFile = None,
    calibration: choose.Calibration = None,
    extrapolate: Extrapolate = False,
    degrees_minutes: DegreesMinutes = None,
    crs: choose.Crs = None,
    layer: choose.RegionsLayer = None,
    region_columns: choose.RegionColumns = None,
    allow_holes: choose.AllowHoles = False,
    credit: choose.Credit = None,
    regions_credit: choose.RegionsCredit = None,
    sheet: Sheet = None,
    encoding: Encoding = None,
    columns: Columns = None,
    overwrite: Overwrite = False,
    json: Json = False,
) -> None:
    """Turn stations into a zoning, and print its audit."""
    arguments = dict(locals())
    from ..api.build import build_from, read_inputs, recipe_for
    from ..api.recipes import read_recipe
    from ..core.store.recipe import as_recipe_key
    from ..core.store.zoning_file import check_zoning_output, write_zoning

    if smoothing_km and smoothing_km != "auto":
        arguments["smoothing_km"] = choose.number_option("smoothing-km", smoothing_km)
    if recipe:
        if given(**arguments).keys() - {"recipe", "output", "overwrite", "json"}:
            raise InputError(f"--recipe holds every input and setting. Put the others in {recipe}.")
        plan, files = read_recipe(recipe)
    else:
        plan = recipe_for(arguments)
        files = plan.files
    check_zoning_output(output, overwrite=overwrite, inputs=tuple(files))
    names = as_recipe_key if recipe else current_option_names()
    with progress_bar() as progress, options_named(names):
        zoning = build_from(plan, *read_inputs(plan), progress=progress)
    write_zoning(zoning, output, overwrite=overwrite)
    zones = zip(zoning.values.tolist(), zoning.areas_km2.tolist(), strict=True)
    document = {
        "file": str(output),
        "identity": zoning.identity,
        "standing": zoning.standing,
        "settings": zoning.settings.single_values(),
        "height_rule": zoning.height_rule and asdict(zoning.height_rule),
        "zones": [{"value": value, "area_km2": area} for value, area in zones],
        "audit": asdict(zoning.audit),
        "warnings": zoning.notes,
    }
    if not json:
        print(f"{output}: ", end="")
    print_result(zoning, json and document)
