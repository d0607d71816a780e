import numpy as np
import pytest

from geothermal_zones.core.ukraine.oblast_table import PRINTED_ROWS
from geothermal_zones.core.zoning.regional import regional_value
from geothermal_zones.core.zoning.settings import settings_for
from tests.synthetic import KM, box_km, regions_of, stations_at, value_at, zone

HALVES = regions_of(box_km(-100, 0, 0, 100), box_km(0, 0, 100, 100))
STATIONS = stations_at(np.array([-90, -60, -30, -10, 50]) * KM, 50 * KM, [-38, -40, -42, -40, -46])


def test_the_formula_gives_48_of_the_50_printed_values():
    cold, warm = (settings_for(name, by="regions") for name in ("delta_c0", "delta_w0"))
    misses = {
        (code, settings.parameter)
        for code, row in PRINTED_ROWS.items()
        for settings, mean, deviation, printed in (
            (cold, row.mean_cold, row.std_cold, row.delta_c0),
            (warm, row.mean_warm, row.std_warm, row.delta_w0),
        )
        if regional_value(mean, deviation, settings) != printed
    }
    assert len(PRINTED_ROWS) == 25
    assert misses == {("UA-07", "delta_w0"), ("UA-51", "delta_c0")}


@pytest.mark.parametrize(("confidence", "value"), [(0.8, -41.4), (0.9, -42.1), (0.95, -42.7)])
def test_a_region_takes_its_mean_less_a_multiple_of_its_deviation(confidence, value):
    zoning = zone(STATIONS, HALVES, "delta_c0", by="regions", confidence=confidence, step=0.1)
    assert value_at(zoning, -50, 10) == value  # M = −40, S = 1.633


def test_a_region_with_too_few_stations_borrows_the_nearest_and_says_so():
    zoning = zone(STATIONS, HALVES, "delta_c0", by="regions")
    assert value_at(zoning, 50, 10) == -47  # of −46, −40 and −42: M = −42.67, S = 3.06
    (note,) = [note for note in zoning.notes if "borrows" in note]
    assert "R1" in note
    assert note.endswith("row 5 (S3), row 4 (S2).")


def test_a_station_does_not_vouch_for_itself():
    zoning = zone(STATIONS, HALVES, "delta_c0", by="regions")
    assert zoning.checks.left_out_zone_values[-1] == -42
    assert zoning.audit.worst_miss == 4
