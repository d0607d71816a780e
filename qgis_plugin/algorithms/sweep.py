"""geothermalzones:sweep"""

from collections.abc import Iterator
from dataclasses import astuple, fields

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterString,
)
from qgis.PyQt.QtCore import QMetaType

from geothermal_zones.core.i18n import mark, number, tr
from geothermal_zones.core.option_names import options_renamed
from geothermal_zones.core.zoning.settings import numbers_in
from geothermal_zones.core.zoning.sweep import (
    CONFIDENCES,
    SMOOTHINGS_KM,
    Trial,
    steps_to_try,
    try_settings,
)

from ..toolbox import TOOLBOX
from . import form
from .base import Algorithm, Results, Run
from .build_form import input_controls, inputs_of, settings_of
from .stations import STATION_FIELDS

_ALIASES = {
    "by": mark("Zone by"),
    "smoothing_km": mark("Smoothing, km"),
    "step": mark("Step between zones"),
    "confidence": mark("Confidence asked"),
    "zones": mark("Zones"),
    "left_out_share": mark("Safe at left-out stations"),
    "left_out_low": mark("95% interval, from"),
    "left_out_high": mark("95% interval, to"),
    "mean_reserve": mark("Mean reserve"),
    "worst_miss": mark("Worst miss"),
}


class Sweep(Algorithm):
    KEY = "sweep"
    FIELDS = STATION_FIELDS
    TITLE = mark("Try many settings")
    HELP = (
        mark(
            "Builds every combination of smoothing, step and confidence in full, by isolines and "
            "by regions, and tabulates each map's safety and reserve at stations left out in turn."
        ),
        mark("Each trial is a whole build. A larger grid cell makes the sweep quicker."),
    )

    def form(self) -> Iterator[form.Parameter]:
        lists = (
            ("SMOOTHING_KM", tr("Smoothings to try, km"), SMOOTHINGS_KM),
            ("STEP", tr("Steps to try (empty: the usual and half of it)"), ()),
            ("CONFIDENCE", tr("Confidences to try"), CONFIDENCES),
        )
        yield from input_controls(
            form.explained(
                QgsProcessingParameterString(
                    name, title, "; ".join(map(number, usual)) or None, optional=True
                ),
                tr("One number or several, parted by semicolons."),
            )
            for name, title, usual in lists
        )
        yield form.explained(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Trials"), form.ANY_LAYER),
            tr("A row of audit figures for each trial. Shares are fractions of one."),
        )

    def work(self, run: Run) -> Results:
        settings = settings_of(run)
        steps = steps_to_try(settings, _numbers(run, "step") or None)
        smoothings = _numbers(run, "smoothing_km") or SMOOTHINGS_KM
        confidences = _numbers(run, "confidence") or CONFIDENCES
        _, stations, regions = inputs_of(run, settings)
        trials, notes = try_settings(
            stations,
            regions,
            settings,
            TOOLBOX,
            smoothing_km=smoothings,
            step=steps,
            confidence=confidences,
            progress=run.progress,
        )
        columns, kinds = QgsFields(), {"by": QMetaType.Type.QString, "zones": QMetaType.Type.Int}
        for each in fields(Trial):
            column = QgsField(each.name, kinds.get(each.name, QMetaType.Type.Double))
            column.setAlias(tr(_ALIASES[each.name]))
            columns.append(column)
        layout = (Qgis.WkbType.NoGeometry, QgsCoordinateReferenceSystem())
        sink, address = run.sink("OUTPUT", columns, *layout)
        for trial in trials:
            row = QgsFeature(columns)
            row.setAttributes(list(astuple(trial)))
            sink.addFeature(row)
        run.warn(notes)
        return {"OUTPUT": address}


def _numbers(run: Run, keyword: str) -> list[float]:
    with options_renamed(levels=keyword):
        return sorted(set(numbers_in(run.text(keyword.upper()))))
