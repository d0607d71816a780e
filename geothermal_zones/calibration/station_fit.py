"""Fit the station model to long daily records, and measure it by leaving whole places out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from sklearn import config_context
from sklearn.linear_model import LinearRegression, Ridge
from sklearn.model_selection import GroupKFold

from ..core.actions.coefficients import SHARES, Line
from ..core.arrays import Floats
from ..core.climate.model.coefficients import (
    Climate,
    LevelCorrection,
    StationModel,
    Tail,
    ValueRange,
)
from ..core.climate.model.estimates import (
    CHARACTERISTIC_YEARS,
    ModelledStations,
    estimate_stations,
    from_midwinter,
    random_process,
)
from ..core.i18n import tr
from ..core.parameters import MOUNTAIN_ABOVE_M
from ..core.progress import Progress, silent
from .long_records import LongRecord, places

MIN_PLACES = 8
# A fit is unbiased over all its stations, not in each part of their territory. This share of
# the left-out error is added on the safe side so that a part's bias is seldom unsafe.
RESERVE_SHARE = 0.2
# Ridge penalty, for months in °C and height in units of 200 m. Weaker ones fit the records as
# well but magnify the noise in a short record's means.
_PENALTY = 10.0
_HEIGHT_UNIT_M = 200.0
_LEAST_SHARE_OF_HEIGHTS = 0.75
_MAX_FOLDS = 150


@dataclass(frozen=True)
class Predictions:
    """[record, (t_c0, t_w0)] from a model that has not seen the record's place."""

    from_own_means: Floats
    without_height: Floats
    from_recent_means: Floats  # NaN where the record does not cover the recent period


@dataclass(frozen=True)
class StationFit:
    model: StationModel
    left_out: Predictions
    folds: tuple[tuple[NDArray[np.int_], StationModel], ...]  # who was left out of which model


def observed(records: Sequence[LongRecord]) -> Floats:
    """Return [record, (t_c0, t_w0)] as fitted to the annual extremes."""
    return np.array([(each.extremes.cold.value, each.extremes.warm.value) for each in records])


def heights_m(records: Sequence[LongRecord]) -> Floats:
    return np.array([each.record.elevation_m for each in records], float)


def predict(records: Sequence[LongRecord], model: StationModel) -> Predictions:
    own = [each.means for each in records]
    recent = [np.full(12, np.nan) if e.recent_means is None else e.recent_means for e in records]
    heights = heights_m(records)
    estimates = estimate_stations(
        np.array(own + own + recent),
        model,
        elevation_m=np.concatenate([heights, heights * np.nan, heights]),
    )
    return Predictions(*np.split(np.column_stack([estimates.t_c0, estimates.t_w0]), 3))


def fit_station_model(records: Sequence[LongRecord], progress: Progress = silent) -> StationFit:
    """Fit the model to records of at least MIN_PLACES places."""
    place = places(records)
    splits = list(GroupKFold(min(place.max() + 1, _MAX_FOLDS)).split(place, groups=place))
    bare = []
    for done, (kept, left_out) in enumerate(splits):
        progress(tr("Leaving stations out"), done / len(splits))
        bare.append((left_out, fit_bare_model([records[i] for i in kept], place[kept])))
    reserve = RESERVE_SHARE * _rmse(_predict_left_out(records, bare).from_own_means, records)
    folds = tuple((left_out, _with(model, reserve=reserve)) for left_out, model in bare)
    predictions = _predict_left_out(records, folds)
    model = _with(
        fit_bare_model(records, place),
        reserve=reserve,
        se=_rmse(predictions.from_own_means, records),
        se_without_height=_rmse(predictions.without_height, records),
    )
    model = _with(model, decade_scatter=_decade_scatter(model, records))
    return StationFit(_with_service_offsets(model, records), predictions, folds)


def _rmse(predicted: Floats, records: Sequence[LongRecord]) -> Floats:
    return np.sqrt(np.mean((predicted - observed(records)) ** 2, axis=0))


def _with(model: StationModel, **cold_and_warm: Floats) -> StationModel:
    cold, warm = (
        replace(tail, **{name: pair[side].tolist() for name, pair in cold_and_warm.items()})
        for side, tail in enumerate((model.cold, model.warm))
    )
    return replace(model, cold=cold, warm=warm)


def _predict_left_out(
    records: Sequence[LongRecord], folds: Sequence[tuple[NDArray[np.int_], StationModel]]
) -> Predictions:
    table = np.empty((3, len(records), 2))
    for left_out, model in folds:
        fold = predict([records[i] for i in left_out], model)
        table[:, left_out] = fold.from_own_means, fold.without_height, fold.from_recent_means
    return Predictions(*table)


@config_context(skip_parameter_validation=True)  # it takes longer than the fits
def fit_bare_model(records: Sequence[LongRecord], place: NDArray[np.int_]) -> StationModel:
    """Fit the process and its corrections, with no reserve yet."""
    monthly = np.array([each.means for each in records])
    deviation = fit_line(monthly.ravel(), np.concatenate([each.deviations for each in records]))
    skewness = fit_line(monthly.ravel(), np.concatenate([each.skewness for each in records]))
    heights = heights_m(records)
    climate = _climate(records)
    # Longer records know their extremes better; a place has one vote however many records it has.
    years = np.array([each.extremes.cold.years for each in records])
    weights = years / years.mean() / np.bincount(place)[place]
    t_c0, t_w0 = observed(records).T

    own = from_midwinter(monthly)
    process = random_process(own, deviation, skewness, climate)
    warm = _fit_tail(
        own, heights, t_w0 - process.level_crossed_once_in(CHARACTERISTIC_YEARS), weights
    )

    # Recent winters are mild, but a design must outlast the cold that the long record has seen.
    # So the cold side learns the same value from the recent normals as from the whole record.
    # The warm side does not: there, following the warming is the safe thing.
    recent = [(i, e.recent_means) for i, e in enumerate(records) if e.recent_means is not None]
    owner = np.array([*range(len(records)), *(i for i, _ in recent)])
    both = from_midwinter(np.array([*monthly, *(means for _, means in recent)]))
    process = random_process(both, deviation, skewness, climate).mirrored()
    cold = _fit_tail(
        both,
        heights[owner],
        t_c0[owner] + process.level_crossed_once_in(CHARACTERISTIC_YEARS),
        (weights / np.bincount(owner))[owner],
    )
    return StationModel(
        deviation=deviation, skewness=skewness, cold=cold, warm=warm, climate=climate
    )


def fit_line(x: Floats, y: Floats) -> Line:
    """Return the least-squares line."""
    fit = LinearRegression().fit(x[:, None], y)
    return Line(float(fit.intercept_), float(fit.coef_[0]))


def _fit_tail(means: Floats, heights: Floats, misses: Floats, weights: Floats) -> Tail:
    without = _fit_correction(means, np.zeros(len(means)), misses, weights)
    known = np.isfinite(heights)
    if known.mean() < _LEAST_SHARE_OF_HEIGHTS:
        return Tail(with_height=without, without_height=without)
    with_height = _fit_correction(means[known], heights[known], misses[known], weights[known])
    return Tail(with_height=with_height, without_height=without)


def _fit_correction(
    means: Floats, heights: Floats, misses: Floats, weights: Floats
) -> LevelCorrection:
    features = np.column_stack([means, heights / _HEIGHT_UNIT_M])
    fit = Ridge(_PENALTY).fit(features, misses, sample_weight=weights)
    return LevelCorrection(
        intercept=float(fit.intercept_),
        per_month=tuple(fit.coef_[:12].tolist()),
        per_km=float(fit.coef_[12]) * 1000 / _HEIGHT_UNIT_M,
        limits=_span(np.concatenate([misses, fit.predict(features)])),
    )


def _span(values: Floats) -> ValueRange:
    return ValueRange(float(values.min()), float(values.max()))


def _climate(records: Sequence[LongRecord]) -> Climate:
    means = np.array([each.means for each in records])

    def known(name: str, otherwise: ValueRange) -> ValueRange:
        values = np.array([getattr(each.record, name) for each in records], float)
        return _span(values[np.isfinite(values)]) if np.isfinite(values).any() else otherwise

    return Climate(
        coldest_month=_span(means.min(axis=1)),
        warmest_month=_span(means.max(axis=1)),
        annual_range=_span(np.ptp(means, axis=1)),
        elevation_m=known("elevation_m", ValueRange(0.0, MOUNTAIN_ABOVE_M)),
        lon=known("lon", ValueRange(-180.0, 180.0)),
        lat=known("lat", ValueRange(-90.0, 90.0)),
    )


def _decade_scatter(model: StationModel, records: Sequence[LongRecord]) -> Floats:
    """Measure how far results from ten years' means stray from those of the whole record."""
    owner = np.repeat(np.arange(len(records)), [len(each.decade_means) for each in records])
    if not len(owner):
        return np.zeros(2)
    decades = np.concatenate([each.decade_means for each in records])
    short = estimate_stations(decades, model, elevation_m=heights_m(records)[owner])
    whole = predict(records, model).from_own_means[owner]
    return np.sqrt(np.mean((np.column_stack([short.t_c0, short.t_w0]) - whole) ** 2, axis=0))


def _with_service_offsets(model: StationModel, records: Sequence[LongRecord]) -> StationModel:
    """Remove the mean miss at each share: real winters have fuller shoulders than Pearson III."""
    stations = ModelledStations([each.means for each in records], model, heights_m(records))
    modelled = np.array([stations.service_temperatures(eta) for eta in SHARES]).mean(axis=2)
    seen = np.array([(each.service_cold, each.service_warm) for each in records]).mean(axis=0)
    cold, warm = (tuple(offsets) for offsets in (seen - modelled.T).tolist())
    return replace(
        model,
        cold=replace(model.cold, service_offsets=cold),
        warm=replace(model.warm, service_offsets=warm),
    )
