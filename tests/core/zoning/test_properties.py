"""What holds for every field and every set of regions."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.zoning.specks import speck_area_km2
from tests.synthetic import (
    assert_coverage,
    plane_of,
    random_regions,
    random_stations,
    read_shared_regions,
    stations_at,
    zone,
)

seeds = st.integers(0, 2**32 - 1)


def inner_borders(regions):
    pairs = shapely.STRtree(regions.shapes).query(regions.shapes, "touches")
    shared = shapely.get_parts(shapely.intersection(*shapely.boundary(regions.shapes)[pairs]))
    return shapely.line_merge(shapely.union_all(shared[shapely.length(shared) > 0]))


def assert_snapping_rules(stations, regions, snap_km=15, **choices):
    plain = zone(stations, regions, snap_km=0, **choices)
    snapped = zone(stations, regions, snap_km=snap_km, **choices)
    assert_coverage(plain)
    assert_coverage(snapped)
    plane, sign, step = plane_of(snapped), snapped.sign, snapped.settings.step
    outlines = shapely.STRtree(plane.to_km(shapely.get_parts(shapely.boundary(regions.shapes))))
    inner = shapely.STRtree(plane.to_km(shapely.get_parts(inner_borders(regions))))

    # The changes are found from the two maps, not taken from the snapped one's own record.
    moved_km2 = {True: 0.0, False: 0.0}
    for old, before in zip(plain.values, plain.shapes, strict=True):
        for new, after in zip(snapped.values, snapped.shapes, strict=True):
            parts = shapely.get_parts(before.intersection(after)) if old != new else []
            for strip in (plane.to_km(part) for part in parts if part.area > 1e-9):
                assert abs(new - old) == pytest.approx(step)
                west, south, east, north = strip.bounds
                x, y = np.meshgrid(np.arange(west, east, 1.5), np.arange(south, north, 1.5))
                within = shapely.contains_xy(strip, x, y)
                probes = [
                    *shapely.get_coordinates(strip)[::3],
                    *zip(x[within], y[within], strict=True),
                ]
                borders = outlines if sign * new > sign * old else inner
                near = borders.query(shapely.points(probes), "dwithin", snap_km)[0]
                assert len(np.unique(near)) == len(probes)
                moved_km2[bool(sign * new > sign * old)] += strip.area
    assert snapped.audit.moved_severer_km2 == pytest.approx(moved_km2[True], abs=0.5)
    assert snapped.audit.moved_milder_km2 == pytest.approx(moved_km2[False], abs=0.5)

    was_safe, is_safe = (
        sign * (z.values_at(lon=stations.lon, lat=stations.lat) - stations.values) >= 0
        for z in (plain, snapped)
    )
    assert is_safe[was_safe].all()
    return snapped


def slivers(zoning):
    """Small pieces of zone, other than islands, whole exclaves and those that a rule holds.

    A station can hold a piece, and so can distance: a small unit made whole may leave a piece
    beside it that is too far from any border to change.
    """
    least_km2 = speck_area_km2(zoning.settings.smoothing_km, zoning.audit.territory_km2)
    pieces = shapely.get_parts(zoning.shapes)
    points = shapely.multipoints(np.column_stack([zoning.stations.lon, zoning.stations.lat]))
    borders = shapely.union_all(shapely.boundary(zoning.regions.shapes))
    inner = inner_borders(zoning.regions)
    moved = shapely.union_all([move.shape for move in zoning.moves])

    def too_far_to_change(piece):
        corners = shapely.points(shapely.get_coordinates(plane_of(zoning).to_km(piece)))
        farthest_km = shapely.distance(corners, plane_of(zoning).to_km(inner)).max()
        return farthest_km > 0.98 * zoning.settings.snap_km

    return [
        piece
        for piece in pieces[plane_of(zoning).area_km2(pieces) < 0.99 * least_km2]
        if not piece.intersects(points)
        and shapely.distance(shapely.points(shapely.get_coordinates(piece)), borders).max() > 1e-9
        and not (piece.intersects(moved) and too_far_to_change(piece))
    ]


@settings(max_examples=30)
@given(seeds, st.integers(2, 25), st.sampled_from(["lower", "upper"]), st.sampled_from([5, 15, 30]))
def test_snapping_rules_hold_on_random_fields_and_regions(seed, count, side, snap_km):
    rng = np.random.default_rng(seed)
    regions = random_regions(rng, count, lat=rng.choice([45, -35]))
    stations = random_stations(rng, regions, rng.integers(20, 150), rng.uniform(0.5, 4))
    snapped = assert_snapping_rules(stations, regions, snap_km, side=side)
    assert not slivers(snapped)


@pytest.mark.parametrize("seed", [1, 2])
def test_snapping_rules_hold_on_the_precise_borders(shared, seed):
    regions = read_shared_regions(shared / "boundaries" / "ukraine_oblasts_precise.gpkg")
    assert shapely.get_num_coordinates(regions.shapes).sum() > 60_000
    stations = random_stations(np.random.default_rng(seed), regions, 150, 1.2)
    snapped = assert_snapping_rules(stations, regions)
    assert snapped.moves
    assert not slivers(snapped)
    flat = stations_at(stations.lon, stations.lat, -40)
    assert zone(flat, regions, "delta_c0").values.tolist() == [-40]
    backwards = stations.take(np.arange(len(stations))[::-1])
    assert zone(backwards, regions).identity == snapped.identity


def test_snapping_rules_hold_on_the_default_map():
    snapped = assert_snapping_rules(
        bundled.stations("delta_c0"), bundled.regions(), parameter="delta_c0"
    )
    assert not slivers(snapped)
    regions = replace(bundled.regions(), towns=bundled.towns())
    whole = zone(bundled.stations("delta_c0"), regions, "delta_c0")
    assert not slivers(whole)
    assert whole.identity == bundled.zoning().identity, "on every machine and library version"


@settings(max_examples=15)
@given(seeds, st.sampled_from([-40.0, -39.3, 0.0, 0.1, 32.0]), st.sampled_from([None, 0.0]))
def test_a_flat_field_gives_one_zone(seed, value, shift):
    rng = np.random.default_rng(seed)
    regions = random_regions(rng, 5)
    stations = random_stations(rng, regions, 30, 1)
    zoning = zone(stations_at(stations.lon, stations.lat, value), regions, shift=shift)
    assert zoning.values.tolist() == [2 * math.ceil(value / 2)]
    assert_coverage(zoning)


@settings(max_examples=8)
@given(seeds, st.sampled_from(["isolines", "regions"]))
def test_the_order_of_stations_does_not_matter(seed, by):
    rng = np.random.default_rng(seed)
    regions = random_regions(rng, 8)
    stations = random_stations(rng, regions, 60, 2)
    first = zone(stations, regions, by=by)
    second = zone(stations.take(rng.permutation(len(stations))), regions, by=by)
    assert shapely.equals_exact(first.shapes, second.shapes).all()
    assert first.audit == second.audit


@settings(max_examples=5)
@given(seeds)
def test_the_two_sides_mirror_each_other(seed):
    rng = np.random.default_rng(seed)
    regions = random_regions(rng, 8)
    stations = random_stations(rng, regions, 60, 2)
    upper = zone(stations, regions, side="upper")
    lower = zone(stations_at(stations.lon, stations.lat, -stations.values), regions, side="lower")
    assert lower.values.tolist() == (-upper.values).tolist()
    assert lower.areas_km2 == pytest.approx(upper.areas_km2)
