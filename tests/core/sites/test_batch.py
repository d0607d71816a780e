import numpy as np
import pytest

from geothermal_zones.core.actions.choices import METHODS, Choices
from geothermal_zones.core.actions.elements import Element
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.sites.batch import look_up_many
from geothermal_zones.core.sites.lookup import look_up
from geothermal_zones.core.sites.site import Site, Sites

STATISTICS = ("stations", "mean_cold", "std_cold", "mean_warm", "std_warm")
SUNLIT = Element("concrete", 20, surface="west", absorptance=0.6)


def random_sites(count, box):
    random = np.random.default_rng(7)
    west, south, east, north = box
    return [
        Site(
            lon=random.uniform(west, east),
            lat=random.uniform(south, north),
            elevation_m=random.choice([None, random.uniform(0, 2000)]),
            region=random.choice([None, None, None, "UA-46"]),
        )
        for _ in range(count)
    ] + [Site(region="UA-30"), Site(region="nowhere")]


def assert_rows_equal_single_lookups(maps, sites, choices):
    columns = look_up_many(maps, Sites.of(sites), choices)
    assert list(columns) == list(look_up_many(maps, Sites.of([]), choices))
    numeric = [name for name, column in columns.items() if column.dtype == float]
    for row, site in enumerate(sites):
        found = {name: columns[name][row] for name in numeric if np.isfinite(columns[name][row])}
        try:
            single = look_up(maps, site, choices)
        except InputError as error:
            assert (columns["error"][row], found) == (str(error), {})
            continue
        expected = {
            f"{key.replace('-', '_')}_{value.key}": value.value
            for key, method in single.methods.items()
            for value in method
        }
        for zone in single.zones:
            name = f"zone_{zone.parameter}"
            expected |= {name: zone.value, f"{name}_beyond": zone.value_beyond}
            expected[f"{name}_edge_km"] = zone.edge_km
        for key, governing in single.governing.items():
            expected[f"governing_{key}"] = governing.value
            expected |= {f"code_{key}": governing.code.value} if governing.code else {}
            assert columns[f"governing_{key}_method"][row] == governing.method
            assert columns[f"governing_{key}_standing"][row] == governing.standing
        if published := single.published_row:
            expected |= {f"table_{name}": getattr(published, name) for name in STATISTICS}
            for percent in (80, 95):
                cold, warm = published.at(percent / 100)
                expected[f"table_rebuilt_delta_c0_p{percent}"] = cold
                expected[f"table_rebuilt_delta_w0_p{percent}"] = warm
        placed = {"site_elevation_m": single.site.elevation_m, "site_accuracy_km": site.accuracy_km}
        assert found == {k: v for k, v in (expected | placed).items() if v is not None}
        assert columns["warnings"][row] == " | ".join(single.warnings)
        assert (columns["region"][row], columns["error"][row]) == (single.site.region, "")


def test_a_batch_equals_its_single_lookups(maps):
    choices = Choices(life_years=73, eta=0.007, element=SUNLIT)
    assert_rows_equal_single_lookups(maps, random_sites(300, (22, 44, 40.5, 52.5)), choices)


@pytest.mark.parametrize("method", [None, *METHODS])
def test_a_batch_equals_its_single_lookups_across_a_state_border(maps_with, two_zones, method):
    maps = maps_with(two_zones("delta_c0", [-38, -40], (22.0, 49.5, 24.5, 50.0)))
    sites = random_sites(40, (21.8, 49.4, 24.7, 50.1))
    assert_rows_equal_single_lookups(maps, sites, Choices(method=method))


def test_a_bad_row_gets_its_reason_and_the_others_their_values(maps):
    sites = Sites.at(
        lon=np.array([30.52, 30.52, np.nan, np.inf, 30.52, 30.52]),
        lat=np.array([50.45, 95.0, 50.45, 50.45, 50.45, 50.45]),
        elevation_m=np.array([np.nan, 0, 0, 0, 20_000, 100]),
    )
    columns = look_up_many(maps, sites)
    reasons = ("`lat` cannot", "One of the two", "`lon` cannot", "The height")
    assert all(map(str.startswith, columns["error"][1:5], reasons))
    assert np.isfinite(columns["dbn_2006_delta_c0"]).tolist() == [True, *[False] * 4, True]
    assert columns["dbn_2006_standing"][0] == "in force (gamma_fm, delta_mc, delta_mw: second-hand)"
