import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.field import tiles
from geothermal_zones.core.field.kernels import (
    GRID_TOLERANCE,
    leave_one_out,
    smooth_to_grid,
)
from geothermal_zones.core.field.spans import Span
from tests.synthetic import smooth_at

both_kernels = pytest.mark.parametrize("kernel", ["exponential", "gaussian"])


def direct_sum(east, north, values, grid_east, grid_north, smoothing_km, kernel):
    distances = np.hypot(grid_east[None, :, None] - east, grid_north[:, None, None] - north)
    ratios = distances / smoothing_km
    decay = ratios**2 / 2 if kernel == "gaussian" else ratios
    weights = np.exp(decay.min(axis=2, keepdims=True) - decay)
    return weights @ values / weights.sum(axis=2)


def scattered(count, seed=0):
    random = np.random.default_rng(seed)
    return (
        random.uniform(0, 600, count),
        random.uniform(0, 400, count),
        random.normal(-40, 4, count),
    )


@pytest.mark.parametrize(("kernel", "weight"), [("exponential", -1), ("gaussian", -0.5)])
def test_a_station_one_smoothing_length_away_has_the_kernels_weight(kernel, weight):
    expected = 10 * np.exp(weight) / (1 + np.exp(weight))
    stations = [0, 18], [0, 24], [0, 10]
    assert smooth_to_grid(*stations, [0], [0], kernel=kernel)[0, 0] == pytest.approx(expected)
    assert smooth_at(*stations, 0, 0, kernel=kernel) == pytest.approx(expected)


@both_kernels
@settings(max_examples=40)
@given(
    seed=st.integers(0, 10**6),
    count=st.sampled_from([2, 9, 60]),
    smoothing_km=st.sampled_from([0.1, 3, 10, 30, 30, 200, 5000]),
    spread=st.sampled_from([1e-3, 1, 100, 1e5]),
    offset_km=st.sampled_from([0, 0, 700, 20_000]),
    shape=st.sampled_from([(170, 230), (1, 9000), (9000, 2)]),
    clustered=st.booleans(),
)
def test_the_grid_is_within_its_tolerance_of_the_direct_sum(
    kernel, seed, count, smoothing_km, spread, offset_km, shape, clustered
):
    east, north, values = scattered(count, seed)
    if clustered:
        east[::2], north[::2] = 300 + east[::2] / 100, 200 + north[::2] / 100
    random = np.random.default_rng(seed)
    axes = random.uniform(0, 600, shape[1]) + offset_km, random.uniform(0, 400, shape[0])
    job = east, north, values * spread, *axes, smoothing_km, kernel
    assert np.abs(smooth_to_grid(*job) - direct_sum(*job)).max() <= GRID_TOLERANCE * min(spread, 1)


@pytest.mark.parametrize("node_count", [14, 20, 28, 39])
@pytest.mark.parametrize("half_side", [0.01, 1, tiles._WIDEST])
def test_nodes_give_a_clear_stations_weight_as_closely_as_the_tiles_assume(node_count, half_side):
    span = Span(np.linspace(-half_side, half_side, 61), 0, node_count)
    beside = [(along, 1 + tiles._CLEAR) for along in np.linspace(0, 1, 21)]
    diagonal = 1 + tiles._CLEAR / np.sqrt(2)
    for east, north in half_side * np.array([*beside, (diagonal, diagonal), (0, 50), (50, 50)]):
        at_nodes, at_cells = (
            np.exp(-np.hypot(axis[:, None] - north, axis - east))
            for axis in (span.nodes_km, span.cells_km)
        )
        interpolated = span.to_cells @ at_nodes @ span.to_cells.T
        assert np.abs(interpolated / at_cells - 1).max() <= 3 * 2.1**-node_count


@both_kernels
def test_a_flat_input_gives_an_exactly_flat_field(kernel):
    east, north, _ = scattered(50)
    flat, axis = np.full(50, -42.1), np.arange(0, 600, 2.0)
    assert (smooth_to_grid(east, north, flat, axis, axis, kernel=kernel) == -42.1).all()
    assert (smooth_at(east, north, flat, axis, axis, kernel=kernel) == -42.1).all()
    assert (leave_one_out(east, north, flat, kernel=kernel) == -42.1).all()


@both_kernels
def test_the_order_of_stations_and_axes_does_not_matter(kernel):
    stations, axis = np.array(scattered(80)), np.arange(0, 600, 2.0)
    field = smooth_to_grid(*stations, axis, axis, kernel=kernel)
    turned = smooth_to_grid(*stations[:, ::-1], [*axis, 0], axis[::-1], kernel=kernel)
    np.testing.assert_allclose(turned[::-1, :-1], field, rtol=0, atol=1e-10)
    assert (turned[:, -1] == turned[:, 0]).all()


@both_kernels
def test_far_from_all_stations_the_nearest_one_rules(kernel):
    axis = np.linspace(1e6, 1e6 + 500, 300)
    field = smooth_to_grid([0, 900], [0, 0], [1, 5], axis, axis - 1e6, kernel=kernel)
    np.testing.assert_allclose(field, 5)


@both_kernels
def test_leaving_one_out_equals_smoothing_without_the_station(kernel):
    stations = np.array(scattered(300))
    stations[:2, 7] = stations[:2, 299]
    stations[0, 0] = 1e5
    left_out = leave_one_out(*stations, kernel=kernel)
    for one in (0, 7, 150, 299):
        others = np.delete(stations, one, axis=1)
        expected = direct_sum(*others, stations[0, [one]], stations[1, [one]], 30, kernel)
        assert left_out[one] == pytest.approx(expected.item(), abs=1e-9)


def test_an_empty_axis_gives_an_empty_field():
    assert smooth_to_grid([0, 1], [0, 1], [1, 2], [], [1, 2]).shape == (2, 0)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"values": [1, np.nan]}, r"values\[1\] is nan"),
        ({"values": np.ma.masked_equal([1, -999], -999)}, r"values\[1\] is nan"),
        ({"values": [1, 2, 3]}, "2, 2 and 3"),
        ({"values": ["cold", "warm"]}, "numbers only"),
        ({"east_km": [], "north_km": [], "values": []}, "0 stations"),
        ({"grid_east_km": [[0, 1], [0, 1]]}, "grid_east_km has 2 dimensions"),
        ({"grid_north_km": [np.inf]}, r"grid_north_km\[0\] is inf"),
        ({"grid_east_km": np.zeros(10**5), "grid_north_km": np.zeros(10**5)}, "coarser"),
        ({"smoothing_km": 0}, "smoothing_km"),
        ({"smoothing_km": np.nan}, "smoothing_km"),
        ({"kernel": "cubic"}, "exponential, gaussian"),
    ],
)
def test_bad_input_is_refused_by_name(change, message):
    names = "east_km", "north_km", "values", "grid_east_km", "grid_north_km"
    with pytest.raises(InputError, match=message):
        smooth_to_grid(**{name: [0, 1] for name in names} | change)
