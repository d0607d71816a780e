"""From screened records to a calibration, with whatever the records allow."""

from collections.abc import Sequence

import numpy as np

from ..core.climate.extremes import MIN_YEARS
from ..core.climate.model.estimates import ModelledStations
from ..core.errors import InputError
from ..core.i18n import tr
from ..core.progress import Progress, silent
from ..core.records.record import Record
from ..core.store.calibration_file import Calibration, Score
from ..core.ukraine.coefficients import bundled_calibration
from .long_records import LongRecord, long_record, places
from .procedure_fit import MIN_STATIONS, fit_procedures
from .station_fit import MIN_PLACES, Predictions, fit_station_model, observed, predict

_FEW_PLACES = 30


def calibrate_records(
    records: Sequence[Record],
    *,
    name: str,
    territory: Sequence[Record] | None = None,
    progress: Progress = silent,
) -> Calibration:
    """Fit the model to the long daily records, and the coefficients to the territory's stations.

    The territory defaults to all the records. With too few long ones the bundled model stays.
    """
    territory = [r for r in (records if territory is None else territory) if r.normals is not None]
    if len(territory) < MIN_STATIONS:
        raise InputError(
            tr(
                "A calibration needs at least {least} stations with all twelve months, and there "
                "are {count}. Add stations, or compute their parameters without a calibration of "
                "your own.",
                least=MIN_STATIONS,
                count=len(territory),
            )
        )
    long = [each for each in map(long_record, records) if each is not None]
    place_count = int(places(long).max()) + 1 if long else 0
    warnings = []
    if place_count >= MIN_PLACES:
        fit = fit_station_model(long, progress)
        model, scores = fit.model, _scores(long, fit.left_out)
        model_source = tr("fitted to long daily records of {count} places", count=place_count)
        if place_count < _FEW_PLACES:
            warnings.append(
                tr(
                    "The station model rests on only {count} places, and may be poor where they "
                    "are few, as in mountains. Add long records from neighbouring countries.",
                    count=place_count,
                )
            )
    else:
        model, model_source = bundled_calibration().model, tr("bundled, fitted around Ukraine")
        scores = _scores(long, predict(long, model)) if long else ()
        warnings.append(
            tr(
                "The station model is not refitted: that needs daily records of {years} years or "
                "more from {least} places, and there are {count}. The bundled model, fitted in "
                "and around Ukraine, stays; only the procedures' coefficients are your own.",
                years=MIN_YEARS,
                least=MIN_PLACES,
                count=place_count,
            )
        )

    heights_m = np.array([record.elevation_m for record in territory], float)
    stations = ModelledStations(np.array([r.normals for r in territory]), model, heights_m)
    procedures = fit_procedures(stations, heights_m, name)
    return Calibration(
        name=name,
        model=model,
        coefficients=procedures.coefficients,
        model_source=model_source,
        stations=len(territory),
        scores=scores,
        correlation=procedures.correlation,
        limit_shortfall=procedures.limit_shortfall,
        warnings=(*warnings, *_outside(territory, stations), *procedures.warnings),
    )


def _scores(records: Sequence[LongRecord], predictions: Predictions) -> tuple[Score, ...]:
    errors = (predictions.from_own_means - observed(records)).T
    return tuple(
        Score(
            parameter=parameter,
            records=len(error),
            bias=float(error.mean()),
            rmse=float(np.sqrt(np.mean(error**2))),
        )
        for parameter, error in zip(("t_c0", "t_w0"), errors, strict=True)
    )


def _outside(territory: Sequence[Record], stations: ModelledStations) -> list[str]:
    reasons = stations.estimates(
        lon=[record.lon for record in territory], lat=[record.lat for record in territory]
    ).departures.reasons
    labels = [record.label for record, text in zip(territory, reasons, strict=True) if text]
    if not labels:
        return []
    return [
        tr(
            "{count} of {total} stations lie outside the model's climate, such as {examples}. "
            "Their extremes are extrapolated, and the coefficients with them. "
            "Add long daily records from such places.",
            count=len(labels),
            total=len(territory),
            examples=", ".join(labels[:3]),
        )
    ]
