"""The inputs and settings that a build and a sweep ask for alike."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.field.checks import KERNELS
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.parameters import PARAMETERS
from geothermal_zones.core.records.reading import RecordReader
from geothermal_zones.core.sites.town_table import towns_in
from geothermal_zones.core.store.recipe import NO_TOWNS, OWN_TOWNS, TOWNS_IN_MEMORY, Recipe, Source
from geothermal_zones.core.style.wording import map_title
from geothermal_zones.core.tables.headers import matching_columns
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.station_geography import station_geography, without_misplaced
from geothermal_zones.core.zoning.inputs import Regions, Stations
from geothermal_zones.core.zoning.polygon_tables import regions_in
from geothermal_zones.core.zoning.settings import (
    HEIGHT_RULES,
    SCALES,
    Settings,
    settings_for,
)
from geothermal_zones.core.zoning.station_table import needs_deriving, stations_in, stations_of_rows

from ..toolbox import own_copy
from ..wording import label
from . import form
from .base import Run
from .base_zoning import SIDES, Base
from .record_layers import with_origin
from .stations import derivation_options, derive_rows, station_fields


def input_controls(
    own: Iterable[form.Parameter], own_advanced: Iterable[form.Parameter] = ()
) -> Iterator[form.Parameter]:
    """Declare the shared controls, with an algorithm's own among them."""
    usual = settings_for()
    yield form.features("STATIONS", tr("Stations (empty: Ukraine's)"), optional=True)
    yield form.field("VALUE_FIELD", tr("Value field"), "STATIONS")
    titles = [
        tr("As the value field is named; without one, Δc0"),
        *map(map_title, PARAMETERS.values()),
    ]
    yield form.choice("PARAMETER", label("parameter"), titles)
    yield form.features(
        "REGIONS", tr("Regions (empty: Ukraine's oblasts)"), form.POLYGONS, optional=True
    )
    yield from own
    yield form.number("SNAP_KM", label("snap_km"), usual.snap_km, decimals=1)
    yield side_choice()
    yield form.text("UNIT", label("unit"))
    yield form.text("TITLE", label("title"))
    yield form.text("LEVELS", label("levels"))
    yield form.choice("SCALE", label("scale"), (tr("Linear"), tr("Logarithmic")))
    rules = (tr("As usual for the parameter"), tr("No rule"), tr("Fitted to the stations"))
    yield form.choice("HEIGHT", label("height"), rules)
    yield from form.advanced(
        form.choice("KERNEL", label("kernel"), (tr("Exponential"), tr("Gaussian"))),
        form.number("CELL_KM", label("cell_km"), usual.cell_km, decimals=3),
        form.flag("SAFE_MOVES_ONLY", tr("Snap only to the safe side")),
        form.flag("KEEP_TOWNS", tr("Keep Ukraine's towns whole"), True),
        form.features("KEEP_WHOLE", tr("Places to keep whole instead"), optional=True),
        form.flag("ALLOW_HOLES", label("allow_holes")),
        *station_fields("STATIONS"),
        form.field("REGION_CODE_FIELD", tr("Region code field"), "REGIONS"),
        form.field("REGION_NAME_FIELD", tr("Region name field"), "REGIONS"),
        *derivation_options(),
        *own_advanced,
    )


def side_choice() -> form.Parameter:
    sides = (tr("As usual for the parameter"), tr("Lower is severer"), tr("Higher is severer"))
    return form.choice("SIDE", label("side"), sides)


def settings_of(run: Run, base: Base | None = None, **own: Any) -> Settings:
    """Read the shared controls. ``own`` are the choices that only one algorithm asks for."""
    return settings_for(
        _parameter(run, (base.zoning.settings if base else settings_for()).parameter),
        side=run.choice("SIDE", SIDES),
        kernel=run.choice("KERNEL", KERNELS),
        levels=run.text("LEVELS") or None,
        scale=run.choice("SCALE", SCALES),
        height=run.choice("HEIGHT", (None, *HEIGHT_RULES)),
        unit=run.text("UNIT"),
        title=run.text("TITLE"),
        snap_km=run.number("SNAP_KM"),
        safe_moves_only=run.flag("SAFE_MOVES_ONLY"),
        cell_km=run.number("CELL_KM"),
        allow_holes=run.flag("ALLOW_HOLES"),
        **own,
    )


def inputs_of(
    run: Run, settings: Settings, base: Base | None = None
) -> tuple[Recipe, Stations, Regions]:
    """Read the layers. One that is not given comes from ``base``, or else is Ukraine's."""
    run.progress(tr("Reading the layers"), 0)
    if base and not run.is_given("STATIONS"):
        stations, of_stations = base.stations(settings.parameter)
    else:
        stations = _stations(run, settings.parameter)
        of_stations = _source(run, "STATIONS", stations.source)
    if base and not run.is_given("REGIONS"):
        regions, of_regions = base.regions()
    else:
        regions = _regions(run)
        of_regions = _source(run, "REGIONS", regions.source)
    regions, towns = _with_towns(run, regions, base)
    recipe = Recipe(settings=settings, stations=of_stations, regions=of_regions, keep_whole=towns)
    return recipe, stations, regions


def _parameter(run: Run, otherwise: str) -> str:
    asked, field = run.choice("PARAMETER", (None, *PARAMETERS)), run.text("VALUE_FIELD")
    named = next((name for name in PARAMETERS if matching_columns([field], name)), None)
    if asked and named and asked != named:
        raise InputError(
            tr(
                "The field “{field}” is not {parameter}. Choose another field or parameter.",
                field=field,
                parameter=asked,
            )
        )
    return asked or named or field or otherwise


def _stations(run: Run, parameter: str) -> Stations:
    if not run.is_given("STATIONS"):
        return bundled.stations(parameter)
    table = run.table("STATIONS", {parameter: run.text("VALUE_FIELD")} | run.fields())
    if needs_deriving(table, parameter):
        (reader := RecordReader()).add_table(with_origin(run, "STATIONS", table))
        stations = stations_of_rows(derive_rows(run, reader), parameter, table.source)
    else:
        stations = stations_in(table, parameter, degrees_minutes=run.text("DEGREES_MINUTES"))
    return without_misplaced(stations, own_copy(station_geography))


def _regions(run: Run) -> Regions:
    if not run.is_given("REGIONS"):
        return own_copy(bundled.regions)
    fields = {"code": run.text("REGION_CODE_FIELD"), "name": run.text("REGION_NAME_FIELD")}
    return regions_in(run.table("REGIONS", fields))


def _with_towns(run: Run, regions: Regions, base: Base | None) -> tuple[Regions, str]:
    """Add the places to keep whole, and say what a recipe calls them."""
    if run.is_given("KEEP_WHOLE"):
        return replace(
            regions, towns=towns_in(run.table("KEEP_WHOLE"), bundled.UKRAINE)
        ), TOWNS_IN_MEMORY
    if not run.flag("KEEP_TOWNS"):
        return replace(regions, towns=()), NO_TOWNS
    if base and base.recipe.keep_whole not in (OWN_TOWNS, NO_TOWNS):
        return replace(regions, towns=base.zoning.regions.towns), TOWNS_IN_MEMORY
    return replace(regions, towns=own_copy(lambda: bundled.UKRAINE.towns_in(regions))), OWN_TOWNS


def _source(run: Run, name: str, layer: str) -> Source:
    if not run.is_given(name):
        return Source()
    asked = run.algorithm.parameterDefinition(f"{name}_CREDIT")  # a sweep saves no credits
    source = Source(in_memory=layer, credit=run.text(asked.name()) or None if asked else None)
    if name == "REGIONS":
        return source
    return replace(
        source,
        extrapolate=run.flag("EXTRAPOLATE") or None,
        degrees_minutes=run.text("DEGREES_MINUTES") or None,
    )
