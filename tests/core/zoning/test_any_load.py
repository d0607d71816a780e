"""Quantities other than temperature: steps, levels, the logarithm, height, lands and advice."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.field.fitting import fits_for
from geothermal_zones.core.field.kernels import leave_one_out
from geothermal_zones.core.style.map_content import thematic_map
from geothermal_zones.core.zoning.build import build
from geothermal_zones.core.zoning.settings import Correction, settings_for
from geothermal_zones.toolbox import TOOLBOX
from tests.synthetic import KM, assert_coverage, box_km, lattice, regions_of, stations_at, zone

SQUARE = regions_of(box_km(-150, -150, 150, 150))
COARSE = {"cell_km": 8, "snap_km": 0, "step": None}


def snow(seed=0, count=300):
    """It grows by e with each km of height, and slowly to the east."""
    rng = np.random.default_rng(seed)
    east, north = rng.uniform(-150, 150, (2, count))
    height_m = rng.uniform(1000, 3000, count)
    load = np.exp(east / 300 + (height_m - 1000) / 1000 + rng.normal(0, 0.15, count))
    return stations_at(east * KM, north * KM, load, height_m)


def said(zoning, words):
    return any(words in note for note in zoning.notes)


@pytest.fixture(scope="module")
def plain():
    return zone(snow(), SQUARE, **COARSE)


@pytest.fixture(scope="module")
def fitted():
    return zone(snow(), SQUARE, scale="log", height="fit", unit="kPa", title="Snow", **COARSE)


@pytest.mark.parametrize(("size", "step"), [(1, 2), (0.05, 0.1), (40, 50)])
def test_the_step_stays_two_only_where_it_suits(size, step):
    zoning = zone(lattice(lambda east, north: size * (20 + east / 20)), SQUARE, **COARSE)
    assert zoning.settings.step == step
    assert 3 <= len(zoning.values) <= 15
    assert said(zoning, "is chosen to suit") == (step != 2)


def test_a_level_field_gets_a_step_of_its_own_size():
    assert zone(lattice(lambda east, north: 0.7), SQUARE, **COARSE).values.tolist() == [0.7]


@pytest.mark.parametrize(("side", "sign"), [("upper", 1), ("lower", -1)])
def test_values_beyond_the_last_level_get_zones_of_their_own(side, sign):
    stations = lattice(lambda east, north: sign * (1.4 + east / 150))
    levels = [sign * level for level in (0.8, 1.0, 1.6)]
    zoning = zone(stations, SQUARE, side=side, levels=levels, shift=0, **COARSE)
    assert (sign * zoning.values).tolist() == [0.8, 1.0, 1.6, 2.2, 2.8]
    assert zoning.audit.in_sample_share == 1
    assert said(zoning, "zones are added beyond it")
    assert "added beyond the given levels" in " ".join(thematic_map(zoning).wording.notes)
    assert_coverage(zoning)


@pytest.mark.parametrize("text", ["0.8,1.2,1.6", "0,8; 1,2; 1,6", "1.6, 0.8, 1.2", "0,8 1,2 1,6"])
def test_levels_are_read_as_people_type_them(text):
    assert settings_for("x", side="upper", levels=text).levels == (0.8, 1.2, 1.6)


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"levels": [1]}, "different numbers"),
        ({"levels": "0,8,1,0,1,2"}, "different numbers"),
        ({"levels": "one,two"}, "Give numbers"),
        ({"levels": [1, np.nan]}, "cannot be nan"),
        ({"levels": [1, 2], "step": 1}, "not both"),
        ({"scale": "sqrt"}, "linear, log"),
        ({"height": "yes"}, "none, fit"),
        ({"parameter": "t_w0", "scale": "log"}, "no logarithm"),
        ({"parameter": "t_w0", "unit": "K"}, "always in °C"),
        ({"parameter": "delta_w0", "levels": [-30, -28]}, "wrong sign"),
    ],
)
def test_senseless_settings_are_refused(choices, message):
    with pytest.raises(InputError, match=message):
        settings_for(**{"parameter": "x", "side": "upper"} | choices)


def test_the_fitted_rule_is_the_true_one_and_holds_at_unseen_sites(fitted, plain):
    assert fitted.height_rule.per_km == pytest.approx(1, abs=0.08)
    unseen = snow(seed=1, count=2000)
    unseen = unseen.take(unseen.elevation_m < 2950)
    at = {"lon": unseen.lon, "lat": unseen.lat, "elevation_m": unseen.elevation_m}
    reserve = fitted.values_at(**at) - unseen.values
    assert np.mean(reserve >= 0) == pytest.approx(0.9, abs=0.04)
    assert fitted.audit.mean_reserve == pytest.approx(reserve.mean(), rel=0.15)
    assert reserve.mean() < 0.5 * np.mean(plain.values_at(**at) - unseen.values)


@pytest.mark.parametrize(
    "choices", [{"side": "lower"}, {"levels": [0.7, 1, 1.5, 2.5]}, {"by": "regions"}]
)
def test_the_logarithm_and_the_rule_serve_every_kind_of_zoning(choices):
    zoning = zone(snow(), SQUARE, scale="log", height="fit", **COARSE | choices)
    assert 0.88 <= zoning.audit.left_out_share <= 0.97
    assert zoning.values.min() > 0


def test_the_rule_takes_up_no_regional_pattern():
    """The ground and the values both rise eastwards, but height itself does nothing."""
    rng = np.random.default_rng(0)
    east, north = rng.uniform(-150, 150, (2, 400))
    height_m = 1500 + 3 * east + rng.uniform(-400, 400, 400)
    zoning = zone(stations_at(east * KM, north * KM, 9 + east / 50, height_m), SQUARE, height="fit")
    assert np.polyfit(height_m / 1000, east / 50, 1)[0] > 3
    assert abs(zoning.height_rule.per_km) < 0.3


@pytest.mark.parametrize("kernel", ["exponential", "gaussian"])
def test_many_lengths_at_once_leave_out_as_the_kernel_does(kernel):
    east, north, values = np.random.default_rng(0).uniform(0, 300, (3, 400))
    for fit in fits_for(np.stack([east, north]), values, None, kernel=kernel, lengths_km=[1, 40]):
        exact = leave_one_out(east, north, values, fit.smoothing_km, kernel)
        assert fit.residuals == pytest.approx(values - exact, abs=1e-6)


def test_a_fitted_map_never_gives_its_own_value_quietly(fitted):
    with pytest.warns(UserWarning, match="height is not known"):
        assert fitted.values_at(lon=0, lat=0) == fitted.drawn_at(lon=0, lat=0)
    with pytest.warns(UserWarning, match="nothing has tested it"):
        fitted.values_at(lon=0, lat=0, elevation_m=3500)
    wording = thematic_map(fitted).wording
    assert wording.legend_heading == f"Snow, kPa, up to {fitted.height_rule.above_m:g} m"
    assert f"multiply by exp({fitted.height_rule.per_km:g}·(H" in " ".join(wording.notes)


def test_stations_that_a_rule_or_the_logarithm_cannot_use_are_named():
    stations = snow(count=40)
    stations.elevation_m[3] = np.nan
    assert said(zone(stations, SQUARE, height="fit", **COARSE), "needs (1): row 5")
    stations.values[7] = 0
    with pytest.raises(InputError, match=r"row 9 .* no logarithm"):
        zone(stations, SQUARE, scale="log")
    with pytest.raises(InputError, match="Add the column elevation_m"):
        zone(replace(stations, elevation_m=stations.elevation_m * np.nan), SQUARE, height="fit")


def test_a_map_that_fails_the_high_ground_says_so_and_names_the_remedy(plain, fitted):
    assert [land.falls_short for land in plain.audit.by_land] == [False, False, True]
    assert said(plain, "the highest third") and said(plain, "a fitted height rule")
    assert "the highest third" in " ".join(thematic_map(plain).wording.notes)
    assert not said(fitted, "falls short") and not said(fitted, "mean reserve")


def test_the_coast_is_told_apart_only_by_a_coastline():
    stations = lattice(lambda east, north: 10 + 6 * (north == -140), 140, 20)
    settings = settings_for("x", side="upper", step=1, cell_km=8)
    shore = shapely.linestrings(np.array([[-150, -145], [150, -145]]) * KM)
    assert build(stations, SQUARE, settings, TOOLBOX).audit.by_land == ()
    coast, inland = build(stations, SQUARE, settings, TOOLBOX, coastline=shore).audit.by_land
    assert (coast.land, coast.stations, coast.falls_short) == ("coast", 15, True)
    assert (inland.land, inland.share) == ("plain", 1)


def test_the_advised_smoothing_cuts_the_reserve_as_said():
    rng = np.random.default_rng(0)
    east, north = rng.uniform(-150, 150, (2, 300))
    stations = stations_at(east * KM, north * KM, 10 * np.sin(east / 25) * np.cos(north / 25))
    usual = zone(stations, SQUARE, cell_km=2, snap_km=0)
    chosen = zone(stations, SQUARE, cell_km=2, snap_km=0, smoothing_km="auto")
    assert said(usual, f"a smoothing of {chosen.settings.smoothing_km:g} km")
    assert chosen.audit.mean_reserve < 0.75 * usual.audit.mean_reserve
    assert not said(chosen, "mean reserve")
    given = zone(stations, SQUARE, cell_km=2, snap_km=0, smoothing_km=chosen.settings.smoothing_km)
    assert chosen.audit.shift > given.audit.shift


def test_an_odd_correction_of_an_own_quantity_is_doubted_and_an_absurd_one_refused():
    def corrected(value):
        correction = Correction(region="R0", value=value, reason="Drifts")
        stations = lattice(lambda east, north: east / 320)
        return zone(stations, SQUARE, corrections=(correction,), cell_km=8)

    assert said(corrected(3.3), "is applied, but check its value")
    with pytest.raises(InputError, match="cannot be 3300"):
        corrected(3300)


def test_one_zone_from_a_coarse_step_is_pointed_out_and_blamed_on_nothing_else():
    rng = np.random.default_rng(0)
    east, north = rng.uniform(-150, 150, (2, 60))
    stations = stations_at(east * KM, north * KM, 1.1 + east / 300, rng.uniform(0, 900, 60))
    zoning = zone(stations, SQUARE, **COARSE | {"step": 2})
    assert zoning.values.tolist() == [2]
    assert said(zoning, "larger than the whole spread") and not said(zoning, "mean reserve")
