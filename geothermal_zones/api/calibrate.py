"""Fit the station model and the procedures' coefficients to anyone's records."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from ..calibration.calibrate import calibrate_records
from ..core.errors import InputError
from ..core.i18n import tr
from ..core.progress import Progress, silent
from ..core.quality.findings import Action
from ..core.quality.screening import screen
from ..core.records.record import Record
from ..core.records.selection import parse_period
from ..core.store.atomic import PathLike, check_output
from ..core.store.calibration_file import Calibration, write_calibration
from ..core.tables.headers import ColumnChoices
from ..core.ukraine.station_geography import station_geography
from ..readers.records import Sources, input_paths, read_records
from .keywords import public
from .record_choices import several, station_selection

_COAST_KM = 5.0  # a port's station often lies just outside the drawn outline


@public
def calibrate(
    sources: Sources,
    *,
    name: str = "",
    output: PathLike | None = None,
    overwrite: bool = False,
    station_list: Sources = (),
    period: str | tuple[int, int] | None = None,
    country: str | Iterable[str] = (),
    regions: Any = None,
    unit: str | None = None,
    degrees_minutes: str | None = None,
    keep: str | Iterable[str] = (),
    drop: str | Iterable[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    columns: ColumnChoices = None,
    progress: Progress = silent,
) -> Calibration:
    """Fit the station model and the design procedures' coefficients to your own records.

    The records are read and checked as by ``station_parameters``. Every long daily record serves
    the station model, wherever it lies.

    Parameters
    ----------
    name
        What lookups call this calibration.
    output
        A JSON file to save it to.
    country
        Derive the coefficients from these countries' stations only, as the input spells them.
    regions
        Derive them from the stations in these polygons only: a file or a GeoDataFrame.

    Returns
    -------
    Calibration
    """
    # A glob can be gone through only once.
    sources, station_list = (
        list(given) if isinstance(given, Iterator) else given for given in (sources, station_list)
    )
    if output is not None:
        inputs = [*input_paths(sources), *input_paths(station_list), regions]
        check_output(output, overwrite=overwrite, inputs=inputs)
    years, countries = parse_period(period), several(country)
    selection = station_selection(countries, regions, None if regions is None else _COAST_KM)
    reading = read_records(
        sources,
        station_list=station_list,
        unit=unit,
        sheet=sheet,
        encoding=encoding,
        columns=columns,
        progress=lambda stage, share: progress(stage, share / 2),
    )
    progress(tr("Checking the records"), 0.5)
    screening = screen(
        reading.records,
        period=years,
        keep=several(keep),
        drop=several(drop),
        geography=station_geography(),
        degrees_minutes=degrees_minutes or "",
    )
    rejected = [f.record for f in screening.findings if f.record and f.action is Action.LEFT_OUT]
    inside = {record.station_id for record in selection.apply([*screening.records, *rejected])}

    def matters(record: Record | None) -> bool:
        daily = record is not None and record.series is not None and record.series.is_daily
        return record is None or daily or record.station_id in inside

    findings = [f for f in screening.findings if matters(f.record)]
    try:
        calibration = calibrate_records(
            screening.records,
            name=name or ", ".join(countries) or tr("own calibration"),
            territory=[record for record in screening.records if record.station_id in inside],
            progress=lambda stage, share: progress(stage, (1 + share) / 2),
        )
    except InputError as error:
        reasons = [f.describe() for f in findings if f.action is Action.LEFT_OUT]
        raise InputError("\n".join([str(error), *reasons[:10]])) from error
    calibration = replace(
        calibration,
        warnings=(*reading.notes, *calibration.warnings),
        findings=tuple(finding.as_row() for finding in findings),
    )
    if output is not None:
        write_calibration(calibration, output, overwrite=overwrite)
    return calibration
