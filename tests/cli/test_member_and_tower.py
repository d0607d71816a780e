import json

import pytest

TOWER = ("tower", "--height-m", 400, "--diameter-m", 20, "--wind-kpa", 1, "--yield-mpa", 180)
KEYS = ("thickness_mm", "mass_t", "bending_mpa", "self_weight_mpa", "utilisation")


def test_the_tower_is_corrected_unless_the_paper_is_asked_for(cli):
    corrected, published = cli(*TOWER, "--json"), cli(*TOWER, "--as-published", "--json")
    for run, bending, utilisation in ((corrected, 40.0, 0.396), (published, 15.0, 0.256)):
        found = [json.loads(run.out)[key] for key in KEYS]
        assert found == pytest.approx([130, 25_472, bending, 31.2, utilisation], rel=0.003)
    assert (corrected.err, "40.0 MPa" in published.err) == ("", True)


def test_a_wall_too_thin_is_flagged(cli):
    run = cli(*TOWER, "--thickness-mm", 20)
    assert "exceeds R_y" in run.err
    assert "beyond the limit" in run.err


def test_a_site_adds_the_towers_thermal_movement(cli):
    thermal = json.loads(cli(*TOWER, "Суми", "--life", 100, "--json").out)["thermal"]
    fall = thermal["oblast-table"]["delta_mc"]
    assert fall["delta"] == pytest.approx(1.029 * (-46 - 4))
    assert fall["movement_mm"] == pytest.approx(1.2e-5 * 400_000 * fall["delta"])
    assert "−247.0" in cli(*TOWER, "Суми", "--life", 100).out


def test_a_concrete_tower_does_not_get_steels_modulus_and_expansion(cli):
    concrete = (*TOWER, "Суми", "--element", "concrete", "--thickness-cm", 30)
    assert "need --modulus-mpa and --expansion" in cli(*concrete).err
    run = cli(*concrete, "--modulus-mpa", 30_000, "--expansion", 1e-5, "--json")
    fall = json.loads(run.out)["thermal"]["dbn-2006"]["delta_mc"]
    assert fall["stress_mpa"] == pytest.approx(30_000 * 1e-5 * 1.1 * (35 + 3))


def test_a_member_takes_a_difference_or_a_site(cli):
    given = json.loads(cli("member", "--delta", -35, "--length-m", 60, "--json").out)
    assert (given["stress_mpa"], given["movement_mm"]) == pytest.approx((86.52, -25.2))
    assert "+86.5 MPa" in cli("member", "--delta", -35).out
    assert "+106.0" in cli("member", "Харків", "--method", "dbn-2006").out  # 1.1·(−35 − 4)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["member"], "--delta"),
        (["member", "Суми", "--delta", 5], "--delta"),
        (["member", "--delta", 5, "--life", 100], "--life needs a site"),
        (["member", "--delta", 5, "--length-m", "inf"], "--length-m"),
        (["member", "Суми", "--element", "concrete", "--thickness-cm", 20], "--modulus-mpa"),
        (["tower", "--height-m", 400, "--diameter-m", 2], "--diameter-m"),
        ([*TOWER, "--drift-ratio", 0.002], "--drift-ratio"),
    ],
)
def test_refusals(cli, arguments, words):
    run = cli(*arguments)
    assert (run.code, words in run.err) == (2, True)
