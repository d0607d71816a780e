"""A zoning does not depend on where on the globe its territory lies."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import example, given, settings
from hypothesis import strategies as st

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.geometry.coverage import Coverage
from geothermal_zones.core.revision.comparison import compare_maps
from geothermal_zones.core.zoning.settings import Correction
from geothermal_zones.core.zoning.valued_map import ValuedMap
from geothermal_zones.toolbox import projector
from tests.synthetic import (
    assert_coverage,
    random_regions,
    random_stations,
    regions_of,
    stations_at,
    zone,
)


def within_180(lon):
    return (lon + 180) % 360 - 180


def moved(shapes, east=0.0, north_sign=1):
    return shapely.transform(shapes, lambda xy: xy * (1, north_sign) + (east, 0))


def split(shapes, cut=180):
    """Write shapes that lie east of Greenwich as published layers are: in two halves."""
    west = shapely.intersection(shapes, shapely.box(-180, -90, cut, 90))
    east = moved(shapely.intersection(shapes, shapely.box(360 - cut, -90, 540, 90)), -360)
    return shapely.union(west, east)


def leaping(shapes):
    """Write shapes as a reprojection leaves them: with rings that leap from 179° to −179°."""
    return shapely.transform(shapes, lambda xy: np.column_stack([within_180(xy[:, 0]), xy[:, 1]]))


WRITINGS = {
    "split": split,
    "leaping": leaping,
    "0 to 360": lambda shapes: shapely.transform(
        shapes, lambda xy: np.column_stack([xy[:, 0] % 360, xy[:, 1]])
    ),
}


def assert_wgs84(zoning):
    assert_coverage(zoning)
    for shapes in (zoning.shapes, zoning.regions.shapes, [move.shape for move in zoning.moves]):
        assert shapely.is_valid(shapes).all()
        assert (np.abs(shapely.get_coordinates(shapes)[:, 0]) <= 180).all()


def here_and_there(seed, east, north_sign, writing, **choices):
    """Zone a random territory at Greenwich and elsewhere. Give the share where they differ."""
    rng = np.random.default_rng(seed)
    regions = random_regions(rng, 6, lon=0, lat=rng.uniform(0, 70))
    stations = random_stations(rng, regions, 60, 2)
    here = zone(stations, regions, **choices)
    there = zone(
        replace(stations, lon=within_180(stations.lon + east), lat=north_sign * stations.lat),
        regions_of(*WRITINGS[writing](moved(regions.shapes, east, north_sign))),
        **choices,
    )
    assert_wgs84(there)
    assert there.values.tolist() == here.values.tolist()
    # Both halves are brought back by hand, and compared as polygons.
    back = [moved(there.shapes, turn - east, north_sign) for turn in (-360, 0, 360)]
    same = shapely.area(shapely.intersection(here.shapes, shapely.make_valid(back))).sum()
    return 1 - same / shapely.area(here.shapes).sum()


seeds, writings = st.integers(0, 2**32 - 1), st.sampled_from(sorted(WRITINGS))
# The plane is centred to a hundredth of a degree, and the grid is laid out from its centre.
whole_hundredths = (st.integers(17_600, 18_100) | st.integers(0, 36_000)).map(lambda n: n / 100)


@settings(max_examples=8)
@given(seeds, whole_hundredths, writings, st.sampled_from(["isolines", "regions"]))
@example(1, 178.5, "split", "isolines")
@example(2, 176.9, "split", "isolines")
@example(3, 179.0, "leaping", "regions")
@example(5, 358.5, "0 to 360", "isolines")
def test_moving_a_territory_to_any_longitude_changes_no_zone(seed, east, writing, by):
    assert here_and_there(seed, east, 1, writing, by=by) == pytest.approx(0, abs=1e-7)


@settings(max_examples=8)
@given(seeds, whole_hundredths, writings, st.sampled_from([{"snap_km": 0}, {"by": "regions"}]))
def test_mirroring_across_the_equator_changes_no_zone(seed, east, writing, choices):
    assert here_and_there(seed, east, -1, writing, **choices) == pytest.approx(0, abs=1e-7)


@settings(max_examples=6)
@given(seeds, st.floats(176, 181), st.sampled_from([1, -1]), writings)
def test_otherwise_only_the_ends_of_snapped_stretches_slide(seed, east, north_sign, writing):
    # Snapping tries its links at intervals from one end of an isoline, which a mirror changes.
    assert here_and_there(seed, east, north_sign, writing) == pytest.approx(0, abs=2e-3)


LON, LAT = np.meshgrid(np.arange(175.0, 185.1), np.arange(63.0, 69.1))
COLDER_NORTH = stations_at(LON, LAT, -30 - 2 * (LAT - 63))
CHUKOTKA = np.array([shapely.box(177, 64, 183, 68)])


def chukotka(shapes=CHUKOTKA, **choices):
    return zone(COLDER_NORTH, regions_of(*shapes), "t_c0", shift=0, **choices)


@pytest.mark.parametrize("cut", [180, 179.99999, 179.99])
def test_the_cut_at_180_is_no_edge(cut):
    zoning = chukotka(split(CHUKOTKA, cut))
    assert_wgs84(zoning)
    values = zoning.values_at(lon=[179.999, 180, -180, -179.999, 180.001], lat=65.5)
    assert values.tolist() == [-36] * 5
    outline = Coverage(zoning.regions.shapes, projector(zoning.metric_crs))
    _, inland_km = outline.nearest_edge(np.array([179.99, -179.99]), np.array([66.0, 66]))
    assert inland_km == pytest.approx(135.6, abs=0.5)


def test_a_territory_that_ends_at_180_holds_that_meridian_by_either_name():
    zoning = chukotka([shapely.box(177, 64, 180, 68)])
    assert zoning.values_at(lon=[180, -180], lat=65.5).tolist() == [-36, -36]


@pytest.mark.parametrize("writing", sorted(WRITINGS))
def test_a_correction_and_a_comparison_across_180(writing):
    patch = WRITINGS[writing](shapely.box(179, 65.3, 181, 65.7))
    corrected = chukotka(corrections=(Correction(value=-50, reason="A hollow", shape=patch),))
    assert corrected.values_at(lon=[179.5, -179.5, -178], lat=65.5).tolist() == [-50, -50, -36]
    maps = ValuedMap.of(chukotka(), "old"), ValuedMap.of(corrected, "new")
    comparison = compare_maps(*maps, projector)
    (change,) = comparison.changes
    assert (change.old, change.new, change.shape.bounds[::2]) == (-36, -50, (-180, 180))
    assert change.area_km2 == pytest.approx(92.6 * 44.6, rel=0.01)
    assert comparison.whole.uncompared_km2 == 0


@pytest.mark.parametrize("north_sign", [1, -1])
def test_a_grid_may_hold_a_pole(north_sign):
    lon, lat = np.meshgrid(np.arange(-100.0, 101, 10), np.arange(72.0, 87, 2))
    land = moved(shapely.box(-100, 72, 100, 86), 0, north_sign)
    stations = stations_at(lon, north_sign * lat, lat)
    zoning = zone(stations, regions_of(land), cell_km=20, smoothing_km=60, shift=0)
    assert_wgs84(zoning)
    assert (zoning.values_at(lon=[-90, 0, 90], lat=north_sign * 77) == 78).all()


@pytest.mark.parametrize(
    ("shapes", "cause"),
    [
        ([shapely.box(-180, -90, 180, -70)], "pole"),
        ([shapely.box(-180, 40, 180, 50)], "spans 360°"),
        ([shapely.box(west, -5, west + 5, 5) for west in (-120, 0, 120)], "spans 245°"),
    ],
)
def test_a_territory_that_no_plane_serves_is_refused_with_the_cause(shapes, cause):
    with pytest.raises(InputError, match=cause):
        chukotka(shapes)
