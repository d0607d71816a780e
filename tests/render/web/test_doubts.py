import numpy as np
import pytest

import geothermal_zones as gz
from tests.api.test_doubts import NORMALS, zone
from tests.render.web.reading import ask


@pytest.mark.parametrize(
    "options",
    [{}, {"extrapolate": True, "kernel": "gaussian"}, {"extrapolate": True, "by": "regions"}],
)
def test_the_page_has_the_librarys_doubts(open_page, tmp_path, options):
    def doubts(warnings):
        return [
            line.replace("_", "").split(" The nearest")[0] for line in warnings if " here: " in line
        ]

    zoning = zone(NORMALS, **options)
    page = open_page(gz.draw_map(zoning, output=tmp_path / "map.html"))
    assert "Caution." in page.text_content("#method")
    met = set()
    for lon, lat in (
        np.random.default_rng(0).uniform((-85, 32), (-83, 38), (30, 2)).round(4).tolist()
    ):
        expected = doubts(gz.lookup(lon=lon, lat=lat, zoning=zoning).warnings)
        assert doubts(ask(page, f"{lat}, {lon}")["warnings"]) == expected
        met.add(tuple(expected))
    assert len(met) > 1
