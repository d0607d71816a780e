import json
import subprocess
import sys

import geopandas
import pandas as pd
import pytest

from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.coefficients import CALIBRATION_FILE

KYIV = ("--lat", 50.45, "--lon", 30.52)


@pytest.fixture
def document(cli):
    def run(*arguments):
        run = cli(*arguments, "--json")
        assert run.code == 0, run.err
        return json.loads(run.out)

    return run


@pytest.fixture
def sites(tmp_path):
    path = tmp_path / "sites.csv"
    rows = "код;широта;довгота\n007;50,45;30,52\n008;30,52;50,45\n009;abc;30\n010;49°35′;34°33′\n"
    path.write_bytes(rows.replace("′", "'").encode("cp1251"))
    return path


def test_the_json_has_the_fixed_shape(document):
    answer = document("lookup", *KYIV)
    assert answer["site"].items() >= {"lat": 50.45, "lon": 30.52, "region": "UA-30"}.items()
    table = answer["methods"]["oblast-table"]
    assert (table["standing"], table["delta_c0"], table["delta_w0"]) == (
        *("published proposal", -43, 32),
    )
    assert (table["delta_mc"], table["delta_mw"]) == pytest.approx((-43.0173, 32.0129), abs=1e-4)
    assert "delta_ec" not in table
    assert answer["standings"]["dbn-2006"]["delta_mc"] == "second-hand"
    assert answer["zones"]["delta_c0"]["value"] == answer["methods"]["difference-map"]["delta_c0"]
    assert isinstance(answer["warnings"], list)


def test_the_text_leads_with_the_values_to_design_for(cli):
    lines = cli("lookup", *KYIV).out.splitlines()
    assert lines[3].split()[:2] == ["Design", "for"]
    assert [line.split()[-1] for line in lines[4:6]] == ["−38.5†", "+30.8†"]
    assert len(lines) <= 32
    brief = cli("lookup", *KYIV, "--brief").out.splitlines()
    assert (brief[:6], len(brief)) == (lines[:6], 7)


def test_the_building_the_finish_and_the_closure_are_flags(document):
    element = ("--element", "metal", "--surface", "west", "--finish", "оцинкована сталь")
    inside = ("--building", "conditioned", "--inside-winter-c", 19, "--inside-summer-c", 24)
    dbn = document("lookup", *KYIV, *element, *inside, "--closure-c", 0)["methods"]["dbn-2006"]
    theta4 = 0.05 * 0.65 * 780 * 0.9 * 0.7
    assert (dbn["delta_c"], dbn["delta_w"]) == pytest.approx((-7.4, 32.4 + theta4))
    assert document("lookup", *KYIV, "--mean-closure")["methods"]["temperature-maps"]["t_0w"] == 16


def test_explain_shows_the_numbers_put_in(cli):
    out = cli("lookup", *KYIV, "--element", "metal", "--life", 100, "--explain").out
    assert "Δmc = γfm·Δc = 1.029·(−47) = −48.4 °C" in out


def test_ukrainian_covers_the_terminal_but_not_the_json_keys(cli, document):
    run = cli("lookup", "--lat", 48.16, "--lon", 24.5, "--lang", "uk")
    assert "чинн" in run.out
    assert "−35,0" in run.out
    assert not {"the", "of", "is"} & set((run.out + run.err).lower().split())
    assert (
        document("lookup", *KYIV, "--lang", "uk")["methods"]["dbn-2006"]["standing"] == "in force"
    )


@pytest.mark.parametrize(
    "site",
    [
        ["Полтава"],
        ["Полтавська область"],
        ["--region", "UA-53"],
        ["49.59, 34.55"],
        ["--lat", "49°35′24″ пн. ш.", "--lon", "34 33 E"],
        ["--lat", "49,59", "--lon", "34,55"],
        ["Полтава", "--lat", 49.6, "--lon", 34.5],
    ],
)
def test_ways_to_give_a_site(document, site):
    assert document("lookup", *site)["site"]["region"] == "UA-53"


def test_own_files_replace_the_bundled_ones(document):
    files = [bundled.ZONINGS_FOLDER / f"{name}.gpkg" for name in ("t_c0", "t_w0")]
    own = document("lookup", *KYIV, "--zoning", files[0], "--zoning", files[1])
    assert own["methods"] == document("lookup", *KYIV)["methods"]
    calibrated = document("lookup", *KYIV, "--calibration", CALIBRATION_FILE)
    assert calibrated["standings"]["difference-map"]["gamma_fm"] == "rebuilt"
    assert calibrated["methods"]["oblast-table"] == own["methods"]["oblast-table"]


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ([], 2, "--lat"),
        (["--lat", 50], 2, "--lon"),
        (["--lat", "nan", "--lon", 30], 2, "--lat"),
        (["--lat", 50, "--lon", "inf"], 2, "--lon"),
        (["--lat", 30.52, "--lon", 50.45], 3, "swapped"),
        (["--lat", 52.23, "--lon", 21.01], 3, "outside"),
        (["Іванівка"], 2, "Odesa"),
        ([*KYIV, "--life", 500], 2, "10 to 200"),
        ([*KYIV, "--eta", "nan"], 2, "--eta"),
        ([*KYIV, "--elevation-m", "nan"], 2, "--elevation-m"),
        ([*KYIV, "--method", "best"], 2, "oblast-table"),
        ([*KYIV, "--theta4", 5], 2, "--element"),
        ([*KYIV, "--lang", "de"], 2, "uk"),
        ([*KYIV, "--crs", "EPSG:32636"], 2, "degrees"),
        ([*KYIV, "--crs", "nonsense"], 2, "--crs"),
        (["--lat", 324000, "--lon", 5590000, "--crs", 32636], 2, "swapped"),
        ([*KYIV, "--zoning", "absent.gpkg"], 2, "absent.gpkg"),
        ([*KYIV, "-o", "out.csv"], 2, "--sites"),
        ([*KYIV, "--sites", "sites.csv"], 2, "--lat"),
        (["--sites", "sites.csv"], 2, "-o"),
    ],
)
def test_refusals(cli, arguments, code, words):
    run = cli("lookup", *arguments)
    assert (run.code, run.out) == (code, "")
    assert words in run.err


@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("out.csv", lambda path: pd.read_csv(path, dtype={"код": str})),
        ("out.xlsx", lambda path: pd.read_excel(path, engine="openpyxl", dtype={"код": str})),
        ("out.gpkg", geopandas.read_file),
    ],
)
def test_a_file_is_answered_row_for_row(cli, sites, name, read):
    run = cli("lookup", "--sites", sites, "-o", sites.with_name(name))
    answers = read(sites.with_name(name))
    assert (run.code, "row 4" in run.err) == (0, True)
    assert answers["код"].tolist() == ["007", "008", "009", "010"]
    assert answers["oblast_table_delta_c0"].fillna(0).tolist() == [-43, 0, 0, -44]
    assert "swapped" in answers["warnings"][1]
    assert "abc" in answers["warnings"][2]


def test_an_output_replaces_neither_an_input_nor_an_old_file_unasked(cli, sites):
    before, old = sites.read_bytes(), sites.with_name("old.csv")
    old.write_text("kept")
    assert cli("lookup", "--sites", sites, "-o", sites, "--overwrite").code == 2
    assert cli("lookup", "--sites", sites, "-o", old).code == 2
    assert cli("lookup", "--sites", sites, "-o", old, "--overwrite", "--life", 1).code == 2
    assert (sites.read_bytes(), old.read_text()) == (before, "kept")


def test_a_report_is_written_in_the_language_asked(cli, tmp_path):
    assert cli("lookup", *KYIV, "--report", tmp_path / "sheet.html", "--lang", "uk").code == 0
    assert "−43,0" in (tmp_path / "sheet.html").read_text("utf-8")


def test_a_lookup_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "geothermal_zones", "lookup", "Полтава"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in imports.splitlines()}
    assert "shapely" in loaded
    assert not loaded & {"pandas", "geopandas", "scipy", "matplotlib"}
