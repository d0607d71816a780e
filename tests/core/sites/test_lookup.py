from dataclasses import replace

import numpy as np
import pytest
import shapely
from pyproj import Geod

from geothermal_zones.core.actions.choices import METHODS, Choices
from geothermal_zones.core.actions.coefficients import Line
from geothermal_zones.core.errors import InputError, OutsideTerritoryError
from geothermal_zones.core.sites.lookup import look_up
from geothermal_zones.core.sites.site import Site
from geothermal_zones.core.sites.summary import site_line
from geothermal_zones.core.standing import Standing
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.coefficients import PUBLISHED
from geothermal_zones.core.zoning.inputs import Regions
from geothermal_zones.core.zoning.settings import Correction, Omission

GERMANY = (9.0, 50.0, 11.0, 52.0)
AROUND_POLTAVA = (34.0, 49.2, 35.0, 49.9)
POLTAVA = Site(lon=34.55, lat=49.59)
SNAKE_ISLAND = Site(lon=30.203, lat=45.255)


def said(result, words):
    return any(words in warning for warning in result.warnings)


def test_kyiv_has_all_four_methods_and_borrows_its_oblasts_row(maps):
    result = look_up(maps, Site(lon=30.52, lat=50.45))
    assert (result.site.region, tuple(result.methods)) == ("UA-30", METHODS)
    assert result.methods["oblast-table"]["delta_mc"] == pytest.approx(-43.0173, abs=1e-4)
    assert [excess.value for excess in result.excess_over_dbn] == [8, 4]
    assert "that of Kyiv Oblast" in result.notes[0]
    assert result.methods["temperature-maps"].get("gamma_fmc").standing is Standing.REBUILT


def test_the_headline_says_where_the_dbns_limit_value_is_the_severer(maps):
    assert "severer in Δmw = +30.8 °C." in look_up(maps, Site(region="UA-46")).headline[-1]
    assert len(look_up(maps, Site(region="UA-63")).headline) == 2


def test_the_edge_is_as_far_as_on_the_ellipsoid(maps_with, two_zones):
    maps = maps_with(two_zones("delta_c0", [-30, -32], GERMANY))
    (zone,) = look_up(maps, Site(lon=9.5, lat=51.0)).zones
    assert (zone.value, zone.value_beyond) == (-30, -32)
    assert zone.edge_km == pytest.approx(
        Geod(ellps="WGS84").inv(9.5, 51, 10, 51)[2] / 1e3, abs=0.01
    )


def test_an_edge_takes_the_severer_zone_and_its_mild_side_is_warned(maps_with, two_zones):
    maps = maps_with(two_zones("delta_c0", [-30, -32], GERMANY))
    on_edge, beside = (look_up(maps, Site(lon=lon, lat=51.0)) for lon in (10.0, 9.99))
    assert (on_edge.zones[0].value, said(on_edge, "severer zone")) == (-32, False)
    assert (beside.zones[0].value, said(beside, "−32 °C, begins 0.7 km")) == (-30, True)


def test_near_a_border_the_neighbours_values_are_given_until_the_oblast_is_stated(maps):
    on_hoverla = Site(lon=24.5, lat=48.16)
    result = look_up(maps, on_hoverla)
    assert {result.site.region, result.neighbours[0].region} == {"UA-21", "UA-26"}
    assert said(result, "Δc0 = −40 and Δw0 = +30")
    stated = look_up(maps, replace(on_hoverla, region="Івано-Франківська"))
    assert (stated.site.region, stated.neighbours) == ("UA-26", ())
    assert not said(stated, "stated region")


@pytest.mark.parametrize(("km", "warned"), [(2.9, True), (3.1, False)])
def test_the_border_warning_reaches_three_kilometres(maps, km, warned):
    regions = bundled.regions()
    corners = shapely.get_coordinates(regions.shapes[regions.codes.index("UA-30")])
    lon, lat = corners[corners[:, 1].argmax()]  # the north tip of Kyiv
    result = look_up(maps, Site(lon=lon, lat=lat + km / 111.2))
    assert (result.site.region, said(result, "Kyiv is 2.9 km away")) == ("UA-32", warned)
    assert len(result.neighbours) == warned


def test_where_three_oblasts_meet_both_neighbours_are_given(maps):
    regions = bundled.regions()
    three = [regions.shapes[regions.codes.index(code)] for code in ("UA-53", "UA-59", "UA-63")]
    corner = shapely.intersection_all(three).centroid
    result = look_up(maps, Site(lon=corner.x + 0.005, lat=corner.y))
    found = [result.site.region, *(neighbour.region for neighbour in result.neighbours)]
    assert sorted(found) == ["UA-53", "UA-59", "UA-63"]


def test_a_stated_oblast_far_from_the_point_is_used_and_questioned(maps):
    result = look_up(maps, replace(POLTAVA, region="UA-09"))
    assert result.methods["oblast-table"]["delta_c0"] == -47
    assert said(result, "from the stated region, in Poltava Oblast")


def test_an_oblast_alone_gives_the_table_and_the_dbn(maps):
    assert tuple(look_up(maps, Site(region="UA-40")).methods) == ("oblast-table", "dbn-2006")
    with pytest.raises(InputError, match="needs a point"):
        look_up(maps, Site(region="UA-40"), Choices(method="difference-map"))
    with pytest.raises(InputError, match="no region 'Bavaria'"):
        look_up(maps, Site(region="Bavaria"))


def test_off_the_coast_the_nearest_zone_holds_for_5_km(maps):
    corners = shapely.get_coordinates(bundled.regions().shapes)
    lon, lat = corners[corners[:, 1].argmin()]  # Crimea's southern tip
    result = look_up(maps, Site(lon=lon, lat=lat - 4.9 / 111.1))
    assert said(result, "4.9 km outside")
    assert result.zones[0].value == bundled.zoning().values_at(lon=lon, lat=lat + 1e-6)
    with pytest.raises(OutsideTerritoryError):
        look_up(maps, Site(lon=lon, lat=lat - 5.1 / 111.1))


def test_a_far_island_gets_its_stated_oblast_but_warsaw_does_not(maps):
    result = look_up(maps, replace(SNAKE_ISLAND, region="UA-51"))
    assert (tuple(result.methods), result.zones) == (("oblast-table", "dbn-2006"), ())
    assert said(result, "beyond the maps")
    with pytest.raises(OutsideTerritoryError):
        look_up(maps, Site(lon=21.0, lat=52.2, region="UA-46"))


@pytest.mark.parametrize(("lon", "lat", "swapped"), [(50.45, 30.52, True), (-149, -48.4, False)])
def test_swapping_is_suggested_only_where_it_fits(maps, lon, lat, swapped):
    with pytest.raises(OutsideTerritoryError) as refusal:
        look_up(maps, Site(lon=lon, lat=lat))
    assert ("swapped" in str(refusal.value)) == swapped


def test_height_lowers_temperatures_above_500_m_and_leaves_mapped_differences(maps):
    low, high = (look_up(maps, Site(lon=24.3, lat=48.3, elevation_m=h)) for h in (500, 1500))
    for key in ("t_c0", "t_w0"):
        assert high.methods["temperature-maps"][key] == low.methods["temperature-maps"][key] - 6
    assert high.methods["difference-map"] == low.methods["difference-map"]
    assert "1500 − 500" in high.methods["temperature-maps"].get("t_c0").substituted
    assert said(high, "mountains")
    assert not said(low, "mountains")


@pytest.mark.parametrize(
    ("lon", "lat", "upland"),
    [
        (24.5, 48.16, True),  # Hoverla
        (23.45, 48.85, True),  # Slavsko
        (34.06, 44.47, True),  # Ai-Petri
        (34.28, 44.77, True),  # Chatyr-Dag
        (24.03, 49.84, False),  # Lviv
        (34.55, 49.59, False),  # Poltava
    ],
)
def test_a_site_of_unknown_height_is_warned_in_the_mountains(maps, lon, lat, upland):
    assert said(look_up(maps, Site(lon=lon, lat=lat)), "`elevation_m`") == upland


def test_far_from_any_station(maps_with, two_zones):
    maps = maps_with(two_zones("delta_c0", [-30, -32], GERMANY))
    assert said(look_up(maps, Site(lon=10.0, lat=51.9)), "nearest station is 100 km")
    assert not said(look_up(maps, Site(lon=10.0, lat=51.3)), "nearest station")


@pytest.mark.parametrize(("value", "warned"), [(-43.9, True), (-44.0, False)])
def test_any_shortfall_against_the_table_is_said(maps_with, two_zones, value, warned):
    maps = maps_with(two_zones("delta_c0", [value, -46], (34.0, 49.0, 35.2, 50.0)))
    result = look_up(maps, POLTAVA, Choices(method="difference-map"))
    assert said(result, "milder") == warned


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("Yalta, Crimea", "Yalta, Crimea (UA-43)"),
        ("Pier 2", "Pier 2, Autonomous Republic of Crimea (UA-43)"),
        ("", "Autonomous Republic of Crimea (UA-43)"),
    ],
)
def test_the_region_is_named_once(maps, name, line):
    assert site_line(look_up(maps, Site(region="UA-43", name=name))) == line


def test_a_map_milder_than_the_table_says_so(maps_with, two_zones):
    maps = maps_with(two_zones("delta_c0", [-42, -44], AROUND_POLTAVA))
    choices = Choices(method="difference-map")
    milder = look_up(maps, Site(lon=34.3, lat=49.59), choices)
    assert said(milder, "published table: Δc0 = −42.0 (Difference map) against −44.0 °C")
    assert not said(look_up(maps, Site(lon=34.7, lat=49.59), choices), "milder")


def test_abroad_nothing_ukrainian_is_applied(maps_with, two_zones):
    maps = maps_with(two_zones("delta_c0", [-30, -32], GERMANY))
    site = Site(lon=9.5, lat=51.0)
    for given in (site, replace(site, region="UA-30")):
        result = look_up(maps, given)
        assert {k: m.numbers() for k, m in result.methods.items()} == {
            "difference-map": {"delta_c0": -30}
        }
        assert (result.site.region, result.headline) == ("W", ())
        assert said(result, "`calibration`")
    with pytest.raises(InputError, match="Ukraine only"):
        look_up(maps, site, Choices(method="dbn-2006"))
    with pytest.raises(InputError, match="coordinates"):
        look_up(maps, Site(region="UA-30"))


def test_a_zoning_across_the_state_border_keeps_ukraines_values_to_ukraine(maps_with, two_zones):
    maps = maps_with(two_zones("delta_c0", [-38, -40], (22.0, 49.5, 24.5, 50.0)))
    assert tuple(look_up(maps, Site(lon=24.03, lat=49.84)).methods) == METHODS
    medyka = Site(lon=22.93, lat=49.805)  # in Poland, 2 km from Ukraine
    assert tuple(look_up(maps, medyka).methods) == ("difference-map",)


def test_a_calibration_gives_design_values_abroad(maps_with, two_zones):
    local = replace(PUBLISHED, standing=Standing.REBUILT, source="local", limit=Line(0.8, 0.1))
    maps = two_zones("t_c0", [-20, -22], GERMANY), two_zones("t_w0", [28, 29], GERMANY)
    maps = maps_with(two_zones("delta_c0", [-30, -32], GERMANY), *maps, coefficients=local)
    result = look_up(maps, Site(lon=9.5, lat=51.0, elevation_m=1000), Choices(life_years=100))
    assert tuple(result.methods) == ("difference-map", "temperature-maps")
    assert result.methods["difference-map"]["delta_mc"] == pytest.approx(-30)
    assert result.methods["difference-map"].get("gamma_fm").source == "local"
    assert result.methods["temperature-maps"]["t_c0"] == -23
    assert "delta_mc" not in result.methods["temperature-maps"]


@pytest.mark.parametrize("parameter", ["index", "delta_c0"])
def test_a_zoning_of_another_column_or_side_is_read_but_feeds_no_method(
    maps_with, two_zones, parameter
):
    result = look_up(maps_with(two_zones(parameter, [1, 2], AROUND_POLTAVA, side="upper")), POLTAVA)
    assert (result.zones[0].parameter, result.zones[0].value) == (parameter, 2)
    assert all(method["delta_c0"] < -30 for method in result.methods.values())
    assert said(result, "enters none of the methods")


def test_two_zonings_of_one_parameter_are_refused(maps_with):
    with pytest.raises(InputError, match="Two zonings"):
        maps_with(bundled.zoning(), bundled.zoning())


def test_a_correction_is_named_only_where_it_holds(maps_with, two_zones):
    frost_hollow = Correction(value=-32, reason="frost\nhollow", shape=shapely.box(10, 50, 11, 51))
    settings = {"corrections": (frost_hollow,), "omissions": (Omission(station="7", reason="x"),)}
    maps = maps_with(two_zones("delta_c0", [-30, -32], GERMANY, **settings))
    points = [(10.5, 50.5), (11.02, 50.5), (10.5, 51.01), (9.99, 50.5)]
    results = [look_up(maps, Site(lon=lon, lat=lat)) for lon, lat in points]
    assert [said(result, "frost hollow") for result in results] == [True, True, False, False]
    assert "leaves out station 7" in results[0].notes[-1]


def test_zones_edited_after_the_build_are_flagged(maps_with):
    assert said(look_up(maps_with(replace(bundled.zoning(), edited=True)), POLTAVA), "edited")


def test_precise_borders_are_known_by_shape_where_their_codes_are_not_iso(maps_with):
    regions = bundled.regions()
    numbered = replace(regions, codes=tuple(map(str, range(27))))
    result = look_up(maps_with(regions=numbered), Site(lon=24.5, lat=48.16))
    assert (result.methods["oblast-table"]["delta_c0"], result.neighbours) == (-40, ())
    assert result.site.region in numbered.codes


def test_a_site_outside_the_given_regions_is_not_said_to_lack_its_zones(maps_with):
    raion = np.array([shapely.box(*AROUND_POLTAVA)], dtype=object)
    regions = Regions(codes=("R",), names_en=("Raion",), names_uk=("Район",), shapes=raion)
    result = look_up(maps_with(regions=regions), Site(lon=33.4, lat=49.1, region="UA-53"))
    assert result.zones
    assert said(result, "none of the given regions")
    assert not said(result, "only the oblast's values")


def test_raions_as_regions_leave_the_oblast_to_the_bundled_borders(maps_with):
    raion = np.array([shapely.box(*AROUND_POLTAVA)], dtype=object)
    regions = Regions(codes=("R",), names_en=("Raion",), names_uk=("Район",), shapes=raion)
    result = look_up(maps_with(regions=regions), POLTAVA)
    assert (result.site.region, result.methods["oblast-table"]["delta_c0"]) == ("R", -44)
