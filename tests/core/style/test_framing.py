from dataclasses import replace

import numpy as np
import pytest
import shapely

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.geometry.islands import mainland_and_islands
from geothermal_zones.core.standing import Standing
from geothermal_zones.core.style.framing import framed
from geothermal_zones.core.style.map_content import thematic_map
from geothermal_zones.core.style.numerals import zone_numerals
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.zoning.valued_map import ValuedMap
from geothermal_zones.toolbox import projector
from tests.synthetic import box_km, regions_of


def frame(content, **choices):
    return framed(content, projector, bundled.UKRAINE, **choices)


def map_of(*shapes):
    regions = regions_of(*shapes)
    values = np.arange(1.0, len(shapes) + 1)
    valued = ValuedMap(
        name="x", values=values, shapes=regions.shapes, standing=Standing.REBUILT, regions=regions
    )
    return thematic_map(valued)


@pytest.fixture(scope="module")
def ukraine():
    return replace(thematic_map(bundled.zoning()), by_numeral=True)


def test_numerals_run_from_the_mildest_on_either_side():
    assert zone_numerals([1.6, 0.8], "upper") == {0.8: "I", 1.6: "II"}
    many = zone_numerals(range(50), "lower")
    assert [many[50 - rank] for rank in (1, 9, 14, 40, 49)] == ["I", "IX", "XIV", "XL", "XLIX"]


@pytest.mark.parametrize(
    ("boxes", "groups"),
    [
        ([(0, 0, 500, 500), (520, 0, 900, 50)], [[0, 1]]),  # across a strait
        ([(0, 0, 500, 200), (200, 400, 220, 420)], [[0, 1]]),  # far, but it costs no scale
        ([(0, 0, 500, 500), (2000, 0, 2450, 450)], [[0, 1]]),  # two halves
        ([(2000, 0, 2010, 10), (0, 0, 500, 500), (2300, 0, 2310, 10)], [[1], [0, 2]]),
        ([(0, 0, 300, 500), (300, 0, 600, 500), (3000, 0, 3300, 300)], [[0, 1], [2]]),
    ],
)
def test_only_far_minor_land_is_parted_from_the_mainland(boxes, groups):
    found = mainland_and_islands(np.array([shapely.box(*each) for each in boxes]))
    assert [sorted(group.tolist()) for group in found] == groups


def test_each_far_island_is_inset_or_named_with_its_value():
    far = [(1500, 0), (-1500, 0), (0, 1500), (0, -1500), (-3000, -3000)]
    islands = [box_km(x, y, x + 50 - 5 * at, y + 50) for at, (x, y) in enumerate(far)]
    framing = frame(map_of(box_km(0, 0, 300, 300), *islands))
    assert framing.main.values.tolist() == [1]
    assert [inset.name for inset in framing.insets] == ["R1", "R2", "R3", "R4"]
    assert framing.notes == ("Outside the frame: R5, with 6.",)
    assert framing.values == [1, 2, 3, 4, 5]


def test_an_island_that_is_asked_for_is_inset_once():
    content = map_of(box_km(0, 0, 300, 300), box_km(1500, 0, 1550, 50))
    assert [inset.name for inset in frame(content, insets="r1").insets] == ["R1"]


def test_ukraine_is_framed_whole(ukraine):
    framing = frame(ukraine)
    assert not (framing.insets or framing.notes or framing.main.part_of)


@pytest.mark.parametrize("name", ["UA-63", "ua-63", "Харківська"])
def test_a_region_keeps_the_numerals_and_colours_of_the_whole(ukraine, name):
    part = frame(ukraine, region=name).main
    assert part.regions.codes == ("UA-63",)
    assert part.label(part.values[0]) == ukraine.label(part.values[0]) != "I"
    assert part.colours() == ukraine.colours()


def test_an_unknown_region_and_too_many_insets_are_refused(ukraine):
    with pytest.raises(InputError, match=r"UA-99.*UA-63 \(Kharkiv"):
        frame(ukraine, insets=["UA-99"])
    with pytest.raises(InputError, match="room for 4"):
        frame(ukraine, insets=ukraine.regions.codes[:5])
