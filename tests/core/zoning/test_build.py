from dataclasses import replace

import numpy as np
import pytest
import shapely

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.zoning.settings import Correction, Omission, settings_for
from geothermal_zones.core.zoning.surfaces import surfaces
from geothermal_zones.toolbox import TOOLBOX
from tests.synthetic import (
    KM,
    assert_coverage,
    box_km,
    lattice,
    regions_of,
    stations_at,
    value_at,
    zone,
)

HALVES = regions_of(box_km(-150, -150, 0, 150), box_km(0, -150, 150, 150))
SLOPE = lattice(lambda east, north: -41 - north / 50)


def test_a_zone_carries_the_value_of_its_severe_edge():
    lower, upper = (zone(SLOPE, HALVES, side=side, shift=0) for side in ("lower", "upper"))
    assert [value_at(lower, 70, north) for north in (-100, 0, 100)] == [-40, -42, -44]
    assert [value_at(upper, 70, north) for north in (-100, 0, 100)] == [-38, -40, -42]


def test_a_fixed_shift_moves_the_map_to_the_safe_side():
    assert value_at(zone(SLOPE, HALVES, "delta_c0", shift=1.5), 70, 0) == -44


def test_an_edge_takes_the_severer_zone_and_outside_has_no_value():
    zoning = zone(SLOPE, HALVES, "delta_c0", shift=0)
    lon, lat = shapely.get_coordinates(zoning.shapes[0].intersection(zoning.shapes[1])).T
    assert set(zoning.values_at(lon=lon, lat=lat)) == {zoning.values[1]}
    assert np.isnan(zoning.values_at(lon=[5, np.nan], lat=[0, 0])).all()
    assert zoning.regions_at(lon=[-1, 1, 5], lat=0).tolist() == ["R0", "R1", None]


def test_mountain_temperatures_are_reduced_to_the_lowland_but_differences_are_not():
    flat = lattice(lambda east, north: -25.0 + 0 * east)
    high = np.hypot(flat.lon, flat.lat) < 70 * KM
    stations = stations_at(flat.lon, flat.lat, flat.values - 6 * high, np.where(high, 1500, 100))
    assert zone(stations, HALVES, "t_c0", shift=0).values.tolist() == [-26]
    assert len(zone(stations, HALVES, "delta_c0", shift=0).values) > 1


def test_specks_go_unless_a_station_needs_them():
    def one_odd(value):
        stations = lattice(lambda e, n: np.where((e == 80) & (n == 0), value, 9.0), spacing_km=20)
        return zone(stations, HALVES, shift=0)

    mild, severe = one_odd(-6.0), one_odd(24.0)
    assert mild.values.tolist() == [10]
    assert mild.audit.specks_km2 > 0
    # The station is unsafe with or without this speck, so it does not hold it.
    assert severe.values.tolist() == [10]
    needed = lattice(lambda e, n: np.where((e == 80) & (n == 0), 11.9, 9.86), spacing_km=20)
    held = zone(needed, HALVES, shift=0)
    assert held.values.tolist() == [10, 12]
    assert held.areas_km2[1] < 225


def test_no_zone_is_milder_than_every_station():
    rng = np.random.default_rng(0)
    stations = lattice(lambda e, n: 9 + rng.uniform(-0.4, 0.4, e.shape) + 3 * (e > 200))
    zoning = zone(stations, HALVES, confidence=0.8)
    assert zoning.audit.shift < 0
    assert zoning.values.min() == 10


def test_too_few_stations_for_the_confidence_is_said():
    few = lattice(lambda east, north: north / 50, 100, 100)
    assert any("it takes 19" in note for note in zone(few, HALVES, confidence=0.95).notes)
    assert not any("Too few" in note for note in zone(few, HALVES, confidence=0.9).notes)


@pytest.mark.parametrize(
    ("stations", "message"),
    [
        (stations_at([0, 1], [0, 1], 5), "too few stations"),
        (stations_at([1, 1, 1, 1], 0, [1, 2, 3, 4]), "duplicate stations"),
        (stations_at([0, 1, 0.5], 0, np.nan), "blank"),
        (stations_at([40, 41, 42], [30, 31, 32], 5), "far from the territory"),
        (stations_at([5e5, 6e5, 7e5], 5e6, 5), "CRS"),
        (stations_at([2, 2.5, 3], 0, [1, 2, 3]), "too few stations lie inside"),
    ],
)
def test_unusable_stations_are_refused_with_the_cause(stations, message):
    with pytest.raises(InputError, match=message):
        zone(stations, HALVES)


@pytest.mark.parametrize("swapped", [slice(None), slice(2, 3)])
def test_swapped_coordinates_are_named(swapped):
    lon, lat = np.linspace(30.1, 31.9, 6), np.linspace(50.1, 50.9, 6)
    lon[swapped], lat[swapped] = lat[swapped].copy(), lon[swapped].copy()
    with pytest.raises(InputError, match=r"row \d .* look swapped"):
        zone(stations_at(lon, lat, 5), regions_of(shapely.box(30, 50, 32, 51)))


def test_a_blank_is_left_out_and_never_zero():
    values = SLOPE.values.copy()
    values[144] = np.nan
    zoning = zone(replace(SLOPE, values=values), HALVES, "delta_c0")
    assert zoning.identity == zone(SLOPE.take(np.isfinite(values)), HALVES, "delta_c0").identity
    assert "row 146 (S144)" in zoning.notes[0]


def test_of_duplicates_the_severest_counts():
    twins = stations_at([0.1, 0.1, 1, -1], [0, 0, 1, -1], [-40, -45, -41, -41])
    zoning = zone(twins, HALVES, "delta_c0")
    assert sorted(zoning.stations.values) == [-45, -41, -41]
    assert "duplicate" in zoning.notes[0]


def test_a_wrong_sign_is_pointed_out():
    values = SLOPE.values.copy()
    values[144] *= -1
    with pytest.raises(InputError, match=r"row 146 .* wrong sign"):
        zone(replace(SLOPE, values=values), HALVES, "delta_c0")
    with pytest.raises(InputError, match="wrong sign"):
        settings_for(corrections=(Correction(region="R0", value=44, reason="a"),))
    notes = zone(replace(SLOPE, values=values), HALVES, "t_c0").notes
    assert any("signs: row 146" in note for note in notes)


def test_a_cluster_of_stations_cannot_quietly_vouch_for_the_whole_territory():
    rng = np.random.default_rng(0)
    east, north = np.hstack([rng.uniform(-150, 150, (2, 40)), rng.uniform(110, 150, (2, 400))])
    values = np.append(rng.normal(0, 2, 40), rng.normal(0, 0.05, 400))
    stations = stations_at(east * KM, north * KM, values)
    clustered, even = (zone(s, HALVES, step=0.2) for s in (stations, stations.take(np.arange(40))))
    assert clustered.audit.left_out_share > 0.88 > 0.7 > clustered.audit.left_out_area_share
    assert any("unevenly" in note for note in clustered.notes)
    assert not any("unevenly" in note for note in even.notes)


def test_a_step_that_dwarfs_the_values_is_pointed_out():
    tiny = lattice(lambda east, north: 0.004 + north / 1e6)
    assert any("smaller `step`" in note for note in zone(tiny, HALVES).notes)


@pytest.mark.parametrize(
    "choices",
    [
        {"cell_km": 0.001},
        {"cell_km": np.nan},
        {"step": 0},
        {"step": 1e-4},
        {"confidence": 90},
        {"smoothing_km": np.inf},
        {"snap_km": -1},
        {"shift": np.nan},
        {"kernel": "cubic"},
        {"side": "both"},
    ],
)
def test_senseless_options_are_refused_by_name(choices):
    with pytest.raises(InputError, match=f"`{next(iter(choices))}`"):
        zone(SLOPE, HALVES, **choices)


def test_an_unknown_column_needs_its_side():
    with pytest.raises(InputError, match="`side"):
        settings_for("snow")


def test_corrections_come_last_and_are_audited():
    corrections = (
        Correction(region="R0", value=-30, reason="mild"),
        Correction(shape=box_km(-20, -10, 20, 10), value=-47.5, reason="frost hollow"),
    )
    plain = zone(SLOPE, HALVES, "delta_c0", shift=1)
    zoning = zone(SLOPE, HALVES, "delta_c0", shift=1, corrections=corrections)
    assert_coverage(zoning)
    assert [value_at(zoning, east, 0) for east in (-70, -10, 10)] == [-30, -47.5, -47.5]
    assert value_at(zoning, 70, 50) == value_at(plain, 70, 50)
    assert zoning.areas_km2[-1] == pytest.approx(800, rel=0.01)
    assert zoning.audit.left_out_share < 0.6 < plain.audit.left_out_share
    assert zoning.audit.worst_miss > 10


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"corrections": (Correction(region="R9", value=1, reason="a"),)}, "R0, R1"),
        (
            {"corrections": (Correction(shape=shapely.box(8, 8, 9, 9), value=1, reason="a"),)},
            "none",
        ),
        ({"omissions": (Omission(station="nobody", reason="a"),)}, "no station with the id"),
    ],
)
def test_a_correction_that_would_do_nothing_is_refused(choices, message):
    with pytest.raises(InputError, match=message):
        zone(SLOPE, HALVES, **choices)


def test_the_surfaces_are_those_that_the_zones_were_drawn_on():
    zoning = zone(SLOPE, HALVES, "delta_c0", shift=0.5)
    grids = surfaces(zoning, TOOLBOX.projector)
    centre = np.abs(grids.north_km).argmin(), np.abs(grids.east_km).argmin()
    assert grids.mean[centre] == pytest.approx(-41, abs=0.01)
    assert grids.bound[centre] == pytest.approx(-41.5, abs=0.01)
    assert grids.deviation[centre] < 0.05
    assert np.isnan(grids.mean[0, 0])
