import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from geothermal_zones.core.geometry.point_index import PointIndex

SQUARES = np.array([shapely.box(0, 0, 1, 1), shapely.box(1, 0, 2, 1)])
MANY = 40_000  # enough for the index to make its raster


def one_by_one(shapes, x, y):
    found = np.full(len(x), -1)
    for position, shape in enumerate(shapes):
        copy = shapely.from_wkb(shape.wkb)
        shapely.prepare(copy)
        found[shapely.intersects_xy(copy, x, y)] = position
    return found


def hard_points(shapes, random):
    """Points all over, on corners and edges, and a hair's breadth from them."""
    west, south, east, north = shapely.total_bounds(shapes)
    anywhere = random.uniform(-0.1, 1.1, (MANY, 2)) * [east - west, north - south] + [west, south]
    corners = shapely.get_coordinates(shapes)
    first = random.integers(len(corners) - 1, size=3000)
    along = random.choice([0, 0.5, *random.random(50)], (3000, 1))
    on = corners[first] + along * (corners[first + 1] - corners[first])
    beside = on + random.normal(0, 3e-4, on.shape) * (east - west)
    return np.vstack([anywhere, on, beside, np.nextafter(on, 1e9), np.nextafter(on, -1e9)]).T


@pytest.mark.parametrize("repeats", [1, MANY])
def test_edges_go_to_the_later_polygon_and_blanks_to_none(repeats):
    x = [0.5, 1, 2, 0, 2.001, np.nan, 0.5, np.inf, -np.inf, 1e308]
    y = [0.5, 0.5, 1, 0, 0.5, 0.5, np.nan, 0.5, -np.inf, 1e308]
    found = PointIndex(SQUARES).locate(np.tile(x, (repeats, 1)), y)
    assert found.shape == (repeats, 10)
    assert (found == [0, 1, 1, 0, -1, -1, -1, -1, -1, -1]).all()


def test_scalars_and_empty_arrays_keep_their_shape():
    index = PointIndex(SQUARES)
    assert index.locate(1.5, 0.5).shape == ()
    assert index.locate([], []).shape == (0,)


@pytest.mark.parametrize("shapes", [[], [shapely.Polygon()], [None]])
def test_no_polygon_holds_no_point(shapes):
    assert (PointIndex(np.array(shapes, dtype=object)).locate(np.zeros(MANY), 0) == -1).all()


@settings(max_examples=12)
@given(
    seed=st.integers(0, 10**6),
    count=st.sampled_from([3, 20, 140]),
    size=st.sampled_from([(1, 1), (1e-7, 1e-7), (300, 0.01), (1e6, 2e6)]),
)
def test_answers_equal_a_test_of_every_polygon(seed, count, size):
    random = np.random.default_rng(seed)
    cells = shapely.get_parts(
        shapely.voronoi_polygons(shapely.multipoints(random.random((count, 2))))
    )
    holed = shapely.box(0, 0, 1, 1).difference(shapely.Point(0.4, 0.6).buffer(0.1))
    speck, overlap = shapely.box(0.4, 0.6, 0.40001, 0.60001), shapely.box(0.25, 0.25, 0.5, 0.5)
    shapes = np.array([*shapely.intersection(cells, holed), speck, overlap])
    shapes = shapely.transform(shapes, lambda corners: corners * size + [30, -50])
    x, y = hard_points(shapes, random)
    np.testing.assert_array_equal(PointIndex(shapes).locate(x, y), one_by_one(shapes, x, y))


def test_threads_can_share_a_new_index():
    rings = np.array([shapely.Point(0, 0).buffer(r, 500) for r in (3, 2, 1)])
    x, y = hard_points(rings, np.random.default_rng(0))
    index = PointIndex(rings)
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(index.locate, np.array_split(x, 32), np.array_split(y, 32)))
    np.testing.assert_array_equal(np.concatenate(found), one_by_one(rings, x, y))


def test_a_used_index_can_go_to_another_process():
    index = PointIndex(SQUARES)
    index.locate(np.zeros(MANY), 0)
    assert pickle.loads(pickle.dumps(index)).locate([1, 0.5], 0.5).tolist() == [1, 0]
