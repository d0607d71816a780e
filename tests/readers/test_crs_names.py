import pytest

from geothermal_zones.core.errors import InputError
from geothermal_zones.readers.crs import parse_crs


@pytest.mark.parametrize(
    ("name", "code"),
    [("UTM 36N", 32636), ("utm zone 5 s", 32705), ("УСК-2000 зона 6", 5564), ("UCS-2000", 5561)],
)
def test_short_names_of_systems(name, code):
    assert parse_crs(name).to_epsg() == code


def test_a_utm_zone_needs_its_hemisphere():
    with pytest.raises(InputError, match="EPSG"):
        parse_crs("UTM 36")
