"""geothermalzones:build"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import Any

from qgis.core import (
    NULL,
    QgsProcessingParameterMatrix,
    QgsProcessingParameterRasterDestination,
)

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import mark, tr
from geothermal_zones.core.store.atomic import check_output
from geothermal_zones.core.store.rebuilding import with_omissions
from geothermal_zones.core.zoning.correction_table import corrections_in
from geothermal_zones.core.zoning.settings import (
    ZONING_METHODS,
    Omission,
    Settings,
    settings_for,
)
from geothermal_zones.core.zoning.surfaces import surfaces

from ..field_raster import field_layer, write_field
from ..toolbox import TOOLBOX
from ..wording import label
from . import form
from .base import Results, Run
from .base_zoning import Base, base_zoning
from .build_form import input_controls, inputs_of, settings_of
from .loading import load_instead
from .stations import STATION_FIELDS
from .zoning_output import MakesZoning, builder


class Build(MakesZoning):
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
        yield from input_controls(_method_controls(), _revising_controls())
        yield form.overwrite()
        yield from self.zoning_outputs()
        yield QgsProcessingParameterRasterDestination(
            "FIELD_RASTER", tr("Smoothed field"), optional=True, createByDefault=False
        )

    def work(self, run: Run) -> Results:
        base = base_zoning(run.layer("BASE")) if run.is_given("BASE") else None
        inputs = run.files("STATIONS", "REGIONS", "KEEP_WHOLE", "CORRECTIONS", "BASE")
        settings = _settings(run, base)
        self.check_outputs(run, inputs)
        self._raster = run.ask("OutputLayer", "FIELD_RASTER")
        if self._raster:
            overwrite, suffixes = run.flag("OVERWRITE"), (".tif", ".tiff")
            check_output(self._raster, overwrite=overwrite, inputs=inputs, suffixes=suffixes)
        recipe, stations, regions = inputs_of(run, settings, base)
        # Those that the base left out may be missing from its stations already.
        earlier = base.zoning.settings.omissions if base else ()
        omissions = tuple({x.station: x for x in (*earlier, *_omissions(run))}.values())
        gone = {x.station for x in earlier} - set(stations.ids)
        settings = replace(settings, omissions=tuple(x for x in omissions if x.station not in gone))
        zoning = builder(run)(replace(recipe, settings=settings), stations, regions)
        zoning = with_omissions(zoning, omissions) if gone else zoning
        fields = surfaces(zoning, TOOLBOX.projector) if self._raster else None
        results = self.save(run, zoning, warnings=base.warnings if base else ())
        if not fields:
            return results
        write_field(fields, zoning.metric_crs, Path(self._raster))
        return results | {"FIELD_RASTER": self._raster}

    def finish(self, run: Run) -> Results:
        group = self.open_zoning(run)
        load_instead(run, self._raster, lambda: [field_layer(self._raster, self._map)], group, -1)
        return {}


def _method_controls() -> Iterator[form.Parameter]:
    usual = settings_for()
    yield form.choice("BY", label("by"), (tr("By isolines"), tr("By regions")))
    yield form.number(
        "CONFIDENCE", label("confidence"), usual.confidence, within=(0, 1), decimals=3
    )
    yield form.number("SMOOTHING_KM", label("smoothing_km"), usual.smoothing_km, decimals=1)
    yield form.number("STEP", label("step"), decimals=4)
    yield from form.advanced(
        form.number("SHIFT", label("shift"), within=(-1e9, 1e9), decimals=4),
        form.flag("AUTO_SMOOTHING", tr("Choose the smoothing from the stations")),
        form.text("STATIONS_CREDIT", tr("Credit for the stations")),
        form.text("REGIONS_CREDIT", tr("Credit for the regions")),
    )


def _revising_controls() -> Iterator[form.Parameter]:
    yield form.explained(
        form.polygon_layer("BASE", tr("Zoning to start from")),
        tr(
            "Its stations, regions and towns stand in for layers left empty. Its corrections and "
            "left-out stations are kept. The settings are those of this form."
        ),
    )
    yield form.explained(
        form.features("CORRECTIONS", tr("Corrections"), form.POLYGONS, optional=True),
        tr("Polygons with a value and a reason, laid over the zones. The later feature holds."),
    )
    for name, title, usual in (
        ("CORRECTION_FIELD", tr("Corrected value field"), "value"),
        ("REASON_FIELD", tr("Reason field"), "reason"),
    ):
        help_text = tr("If empty, the field named “{name}”.", name=usual)
        yield form.explained(form.field(name, title, "CORRECTIONS"), help_text)
    headers = [tr("Station"), tr("Reason")]
    yield form.explained(
        QgsProcessingParameterMatrix(
            "LEAVE_OUT", tr("Stations left out"), 1, False, headers, optional=True
        ),
        tr("A row for each station to leave out: its code, and the reason."),
    )


def _settings(run: Run, base: Base | None) -> Settings:
    shift = run.number("SHIFT")
    corrections = base.corrections if base else ()
    if run.is_given("CORRECTIONS"):
        columns = {"value": run.text("CORRECTION_FIELD"), "reason": run.text("REASON_FIELD")}
        table = run.table("CORRECTIONS", columns)
        corrections += corrections_in(table)
        run.warn(table.notes)
    return settings_of(
        run,
        base,
        by=run.choice("BY", ZONING_METHODS),
        smoothing_km="auto" if run.flag("AUTO_SMOOTHING") else run.number("SMOOTHING_KM"),
        confidence=run.number("CONFIDENCE") if shift is None else None,
        shift=shift,
        step=run.number("STEP"),
        corrections=corrections,
    )


def _omissions(run: Run) -> Iterator[Omission]:
    given = run.parameters.get("LEAVE_OUT") if run.is_given("LEAVE_OUT") else []
    # Not through QGIS, which reads a code such as 01234 in a text as a number.
    cells = given.split(",") if isinstance(given, str) else given
    cells = cells if isinstance(cells, list) else run.ask("Matrix", "LEAVE_OUT")
    texts = ["" if cell is None or cell == NULL else str(cell).strip() for cell in cells]
    for station, reason in zip_longest(texts[::2], texts[1::2], fillvalue=""):
        if station and reason:
            yield Omission(station=station, reason=reason)
        elif station or reason:
            raise InputError(
                tr(
                    "A left-out station needs its code and a reason, but a row has only “{text}”.",
                    text=station or reason,
                )
            )
