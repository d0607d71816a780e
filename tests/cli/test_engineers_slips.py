"""Numbers as engineers type them, and answers that say no more than is needed."""

import csv
import json

import pytest

SUNLIT = ("--element", "metal", "--surface", "horizontal", "--absorptance", 0.7)
TOWER = ("tower", "--diameter-m", 20, "--height-m")


@pytest.mark.parametrize("command", [("lookup",), ("lookup", "--brief"), ("member",)])
def test_a_thickness_in_millimetres_is_warned(cli, command):
    stiffness = ("--modulus-mpa", 30_000, "--expansion", 1e-5) * (command == ("member",))
    wall = (*command, "Суми", *stiffness, "--element", "masonry", "--thickness-cm")
    assert "give 38 cm" in cli(*wall, 380).err
    assert "millimetres" not in cli(*wall, 64).err + cli(*wall, 510).err


def test_a_towers_inputs_in_old_units_are_warned(cli):
    assert "kgf/cm²" in cli(*TOWER, 400, "--wind-kpa", 1, "--yield-mpa", 2450).err
    assert cli(*TOWER, "300,400", "--wind-kpa", 0.05).err.count("tf/m²") == 1
    assert cli(*TOWER, 400, "--wind-kpa", 1, "--yield-mpa", 690).err == ""


def test_a_number_may_have_a_decimal_comma_or_a_true_minus(cli):
    run = cli("lookup", "Суми", "--eta=0,005", "--closure-c", "−2,5", "--json")
    inputs = json.loads(run.out)["inputs"]
    assert (inputs["eta"], inputs["closure_c"]) == (0.005, -2.5)
    assert json.loads(cli("member", "--delta", "-40,5", "--json").out)["delta"] == -40.5
    assert len(json.loads(cli(*TOWER, "80,90", "--json").out)["towers"]) == 2


def test_a_comma_that_may_part_thousands_is_refused(cli):
    run = cli("lookup", "Яремче", "--elevation-m", "1,200")
    assert (run.out, "--elevation-m" in run.err) == ("", True)


@pytest.mark.parametrize("lang", ["en", "uk"])
def test_a_brief_answer_warns_only_of_what_it_shows(cli, tmp_path, lang):
    site = ("lookup", "Полтава", *SUNLIT, "--lang", lang)
    assert "+63" in cli(*site).err
    assert cli(*site, "--brief").err == ""
    assert "+63" in cli(*site, "--brief", "--method", "oblast-table").err

    sites, output = tmp_path / "sites.csv", tmp_path / "answers.csv"
    sites.write_text("lat,lon\n49.59,34.55\n")
    run = cli("lookup", "--sites", sites, "-o", output, *site[2:], "--brief", "--json")
    _, row = csv.reader(output.read_text("utf-8-sig").splitlines())
    assert (json.loads(run.out)["warned"], row[-1]) == (0, "")


def test_a_brief_answer_for_a_heated_building_keeps_its_conditions(cli):
    inside = ("--building", "heated", "--inside-winter-c", 18, "--inside-summer-c", 25)
    out = cli("lookup", "Суми", "--element", "metal", *inside, "--brief").out
    assert "as unheated too" in out and "summer is not used" in out


def test_a_wall_that_passes_still_does_when_typed_back(cli):
    assert "The paper's wall, 129.9 mm, meets all three" in cli(*TOWER, 400).out
    assert "129.9 mm, meets all three" in cli(*TOWER, 400, "--thickness-mm", 129.9).out
    assert "129.76 mm, FAILS" in cli(*TOWER, 400, "--thickness-mm", 129.76).out


def test_several_heights_give_the_bowing_for_each_degree(cli):
    (row,) = (line for line in cli(*TOWER, "100,400").out.splitlines() if "per °C" in line)
    assert row.split()[-2:] == ["3.0", "48.0"]


def test_one_methods_effects_stand_once_with_their_standing(cli):
    out = cli("member", "Суми", "--method", "oblast-table").out
    assert out.count("Oblast table") == 2 and "+106.0†" in out
