"""The comparisons that docs/validation.md reports. Pairs are [..., (cold, warm)], in °C."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import compress, product
from pathlib import Path

import numpy as np
import shapely
from scipy.stats import genextreme

from geothermal_zones.calibration.long_records import LongRecord, long_record, places
from geothermal_zones.calibration.station_fit import (
    fit_bare_model,
    fit_station_model,
    heights_m,
    observed,
    predict,
)
from geothermal_zones.core.actions.coefficients import Line
from geothermal_zones.core.arrays import Floats
from geothermal_zones.core.climate.extremes import annual_extremes, return_level
from geothermal_zones.core.climate.model.estimates import (
    CHARACTERISTIC_YEARS,
    ModelledStations,
    random_process,
)
from geothermal_zones.core.quality.series import with_series_normals
from geothermal_zones.core.records.record import Record, Series
from geothermal_zones.core.records.selection import country_key
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.coefficients import bundled_calibration
from geothermal_zones.core.ukraine.oblast_table import BORROWED_ROWS, PRINTED_ROWS

from .calibration_data import daily_records, ukrainian_normals

SAME_STATION_DEGREES = 0.2
LEAST_PERIOD_YEARS = 24
WITHHELD_SHARES = (0.1, 0.2, 0.3, 0.4, 0.5)


class Study:
    def __init__(self, data: Path) -> None:
        self.records = [each for each in map(long_record, daily_records(data)) if each]
        self.normals = ukrainian_normals(data)
        self.fit = fit_station_model(self.records)
        self.observed = observed(self.records)
        self.heights_m = heights_m(self.records)
        self.means = np.array([each.means for each in self.records])
        self.ukrainian = np.array(
            [country_key(e.record.country) == "ukraine" for e in self.records]
        )
        self.extremes = [_maxima(each.record.dated) for each in self.records]

    def left_out(
        self, means: Floats, ask: Callable[[ModelledStations], tuple[Floats, Floats]]
    ) -> Floats:
        """Put a question about each record's ``means`` to the model that has not seen its place."""
        answers = np.empty((len(means), 2))
        for who, model in self.fit.folds:
            stations = ModelledStations(means[who], model, self.heights_m[who])
            answers[who] = np.column_stack(ask(stations))
        return answers

    def characteristic(self, means: Floats) -> Floats:
        return self.left_out(means, lambda each: each.limit_temperatures(CHARACTERISTIC_YEARS))

    def return_levels(self, years: float) -> Floats:
        return np.array([_levels(pair, years) for pair in self.extremes])

    def ukraine_by_likelihood(self) -> Floats:
        """The Ukrainian records' 50-year values by maximum likelihood instead of L-moments."""

        def level(maxima: Floats) -> float:
            law = genextreme.fit(maxima, 0.2, loc=maxima.mean(), scale=maxima.std())
            return float(genextreme.ppf(1 - 1 / CHARACTERISTIC_YEARS, *law))

        home = compress(self.extremes, self.ukrainian)
        return np.array([(-level(cold), level(warm)) for cold, warm in home])

    def uncorrected(self, deviation: Line, skewness: Line) -> Floats:
        process = random_process(self.means, deviation, skewness, self.fit.model.climate)
        cold, warm = (
            side.level_crossed_once_in(CHARACTERISTIC_YEARS)
            for side in (process.mirrored(), process)
        )
        return np.column_stack([-cold, warm])

    def from_abroad(self) -> Floats:
        """Every record by a model that has seen no Ukrainian one."""
        abroad = [e for e, home in zip(self.records, self.ukrainian, strict=True) if not home]
        return predict(self.records, fit_station_model(abroad).model).from_own_means

    def beyond_the_climate(self) -> tuple[Floats, Floats, Floats]:
        """Withhold the coldest, mildest, hottest, coolest, most and least continental records.

        Return for each prediction how far its record lies beyond the rest, its errors, and the
        record's number. The models have no reserve.
        """
        place = places(self.records)
        measures = np.array([self.means.min(1), self.means.max(1), np.ptp(self.means, axis=1)])
        beyond, errors, who = [], [], []
        for measure, share in product((*measures, *-measures), WITHHELD_SHARES):
            out = np.isin(place, place[measure > np.quantile(measure, 1 - share)])
            model = fit_bare_model(list(compress(self.records, ~out)), place[~out])
            kept, withheld = measures[:, ~out], measures[:, out].T
            beyond += [np.maximum(kept.min(1) - withheld, withheld - kept.max(1)).max(axis=1)]
            predicted = predict(list(compress(self.records, out)), model).from_own_means
            errors += [predicted - self.observed[out]]
            who += [np.flatnonzero(out)]
        return np.concatenate(beyond), np.concatenate(errors), np.concatenate(who)

    def period(self, first: int, last: int) -> tuple[Floats, Floats]:
        """Each record's means and 50-year values over these years; NaN if it lacks them."""
        means, levels = np.full(self.means.shape, np.nan), np.full(self.observed.shape, np.nan)
        for index, each in enumerate(self.records):
            series = each.record.dated
            part = series.take((series.years >= first) & (series.years <= last))
            maxima = _maxima(part)
            if min(map(len, maxima)) >= LEAST_PERIOD_YEARS:
                means[index] = with_series_normals(Record(station_id="", series=part)).twelve_means
                levels[index] = _levels(maxima, CHARACTERISTIC_YEARS)
        return means, levels

    def published_normals(self) -> Floats:
        """The WMO's 1991–2020 normals of each record's station; NaN where there are none."""
        return np.array([_normals_at(each, self.normals) for each in self.records])

    @cached_property
    def ukraine(self) -> ModelledStations:
        """The Ukrainian normals under the bundled model."""
        model = bundled_calibration().model
        means = np.array([record.twelve_means for record in self.normals])
        return ModelledStations(means, model, [record.elevation_m for record in self.normals])

    def oblast_means(self) -> tuple[Floats, Floats]:
        """Return our mean Δc0 and Δw0 and the 2024 paper's, for each oblast with a station."""
        at, regions = self.ukraine.estimates(), bundled.regions()
        points = shapely.points([(record.lon, record.lat) for record in self.normals])
        nearest = shapely.distance(points[:, None], regions.shapes).argmin(axis=1)
        codes = np.array(
            [BORROWED_ROWS.get(code, code) for code in np.array(regions.codes)[nearest]]
        )
        printed = np.array([(PRINTED_ROWS[c].mean_cold, PRINTED_ROWS[c].mean_warm) for c in codes])
        ours = np.column_stack([at.delta_c0, at.delta_w0])
        members = [codes == code for code in np.unique(codes)]
        return (
            np.array([ours[each].mean(axis=0) for each in members]),
            np.array([printed[each][0] for each in members]),
        )


def _maxima(series: Series) -> tuple[Floats, Floats]:
    extremes = annual_extremes(series.dates, series.values)
    return -extremes.coldest, extremes.warmest


def _levels(maxima: tuple[Floats, Floats], years: float) -> tuple[float, float]:
    return -return_level(maxima[0], years).value, return_level(maxima[1], years).value


def _normals_at(long: LongRecord, normals: Sequence[Record]) -> Floats:
    here = long.record
    for there in normals:
        near = np.hypot(here.lon - there.lon, here.lat - there.lat) < SAME_STATION_DEGREES
        if near and abs(here.elevation_m - there.elevation_m) < 100:
            return there.twelve_means
    return np.full(12, np.nan)
