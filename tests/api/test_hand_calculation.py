"""A lookup against the papers' formulas, written out again with nothing from the package."""

import math

import numpy as np
import pytest

import geothermal_zones as gz

SHARES = np.log10([0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1])
COLD = [0.880, 0.844, 0.793, 0.750, 0.701, 0.624, 0.551]
WARM = [0.920, 0.896, 0.861, 0.831, 0.798, 0.743, 0.688]


def sunlit(element, thickness_cm, surface):
    return {
        "element": element,
        "thickness_cm": thickness_cm,
        "surface": surface,
        "absorptance": 0.7,
    }


@pytest.mark.parametrize(
    ("life", "eta", "height"), [(10, 0.1, 80), (73, 0.007, 1250), (200, 0.001, 500)]
)
@pytest.mark.parametrize(
    ("options", "theta1", "theta6", "theta4"),
    [
        ({}, 0, 0, 0),
        ({"element": "metal", "theta4": 12.5}, 8, 5, 12.5),
        (sunlit("metal", None, "horizontal"), 8, 5, 21.805),
        (sunlit("concrete", 15, "south"), 8, 5, 0.05 * 0.7 * 540 * 1.0 * 0.6),
        (sunlit("masonry", 39.5, "west"), 6, 4, 0.05 * 0.7 * 780 * 0.9 * 0.4),
        (sunlit("concrete", 41, "east"), 2, 2, 0.05 * 0.7 * 780 * 0.7 * 0.3),
    ],
)
def test_every_method_at_yaremche(life, eta, height, options, theta1, theta6, theta4):
    site = {"lon": 24.55, "lat": 48.45, "elevation_m": height}
    document = gz.lookup(**site, life_years=life, eta=eta, **options).to_dict()
    zone = {key: found["value"] for key, found in document["zones"].items()}
    limit, heating = 0.839 + 0.095 * math.log10(life), theta1 + theta4
    fall, rise = zone["delta_c0"], 11 - 0.5 * zone["delta_c0"]
    coldest, warmest = (zone[key] - 0.006 * max(height - 500, 0) for key in ("t_c0", "t_w0"))
    summer, winter = 1.3 * warmest - 24, 13.8 + 0.56 * coldest
    rebuilt = document["methods"]["temperature-maps"]  # its four factors are in no paper
    expected = {
        "oblast-table": {
            "delta_c0": -40,
            "delta_w0": 30,
            "delta_mc": limit * (-40 - 0.5 * theta1),
            "delta_mw": limit * (30 + heating),
        },
        "difference-map": {
            "delta_c0": fall,
            "delta_w0": rise,
            "delta_mc": limit * (fall - theta6),
            "delta_mw": limit * (rise + heating),
            "delta_ec": np.interp(math.log10(eta), SHARES, COLD) * fall,
            "delta_ew": np.interp(math.log10(eta), SHARES, WARM) * rise,
            "delta_p": 9,
            "t_0w": 18,
            "t_0c": -2,
        },
        "temperature-maps": {
            "delta_c0": coldest - summer,
            "delta_w0": warmest - winter,
            "delta_mc": rebuilt["gamma_fmc"] * coldest - theta6 - summer,
            "delta_mw": rebuilt["gamma_fmw"] * warmest + heating - winter,
            "delta_ec": rebuilt["gamma_fec"] * coldest - summer,
            "delta_ew": rebuilt["gamma_few"] * warmest - winter,
            "delta_p": 4.5 - 0.16 * coldest,
        },
        "dbn-2006": {
            "delta_c0": -35,
            "delta_w0": 28,
            "delta_mc": 1.1 * (-35 - 0.5 * theta1),
            "delta_mw": 1.1 * (28 + heating),
        },
    }
    for method, values in expected.items():
        assert {key: document["methods"][method][key] for key in values} == pytest.approx(values)
    # Frost varies more from year to year than heat does.
    assert abs(rebuilt["gamma_fmc"] - 1) > abs(rebuilt["gamma_fmw"] - 1)
    assert (rebuilt["gamma_fmc"] > 1) == (rebuilt["gamma_fmw"] > 1) == (life > 50)
    assert 0 < rebuilt["gamma_fec"] < rebuilt["gamma_few"] < 1
