"""Station parameters from normals or from daily and monthly records."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from ..core.climate.station_rows import COLUMNS, StationRows, check_estimator, station_rows
from ..core.progress import Progress, silent
from ..core.records.reading import Reading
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
    reading = read_records(
        sources,
        station_list=station_list,
        unit=unit,
        sheet=sheet,
        encoding=encoding,
        columns=columns,
        progress=lambda stage, share: progress(stage, share / 2),
    )
    result = rows_of(
        reading,
        calibration,
        estimator=estimator,
        period=years,
        keep=several(keep),
        drop=several(drop),
        selection=selection,
        progress=lambda stage, share: progress(stage, (1 + share) / 2),
    )
    frame = pd.DataFrame(result.rows, columns=list(COLUMNS))
    frame = frame.astype({name: "Int64" for name, kind in COLUMNS.items() if kind is int})
    frame.attrs["findings"] = [finding.as_row() for finding in result.findings]
    return frame


def rows_of(
    reading: Reading, calibration: Calibration | PathLike | None, **choices: Any
) -> StationRows:
    if not isinstance(calibration, Calibration):
        calibration = read_calibration(calibration) if calibration else bundled_calibration()
    return station_rows(
        reading.records,
        notes=reading.notes,
        model=calibration.model,
        geography=station_geography(),
        **choices,
    )
