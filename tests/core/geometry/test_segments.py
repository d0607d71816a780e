import numpy as np
import pytest
import shapely

from geothermal_zones.core.geometry.segments import Segments


def scattered(random, count, size):
    return random.uniform(-size, size, count) + 1j * random.uniform(-size, size, count)


@pytest.mark.parametrize("reach_km", [np.inf, 3.0])
@pytest.mark.parametrize("longest_km", [0, 2, 60])
def test_many_points_get_the_true_nearest_segment_exactly_as_one_does(longest_km, reach_km):
    random = np.random.default_rng(3)
    starts, points = scattered(random, 400, 100), scattered(random, 1500, 130)
    ends = starts + scattered(random, 400, longest_km)
    segments = Segments(starts, ends, np.arange(400))
    owner, distance_km = segments.nearest(points, reach_km)

    both = np.column_stack([starts, ends])
    lines = shapely.linestrings(both.real, both.imag)
    lines = lines if longest_km else shapely.points(starts.real, starts.imag)
    true = shapely.distance(shapely.points(points.real, points.imag)[:, None], lines)
    within = true.min(axis=1) <= reach_km
    assert owner.tolist() == np.where(within, true.argmin(axis=1), -1).tolist()
    np.testing.assert_allclose(distance_km, np.where(within, true.min(axis=1), np.nan))
    singly = [segments.nearest(points[[row]], reach_km)[1][0] for row in range(100)]
    np.testing.assert_array_equal(singly, distance_km[:100])


def test_of_two_owners_of_an_edge_the_later_counts():
    start, end = 0.1 + 0.7j, 3.3 + 1.9j
    shared = Segments([start, end], [end, start], np.array([5, 2]))
    assert set(shared.nearest(scattered(np.random.default_rng(0), 200, 5))[0]) == {5}


def test_a_blank_point_or_no_segments_give_nothing():
    points = np.array([np.nan, 1j])
    assert Segments([0j], [2j], np.array([0])).nearest(points)[0].tolist() == [-1, 0]
    assert Segments([], [], np.array([], dtype=int)).nearest(points)[0].tolist() == [-1, -1]
