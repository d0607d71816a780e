import numpy as np
import pandas as pd
import pytest

import geothermal_zones as gz
from geothermal_zones.core.tables.degrees_minutes import in_decimal_degrees, looks_like_minutes


def network(seed, count=40, south=44.0, west=22.0, across=8.0):
    return np.random.default_rng(seed).uniform(0, across, (2, count)) + np.array([[west], [south]])


def as_minutes(angles, digits, *, seconds=False):
    degrees, minutes = np.divmod(np.abs(angles) * 60, 60)
    if seconds:
        minutes = np.floor(minutes) + minutes % 1 * 0.6
    return np.copysign(degrees + minutes / 100, angles).round(digits)


@pytest.mark.parametrize("corner", [(44, 22), (-38, -72), (-4, -4)])
@pytest.mark.parametrize(
    ("digits", "seconds", "error"),
    [(1, False, 0.09), (2, False, 0.009), (3, True, 0.002), (4, True, 2e-4), (4, False, 2e-4)],
)
def test_any_number_of_decimals_is_found_and_converted(corner, digits, seconds, error):
    true = network(1, 60, *corner)
    lon, lat = as_minutes(true, digits, seconds=seconds).astype(np.float32).astype(float)
    assert looks_like_minutes(lon=lon, lat=lat)
    assert np.abs(in_decimal_degrees(lon=lon, lat=lat) - true).max() < error


def test_one_slip_does_not_hide_a_network():
    lon, lat = as_minutes(network(2), 2)
    lon[0] = 25.83
    assert looks_like_minutes(lon=lon, lat=lat)


def test_decimal_degrees_raise_no_alarm():
    networks = [
        network(seed, 8 + seed % 30, across=0.5 + seed % 9).round(2) for seed in range(2000)
    ]
    networks += [network(3).round(), (network(3) * 2).round() / 2]
    networks += [np.hstack([network(4, 99, 50.2, 30.2, 0.35), network(5, 99, 48.1, 35.0, 0.4)])]
    assert not any(looks_like_minutes(lon=lon, lat=lat) for lon, lat in networks)


def test_a_list_of_sites_is_doubted_too(cli, tmp_path):
    lon, lat = as_minutes(network(6, 30, 47.5, 28, 4), 3)
    pd.DataFrame({"lat": lat, "lon": lon}).to_csv(tmp_path / "sites.csv", index=False)
    assert (
        "50°27′" in cli("lookup", "--sites", tmp_path / "sites.csv", "-o", tmp_path / "o.csv").err
    )


def test_a_table_of_values_is_doubted_or_converted():
    true = network(7, 40, 45, 24)
    lon, lat = as_minutes(true, 4)
    frame = pd.DataFrame({"lat": lat, "lon": lon, "delta_c0": -true[0] - 15})
    doubted = gz.build_zoning(frame, cell_km=20)
    assert set(doubted.stations.doubts) == {"degrees-minutes"}
    assert any("`degrees_minutes='all'`" in note for note in doubted.warnings)
    converted = gz.build_zoning(frame, cell_km=20, degrees_minutes="all")
    assert set(converted.stations.doubts) == {""}
    assert np.sort(converted.stations.lon) == pytest.approx(np.sort(true[0]), abs=2e-4)
    assert 'degrees_minutes = "all"' in converted.provenance.recipe
