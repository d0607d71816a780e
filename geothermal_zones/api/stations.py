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
from .keywords import public
from .record_choices import several, station_selection


@public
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
    extrapolate: bool = False,
    degrees_minutes: str | None = None,
    keep: str | Iterable[str] = (),
    drop: str | Iterable[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    columns: ColumnChoices = None,
    progress: Progress = silent,
) -> pd.DataFrame:
    """Check weather records and compute each station's design temperatures.

    Parameters
    ----------
    country
        Use only these countries, as the input spells them.
    within_km
        Use only stations this near to ``regions``, or else to Ukraine.
    regions
        Use only stations near these polygons, 150 km by default: a file or a GeoDataFrame.
    estimator
        "monthly-model", "annual-extremes", or "auto": the latter for long records.

    Returns
    -------
    pandas.DataFrame
        A row for each station that passes the checks. Whatever was doubted or left out is in
        ``attrs["findings"]``: dictionaries of station_id, name, check, action, message and source.
        The column ``doubts`` has each row's doubts as codes, which a zoning takes over.

    Raises
    ------
    InputError
        If no station passes or gets its extremes, with the reasons.

    Examples
    --------
    >>> import pandas as pd
    >>> means = [-3.2, -2.3, 2.5, 10, 15.8, 19.5, 21.3, 20.5, 14.9, 8.6, 2.6, -1.8]
    >>> row = {"station_id": "example", "lat": 50.4, "lon": 30.5, "elevation_m": 170}
    >>> row |= {f"t{month:02}": mean for month, mean in enumerate(means, 1)}
    >>> station_parameters(pd.DataFrame([row]))["t_0w"].round().tolist()
    [17.0]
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
        extrapolate=extrapolate,
        degrees_minutes=degrees_minutes or "",
        keep=several(keep),
        drop=several(drop),
        selection=selection,
        progress=lambda stage, share: progress(stage, (1 + share) / 2),
    )
    result.require_values()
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
