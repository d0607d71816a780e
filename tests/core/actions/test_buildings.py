import pytest

from geothermal_zones.core.actions import procedures
from geothermal_zones.core.actions import quantities as q
from geothermal_zones.core.actions.buildings import element_temperatures
from geothermal_zones.core.actions.choices import Choices, choices_from
from geothermal_zones.core.actions.elements import Element
from geothermal_zones.core.actions.finishes import FINISHES, finish_named
from geothermal_zones.core.actions.published_row import published_row
from geothermal_zones.core.actions.values import DesignValue, Origin, Quantity
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import language, tr
from geothermal_zones.core.standing import Standing
from geothermal_zones.core.ukraine.coefficients import completed_coefficients
from geothermal_zones.core.ukraine.design_code import dbn_2006
from geothermal_zones.core.ukraine.oblast_table import PRINTED_ROWS, TABLE_2024

HEATED = {"building": "heated", "inside_winter_c": 19}
CONDITIONED = {"building": "conditioned", "inside_winter_c": 19, "inside_summer_c": 24}
SUN, PROTECTED = {"theta4": 10}, {"surface": "protected"}


def metal(**options):
    return choices_from({"element": "metal", **options})


def mapped(quantity, value):
    return DesignValue(quantity, value, Standing.REBUILT)


def by_difference(choices):
    return procedures.difference_map(mapped(q.DELTA_C0, -44), completed_coefficients(), choices)


def by_temperatures(choices):
    air = mapped(q.T_C0, -28), mapped(q.T_W0, 30)
    return procedures.temperature_maps(*air, completed_coefficients(), choices)


def test_exposed_heated_metal_check():
    air = mapped(q.DBN_T_EC, -32.5), mapped(q.DBN_T_EW, 28)
    origin = Origin(Standing.IN_FORCE, "")
    lowest = element_temperatures(origin, *air, metal(**HEATED), half_swing=True).lowest
    assert (lowest.value, lowest.standing) == (pytest.approx(-14.9), Standing.SECOND_HAND)


@pytest.mark.parametrize(
    ("options", "t_c", "t_w"),
    [
        (SUN | {"closure_c": 15}, -24, 46),
        (SUN | HEATED, -7.4, 46),
        (SUN | CONDITIONED, -7.4, 42.4),
        (PROTECTED, -20, 28),
        (PROTECTED | HEATED, 19, 28),
        (PROTECTED | CONDITIONED, 19, 24),
    ],
)
def test_the_dbns_kinds_of_building_by_hand(options, t_c, t_w):
    dbn = dbn_2006(metal(**options))
    assert (dbn["t_c"], dbn["t_w"]) == pytest.approx((t_c, t_w))
    limits = 1.1 * (t_c - 15), 1.1 * (t_w - options.get("closure_c", 0))
    assert (dbn["delta_mc"], dbn["delta_mw"]) == pytest.approx(limits)
    assert (dbn["delta_c0"], dbn["delta_w0"]) == (-35, 28)


def test_the_map_methods_in_a_heated_building_by_hand():
    choices = metal(life_years=100, **HEATED)
    difference, temperatures = by_difference(choices), by_temperatures(choices)
    assert difference["delta_mc"] == pytest.approx(1.029 * (19 + 0.6 * (-26 - 19) - 3 - 18))
    assert difference["delta_mw"] == pytest.approx(1.029 * (33 + 8))
    t_c = 19 + 0.6 * (temperatures["t_mc"] - 19) - 3
    assert temperatures["delta_mc"] == pytest.approx(t_c - 15)
    for method in (difference, temperatures):
        assert not {"delta_ec", "delta_ew", "delta_p"} & method.numbers().keys()


@pytest.mark.parametrize("method", [dbn_2006, by_difference, by_temperatures])
def test_closing_at_a_methods_own_temperature_changes_nothing_on_that_side(method):
    usual = method(metal(life_years=100, **SUN))
    for closure, keys in (("t_0w", ("delta_mc", "delta_ec")), ("t_0c", ("delta_mw", "delta_ew"))):
        known = method(metal(life_years=100, closure_c=usual[closure], **SUN))
        for key in filter(usual.__contains__, keys):
            assert known[key] == pytest.approx(usual[key])


def test_the_mean_closures_are_plus_16_and_0():
    mean = Choices(mean_closure=True)
    assert (by_temperatures(mean)["delta_c0"], by_temperatures(mean)["delta_w0"]) == (-44, 30)
    assert by_difference(mean)["delta_mc"] == by_difference(Choices())["delta_mc"]
    assert by_difference(metal(mean_closure=True, **PROTECTED, **HEATED))["delta_c"] == 19 - 16
    assert dbn_2006(mean) == dbn_2006(Choices())


def test_theta6_is_credited_to_the_2016_paper():
    method = by_difference(metal())
    assert {method.get(key).source for key in ("theta6", "delta_c")} == {"Dorofieiev et al. 2016"}


def test_a_symbol_stands_for_one_key_and_t_ec_is_the_dbns():
    quantities = [each for each in vars(q).values() if isinstance(each, Quantity)]
    assert len({(e.symbol, e.key) for e in quantities}) == len({e.symbol for e in quantities})
    assert [each for each in quantities if each.symbol == "t_ec"] == [q.DBN_T_EC]
    assert by_temperatures(Choices()).get("t_ec").symbol == "t_sc"


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ({"building": "heated"}, "inside_winter_c"),
        (HEATED | {"building": "conditioned"}, "inside_summer_c"),
        (HEATED | {"element": None}, "element"),
        (HEATED | {"inside_winter_c": float("nan")}, "inside_winter_c"),
        ({"inside_winter_c": 0}, "building"),
        ({"building": "warm"}, "conditioned"),
        ({"closure_c": 0, "mean_closure": True}, "mean_closure"),
        (HEATED | {"method": "oblast-table"}, "cannot serve"),
        (PROTECTED | {"method": "oblast-table"}, "cannot serve"),
        ({"closure_c": 0, "method": "oblast-table"}, "cannot serve"),
        (PROTECTED | {"finish": "concrete"}, "surface"),
        ({"surface": "west", "finish": "brick"}, "red brick, silicate brick"),
        ({"surface": "west", "finish": "gold"}, "roofing felt"),
        ({"surface": "west", "finish": "concrete", "absorptance": 0.2}, "only one"),
    ],
)
def test_incomplete_or_senseless_choices_are_refused(options, named):
    with pytest.raises(InputError, match=named):
        metal(**options)


def test_absorptances_are_those_of_sp_20():
    steel = {"galvanised": 0.65, "white steel": 0.45, "green steel": 0.6, "dark-red steel": 0.8}
    stone = {"concrete": 0.7, "asphalt": 0.9, "red brick": 0.7, "silicate": 0.6, "stone": 0.45}
    others = {"aluminum": 0.5, "wood": 0.6, "fibre_cement": 0.65, "Руберойд": 0.9}
    for name, absorptance in (steel | stone | others).items():
        assert Element("metal", surface="west", finish=name).absorptance == absorptance


@pytest.mark.parametrize("finish", FINISHES)
def test_a_finish_is_known_in_both_languages_and_is_second_hand(finish):
    with language("uk"):
        ukrainian = tr(finish)
    assert ukrainian != finish == finish_named(ukrainian.upper()) == finish_named(finish)
    theta4 = Element("metal", surface="south", finish=finish).increments().theta4
    assert theta4.operands[0].standing is Standing.SECOND_HAND


def test_the_2024_formula_gives_48_of_the_50_printed_values():
    rows = {code: published_row(TABLE_2024, code) for code in PRINTED_ROWS}
    differing = [
        (code, side)
        for code, row in rows.items()
        for side, printed in enumerate((row.delta_c0, row.delta_w0))
        if round(row.at(0.9)[side]) != printed
    ]
    assert differing == [("UA-07", 1), ("UA-51", 0)]
    assert rows["UA-43"].at(0.8) == pytest.approx((-37.661, 29.769), abs=1e-3)
    assert rows["UA-43"].at(0.95) == pytest.approx((-39.533, 30.789), abs=1e-3)
