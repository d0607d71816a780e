"""Try many settings on the same stations."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from ..core.progress import Progress, silent
from ..core.store.atomic import PathLike
from ..core.tables.headers import ColumnChoices
from ..core.zoning.sweep import CONFIDENCES, SMOOTHINGS_KM, steps_to_try, try_settings
from ..toolbox import TOOLBOX
from .build import read_inputs, recipe_for
from .keywords import public


@public
def sweep(
    stations: object = None,
    *,
    regions: object = None,
    parameter: str = "delta_c0",
    side: str | None = None,
    smoothing_km: Sequence[float] = SMOOTHINGS_KM,
    step: Sequence[float] | None = None,
    confidence: Sequence[float] = CONFIDENCES,
    levels: Sequence[float] | str | None = None,
    scale: str | None = None,
    height: str | None = None,
    unit: str | None = None,
    title: str | None = None,
    kernel: str | None = None,
    snap_km: float | None = None,
    cell_km: float | None = None,
    keep_whole: Any = "towns",
    allow_holes: bool = False,
    calibration: PathLike | None = None,
    extrapolate: bool = False,
    degrees_minutes: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: ColumnChoices = None,
    crs: str | None = None,
    layer: str | None = None,
    region_columns: ColumnChoices = None,
    progress: Progress = silent,
) -> pd.DataFrame:
    """Build each combination of settings in full, by isolines and by regions, and audit it.

    Parameters
    ----------
    regions
        The territory's regions: a polygon file or a GeoDataFrame; Ukraine's oblasts if not given.
    calibration
        A calibration's file, whose station model turns normals or records into values.
    smoothing_km
        The kernel's lengths to try.
    step
        The steps to try; the parameter's usual one and half of it if not given. A quantity of your
        own gets the step that ``build_zoning`` would give each trial.
    unit
        The unit of a quantity of your own; as its header says if not given.
    title
        What the quantity is called.
    confidence
        The confidences to try.

    Returns
    -------
    pandas.DataFrame
        A row of audit figures for each trial. ``attrs["notes"]`` holds what the builds noted.
    """
    recipe = recipe_for(locals() | dict.fromkeys(("smoothing_km", "step", "confidence")))
    settings = recipe.settings
    steps = steps_to_try(settings, None if step is None else np.ravel(step).tolist())
    found, territory = read_inputs(recipe, stations, regions, keep_whole)
    trials, notes = try_settings(
        found,
        territory,
        settings,
        TOOLBOX,
        smoothing_km=np.ravel(smoothing_km).tolist(),
        step=steps,
        confidence=np.ravel(confidence).tolist(),
        progress=progress,
    )
    frame = pd.DataFrame([asdict(trial) for trial in trials])
    frame.attrs["notes"] = notes
    frame.attrs |= {"unit": settings.unit or found.unit, "title": settings.quantity.caption}
    return frame
