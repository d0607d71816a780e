"""From records to one row of parameters a station, each saying which estimator made it."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from ..i18n import tr
from ..parameters import PARAMETERS
from ..progress import Progress, silent
from ..quality.doubts import MODELLED, Doubt, doubt_of, doubts_text
from ..quality.findings import Action, Check, Finding
from ..quality.positions import Geography
from ..quality.screening import gravest_first, screen
from ..records.record import Record
from ..records.selection import Selection
from ..standing import Standing
from .extremes import MIN_YEARS, DirectEstimate, fit_extremes
from .model.estimates import StationModel, estimate_stations
from .model_doubts import model_doubts
from .row_doubts import doubts_in_words

MONTHLY_MODEL, ANNUAL_EXTREMES = "monthly-model", "annual-extremes"
ESTIMATORS = ("auto", MONTHLY_MODEL, ANNUAL_EXTREMES)

_ERRORS = ("t_c0_se", "t_w0_se", "delta_c0_se", "delta_w0_se")
_INTERVALS = ("t_c0_low", "t_c0_high", "t_w0_low", "t_w0_high")
_TEMPERATURES = (*PARAMETERS, *_ERRORS, *_INTERVALS)
_YEARS = ("years", "first_year", "last_year")

# The order and type of the columns. A blank number is NaN, or None in a column of integers.
COLUMNS: dict[str, type] = {
    **dict.fromkeys(("station_id", "name"), str),
    **dict.fromkeys(("lat", "lon", "elevation_m", *_TEMPERATURES), float),
    "estimator": str,
    **dict.fromkeys(_YEARS, int),
    **dict.fromkeys(("country", "standing", "warnings", "doubts"), str),
}

Row = dict[str, Any]


@dataclass(frozen=True)
class StationRows:
    rows: list[Row]  # keyed by COLUMNS
    findings: list[Finding]  # the gravest first

    def require_values(self) -> None:
        """Refuse a table in which no station has its extremes."""
        # A station with no position passes any choice of area, and makes no map.
        rows = [row for row in self.rows if math.isfinite(row["lon"])] or self.rows
        if all(math.isnan(row["t_c0"]) for row in rows):
            codes = {row["station_id"] for row in rows}
            causes = [
                f.describe()
                for f in self.findings
                if f.check is Check.CLIMATE and f.station_id in codes
            ]
            raise InputError("\n".join([tr("No station gets design values:"), *causes[:3]]))


def station_rows(
    records: Iterable[Record],
    *,
    model: StationModel,
    notes: Iterable[str] = (),
    estimator: str = "auto",
    period: tuple[int, int] | None = None,
    keep: Iterable[str] = (),
    drop: Iterable[str] = (),
    selection: Selection | None = None,
    geography: Geography | None = None,
    degrees_minutes: str = "",
    extrapolate: bool = False,
    progress: Progress = silent,
) -> StationRows:
    """Screen the records (see ``quality.screen``) and compute the parameters of those that pass.

    ``auto`` fits annual extremes where a daily series is long enough, and otherwise uses the
    monthly model. ``notes`` on the reading become findings. With no station left, it raises.
    A station far outside the model's climate keeps its row, with blank extremes unless
    ``extrapolate``, so that a map made from the rows knows what it lacks.
    """
    check_estimator(estimator)
    progress(tr("Checking the records"), 0.0)
    screening = screen(
        records,
        period=period,
        keep=keep,
        drop=drop,
        selection=selection,
        geography=geography,
        degrees_minutes=degrees_minutes,
    )
    findings = [Finding(Check.INPUT, Action.WARNING, note) for note in notes] + screening.findings
    rows, doubts = [], _doubts_of(findings)
    for done, (record, row, unsure) in enumerate(_modelled(screening.records, model, extrapolate)):
        progress(tr("Computing the parameters"), 0.5 + 0.5 * done / len(screening.records))
        daily = record.series is not None and record.series.is_daily
        fit = None
        if daily and estimator != MONTHLY_MODEL:
            fit = fit_extremes(record.dated.dates, record.dated.values)
        if fit:
            row |= _fitted(fit, row)
        elif estimator == ANNUAL_EXTREMES:
            message = tr(
                "Fitting annual extremes needs daily values of {years} years or more.",
                years=MIN_YEARS,
            )
            findings.append(Finding(Check.ESTIMATOR, Action.LEFT_OUT, message, record))
            continue
        else:
            doubts[record.station_id].update(unsure)
            action = Action.WARNING
            if Doubt.NO_VALUE in unsure:
                row |= dict.fromkeys((*MODELLED, *_ERRORS), math.nan)
                action = Action.VALUES_REMOVED
            findings += [Finding(Check.CLIMATE, action, text, record) for text in unsure.values()]
        rows.append(row | {name: round(float(row[name]), 2) for name in _TEMPERATURES})

    if not rows:
        raise _no_station(gravest_first(findings))
    warnings = defaultdict(list)
    for finding in findings:
        if finding.action is not Action.NOTE:
            warnings[finding.station_id].append(finding.message)
    for row in rows:
        row["warnings"] = " ".join(warnings[row["station_id"]])
        row["doubts"] = doubts_text(doubts[row["station_id"]])
    return StationRows(rows, gravest_first(findings))


def _doubts_of(findings: Iterable[Finding]) -> dict[str, set[Doubt]]:
    doubts = defaultdict(set)
    for finding in findings:
        if doubt := doubt_of(finding):
            told = doubts_in_words(finding.message) if finding.check is Check.SOURCE else None
            doubts[finding.station_id].update(told or {doubt})
    return doubts


def _no_station(findings: list[Finding]) -> InputError:
    if not any(finding.action is Action.LEFT_OUT for finding in findings):
        return InputError(
            tr("No station is in the chosen area.[ Check {@regions} and {@within_km}.]")
        )
    reasons = [finding.describe() for finding in findings[:10]]
    return InputError("\n".join([tr("No station has a usable record:"), *reasons]))


def check_estimator(name: str) -> None:
    if name not in ESTIMATORS:
        choices = ", ".join(ESTIMATORS)
        raise InputError(
            tr("Unknown estimator “{name}”. Choose one of: {choices}.", name=name, choices=choices)
        )


def _modelled(
    records: Sequence[Record], model: StationModel, extrapolate: bool
) -> Iterable[tuple[Record, Row, dict[Doubt, str]]]:
    """Yield each station with its row by the monthly model, and the model's doubts about it."""
    if not records:
        return
    estimates = estimate_stations(
        np.array([record.normals for record in records]),
        model,
        elevation_m=[record.elevation_m for record in records],
        lon=[record.lon for record in records],
        lat=[record.lat for record in records],
        years=[record.years or math.nan for record in records],
    )
    for index, record in enumerate(records):
        row: Row = {name: getattr(record, name, math.nan) for name in COLUMNS}
        for name in (*PARAMETERS, *_ERRORS):
            row[name] = getattr(estimates, name)[index]
        row["name"] = record.name or record.station_id
        span = (None, None) if record.series is None else record.series.years[[0, -1]].tolist()
        row["first_year"], row["last_year"] = span
        row["estimator"], row["standing"] = MONTHLY_MODEL, Standing.REBUILT.value
        yield record, row, dict(model_doubts(estimates.departures, index, extrapolate=extrapolate))


def _fitted(fit: DirectEstimate, row: Row) -> Row:
    fitted: Row = {"estimator": ANNUAL_EXTREMES, "years": min(fit.cold.years, fit.warm.years)}
    for side, level, closure in (("c", fit.cold, row["t_0w"]), ("w", fit.warm, row["t_0c"])):
        fitted |= {
            f"t_{side}0": level.value,
            f"t_{side}0_se": level.se,
            f"t_{side}0_low": level.low,
            f"t_{side}0_high": level.high,
            f"delta_{side}0": level.value - closure,
            f"delta_{side}0_se": level.se,
        }
    return fitted
