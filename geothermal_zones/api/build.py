"""Build a zoning from files, data frames or the bundled inputs."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from ..core.field.fitted import FieldFitter
from ..core.i18n import tr
from ..core.option_names import options_renamed
from ..core.progress import Progress, silent
from ..core.store.atomic import PathLike
from ..core.store.provenance import build_recorded
from ..core.store.recipe import NO_TOWNS, OWN_TOWNS, TOWNS_IN_MEMORY, Recipe, Source
from ..core.tables.headers import ColumnChoices, column_choices
from ..core.ukraine import bundled
from ..core.zoning.inputs import Regions, Stations
from ..core.zoning.result import Zoning
from ..core.zoning.settings import Settings, settings_for
from ..toolbox import TOOLBOX
from .keywords import public


@public
def build_zoning(
    stations: Any = None,
    *,
    regions: Any = None,
    parameter: str = "delta_c0",
    side: str | None = None,
    by: str | None = None,
    field: str | None = None,
    kernel: str | None = None,
    smoothing_km: float | str | None = None,
    confidence: float | None = None,
    shift: float | None = None,
    step: float | None = None,
    levels: Sequence[float] | str | None = None,
    scale: str | None = None,
    height: str | None = None,
    unit: str | None = None,
    title: str | None = None,
    snap_km: float | None = None,
    safe_moves_only: bool = False,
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
    credit: str | None = None,
    regions_credit: str | None = None,
    progress: Progress = silent,
) -> Zoning:
    """Zone a territory.

    Parameters
    ----------
    regions
        The territory's regions: a polygon file or a GeoDataFrame; Ukraine's oblasts if not given.
    calibration
        A calibration's file, whose station model turns normals or records into values.
    by
        "isolines" (the default), or "regions" for one value in each region.
    field
        "kernel" (the default, as published) or "kriging".
    smoothing_km
        The kernel's length; 30 if not given. "auto" takes the one with the least left-out error.
    confidence
        The share P of the territory where the map is to be safe; 0.9 if not given.
    shift
        A fixed shift to the safe side, in the parameter's unit, in place of ``confidence``.
    step
        Between zones; 2 if not given, and 1 for warm values and by regions. A quantity of your own
        gets a round step instead where that would not give 3 to 15 zones.
    unit
        The unit of a quantity of your own, such as "kPa"; as its header says if not given.
    title
        What maps and sheets call the quantity.
    safe_moves_only
        Snap only to the safe side.
    credit, regions_credit
        Whom maps credit for the stations, and for the regions.

    Returns
    -------
    Zoning
        Its ``warnings`` say what was left out or repaired.

    Examples
    --------
    >>> build_zoning(by="regions").settings.step
    1.0
    """
    recipe = recipe_for(locals())
    inputs = read_inputs(recipe, stations, regions, keep_whole)
    return build_from(recipe, *inputs, progress=progress)


def recipe_for(arguments: Mapping[str, Any]) -> Recipe:
    """Describe a build by those keywords of ``build_zoning`` that ``arguments`` holds."""
    given = {name: value for name, value in arguments.items() if value is not None}
    settings = {name: given[name] for name in settings_for().single_values() if name in given}
    with options_renamed(columns="region_columns"):
        regions = _source(
            given, "regions", sheet="layer", columns="region_columns", credit="regions_credit"
        )
    own = ("sheet", "encoding", "columns", "crs", "calibration", "degrees_minutes", "credit")
    stations = _source(given, "stations", **dict(zip(own, own, strict=True)))
    if given.get("extrapolate") and not stations.is_bundled:
        stations = replace(stations, extrapolate=True)
    towns = given.get("keep_whole", OWN_TOWNS)
    towns = os.fspath(towns) if isinstance(towns, str | os.PathLike) else TOWNS_IN_MEMORY
    return Recipe(
        settings=settings_for(**settings), stations=stations, regions=regions, keep_whole=towns
    )


def _source(given: Mapping[str, Any], name: str, **keywords: str) -> Source:
    """``keywords`` gives the keyword behind each field of the source."""
    fields = {field: given[keyword] for field, keyword in keywords.items() if keyword in given}
    if name in given:
        is_file = isinstance(given[name], str | os.PathLike)
        fields |= {"file": given[name]} if is_file else {"in_memory": type(given[name]).__name__}
    columns = column_choices(fields.pop("columns", None))
    texts: dict[str, Any] = {
        field: os.fspath(text) if isinstance(text, os.PathLike) else str(text)
        for field, text in fields.items()
    }
    return Source(columns=columns, **texts)


def read_inputs(
    recipe: Recipe, stations: Any = None, regions: Any = None, towns: Any = None
) -> tuple[Stations, Regions]:
    """Read a recipe's inputs, or the data frames that stand for them."""
    for source, frame in ((recipe.stations, stations), (recipe.regions, regions)):
        if source.in_memory and frame is None:
            raise InputError(
                tr(
                    "The recipe's input {name} was not a file. Save it, and name it with file = "
                    "in place of in_memory =.",
                    name=source.in_memory,
                )
            )
        if (
            source.is_bundled
            and replace(source, credit=None, edition=None, extrapolate=None) != Source()
        ):
            raise InputError(
                tr("Options for reading a file were given without the file. Name the file too.")
            )
        if source.edition is not None and not source.is_bundled:
            raise InputError(
                tr("Only the bundled stations have editions. Leave out the edition or the file.")
            )
    return (
        _read_stations(recipe.stations, stations, recipe.settings.parameter),
        _with_towns(_read_regions(recipe.regions, regions), recipe, towns),
    )


def build_from(
    recipe: Recipe,
    stations: Stations,
    regions: Regions,
    *,
    progress: Progress = silent,
) -> Zoning:
    """Build what a recipe describes."""
    # Only the file's name goes into the zoning's notes: the file may be published.
    stations = replace(stations, source=Path(stations.source).name)
    regions = replace(regions, source=Path(regions.source).name)
    return build_recorded(
        recipe,
        stations,
        regions,
        bundled.UKRAINE,
        TOOLBOX,
        fit_field=kriging_fitter(recipe.settings),
        progress=progress,
    )


def kriging_fitter(settings: Settings) -> FieldFitter | None:
    """Return the fitter that the engine lacks for these settings, if it lacks one."""
    if settings.field == "kernel":
        return None
    from ..calibration.kriging import fit_kriging

    return fit_kriging


def _read_regions(source: Source, frame: Any) -> Regions:
    if source.is_bundled:
        return bundled.regions()
    from ..readers.regions import read_regions

    return read_regions(
        source.file or frame,
        layer=source.sheet,
        encoding=source.encoding,
        columns=source.columns,
        crs=source.crs,
    )


def _with_towns(regions: Regions, recipe: Recipe, frame: Any) -> Regions:
    if recipe.keep_whole == NO_TOWNS:
        return regions
    if recipe.keep_whole == OWN_TOWNS:
        return replace(regions, towns=bundled.UKRAINE.towns_in(regions))
    if recipe.towns_file is None and frame is None:
        raise InputError(tr("The places to keep whole were not a file. Name one in {@keep_whole}."))
    from ..core.sites.town_table import towns_in
    from ..readers.tables import read_table

    with options_renamed(columns="", sheet="", crs="", encoding=""):  # those are the stations'
        return replace(
            regions, towns=towns_in(read_table(recipe.towns_file or frame), bundled.UKRAINE)
        )


def _read_stations(source: Source, frame: Any, parameter: str) -> Stations:
    if source.is_bundled:
        return bundled.stations(parameter, source.edition)
    from .build_stations import read_or_derive_stations

    return read_or_derive_stations(source, source.file or frame, parameter)
