"""Calibration on simulated weather, whose law is known."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import lfilter

from geothermal_zones.calibration.calibrate import calibrate_records
from geothermal_zones.calibration.long_records import long_record, places
from geothermal_zones.calibration.station_fit import fit_station_model
from geothermal_zones.core.climate.model.estimates import ModelledStations
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.quality.series import with_series_normals
from geothermal_zones.core.records.record import Record, Series
from geothermal_zones.core.ukraine.coefficients import bundled_calibration

DATES = np.arange("1971-01-01", "2021-01-01", dtype="datetime64[D]")
SEASON = -np.cos(2 * np.pi * ((DATES - DATES.astype("datetime64[Y]")).astype(int) - 15) / 365.25)


def simulated(number, hemisphere=1):
    """Normal weather with deviation 3 − 0.05·M: much calmer than Ukraine's."""
    random = np.random.default_rng(number)
    mean = random.uniform(5, 9) + random.uniform(8, 12) * SEASON * hemisphere
    weather = lfilter([0.6], [1, -0.8], random.normal(size=len(DATES)))
    series = Series(DATES, mean + (3 - 0.05 * mean) * weather)
    return with_series_normals(
        Record(station_id=f"S{number}", lon=number, lat=45 * hemisphere, series=series)
    )


def normals(count, mean=8.0):
    random = np.random.default_rng(0)
    season = -np.cos(2 * np.pi * np.arange(12) / 12)
    return [
        Record(station_id=f"N{i}", elevation_m=150, normals=mean - shift + (12 + shift) * season)
        for i, shift in enumerate(random.uniform(-2, 2, count))
    ]


@pytest.fixture(scope="module")
def records():
    return [simulated(number) for number in range(10)]


@pytest.mark.parametrize("hemisphere", [1, -1])
def test_the_law_of_simulated_weather_is_recovered(hemisphere):
    stations = [simulated(number, hemisphere) for number in range(10)]
    result = calibrate_records(stations, name="test")
    assert result.model.deviation.intercept == pytest.approx(3, abs=0.1)
    assert result.model.deviation.slope == pytest.approx(-0.05, abs=0.01)
    assert result.model.skewness.at(7) == pytest.approx(0, abs=0.05)
    cold, warm = result.scores
    assert -0.5 < cold.bias < 0 < warm.bias < 0.5
    fits = [long_record(station).extremes for station in stations]
    sampling_error = np.mean([(fit.cold.se, fit.warm.se) for fit in fits], axis=0)
    assert ([cold.rmse, warm.rmse] < 2 * sampling_error).all()


def test_a_left_out_record_has_no_say_in_its_own_prediction(records):
    long = [long_record(record) for record in records]
    first = long[0]
    frozen = replace(first.extremes, cold=replace(first.extremes.cold, value=-60))
    twin = replace(first, record=replace(first.record, station_id="twin"), extremes=frozen)
    fits = fit_station_model(long), fit_station_model([*long, twin])
    before, after = (f.left_out.from_own_means[:10, 0] + f.model.cold.reserve for f in fits)
    assert after[0] == pytest.approx(before[0], abs=0.01)
    assert np.abs(after - before)[1:].mean() > 1


def test_one_place_is_known_by_its_position_or_by_its_means(records):
    first, second, third = (long_record(record) for record in records[:3])
    beside = replace(second, record=replace(second.record, lon=first.record.lon + 0.01))
    unplaced = replace(third, record=replace(third.record, lon=math.nan))
    assert places([first, beside, third, unplaced]).tolist() == [0, 0, 1, 1]


def test_few_long_records_keep_the_bundled_model_and_measure_it(records):
    result = calibrate_records(records[:5], name="test")
    assert result.model == bundled_calibration().model
    assert "not refitted" in result.warnings[0] and "only 5 stations" in " ".join(result.warnings)
    assert result.scores[0].bias < -3  # Ukraine's winters are wilder than these


def test_coefficients_cover_the_shares_of_stations_they_promise():
    stations = normals(200)
    result = calibrate_records(stations, name="test")
    derived = result.coefficients
    modelled = ModelledStations([r.normals for r in stations], result.model, 150)
    at = modelled.estimates()
    assert result.scores == () and derived.standing == "rebuilt"
    assert 0.94 <= np.mean(at.delta_w0 <= derived.warm_from_cold.at(at.delta_c0) + 1e-6) <= 0.97
    assert np.mean(at.t_0w <= derived.closure_warm) == pytest.approx(0.85, abs=0.01)
    assert np.mean(at.t_0c >= derived.closure_cold) == pytest.approx(0.9, abs=0.01)
    assert derived.limit.at(math.log10(50)) == pytest.approx(1)

    service = modelled.service_temperatures(0.02)[0]
    for factor, characteristic, wanted in (
        (derived.service_cold, at.delta_c0, service - at.t_0w),
        (derived.temperature_factors.service_cold, at.t_c0, service),
    ):
        assert np.mean(factor.at(0.02) * characteristic <= wanted) == pytest.approx(0.9, abs=0.01)
    century = derived.temperature_factors.limit_cold.at(2) * at.t_c0
    assert century == pytest.approx(modelled.limit_temperatures(100)[0], abs=0.5)


def test_a_frostless_country_gets_no_factors_on_temperatures():
    result = calibrate_records(normals(40, mean=26), name="test")
    assert result.coefficients.temperature_factors is None
    assert "40 of 40 stations lie outside" in result.warnings[1]
    assert "near or past 0 °C" in result.warnings[-1]


def test_four_stations_are_too_few():
    with pytest.raises(InputError, match="at least 5 stations"):
        calibrate_records(normals(4), name="test")
