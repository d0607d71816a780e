import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core.actions.choices import Choices
from geothermal_zones.core.actions.coefficients import ShareTable
from geothermal_zones.core.actions.factors import eurocode_factors, limit_factor
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.ukraine.coefficients import PUBLISHED


def test_limit_factor_gives_the_2024_table():
    lives = (10, 20, 30, 40, 50, 60, 80, 100, 120, 150, 200)
    printed = [0.93, 0.96, 0.98, 0.99, 1.00, 1.01, 1.02, 1.03, 1.04, 1.05, 1.06]
    assert [round(limit_factor(life, PUBLISHED.limit), 2) for life in lives] == printed


@pytest.mark.parametrize(
    ("eta", "cold", "warm"),
    [
        (0.001, 0.880, 0.920),
        (0.002, 0.844, 0.896),
        (0.005, 0.793, 0.861),
        (0.01, 0.750, 0.831),
        (0.02, 0.701, 0.798),
        (0.05, 0.624, 0.743),
        (0.1, 0.551, 0.688),
    ],
)
def test_service_factors_give_the_2017_table(eta, cold, warm):
    assert (PUBLISHED.service_cold.at(eta), PUBLISHED.service_warm.at(eta)) == (cold, warm)


def test_service_factors_are_interpolated_in_the_logarithm():
    assert PUBLISHED.service_cold.at(math.sqrt(0.01 * 0.02)) == pytest.approx((0.750 + 0.701) / 2)


@given(st.floats(0.001, 0.1), st.floats(0.001, 0.1))
def test_a_rarer_exceedance_never_gives_a_smaller_factor(first, second):
    rare, common = sorted((first, second))
    assert PUBLISHED.service_warm.at(rare) >= PUBLISHED.service_warm.at(common) - 1e-15


@pytest.mark.parametrize("life", [9.9, 201, -50, math.nan, math.inf, "50", True])
def test_a_life_outside_the_papers_range_is_refused_with_the_range(life):
    with pytest.raises(InputError, match=r"`life_years` .* 10 to 200"):
        Choices(life_years=life)


@pytest.mark.parametrize("eta", [0, 0.0009, 0.11, 2, math.nan])
def test_a_share_outside_the_papers_range_is_refused_with_the_range(eta):
    with pytest.raises(InputError, match=r"`eta` .* 0\.001 to 0\.1"):
        Choices(eta=eta)


def test_a_table_with_a_missing_factor_is_refused():
    with pytest.raises(InputError):
        ShareTable((0.9, 0.8))


def test_eurocode_factors_are_one_at_fifty_years():
    assert eurocode_factors(50) == pytest.approx((1, 1), abs=0.002)
    with pytest.raises(InputError):
        eurocode_factors(1)
