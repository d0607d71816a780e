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
    assert "The buckling rule is for steel" in run.err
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
        ([*TOWER, "--fabrication-class", "D"], "A, B, C"),
        ([*TOWER, "--sun-difference-c", -5], "--sun-difference-c"),
        ([*TOWER, "--height-m", "tall"], "--height-m cannot be tall"),
        ([*TOWER, "--height-m", "100,5"], "Write 100.5"),
    ],
)
def test_refusals(cli, arguments, words):
    run = cli(*arguments)
    assert (run.code, words in run.err) == (2, True)


LOW = ("tower", "--height-m", 100, "--diameter-m", 20, "--wind-kpa", 1)
SUNLIT = ("Харків", "--surface", "west", "--absorptance", 0.7)


@pytest.mark.parametrize("more", [(), ("--as-published",), ("--thickness-mm", 8)])
def test_a_shell_that_buckles_is_never_a_pass(cli, more):
    run, found = cli(*LOW, *more), json.loads(cli(*LOW, *more, "--json").out)
    assert found["utilisation"] < 1 < found["buckling_utilisation"]
    assert (found["passes"], found["failed_checks"]) == (False, ["buckling"])
    assert found["required_thickness_mm"] == pytest.approx(13.96, abs=0.05)
    assert found["buckling"]["standing"] == "second-hand"
    assert "buckles" in found["warnings"][0]
    assert "at least 14.0 mm" in run.err
    assert "FAILS in: buckling" in run.out.splitlines()[2]


def test_the_least_wall_typed_back_passes_in_its_own_fabrication_class(cli):
    assert cli(*LOW, "--thickness-mm", 14).err == ""
    for normal in ("C", "с"):  # the second is Cyrillic
        assert "buckles" in cli(*LOW, "--thickness-mm", 14, "--fabrication-class", normal).err


def test_a_tower_that_no_wall_carries_says_so(cli):
    run = cli(*TOWER, "--yield-mpa", 30, "--json")
    assert json.loads(run.out)["required_thickness_mm"] is None
    assert "No wall meets" in run.err
    assert "No wall meets" in cli(*TOWER, "--yield-mpa", 30).out
    assert "—" in cli(*TOWER, "--yield-mpa", 30, "--height-m", 100).out


def test_the_sun_bows_the_top(cli):
    assert json.loads(cli(*TOWER, "Суми", "--json").out)["bowing_mm"] is None
    assert "48.0 mm for each 1 °C" in cli(*TOWER).out
    given = json.loads(cli(*TOWER, *SUNLIT, "--sun-difference-c", 10, "--json").out)
    assert given["bowing_mm"] == pytest.approx(480)
    run = cli(*TOWER, *SUNLIT)  # θ4 = 0.05·0.7·780·0.9·0.7 = 17.199
    assert "by 826† mm" in run.out and "solar increment θ4" in run.out
    assert "The sun alone" in run.err


def test_several_heights_give_the_papers_table(cli):
    rest = ("--diameter-m", 20, "--as-published")
    listed = cli("tower", "--height-m", "150,200,400", *rest, "--json")
    repeated = cli("tower", "--height-m", 150, "--height-m", "200, 400", *rest, "--json")
    towers = json.loads(listed.out)["towers"]
    assert listed.out == repeated.out
    assert towers[2] == json.loads(cli("tower", "--height-m", 400, *rest, "--json").out)
    assert [round(each["thickness_mm"]) for each in towers] == [7, 16, 130]
    run = cli("tower", "--height-m", "150,200,400", *rest, *SUNLIT)
    assert ["Verdict", "FAILS", "FAILS", "passes"] in map(str.split, run.out.splitlines())
    assert "At 200 m: The paper's wall of 16.0 mm buckles" in run.err
    assert run.err.count("The wind pressure") == 1


@pytest.mark.parametrize("command", [("member", "--length-m", 60), TOWER])
def test_the_governing_values_lead_with_the_code_and_every_warning(cli, command):
    site = ("--lat", 48.16, "--lon", 24.5, "--element", "metal", "--theta4", 9)
    looked_up = json.loads(cli("lookup", *site, "--json").out)
    found, run = json.loads(cli(*command, *site, "--json").out), cli(*command, *site)
    for key, effect in found["governing"].items():
        assert looked_up["governing"][key].items() <= effect.items()
        assert effect["stress_mpa"] == found["thermal"][effect["method"]][key]["stress_mpa"]
        assert effect["code"]["stress_mpa"] == found["thermal"]["dbn-2006"][key]["stress_mpa"]
    assert len(found["governing"]) == 2
    assert run.out.index("by the DBN in force") < run.out.index("By each method")
    assert looked_up["warnings"] and all(text in run.err for text in looked_up["warnings"])
