import numpy as np
import pytest

from geothermal_zones.core.field.confidence import calibrated_shift, grade_of, share_interval


@pytest.mark.parametrize(("confidence", "safe"), [(0.8, 80), (0.9, 90), (0.95, 95), (0.999, 99)])
def test_the_shift_makes_just_enough_stations_safe(confidence, safe):
    rng = np.random.default_rng(1)
    field = rng.uniform(30, 50, 99)
    values = field + rng.normal(0, 1, 99)
    shift = calibrated_shift(values, field, 2, confidence)
    assert (2 * grade_of(field + shift, 2) >= values).sum() == safe
    assert (2 * grade_of(field + shift - 1e-4, 2) >= values).sum() == safe - 1


@pytest.mark.parametrize(("count", "confidence", "rank"), [(20, 0.9, 19), (100, 0.95, 96)])
def test_the_rank_allows_for_the_site_as_one_more_station(count, confidence, rank):
    """⌈nP⌉ is one less here, and would make a new site safe less often than asked."""
    field = np.random.default_rng(1).permutation(count) / 100
    shift = calibrated_shift(np.full(count, 41.0), field, 2, confidence)
    assert (2 * grade_of(field + shift, 2) >= 41).sum() == rank


def test_the_interval_is_clopper_and_pearson_s():
    assert share_interval(9, 10) == pytest.approx((0.5550, 0.9975), abs=1e-4)
    assert share_interval(10, 10) == pytest.approx((0.025**0.1, 1))
