import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import pearson3

from geothermal_zones.core.actions.coefficients import SHARES
from geothermal_zones.core.climate.model.estimates import (
    ModelledStations,
    closure_temperatures,
    estimate_stations,
)
from geothermal_zones.core.climate.model.process import Process, annual_curve
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.ukraine.coefficients import bundled_calibration

MODEL = bundled_calibration().model


def year(mean, amplitude):
    return mean - amplitude * np.cos(2 * np.pi * (np.arange(12) - 0.1) / 12)


PLAIN = year(8.5, 12.5)


def test_the_annual_curve_keeps_every_monthly_mean():
    means = np.random.default_rng(1).normal(5, 10, (3, 12))
    curve = annual_curve(means, (np.arange(1200) + 0.5) / 1200)
    assert curve.reshape(3, 12, 100).mean(axis=2) == pytest.approx(means, abs=0.01)


def test_a_stationary_normal_process_follows_rices_formula():
    process = Process(np.full((1, 4), 10.0), np.full((1, 4), 2.0), np.zeros((1, 4)))
    crossings_of_the_mean = 365.25 * 0.6 / (2 * np.pi)
    expected = 10 + 2 * np.sqrt(2 * np.log(crossings_of_the_mean * 50))
    assert process.level_crossed_once_in(50)[0] == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("skewness", [-0.8, 0.0, 0.5])
def test_service_levels_are_quantiles_of_pearson_iii(skewness):
    process = Process(np.full((1, 4), 3.0), np.full((1, 4), 5.0), np.full((1, 4), skewness))
    law = pearson3(skewness, 3, 5)
    assert process.level_passed_for(0.02)[0] == pytest.approx(law.ppf(0.98), abs=0.01)
    assert -process.mirrored().level_passed_for(0.02)[0] == pytest.approx(law.ppf(0.02), abs=0.01)


def test_closure_temperatures_are_the_means_of_the_half_years():
    at = estimate_stations([0, 0, 0, 12, 12, 18, 18, 18, 18, 6, 6, 0], MODEL)
    assert (at.t_0c[0], at.t_0w[0], at.delta_p[0]) == pytest.approx((2, 16, 7))
    assert at.delta_c0 == pytest.approx(at.t_c0 - 16)
    assert at.delta_w0 == pytest.approx(at.t_w0 - 2)


def test_the_southern_hemisphere_mirrors_the_northern():
    at = estimate_stations([PLAIN, np.roll(PLAIN, 6)], MODEL, elevation_m=100)
    for values in (at.t_c0, at.t_w0, at.t_0c, at.t_0w, at.delta_p):
        assert values[0] == pytest.approx(values[1])


@given(st.floats(-25, 30), st.floats(0, 30), st.floats(-50, 5000) | st.just(np.nan))
def test_levels_keep_their_order_in_any_climate(mean, amplitude, height):
    means = year(mean, amplitude)
    stations = ModelledStations(means, MODEL, height)
    cold, warm = np.array([stations.limit_temperatures(t) for t in (10, 50, 200)])[..., 0].T
    assert cold[2] < cold[1] < cold[0] < means.min() <= means.max() < warm[0] < warm[1] < warm[2]
    assert stations.estimates().t_c0[0] == pytest.approx(cold[1])


def test_service_levels_lie_inside_the_ten_year_ones():
    stations = ModelledStations(PLAIN, MODEL, 150)
    levels = [stations.limit_temperatures(10), *map(stations.service_temperatures, SHARES)]
    cold, warm = np.array(levels)[..., 0].T
    assert (np.diff(cold) > 0).all() and (np.diff(warm) < 0).all()


def test_a_missing_month_blanks_its_own_station_only():
    gappy = PLAIN.copy()
    gappy[0] = np.nan
    at = estimate_stations([gappy, PLAIN], MODEL)
    assert np.isnan([at.t_c0[0], at.t_w0[0], at.t_0w[0], at.delta_p[0], at.t_c0_se[0]]).all()
    assert at.t_c0[1] == pytest.approx(estimate_stations(PLAIN, MODEL).t_c0[0])


def test_a_blank_height_or_a_short_record_widens_the_error():
    at = estimate_stations(
        [PLAIN] * 4, MODEL, elevation_m=[150, 150, np.nan, 150], years=[np.nan, 80, 30, 5]
    )
    normals, long, blank, short = at.t_c0_se
    assert normals == long == pytest.approx(MODEL.cold.se)
    assert blank > normals and short > normals


@pytest.mark.parametrize(
    ("means", "height", "reason"),
    [
        (year(27, 1), 10, "annual range"),
        (year(-9, 29), 100, "coldest month"),
        (year(20, 13), 100, "warmest month"),
        (PLAIN, 3600, "height"),
        (PLAIN + np.array([0, 0, 0, 0, 9, 0, 0, 0, 0, 9, 9, 0]), 150, "unusual course"),
    ],
)
def test_another_climate_is_flagged_and_less_sure(means, height, reason):
    at = estimate_stations([PLAIN, means], MODEL, elevation_m=[150, height])
    assert at.departures.reasons[0] == "" and reason in at.departures.reasons[1]
    assert at.t_c0_se[1] > 1.25 * at.t_c0_se[0]


def test_another_continent_is_flagged_though_its_means_look_familiar():
    at = estimate_stations([PLAIN] * 4, MODEL, lon=[30, 7, np.nan, -88], lat=[50, 51, np.nan, 42])
    assert at.departures.reasons[:3] == ("", "", "") and "km from" in at.departures.reasons[3]
    assert np.ptp(at.t_c0) == pytest.approx(0) and at.t_c0_se[3] > at.t_c0_se[0]


def test_eleven_months_are_refused():
    with pytest.raises(InputError, match="twelve"):
        closure_temperatures(PLAIN[:11])
