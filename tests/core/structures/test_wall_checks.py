"""The check values for buckling are second-hand: see ``core.structures.buckling``."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core.structures.buckling import meridional_buckling
from geothermal_zones.core.structures.tower import Tower, least_thickness_mm
from geothermal_zones.core.structures.wall_checks import check_wall, least_wall, rounded_up_mm


def tube(radius_mm, fabrication_class="B"):
    return meridional_buckling(
        radius_mm=radius_mm,
        thickness_mm=6,
        modulus_mpa=210_000,
        yield_mpa=355,
        fabrication_class=fabrication_class,
    )


def test_the_second_hand_check_values():
    found = tube(251)
    assert (found.imperfection, found.reduction) == pytest.approx((0.487, 0.906), abs=0.0005)
    assert found.resistance_mpa == pytest.approx(0.906 * 355 / 1.1, rel=0.001)


def test_a_stocky_wall_yields_and_a_thin_one_buckles_elastically():
    assert tube(60).reduction == 1
    thin = tube(6000)
    assert thin.critical_mpa == pytest.approx(127.05)
    assert thin.resistance_mpa == pytest.approx(thin.imperfection * 127.05 / 1.1)


@pytest.mark.parametrize(("name", "quality"), [("A", 40), ("B", 25), ("C", 16)])
def test_each_fabrication_class_has_its_quality(name, quality):
    assert tube(6 * quality**2, name).imperfection == pytest.approx(0.62 / 2.91)


@given(st.floats(30, 30_000))
def test_the_resistance_falls_without_a_jump(radius_mm):
    assert 0.997 < tube(1.001 * radius_mm).reduction / tube(radius_mm).reduction <= 1


def test_the_papers_wall_at_100_m_is_at_seven_times_the_ideal_stress():
    wall = check_wall(Tower(height_m=100, diameter_m=20, yield_mpa=240))
    assert (round(wall.shell.thickness_mm), round(wall.shell.utilisation, 2)) == (2, 0.7)
    assert round(wall.shell.compression_mpa / wall.buckling.critical_mpa) == 7
    assert wall.failed == ("buckling",)


def test_the_papers_example_needs_no_more_than_its_own_wall():
    tower = Tower(height_m=400, diameter_m=20)
    assert least_wall(tower).shell.thickness_mm == pytest.approx(least_thickness_mm(tower))
    assert least_wall(tower).deciding == "drift"


@given(
    st.floats(20, 400),
    st.floats(15, 60),
    st.floats(0.2, 3),
    st.floats(100, 500),
    st.sampled_from("ABC"),
)
def test_the_least_wall_passes_as_shown_and_no_thinner_one_does(height, width, wind, steel, made):
    tower = Tower(
        height_m=height, diameter_m=width, wind_kpa=wind, yield_mpa=steel, fabrication_class=made
    )
    least = least_wall(tower).shell.thickness_mm
    assert not check_wall(tower, least).failed
    assert not check_wall(tower, rounded_up_mm(least)).failed
    assert all(check_wall(tower, share * least).failed for share in (0.999, 0.7, 0.2))


def test_no_wall_carries_a_tower_that_its_own_weight_crushes():
    assert least_wall(Tower(height_m=400, diameter_m=20, yield_mpa=30)) is None
