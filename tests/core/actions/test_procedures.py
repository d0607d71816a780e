import csv
import math
import re
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core.actions import procedures
from geothermal_zones.core.actions import quantities as q
from geothermal_zones.core.actions.choices import Choices
from geothermal_zones.core.actions.coefficients import Line, ShareTable, TemperatureFactors
from geothermal_zones.core.actions.elements import Element, element_from
from geothermal_zones.core.actions.values import DesignValue
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import language
from geothermal_zones.core.standing import Standing
from geothermal_zones.core.ukraine.coefficients import PUBLISHED
from geothermal_zones.core.ukraine.design_code import dbn_2006
from geothermal_zones.core.ukraine.oblast_table import OBLAST_TABLE, PRINTED_ROWS, TABLE_2024

SUNLIT = Element("metal", surface="horizontal", absorptance=0.7)
WITH_FACTORS = replace(
    PUBLISHED,
    temperature_factors=TemperatureFactors(
        limit_cold=Line(0.7, 0.2),
        limit_warm=Line(0.85, 0.1),
        service_cold=ShareTable((0.8, 0.75, 0.7, 0.6, 0.5, 0.4, 0.3)),
        service_warm=ShareTable((0.95, 0.9, 0.87, 0.85, 0.8, 0.75, 0.7)),
    ),
)


def mapped(quantity, value):
    return DesignValue(quantity, value, Standing.REBUILT)


def every_method(choices):
    return [
        procedures.oblast_table(TABLE_2024, -43, 32, choices),
        procedures.difference_map(mapped(q.DELTA_C0, -44), PUBLISHED, choices),
        procedures.temperature_maps(mapped(q.T_C0, -30), mapped(q.T_W0, 30), WITH_FACTORS, choices),
        dbn_2006(choices),
    ]


def test_the_table_is_the_papers(shared):
    with (shared / "published" / "oblast_table_2024.csv").open() as file:
        printed = {row.pop("iso_code"): row for row in csv.DictReader(file)}
    assert {code: row._asdict() for code, row in PRINTED_ROWS.items()} == {
        code: {name: float(text) for name, text in row.items()} for code, row in printed.items()
    }


def test_the_dbn_understates_the_table_by_2_to_12_degrees():
    excesses = [
        excess.value
        for row in OBLAST_TABLE.values()
        for excess in procedures.excess_over_code(
            procedures.oblast_table(TABLE_2024, *row[:2], Choices()), dbn_2006(Choices())
        )
    ]
    assert (min(excesses), max(excesses)) == (2, 12)


def test_the_dbn_gives_minus_35_and_plus_28_for_any_life():
    dbn = dbn_2006(Choices(life_years=200))
    assert (dbn["delta_c0"], dbn["delta_w0"]) == (-35, 28)
    assert (dbn["delta_mc"], dbn["delta_mw"]) == pytest.approx((-38.5, 30.8))
    assert dbn.get("delta_c0").standing is Standing.IN_FORCE
    assert dbn.get("delta_mc").standing is Standing.SECOND_HAND


def test_difference_map_by_hand():
    method = every_method(Choices(life_years=100))[1]
    assert method.numbers() == pytest.approx(
        {
            **{"delta_c0": -44, "delta_w0": 33, "delta_p": 9, "t_0w": 18, "t_0c": -2},
            **{"gamma_fm": 1.029, "delta_mc": -45.276, "delta_mw": 33.957},
            **{"gamma_fec": 0.701, "gamma_few": 0.798, "delta_ec": -30.844, "delta_ew": 26.334},
        }
    )
    assert method.get("delta_mc").standing is Standing.REBUILT
    assert method.get("delta_p").standing is Standing.PUBLISHED


def test_temperature_maps_by_hand():
    method = every_method(Choices(life_years=100))[2]
    expected = {
        **{"t_0w": 15, "t_0c": -3, "delta_p": 9.3, "delta_c0": -45, "delta_w0": 33},
        **{"delta_mc": -33 - 15, "delta_mw": 31.5 + 3, "delta_ec": -15 - 15, "delta_ew": 24 + 3},
    }
    assert {key: method[key] for key in expected} == pytest.approx(expected)
    assert method.get("gamma_fmc").standing is Standing.REBUILT


def test_an_element_enters_the_limit_values_only():
    air = every_method(Choices(life_years=100))
    heated = every_method(Choices(life_years=100, element=Element("metal", theta4=10)))
    assert [(method["delta_mc"], method["delta_mw"]) for method in heated] == [
        pytest.approx((1.029 * (-43 - 4), 1.029 * (32 + 18))),
        pytest.approx((1.029 * (-44 - 5), 1.029 * (33 + 18))),
        pytest.approx((-48 - 5, 34.5 + 18)),
        pytest.approx((1.1 * (-35 - 4), 1.1 * (28 + 18))),
    ]
    for before, after in zip(air, heated, strict=True):
        changed = {key for key, value in before.numbers().items() if after[key] != value}
        assert changed == {"delta_mc", "delta_mw"}


def test_solar_heating_check():
    theta4 = SUNLIT.increments().theta4
    assert theta4.value == pytest.approx(21.805)
    assert theta4.worked == "θ_4 = 0.05·ρ·S_max·k·k_1 = 0.05·0.7·890·1·0.7 = 21.8 °C"
    table = procedures.oblast_table(TABLE_2024, -43, 32, Choices(element=SUNLIT))
    assert table.get("delta_mw").standing is Standing.SECOND_HAND
    assert table.get("delta_mc").standing is Standing.PUBLISHED


@pytest.mark.parametrize(
    ("thickness_cm", "thetas", "k1"),
    [
        (15, (8, 6, 4, 5), 0.6),
        (15.1, (6, 4, 6, 4), 0.4),
        (39.5, (6, 4, 6, 4), 0.4),
        (40, (6, 4, 6, 4), 0.4),
        (40.1, (2, 2, 4, 2), 0.3),
    ],
)
def test_thickness_classes(thickness_cm, thetas, k1):
    element = Element("concrete", thickness_cm, surface="west", absorptance=0.5)
    theta1, theta2, theta3, theta4, theta6 = (theta.value for theta in element.increments())
    assert (theta1, theta2, theta3, theta6) == thetas
    assert theta4 == pytest.approx(0.05 * 0.5 * 780 * 0.9 * k1)


@pytest.mark.parametrize(
    ("material", "options", "named"),
    [
        ("wood", {}, "`element`"),
        ("concrete", {}, "`thickness_cm`"),
        ("masonry", {"thickness_cm": -3}, "`thickness_cm`"),
        ("metal", {"theta4": math.nan}, "`theta4`"),
        ("metal", {"theta4": -1}, "`theta4`"),
        ("metal", {"surface": "south"}, "`absorptance`"),
        ("metal", {"absorptance": 0.5}, "`surface`"),
        ("metal", {"surface": "south", "absorptance": 70}, "`absorptance`"),
        ("metal", {"surface": "south", "absorptance": 0.5, "theta4": 3}, "`theta4`"),
        (None, {"theta4": 5}, "`element`"),
    ],
)
def test_an_incomplete_or_senseless_element_is_refused(material, options, named):
    with pytest.raises(InputError, match=named):
        element_from(material, **options)


@given(st.floats(10, 200), st.floats(0.001, 0.1), st.sampled_from([None, SUNLIT]))
def test_every_printed_formula_gives_its_value(life, eta, element):
    for method in every_method(Choices(life_years=life, eta=eta, element=element)):
        for value in filter(lambda value: value.formula, method):
            python = value.substituted.replace("−", "-").replace("·", "*")
            python = re.sub(r"lg ([\d.]+)", r"lg(\1)", python)
            assert eval(python, {"lg": math.log10}) == pytest.approx(value.value, abs=0.01)


def test_ukrainian_formulas_have_decimal_commas():
    with language("uk"):
        factor = every_method(Choices())[0].get("gamma_fm")
        assert factor.substituted == "0,839 + 0,095·lg 50"
