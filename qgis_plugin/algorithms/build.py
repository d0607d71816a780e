"""geothermalzones:build"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterVectorDestination,
    QgsVectorLayer,
)

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.field.checks import KERNELS
from geothermal_zones.core.i18n import mark, tr
from geothermal_zones.core.parameters import PARAMETERS
from geothermal_zones.core.records.reading import RecordReader
from geothermal_zones.core.sites.town_table import towns_in
from geothermal_zones.core.store.atomic import check_output
from geothermal_zones.core.store.provenance import build_recorded
from geothermal_zones.core.store.recipe import NO_TOWNS, OWN_TOWNS, TOWNS_IN_MEMORY, Recipe, Source
from geothermal_zones.core.store.zoning_file import check_zoning_output, write_zoning
from geothermal_zones.core.style.map_content import thematic_map
from geothermal_zones.core.style.wording import map_title
from geothermal_zones.core.tables.headers import matching_columns
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.station_geography import station_geography, without_misplaced
from geothermal_zones.core.zoning.inputs import Regions, Stations
from geothermal_zones.core.zoning.polygon_tables import regions_in
from geothermal_zones.core.zoning.settings import (
    HEIGHT_RULES,
    SCALES,
    ZONING_METHODS,
    Settings,
    settings_for,
)
from geothermal_zones.core.zoning.station_table import needs_deriving, stations_in, stations_of_rows
from geothermal_zones.core.zoning.summary import audit_rows
from geothermal_zones.core.zoning.surfaces import surfaces

from ..field_raster import field_layer, write_field
from ..layer_sources import is_zoning
from ..map_layers import describe_zones, map_layers, reload_layers_of
from ..toolbox import TOOLBOX, own_copy
from ..wording import label
from . import form
from .base import Algorithm, Results, Run
from .loading import load_instead
from .record_layers import with_origin
from .stations import STATION_FIELDS, derivation_options, derive_rows, station_fields

SIDES = (None, "lower", "upper")


class Build(Algorithm):
    KEY = "build"
    FIELDS = STATION_FIELDS
    TITLE = mark("Build a zoning")
    HELP = (
        mark(
            "Smooths station values, shifts them to the safe side, draws zones and snaps their "
            "edges to the regions' borders. With no layers it zones Ukraine from the bundled "
            "stations."
        ),
        mark(
            "Stations need a field of values, or twelve monthly means. Those outside the territory "
            "take part; those with NULL are left out and named in the log. For a quantity of your "
            "own, choose its field, the safe side and a step."
        ),
        mark(
            "Confidence is the share of the territory where the finished map is on the safe side. "
            "The log gives the share found at stations left out in turn."
        ),
        mark(
            "The result is the GeoPackage that the command line writes: zones, regions, stations, "
            "settings and audit. The smoothed field has three bands: mean, deviation and the safe "
            "bound."
        ),
    )

    def name_option(self, keyword: str, value: Any) -> str | None:
        is_auto = keyword == "smoothing_km" and value == "auto"
        return super().name_option("auto_smoothing" if is_auto else keyword, value)

    def form(self) -> Iterator[form.Parameter]:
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
        yield form.choice("BY", label("by"), (tr("By isolines"), tr("By regions")))
        yield form.number(
            "CONFIDENCE", label("confidence"), usual.confidence, within=(0, 1), decimals=3
        )
        yield form.number("SMOOTHING_KM", label("smoothing_km"), usual.smoothing_km, decimals=1)
        yield form.number("SNAP_KM", label("snap_km"), usual.snap_km, decimals=1)
        yield form.number("STEP", label("step"), decimals=4)
        yield side_choice()
        yield form.text("UNIT", label("unit"))
        yield form.text("TITLE", label("title"))
        yield form.text("LEVELS", label("levels"))
        yield form.choice("SCALE", label("scale"), (tr("Linear"), tr("Logarithmic")))
        rules = (tr("As usual for the parameter"), tr("No rule"), tr("Fitted to the stations"))
        yield form.choice("HEIGHT", label("height"), rules)
        yield form.overwrite()
        yield from form.advanced(
            form.number("SHIFT", label("shift"), within=(-1e9, 1e9), decimals=4),
            form.choice("KERNEL", label("kernel"), (tr("Exponential"), tr("Gaussian"))),
            form.number("CELL_KM", label("cell_km"), usual.cell_km, decimals=3),
            form.flag("SAFE_MOVES_ONLY", tr("Snap only to the safe side")),
            form.flag("KEEP_TOWNS", tr("Keep Ukraine's towns whole"), True),
            form.features("KEEP_WHOLE", tr("Places to keep whole instead"), optional=True),
            form.flag("ALLOW_HOLES", label("allow_holes")),
            *station_fields("STATIONS"),
            form.field("REGION_CODE_FIELD", tr("Region code field"), "REGIONS"),
            form.field("REGION_NAME_FIELD", tr("Region name field"), "REGIONS"),
            form.text("STATIONS_CREDIT", tr("Credit for the stations")),
            form.text("REGIONS_CREDIT", tr("Credit for the regions")),
            *derivation_options(),
            form.flag("AUTO_SMOOTHING", tr("Choose the smoothing from the stations")),
        )
        yield QgsProcessingParameterVectorDestination("OUTPUT", label("zoning"), form.POLYGONS)
        yield QgsProcessingParameterRasterDestination(
            "FIELD_RASTER", tr("Smoothed field"), optional=True, createByDefault=False
        )
        self.addOutput(QgsProcessingOutputString("IDENTITY", tr("Identity of the zoning")))
        self.addOutput(QgsProcessingOutputNumber("LEFT_OUT_SHARE", tr("Safe at left-out stations")))

    def work(self, run: Run) -> Results:
        settings, overwrite = _settings(run), run.flag("OVERWRITE")
        inputs = run.files("STATIONS", "REGIONS", "KEEP_WHOLE")
        self._path = path = run.ask("OutputLayer", "OUTPUT")
        check_zoning_output(path, overwrite=overwrite, inputs=inputs)
        self._raster = run.ask("OutputLayer", "FIELD_RASTER")
        if self._raster:
            check_output(
                self._raster, overwrite=overwrite, inputs=inputs, suffixes=(".tif", ".tiff")
            )
        run.progress(tr("Reading the layers"), 0)
        stations, regions = _stations(run, settings.parameter), _regions(run)
        regions, keep_whole = _with_towns(run, regions)
        recipe = Recipe(
            keep_whole=keep_whole,
            settings=settings,
            stations=_source(run, "STATIONS", stations.source),
            regions=_source(run, "REGIONS", regions.source),
        )
        zoning = build_recorded(
            recipe, stations, regions, bundled.UKRAINE, TOOLBOX, progress=run.progress
        )
        fields = surfaces(zoning, TOOLBOX.projector) if self._raster else None
        run.progress(tr("Saving"), 0.95)
        write_zoning(zoning, path, overwrite=overwrite)
        if fields:
            write_field(fields, zoning.metric_crs, Path(self._raster))
        run.report(audit_rows(zoning))
        run.warn(zoning.notes)
        self._map = thematic_map(zoning)
        return {
            "OUTPUT": path,
            **({"FIELD_RASTER": self._raster} if fields else {}),
            "IDENTITY": zoning.identity,
            "LEFT_OUT_SHARE": zoning.audit.left_out_share,
        }

    def finish(self, run: Run) -> Results:
        path, thematic = self._path, self._map
        name = f"{Path(path).stem}: {thematic.wording.legend_heading}"
        shown = [each for each in reload_layers_of(run.context.project(), path) if is_zoning(each)]
        for zones in shown:
            describe_zones(zones, thematic)
            zones.setName(name)

        def layers() -> list[QgsVectorLayer]:
            if shown:
                return []
            opened = map_layers(path, thematic)
            opened[0].setName(name)
            return opened

        group = "" if shown else label("zoning")
        load_instead(run, path, layers, group)
        load_instead(run, self._raster, lambda: [field_layer(self._raster, thematic)], group, -1)
        return {}


def side_choice() -> form.Parameter:
    sides = (tr("As usual for the parameter"), tr("Lower is severer"), tr("Higher is severer"))
    return form.choice("SIDE", label("side"), sides)


def _settings(run: Run) -> Settings:
    shift = run.number("SHIFT")
    return settings_for(
        _parameter(run),
        side=run.choice("SIDE", SIDES),
        by=run.choice("BY", ZONING_METHODS),
        kernel=run.choice("KERNEL", KERNELS),
        smoothing_km="auto" if run.flag("AUTO_SMOOTHING") else run.number("SMOOTHING_KM"),
        confidence=run.number("CONFIDENCE") if shift is None else None,
        shift=shift,
        step=run.number("STEP"),
        levels=run.text("LEVELS") or None,
        scale=run.choice("SCALE", SCALES),
        height=run.choice("HEIGHT", (None, *HEIGHT_RULES)),
        unit=run.text("UNIT"),
        title=run.text("TITLE"),
        snap_km=run.number("SNAP_KM"),
        safe_moves_only=run.flag("SAFE_MOVES_ONLY"),
        cell_km=run.number("CELL_KM"),
        allow_holes=run.flag("ALLOW_HOLES"),
    )


def _parameter(run: Run) -> str:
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
    return asked or named or field or settings_for().parameter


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


def _with_towns(run: Run, regions: Regions) -> tuple[Regions, str]:
    """Add the places to keep whole, and say what a recipe calls them."""
    if run.is_given("KEEP_WHOLE"):
        return replace(
            regions, towns=towns_in(run.table("KEEP_WHOLE"), bundled.UKRAINE)
        ), TOWNS_IN_MEMORY
    if not run.flag("KEEP_TOWNS"):
        return regions, NO_TOWNS
    return replace(regions, towns=own_copy(lambda: bundled.UKRAINE.towns_in(regions))), OWN_TOWNS


def _source(run: Run, name: str, layer: str) -> Source:
    if not run.is_given(name):
        return Source()
    source = Source(in_memory=layer, credit=run.text(f"{name}_CREDIT") or None)
    if name == "REGIONS":
        return source
    return replace(
        source,
        extrapolate=run.flag("EXTRAPOLATE") or None,
        degrees_minutes=run.text("DEGREES_MINUTES") or None,
    )
