import math

import pytest

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.structures.member import Member


def test_steel_gives_the_2024_papers_stresses():
    stresses = [Member().response(-delta).stress_mpa for delta in (8, 4, 1.4)]
    assert stresses == pytest.approx([20, 10, 3.4], rel=0.02)


def test_heating_lengthens_a_free_member_and_compresses_a_held_one():
    response = Member(length_m=50, modulus_mpa=30_000, expansion_per_c=1e-5).response(30)
    assert (response.movement_mm, response.stress_mpa) == pytest.approx((15, -9))


def test_senseless_input_is_refused_by_name():
    with pytest.raises(InputError, match="`expansion_per_c`"):
        Member(expansion_per_c=12)
    with pytest.raises(InputError, match="`delta`"):
        Member().response(math.nan)
