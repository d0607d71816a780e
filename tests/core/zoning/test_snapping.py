import numpy as np
import pytest
import shapely

from tests.synthetic import KM, assert_coverage, box_km, lattice, regions_of, value_at, zone

WEST_AND_EAST = regions_of(box_km(-150, -150, 0, 150), box_km(0, -150, 150, 150))


def isoline_at(east_km, angle_degrees=0.0):
    """Stations whose 10 isoline passes (east_km, 0), at an angle to north; severer to the east."""
    turn = np.radians(angle_degrees)
    return lattice(
        lambda e, n: 10 + ((e - east_km) * np.cos(turn) - n * np.sin(turn)) / 200, 330, 60
    )


def snapped(stations, regions=WEST_AND_EAST, **choices):
    return zone(stations, regions, shift=0, smoothing_km=45, kernel="gaussian", **choices)


@pytest.mark.parametrize(("offset_km", "severer"), [(8, True), (-8, False), (13, True)])
def test_an_isoline_beside_a_border_moves_onto_it(offset_km, severer):
    zoning = snapped(isoline_at(offset_km))
    assert zoning.values.tolist() == [10, 12]
    assert zoning.shapes[1].equals(WEST_AND_EAST.shapes[1])
    (move,) = zoning.moves
    assert move.severer is severer
    assert move.area_km2 == pytest.approx(300 * abs(offset_km), rel=0.03)
    assert zoning.audit.edge_on_borders_km == pytest.approx(300, rel=0.01)


def test_an_isoline_beyond_the_snap_distance_stays():
    assert not snapped(isoline_at(17)).moves
    assert snapped(isoline_at(17), snap_km=20).moves
    assert not snapped(isoline_at(8), snap_km=0).moves


@pytest.mark.parametrize("angle", [90, 60, 45, 35])
def test_an_isoline_that_crosses_a_border_stays(angle):
    assert not snapped(isoline_at(0, angle)).moves


def test_a_glancing_isoline_follows_the_border_and_leaves_it_smoothly():
    zoning = snapped(isoline_at(0, 10))
    assert 100 < zoning.audit.edge_on_borders_km < 175
    assert {move.severer for move in zoning.moves} == {True, False}
    edge = shapely.line_merge(zoning.shapes[0].intersection(zoning.shapes[1]))
    corners = shapely.get_coordinates(edge)
    heading = np.unwrap(np.arctan2(*np.diff(corners, axis=0).T))
    off_border = np.abs(corners[1:-1, 0]) > 1e-9
    assert np.degrees(np.abs(np.diff(heading))[off_border]).max() < 20


def test_safe_moves_only_never_lowers_a_value():
    assert not snapped(isoline_at(-8), safe_moves_only=True).moves
    assert snapped(isoline_at(8), safe_moves_only=True).moves


def test_a_safe_station_holds_its_strip():
    # Stations stand at 30 km west of the origin, between the isoline and this border.
    regions = regions_of(box_km(-150, -150, -25, 150), box_km(-25, -150, 150, 150))
    zoning = snapped(isoline_at(-35), regions)
    assert value_at(zoning, -30, 30) == 12
    assert zoning.audit.in_sample_share == 1
    assert_coverage(zoning)


def test_a_station_on_the_border_itself_holds_nothing():
    regions = regions_of(box_km(-150, -150, -30, 150), box_km(-30, -150, 150, 150))
    assert snapped(isoline_at(-40), regions).shapes[1].equals(regions.shapes[1])


def test_the_audit_gives_no_credit_for_a_station_holding_its_own_strip():
    regions = regions_of(box_km(-150, -150, -25, 150), box_km(-25, -150, 150, 150))
    assert snapped(isoline_at(-35), regions).audit.left_out_share < 0.85


@pytest.mark.parametrize("offset_km", [-4, 0.5, 6])
def test_a_small_unit_is_not_split(offset_km):
    city = shapely.Point(0, 0).buffer(14 * KM)
    zoning = snapped(isoline_at(offset_km), regions_of(box_km(-150, -150, 150, 150) - city, city))
    shares = shapely.area(shapely.intersection(zoning.shapes, city)) / city.area
    assert shares.max() == pytest.approx(1)


def test_a_small_unit_is_not_split_even_to_shorten_the_edge():
    # The station at (30, 30) holds its own side, and going round the city is the long way.
    city = box_km(26, -40, 34, 60)
    regions = regions_of(box_km(-150, -150, 150, 150) - city, city)
    zoning = snapped(lattice(lambda e, n: 10 + (n - 25) / 200, 330, 60), regions)
    assert [value_at(zoning, 30, north) for north in (-38, 30, 58)] == [12, 12, 12]
    assert value_at(zoning, 10, 2) == 10


def test_the_outer_border_attracts_nothing():
    regions = regions_of(box_km(-150, -150, -80, 150), box_km(-80, -150, 8, 150))
    assert value_at(snapped(isoline_at(0), regions), 4, 0) == 12
