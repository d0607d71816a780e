import pytest

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.sites.site import Site
from geothermal_zones.core.sites.typed_pair import (
    SwappedError,
    is_grid_pair,
    refuse_swapped_degrees,
    site_of_grid_pair,
)
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.readers.crs import coordinate_system


def read(text, crs):
    return site_of_grid_pair(text, coordinate_system(crs), bundled.regions().shapes)


@pytest.mark.parametrize(
    ("text", "crs"),
    [
        ("X=5592000 Y=6324000", "EPSG:5564"),
        ("у: 6 324 000,25 м; х: 5\u00a0592\u00a0000,5 м", "EPSG:5564"),
        ("X=6324000,Y=5592000", "EPSG:5564"),
        ("x 5590000 y 324000", "EPSG:32636"),
        ("X=324000 Y=5590000", "EPSG:32636"),
        ("324000,5590000", "EPSG:32636"),
    ],
)
def test_kyiv_is_found_and_the_reading_is_stated(text, crs):
    site = read(text, crs)
    assert (site.lon, site.lat) == pytest.approx((30.52, 50.44), abs=0.02)
    assert "north 559" in site.warnings[0]


def test_where_both_readings_are_on_the_map_x_is_north_with_a_warning():
    site = read("X=5400000 Y=5500000", "EPSG:5563")
    assert site.lon == pytest.approx(27, abs=0.01)
    assert "either way round" in site.warnings[1]


@pytest.mark.parametrize("crs", ["EPSG:3857", "EPSG:4326"])
def test_a_survey_is_not_read_in_a_system_of_the_whole_world(crs):
    with pytest.raises(InputError, match="survey's own"):
        read("X=5700000 Y=3300000", crs)


def test_a_swap_is_offered_only_where_it_fits():
    with pytest.raises(SwappedError) as offer:
        read("5590000,5 324000", "EPSG:32636")
    assert read(offer.value.suggestion, "EPSG:32636").lat == pytest.approx(50.44, abs=0.02)
    mapped = bundled.regions().shapes
    refuse_swapped_degrees("52.5 13.4", Site(lat=52.5, lon=13.4), mapped)
    refuse_swapped_degrees("30.5N 50.4E", Site(lat=30.5, lon=50.4), mapped)
    with pytest.raises(SwappedError) as offer:
        refuse_swapped_degrees("30.5 50.4", Site(lat=30.5, lon=50.4), mapped)
    assert offer.value.suggestion == "50.4, 30.5"


@pytest.mark.parametrize("text", ["50.45, 30.52", "Хуст", "01001", "X=5592000"])
def test_other_texts_are_left_alone(text):
    assert not is_grid_pair(text)
