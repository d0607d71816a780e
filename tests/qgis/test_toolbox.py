import numpy as np
import pytest
import shapely
from geothermal_zones_qgis.toolbox import contourer, projector

EAST, NORTH = np.arange(-50.0, 51), np.arange(-30.0, 31)
RADIUS = np.hypot(EAST - 5, NORTH[:, None] + 2)
GRID = shapely.box(-50, -30, 50, 30)


def test_a_ring_keeps_its_hole_and_the_island_in_it():
    shape = contourer(EAST, NORTH, np.cos(RADIUS * np.pi / 10) - (RADIUS > 26) * 9, 0)
    assert shape.area == pytest.approx(np.pi * (25**2 - 15**2 + 5**2), rel=0.005)
    assert shapely.get_coordinates(shape.centroid)[0] == pytest.approx([5, -2])


def test_a_zone_reaches_the_edge_of_the_grid():
    shape = contourer(EAST, NORTH, EAST + 0 * RADIUS, 10.25)
    assert shape.intersection(GRID).area == pytest.approx(39.75 * 60)


@pytest.mark.parametrize(("level", "share"), [(6.9, 1), (7, 0), (7.1, 0)])
def test_a_flat_field_is_wholly_in_or_out(level, share):
    shape = contourer(EAST, NORTH, np.full(RADIUS.shape, 7.0), level)
    assert shape.intersection(GRID).area == pytest.approx(share * GRID.area)


def test_a_plateau_at_the_level_does_not_exceed_it():
    shape = contourer(EAST, NORTH, np.maximum(EAST + 0 * RADIUS, 10), 10)
    assert shape.intersection(GRID).area == pytest.approx(40 * 60)


def test_projection_is_in_km_east_first_and_keeps_blanks():
    plane = projector("+proj=laea +lat_0=48 +lon_0=31 +datum=WGS84 +units=m +no_defs")
    east, north = plane.forward(np.array([31, 32, np.nan, 31]), np.array([49, 48, 48, 99]))
    assert (east[0], north[0], east[1]) == pytest.approx((0, 111.2, 74.6), abs=0.1)
    assert np.isnan(east[2:]).all()
    assert np.array(plane.inverse(east[:2], north[:2])) == pytest.approx(
        np.array([[31, 32], [49, 48]])
    )
