import numpy as np
import pytest

from geothermal_zones.core.actions.choices import Choices
from geothermal_zones.core.actions.elements import Element
from geothermal_zones.core.sites.answers import answer_sites
from geothermal_zones.core.sites.lookup import look_up
from geothermal_zones.core.sites.site import Site, Sites
from geothermal_zones.core.terrain import HIGHEST, LOWEST

HOVERLA = {"lon": 24.5003, "lat": 48.16}
COLD = ("t_c0", "t_mc", "t_ec", "t_c", "delta_c0", "delta_c", "delta_mc", "delta_ec")
WARM = ("t_w0", "t_mw", "t_ew", "t_w", "delta_w0", "delta_w", "delta_mw", "delta_ew", "delta_p")


@pytest.mark.parametrize(
    "choices",
    [
        Choices(),
        Choices(life_years=200, eta=0.001, element=Element("metal", theta4=10)),
        Choices(life_years=10, closure_c=10),
    ],
)
def test_no_true_height_gives_a_severer_value_than_the_terrain(maps, choices):
    random = np.random.default_rng(0)
    lon, lat = np.vstack(
        [
            random.uniform((22.5, 47.8), (25.8, 49.4), (600, 2)),
            random.uniform((33.6, 44.4), (35.2, 45.0), (200, 2)),
        ]
    ).T
    found = answer_sites(maps, Sites.at(lon=lon, lat=lat), choices)
    low, high = found.ground[LOWEST].clip(0), found.ground[HIGHEST]
    assert (high > 1500).sum() > 20
    for heights in (low, high, low + (high - low) * random.random(len(lon)), np.zeros(len(lon))):
        true = answer_sites(maps, Sites.at(lon=lon, lat=lat, elevation_m=heights), choices)
        for key, method in true.methods.items():
            for name in method.numbers.keys() & {*COLD, *WARM}:
                excess = found.methods[key].numbers[name] - method.numbers[name]
                assert np.nanmin(-excess if name in COLD else excess) >= -1e-9, (key, name)


def test_terrain_makes_the_frost_severer_and_leaves_the_rest_of_the_map(maps):
    found, level = (look_up(each, Site(**HOVERLA)) for each in (maps, maps.without_terrain()))
    ours, flat = (each.methods["temperature-maps"] for each in (found, level))
    summit = look_up(maps, Site(**HOVERLA, elevation_m=2061)).methods["temperature-maps"]
    assert summit["t_c0"] - 1.5 < ours["t_c0"] <= summit["t_c0"] < flat["t_c0"] - 9
    assert [ours[key] for key in ("t_w0", "delta_c0", "delta_w0")] == [
        flat[key] for key in ("t_w0", "delta_c0", "delta_w0")
    ]
    assert "2260" in ours.get("t_c0").worked
    assert any("up to 2260 m" in warning for warning in found.warnings)


def test_a_height_says_where_it_came_from(maps):
    kyiv = {"lon": 30.52, "lat": 50.45}
    found = look_up(maps, Site(**kyiv))
    assert (found.site.elevation_from, found.warnings) == (
        "terrain",
        look_up(maps, Site(**kyiv, elevation_m=170)).warnings,
    )
    assert 100 < found.site.elevation_m < 200
    assert "from terrain" in str(found)
    assert look_up(maps, Site(**kyiv, elevation_m=0)).site.elevation_from == "given"
    assert look_up(maps, Site(region="UA-21")).site.elevation_from is None


@pytest.mark.parametrize(("given", "doubted"), [(450, True), (2061, False), (2400, True)])
def test_a_given_height_is_checked_against_the_terrain(maps, given, doubted):
    found = look_up(maps, Site(**HOVERLA, elevation_m=given))
    assert found.site.elevation_m == given
    assert any("terrain there" in warning for warning in found.warnings) == doubted
