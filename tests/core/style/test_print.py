from itertools import pairwise

import pytest
import shapely

from geothermal_zones.core.style.hatching import zone_hatches
from geothermal_zones.core.ukraine.bundled import UKRAINE


@pytest.mark.parametrize("count", [2, 7, 20])
def test_each_severer_zone_has_more_ink_and_another_direction(count):
    for mild, severe in pairwise(zone_hatches(range(count), "upper").values()):
        assert mild.angles != severe.angles
        assert len(mild.angles) / mild.spacing_mm < len(severe.angles) / severe.spacing_mm


def test_no_border_sea_or_foreign_name_parts_crimea_from_ukraine():
    backdrop, land = UKRAINE.backdrop(), shapely.union_all(UKRAINE.regions().shapes)
    inland = land.buffer(-0.01)
    assert inland.contains(shapely.Point(33.7, 46.15))  # the isthmus of Perekop
    assert not inland.intersects(backdrop.borders)
    assert not inland.intersects(backdrop.seas)
    assert not any(land.contains(shapely.Point(name.lon, name.lat)) for name in backdrop.names)
