"""Our own decoders against Google's Open Location Code and NGA's GEOTRANS."""

import mgrs
import numpy as np
import pytest
from openlocationcode import openlocationcode as olc

from geothermal_zones.core.tables.plus_codes import short_plus_code
from geothermal_zones.core.tables.position import Position
from geothermal_zones.core.tables.references import parse_reference

POINTS = np.random.default_rng(0).uniform((-79.9, -179), (83.9, 179), (2000, 2)).tolist()


def test_mgrs_agrees_with_geotrans_to_a_metre():
    converter = mgrs.MGRS()
    for lat, lon in [*POINTS, (60.1, 4.0), (78.2, 15.6), (0.00001, 30), (-0.00001, 30), (48, 30)]:
        point = parse_reference(converter.toMGRS(lat, lon))
        east = (point.lon - lon) * np.cos(np.radians(lat))
        assert 111_200 * np.hypot(east, point.lat - lat) < 1


@pytest.mark.parametrize("length", [8, 10, 11, 13])
def test_plus_codes_agree_with_the_reference_library(length):
    for lat, lon in POINTS:
        code = olc.encode(lat, lon, length)
        point = parse_reference(code)
        assert [point.lat, point.lon] == pytest.approx(olc.decode(code).latlng(), abs=1e-8)


@pytest.mark.parametrize(("dropped", "off"), [(2, 8.0), (4, 0.45)])
def test_short_plus_codes_are_completed_as_by_the_reference_library(dropped, off):
    for lat, lon in np.array(POINTS) * 0.8:
        code, near = olc.encode(lat, lon)[dropped:], Position(lon=lon - off, lat=lat + off)
        if short := short_plus_code(f"{code} Town"):
            point = short.nearest_to(near)
            theirs = olc.decode(olc.recoverNearest(code, near.lat, near.lon))
            assert [point.lat, point.lon] == pytest.approx(theirs.latlng(), abs=1e-8)
        else:
            assert code.replace("+", "").isdigit()
