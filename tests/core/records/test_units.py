import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core.records.days import means_of_readings
from geothermal_zones.core.records.record import Series
from geothermal_zones.core.records.units import plausible_units

WRITTEN = {
    "°C": lambda celsius: celsius,
    "°F": lambda celsius: celsius * 1.8 + 32,
    "0.1 °C": lambda celsius: celsius * 10,
    "K": lambda celsius: celsius + 273.15,
}


@given(st.sampled_from(sorted(WRITTEN)), st.floats(8, 42), st.floats(0, 25))
def test_the_true_unit_is_always_among_the_plausible(unit, warmest, swing):
    year = warmest - swing * (1 + np.cos(np.linspace(0, 2 * np.pi, 365)))
    assert unit in plausible_units(np.round(WRITTEN[unit](year)), whole=True)


def test_a_temperate_year_in_celsius_needs_no_question():
    assert plausible_units(np.linspace(-25, 30, 100), whole=False) == ["°C"]


def test_readings_by_daylight_do_not_warm_a_day_and_half_a_day_has_no_mean():
    hours = np.array([0, 6, 12, 13, 14, 15, 18, 9, 15.0])
    dates = np.array(["2020-01-01"] * 7 + ["2020-01-02"] * 2, "datetime64[D]")
    values = np.array([0, 2, 10, 10, 10, 10, 4, 5, 5.0])
    means, lost = means_of_readings(Series(dates, values), hours)
    assert (means.values.tolist(), lost) == ([pytest.approx(4)], 1)
