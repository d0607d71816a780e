"""No zone edge cuts a town, and going round one harms nothing else."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.zoning.inputs import Town
from geothermal_zones.core.zoning.settings import Correction
from tests.synthetic import (
    KM,
    assert_coverage,
    box_km,
    lattice,
    plane_of,
    random_regions,
    random_stations,
    regions_of,
    value_at,
    zone,
)


def town(shape, population=0, name="T"):
    return Town(name_en=name, name_uk=name, shape=shape, population=population)


def cut_discs(zoning, towns):
    """Measure, from the finished polygons alone, the towns that hold two zones in one region."""
    plane = plane_of(zoning)
    zones, regions = plane.to_km(zoning.shapes), plane.to_km(zoning.regions.shapes)
    cut = []
    for each in towns:
        radius_km = max(2, np.sqrt(each.population / 3000 / np.pi))
        disc = shapely.transform(each.shape, plane.points_km).buffer(radius_km)
        if shapely.intersects(zones, disc).sum() > 1:
            for part in shapely.intersection(regions[shapely.intersects(regions, disc)], disc):
                if (shapely.area(shapely.intersection(zones, part)) > 1e-3).sum() > 1:
                    cut.append(each.name)
    return cut


@pytest.mark.parametrize("parameter", bundled.ZONED_PARAMETERS)
def test_no_bundled_map_cuts_a_town(parameter):
    assert len(bundled.towns()) > 390
    assert not cut_discs(bundled.zoning(parameter), bundled.towns())
    assert bundled.zoning(parameter).town_moves


@settings(max_examples=6)
@given(st.integers(0, 2**32 - 1))
def test_towns_stay_whole_and_only_land_beside_them_turns_severer(seed):
    rng = np.random.default_rng(seed)
    regions = random_regions(rng, 4)
    stations = random_stations(rng, regions, 40, 1.5)
    plain = zone(stations, regions)
    edges = shapely.get_coordinates(plain.shapes)
    centres = shapely.points(rng.choice(edges, 12) + rng.normal(0, KM, (12, 2)))
    towns = [town(c, 10 ** rng.uniform(4, 6), str(n)) for n, c in enumerate(centres)]
    whole = zone(stations, replace(regions, towns=tuple(towns)))
    assert not cut_discs(whole, whole.regions.towns)
    assert_coverage(whole)

    west, south, east, north = shapely.total_bounds(regions.shapes)
    lon, lat = rng.uniform((west, south), (east, north), (20_000, 2)).T
    change = np.nan_to_num(whole.values_at(lon=lon, lat=lat) - plain.values_at(lon=lon, lat=lat))
    recorded = shapely.union_all([move.shape for move in whole.town_moves])
    assert (change >= 0).all()
    assert ((change > 0) == shapely.contains_xy(recorded, lon, lat)).all()
    assert whole.audit.left_out_share >= plain.audit.left_out_share


def sloping(towns, **choices):
    """Zone a square whose one edge runs north through its middle."""
    regions = replace(regions_of(box_km(-100, -100, 100, 100)), towns=tuple(towns))
    stations = lattice(lambda east, north: 2 + east / 100)
    return zone(stations, regions, shift=0, **choices)


def test_an_outline_is_whole_and_the_edge_round_it_is_smooth():
    outline = box_km(-8, -5, 3, 5)
    whole = sloping([town(shapely.MultiPolygon([outline]))])
    assert (value_at(sloping([]), -7, 0), value_at(whole, -7, 0)) == (2, 4)
    assert shapely.covers(whole.shapes[-1], outline)
    assert [(m.town, m.from_value, m.to_value) for m in whole.town_moves] == [("T", 2, 4)]
    assert 88 < whole.audit.moved_for_towns_km2 < 180
    edge = shapely.line_merge(shapely.intersection(*whole.shapes))
    steps = np.diff(shapely.get_coordinates(edge) @ [1, 1j])
    assert np.degrees(np.abs(np.angle(steps[1:] / steps[:-1]))).max() < 50


def test_a_town_that_a_lobe_reaches_is_taken_in_too():
    chain = [town(shapely.Point(east * KM, 0), name=str(east)) for east in (-1, -4.5, -8)]
    assert [value_at(sloping(chain), east, 0) for east in (-9.5, -15)] == [4, 2]


def test_a_correction_that_cuts_a_town_is_named():
    correction = Correction(value=4, reason="a test", shape=box_km(-100, -100, -50, 100))
    notes = sloping([town(shapely.Point(-50 * KM, 0))], corrections=(correction,)).notes
    assert "A correction's edge, or a region's, cuts these towns: T." in notes


def test_a_place_outside_the_territory_is_named():
    assert "lie outside the territory: T." in " ".join(sloping([town(shapely.Point(9, 9))]).notes)
