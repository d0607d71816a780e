import numpy as np
import pytest
from scipy.stats import genextreme

from geothermal_zones.core.climate.extremes import annual_extremes, fit_extremes, return_level


def record(first, last, noise=0.0):
    dates = np.arange(f"{first}-01-01", f"{last + 1}-01-01", dtype="datetime64[D]")
    day = (dates - dates.astype("datetime64[Y]")).astype(int)
    weather = np.random.default_rng(3).normal(0, noise, len(dates))
    return dates, 8 - 12 * np.cos(2 * np.pi * (day - 15) / 365) + weather


def test_a_frost_across_new_year_is_one_winters_extreme():
    dates, values = record(2000, 2003)
    values[dates == np.datetime64("2001-12-31")] = -30
    values[dates == np.datetime64("2002-01-01")] = -29
    extremes = annual_extremes(dates, values)
    assert extremes.coldest == pytest.approx([-4, -30, -4])
    assert len(extremes.warmest) == 4


def test_in_the_south_it_is_summers_that_span_new_year():
    dates, values = record(2000, 2003)
    extremes = annual_extremes(dates, -values)
    assert (len(extremes.coldest), len(extremes.warmest)) == (4, 3)


def test_a_gap_spoils_only_the_season_it_falls_in():
    dates, values = record(2000, 2003)
    values[dates.astype("datetime64[M]") == np.datetime64("2002-01")] = np.nan
    extremes = annual_extremes(dates, values)
    assert (len(extremes.coldest), len(extremes.warmest)) == (2, 4)


def test_a_long_sample_gives_back_its_law():
    law = genextreme(0.2, 18, 3.5)
    sample = law.ppf((np.arange(2000) + 0.5) / 2000)
    assert return_level(sample).value == pytest.approx(law.ppf(0.98), abs=0.05)
    assert return_level(sample, 10).value == pytest.approx(law.ppf(0.9), abs=0.05)


def test_the_interval_holds_the_truth_nine_times_in_ten():
    law = genextreme(0.2, 18, 3.5)
    levels = map(return_level, law.rvs((400, 30), random_state=np.random.default_rng(5)))
    assert 0.85 <= np.mean([each.low <= law.ppf(0.98) <= each.high for each in levels]) <= 0.95


def test_thirty_calendar_years_are_enough_and_order_does_not_matter():
    dates, values = record(1991, 2020, noise=4)
    fit = fit_extremes(dates, values)
    assert fit.cold.low < fit.cold.value < fit.cold.high < -10
    assert 25 < fit.warm.low < fit.warm.value < fit.warm.high
    assert fit_extremes(dates[::-1], values[::-1]) == fit


def test_a_short_or_empty_record_has_no_fit():
    assert fit_extremes(*record(2001, 2020, noise=4)) is None
    assert fit_extremes([], []) is None


def test_a_record_without_weather_has_no_fit():
    assert fit_extremes(*record(1961, 2020)) is None
