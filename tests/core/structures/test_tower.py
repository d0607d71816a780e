import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.structures.tower import Tower, design_shell, least_thickness_mm

# Golobokov 2021, table 1: height, wall, mass, bending, self-weight, utilisation in per cent.
# The utilisation is against 180 MPa, though the caption says 200.
PRINTED = [
    (400, 130, 25_472, 15.0, 31.2, 25.6),
    (350, 88, 15_087, 16.8, 27.3, 24.5),
    (300, 54, 7_935, 20.1, 23.3, 24.1),
    (250, 31, 3_796, 24.1, 19.4, 24.1),
    (200, 16, 1_567, 29.9, 15.6, 25.3),
    (150, 7, 514, 38.2, 11.6, 27.7),
]
PAPERS_PI = 3.14
# It prints 38.2 MPa where its eq. 4 gives 38.4, and carries the slip into the utilisation.
MISCALCULATED_BENDING = {150: 38.4}


def to_one_decimal(value):
    """The paper rounds some cells and cuts others short: 25.28 is 25.3, but 25.67 is 25.6."""
    return {round(value, 1), math.floor(10 * value + 1e-9) / 10}


@pytest.mark.parametrize(("height", "wall", "mass", "bending", "weight", "percent"), PRINTED)
def test_the_papers_table_from_its_own_walls(height, wall, mass, bending, weight, percent):
    tower = Tower(height_m=height, diameter_m=20)
    shell = design_shell(tower, thickness_mm=wall, as_published=True)
    papers_mass = shell.mass_t * PAPERS_PI / math.pi
    assert round(papers_mass) == mass
    papers_bending = shell.bending_mpa * math.pi / PAPERS_PI
    assert MISCALCULATED_BENDING.get(height, bending) in to_one_decimal(papers_bending)
    # It takes the self-weight from the rounded mass, and the utilisation from the printed stresses.
    assert weight in to_one_decimal(shell.self_weight_mpa * mass / papers_mass)
    printed_share = (bending + weight) / (shell.bending_mpa + shell.self_weight_mpa)
    assert percent in to_one_decimal(100 * shell.utilisation * printed_share)


def test_the_walls_are_the_papers_but_for_its_slip_at_350_m():
    walls = {row[0]: least_thickness_mm(Tower(height_m=row[0], diameter_m=20)) for row in PRINTED}
    assert walls.pop(350) == pytest.approx(86.4, abs=0.05)
    assert [round(wall) for wall in walls.values()] == [130, 54, 31, 16, 7]


def test_the_default_is_the_true_section_modulus():
    tower = Tower(height_m=400, diameter_m=20)
    shell, published = design_shell(tower), design_shell(tower, as_published=True)
    assert shell.bending_mpa == pytest.approx(40.0)
    assert shell.bending_mpa / published.bending_mpa == pytest.approx(32 / 12)
    assert (shell.utilisation, shell.shear_mpa) == pytest.approx((0.396, 0.98), abs=0.001)
    assert round(design_shell(Tower(height_m=150, diameter_m=20)).utilisation, 2) == 0.66


@given(st.floats(5, 400), st.floats(15, 100), st.floats(0.2, 3))
def test_the_sized_wall_meets_the_drift_limit_exactly(height, diameter, wind):
    shell = design_shell(Tower(height_m=height, diameter_m=diameter, wind_kpa=wind))
    assert shell.drift_mm == pytest.approx(1000 * height / 500)


def test_a_tower_too_slender_for_any_wall_gets_a_diameter_that_works():
    with pytest.raises(InputError, match=r"above 7\.5"):
        design_shell(Tower(height_m=400, diameter_m=5))
    assert least_thickness_mm(Tower(height_m=400, diameter_m=7.5)) < 3750


@pytest.mark.parametrize("height", [0, -1, math.nan, math.inf])
def test_a_senseless_height_is_refused_by_name(height):
    with pytest.raises(InputError, match="`height_m`"):
        Tower(height_m=height, diameter_m=20)
