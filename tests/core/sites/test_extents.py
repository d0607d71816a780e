from dataclasses import replace

import numpy as np
import pytest
import shapely

from geothermal_zones.core.errors import OutsideTerritoryError
from geothermal_zones.core.sites.batch import look_up_many
from geothermal_zones.core.sites.extents import site_of_settlement, site_of_shape
from geothermal_zones.core.sites.lookup import look_up
from geothermal_zones.core.sites.site import Site, Sites
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.settlements import gazetteer
from tests.core.sites.test_batch import assert_rows_equal_single_lookups

SEVERER = {
    "delta_c0": np.nanmin,
    "delta_mc": np.nanmin,
    "delta_w0": np.nanmax,
    "delta_mw": np.nanmax,
}
COLUMNS = {
    f"{method}_{name}": pick
    for method in ("oblast_table", "difference_map", "temperature_maps")
    for name, pick in SEVERER.items()
} | {"temperature_maps_t_c0": np.nanmin, "temperature_maps_t_w0": np.nanmax}


def site(shape, **more):
    shape = shapely.from_wkt(shape) if isinstance(shape, str) else shape
    return replace(site_of_shape(shape, region=None, elevation_m=None), **more)


def random_lines(count):
    random = np.random.default_rng(1)
    starts = random.uniform((23.5, 48.3), (35, 50.3), (count, 1, 2))
    return shapely.linestrings(starts + random.normal(0, 0.5, (count, 3, 2)).cumsum(axis=1))


def said(result, words):
    return [warning for warning in result.warnings if words in warning]


def test_a_line_takes_just_the_severest_values_of_its_points(maps):
    lines = [*random_lines(25), shapely.LineString([(24.5, 48.16), (34.8, 50.9)])]
    found = look_up_many(maps, Sites.of([site(line) for line in lines]))
    for row, line in enumerate(lines):
        lon, lat = shapely.get_coordinates(shapely.segmentize(line, 0.001)).T
        points = look_up_many(maps, Sites.at(lon=lon, lat=lat))
        for name, pick in COLUMNS.items() if (points["error"] == "").any() else ():
            assert found[name][row] == pytest.approx(pick(points[name]), abs=1e-9), (row, name)


def test_shapes_in_a_batch_equal_their_single_lookups(maps):
    lines = random_lines(8)
    shapes = [*lines, *shapely.convex_hull(lines), *shapely.extract_unique_points(lines)]
    rough = [p for p in gazetteer().settlements[::700] if p.is_roughly_placed]
    sites = [*map(site, shapes), Site(lon=24.5, lat=48.2), *map(site_of_settlement, rough)]
    assert_rows_equal_single_lookups(maps, sites, None)


def test_an_area_takes_what_lies_inside_it(maps):
    found = look_up(maps, site(shapely.box(20, 43, 42, 54)))
    assert found.zones[0].value == bundled.zoning().values.min()
    assert found.site.elevation_m > 1800
    assert found.methods["oblast-table"]["delta_c0"] == -47
    assert said(found, "Part of the site")
    assert said(found, "Luhansk Oblast")
    assert found.published_row is None


def test_a_bridge_names_both_banks_and_a_plot_nothing(maps):
    bridge = look_up(maps, site("LINESTRING(33.0 49.0, 33.45 49.07)"))
    assert said(bridge, "crosses Kirovohrad Oblast, Poltava Oblast")
    assert not said(bridge, "within the borders' accuracy")
    plot = look_up(maps, site(shapely.box(30.52, 50.45, 30.521, 50.451)))
    assert plot.warnings == look_up(maps, Site(lon=30.52, lat=50.45)).warnings


def test_an_oblast_near_any_part_is_named_unless_the_region_is_stated(maps):
    line = "LINESTRING(24.9 48.6, 24.51 48.165)"
    assert [each.region for each in look_up(maps, site(line)).neighbours] == ["UA-21"]
    assert not look_up(maps, site(line, region="UA-26")).neighbours


def test_a_line_from_abroad_is_answered_for_its_part_inside(maps):
    found = look_up(maps, site("LINESTRING(14 50, 24 49.8)"))
    assert found.site.region == "UA-46"
    assert said(found, "Part of the site")
    with pytest.raises(OutsideTerritoryError):
        look_up(maps, site("LINESTRING(14 50, 20 49.8)"))


def test_a_shape_on_a_foreign_zoning_names_its_regions(maps_with, two_zones):
    maps = maps_with(two_zones("snow", [1, 2], (8, 48, 10, 49), side="upper"))
    found = look_up(maps, site("MULTIPOINT(8.1 48.5, 8.2 48.5, 9.01 48.5)"))
    assert (found.zones[0].value, found.site.elevation_m) == (2, None)
    assert said(found, "crosses West, East")


def test_a_roughly_placed_village_takes_the_severest_zone_in_reach_and_says_how_far(maps):
    places = [p for p in gazetteer().settlements[::40] if p.is_roughly_placed]
    found = look_up_many(maps, Sites.of(list(map(site_of_settlement, places))))
    lon, lat = np.array([(place.lon, place.lat) for place in places]).T
    middle = bundled.zoning().values_at(lon=lon, lat=lat)
    assert not (found["zone_delta_c0"] > middle).any()
    assert (found["zone_delta_c0"] < middle).any()
    for row, place in enumerate(places):
        assert (found["region"][row], found["site_code"][row]) == (place.region, place.code)
        where = "warnings" if "any of these zones" in found["notes"][row] else "notes"
        assert f"within {place.accuracy_km:g} km" in found[where][row]
        assert "crosses" not in found["warnings"][row]
