"""geothermalzones:stations"""

from collections.abc import Iterator
from typing import Any

from qgis.core import Qgis, QgsProcessingParameterFeatureSink

from geothermal_zones.core.climate.station_rows import (
    COLUMNS,
    ESTIMATORS,
    StationRows,
    station_rows,
)
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import mark, tr
from geothermal_zones.core.quality.findings import FINDING_COLUMNS
from geothermal_zones.core.quality.summary import summarise
from geothermal_zones.core.records.reading import RecordReader
from geothermal_zones.core.records.selection import parse_period
from geothermal_zones.core.records.units import UNIT_OPTIONS
from geothermal_zones.core.store.calibration_file import read_calibration
from geothermal_zones.core.tables.headers import MONTH_COLUMNS
from geothermal_zones.core.ukraine.coefficients import bundled_calibration
from geothermal_zones.core.ukraine.station_geography import station_geography

from ..geometry import wgs84
from ..toolbox import own_copy
from ..wording import label
from . import form
from .base import Algorithm, Results, Run
from .record_layers import add_layer
from .sinks import add_row, fields_of, point

STATION_FIELDS = {"station_id": "ID_FIELD", "name": "NAME_FIELD", "elevation_m": "ELEVATION_FIELD"}


class StationParameters(Algorithm):
    KEY = "stations"
    FIELDS = STATION_FIELDS | {"date": "DATE_FIELD", "tmean": "TEMPERATURE_FIELD"}
    TITLE = mark("Compute station parameters")
    HELP = (
        mark(
            "Computes each weather station's 50-year temperatures, closure temperatures and "
            "differences in °C. Their standing is “rebuilt”."
        ),
        mark(
            "Give a feature for each station with twelve monthly means, or a feature for each "
            "station and day with a date and a mean temperature. Daily records without positions "
            "take them from the station list."
        ),
        mark(
            "Fields with usual names (t01…t12, January, date, tmean, lat, lon) are found unaided. "
            "NULL is a missing value."
        ),
        mark(
            "Quality checks may leave a station out; the log says why. To overrule them, list "
            "station codes or names, separated by semicolons, in the advanced parameters."
        ),
    )

    def form(self) -> Iterator[form.Parameter]:
        yield form.features("INPUT", tr("Monthly normals or daily records"))
        yield form.field("MONTH_FIELDS", tr("Monthly means, January first"), "INPUT", several=True)
        yield form.field("DATE_FIELD", tr("Date field"), "INPUT")
        yield form.field("TEMPERATURE_FIELD", tr("Daily mean field, °C"), "INPUT")
        yield form.features("STATION_LIST", tr("Station list"), optional=True)
        estimators = (
            tr("Annual extremes where the record is long enough"),
            tr("Monthly model"),
            tr("Annual extremes"),
        )
        yield from form.advanced(
            *station_fields("INPUT"),
            form.choice("ESTIMATOR", label("estimator"), estimators),
            form.choice(
                "UNIT",
                tr("Unit, if the fields state none"),
                (tr("As the values show"), *UNIT_OPTIONS.values()),
            ),
            form.text("PERIOD", label("period")),
            form.text("KEEP", label("keep")),
            form.text("DROP", label("drop")),
            *derivation_options(),
        )
        yield QgsProcessingParameterFeatureSink("OUTPUT", tr("Station parameters"), form.POINTS)
        yield QgsProcessingParameterFeatureSink(
            "FINDINGS", tr("Quality findings"), form.ANY_LAYER, optional=True, createByDefault=False
        )

    def work(self, run: Run) -> Results:
        run.progress(tr("Reading the layers"), 0)
        reader = RecordReader(run.choice("UNIT", (None, *UNIT_OPTIONS)))
        add_layer(run, reader, "INPUT", run.fields() | _month_fields(run))
        if run.is_given("STATION_LIST"):
            reader.add_table(run.table("STATION_LIST"), only_list=True)
        found = derive_rows(
            run,
            reader,
            estimator=run.choice("ESTIMATOR", ESTIMATORS),
            period=parse_period(run.text("PERIOD") or None),
            keep=_listed(run.text("KEEP")),
            drop=_listed(run.text("DROP")),
        )
        found.require_values()
        run.warn(summarise(finding.as_row() for finding in found.findings))
        sink, address = run.sink("OUTPUT", fields_of(COLUMNS), Qgis.WkbType.Point, wgs84())
        for row in found.rows:
            cells = [
                row[name] if kind is not float else float(row[name])
                for name, kind in COLUMNS.items()
            ]
            add_row(sink, cells, point(lon=row["lon"], lat=row["lat"]))
        results = {"OUTPUT": address}
        if run.is_given("FINDINGS"):
            fields = fields_of(dict.fromkeys(FINDING_COLUMNS, str))
            sink, results["FINDINGS"] = run.sink("FINDINGS", fields)
            for finding in found.findings:
                add_row(sink, [finding.as_row()[name] for name in FINDING_COLUMNS])
        return results


def station_fields(layer: str) -> Iterator[form.Parameter]:
    yield form.field("ID_FIELD", tr("Station code field"), layer)
    yield form.field("NAME_FIELD", tr("Station name field"), layer)
    yield form.field("ELEVATION_FIELD", tr("Elevation field, m"), layer)


def derivation_options() -> Iterator[form.Parameter]:
    yield form.calibration()
    yield form.flag("EXTRAPOLATE", label("extrapolate"))
    yield form.text("DEGREES_MINUTES", label("degrees_minutes"))


def derive_rows(run: Run, reader: RecordReader, **options: Any) -> StationRows:
    """Screen the records and compute the parameters of those that pass."""
    path = run.text("CALIBRATION")
    calibration = read_calibration(path) if path else bundled_calibration()
    reading, geography = reader.finish(), own_copy(station_geography)
    return station_rows(
        reading.records,
        notes=reading.notes,
        model=calibration.model,
        geography=geography,
        extrapolate=run.flag("EXTRAPOLATE"),
        degrees_minutes=run.text("DEGREES_MINUTES"),
        progress=run.progress,
        **options,
    )


def _month_fields(run: Run) -> dict[str, str]:
    months = run.ask("Strings", "MONTH_FIELDS")
    if months and len(set(months)) != len(MONTH_COLUMNS):
        raise InputError(
            tr("Choose twelve fields of monthly means, not {count}.", count=len(set(months)))
        )
    return dict(zip(MONTH_COLUMNS, months, strict=False))


def _listed(text: str) -> list[str]:
    return [item.strip() for item in text.split(";") if item.strip()]
