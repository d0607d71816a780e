"""Station parameters from normals or from daily and monthly records."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from ..core.climate.station_rows import COLUMNS, check_estimator, station_rows
from ..core.errors import InputError
from ..core.i18n import tr
from ..core.progress import Progress, silent
from ..core.quality.findings import Action, Check, Finding
from ..core.quality.screening import gravest_first
from ..core.records.selection import parse_period
from ..core.store.atomic import PathLike
from ..core.store.calibration_file import Calibration, read_calibration
from ..core.tables.headers import ColumnChoices
from ..core.ukraine.coefficients import bundled_calibration
from ..core.ukraine.station_geography import station_geography
from ..readers.records import Sources, read_records
from .record_choices import several, station_selection


def station_parameters(
    sources: Sources,
    *,
    station_list: Sources = (),
    period: str | tuple[int, int] | None = None,
    country: str | Iterable[str] = (),
    within_km: float | None = None,
    regions: Any = None,
    unit: str | None = None,
    estimator: str = "auto",
    calibration: Calibration | PathLike | None = None,
    keep: str | Iterable[str] = (),
    drop: str | Iterable[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    columns: ColumnChoices = None,
    progress: Progress = silent,
) -> pd.DataFrame:
    """Return one row of design temperatures for each station that passes the quality checks.

    ``sources`` are files, folders, archives or DataFrames. ``within_km`` selects by distance
    from ``regions``, or from Ukraine. ``keep`` and ``drop`` overrule the checks.

    Whatever was doubted or left out is in ``attrs["findings"]``, a list of dictionaries with
    the keys station_id, name, check, action, message and source. If no station passes,
    ``InputError`` says why.
    """
    check_estimator(estimator)
    years = parse_period(period)
    selection = station_selection(several(country), regions, within_km)
    if not isinstance(calibration, Calibration):
        calibration = read_calibration(calibration) if calibration else bundled_calibration()
    reading = read_records(
        sources,
        station_list=station_list,
        unit=unit,
        sheet=sheet,
        encoding=encoding,
        columns=columns,
        progress=lambda stage, share: progress(stage, share / 2),
    )
    result = station_rows(
        reading.records,
        model=calibration.model,
        estimator=estimator,
        period=years,
        keep=several(keep),
        drop=several(drop),
        selection=selection,
        geography=station_geography(),
        progress=lambda stage, share: progress(stage, (1 + share) / 2),
    )
    notes = [Finding(Check.INPUT, Action.WARNING, note) for note in reading.notes]
    findings = gravest_first(notes + result.findings)
    if not result.rows:
        raise _no_station(findings)
    frame = pd.DataFrame(result.rows, columns=list(COLUMNS))
    frame = frame.astype({name: "Int64" for name, kind in COLUMNS.items() if kind is int})
    frame.attrs["findings"] = [finding.as_row() for finding in findings]
    return frame


def _no_station(findings: list[Finding]) -> InputError:
    if not any(finding.action is Action.LEFT_OUT for finding in findings):
        return InputError(
            tr("No station is in the chosen area.[ Check {@regions} and {@within_km}.]")
        )
    reasons = [finding.describe() for finding in findings[:10]]
    return InputError("\n".join([tr("No station has a usable record:"), *reasons]))
