"""One session in the real desktop: a fresh Ukrainian profile, no network, and the ZIP."""

import json
import subprocess
from pathlib import Path

import pytest
from harness import ZIP, command_line, fresh_profile, pdf_text


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("desktop")


@pytest.fixture(scope="module")
def seen(folder, command_line_zoning):
    environment = fresh_profile(folder, locale="uk") | {
        "QT_QPA_PLATFORM": "xcb",
        "SESSION_FOLDER": str(folder),
        "SESSION_ZIP": str(ZIP),
        "SESSION_ZONING": str(command_line_zoning),
    }
    screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x900x24"]
    desktop = ["timeout", "600", "qgis", "--noversioncheck", "--nologo", "--profiles-path", folder]
    command = [*screen, *desktop, "--code", Path(__file__).with_name("desktop_session.py")]
    done = subprocess.run(command, env=environment, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    report = json.loads((folder / "seen.json").read_text())
    assert not report["errors"], "\n".join(report["errors"])
    return report


def test_the_zip_installs_in_a_fresh_profile_with_no_network(seen):
    assert not Path("/proc/net/route").read_text().splitlines()[1:]
    assert seen["installed"]["algorithms"] == [
        "adopt_edits",
        "annex",
        "build",
        "compare",
        "layout",
        "lookup",
        "rebuild",
        "split_by_zone",
        "stations",
        "sweep",
    ]
    assert not {"pyproj", "geopandas", "contourpy", "geothermal_zones"} & set(seen["libraries"])


def test_a_command_line_zoning_is_styled_before_the_plugin_is_there(seen):
    assert seen["before"]["algorithms"] == []
    assert seen["style_without_plugin"] == ["categorizedSymbol", True]


def test_a_click_fills_the_panel_in_any_crs(seen, folder):
    assert len(seen["map_layers"]) == 3
    assert "Харківська область (UA-63)" in seen["clicked"]
    assert "Львівська область (UA-46)" in seen["clicked_in_another_crs"]
    assert seen["for_100_years"] != seen["clicked_in_another_crs"]
    assert "Яремче" in pdf_text(folder / "sheet.pdf")


def test_the_locator_finds_a_town(seen):
    assert seen["located"].startswith("Полтава")


def test_build_runs_twice_in_the_background_and_the_open_layer_follows(seen):
    for name in ("first_build", "second_build"):
        assert seen[name]["tasks"]
        assert "Згладжування" in seen[name]["log"]
    assert seen["field_styles"] == ["singlebandpseudocolor"]
    (first,) = seen["first_zones"]
    (second,) = seen["second_zones"]
    assert second["legend"] == second["features"] != first["features"]


def test_the_layout_is_exported(seen, folder):
    assert seen["layouts"] == [seen["layout"]["LAYOUT"]]
    assert seen["second_build"]["IDENTITY"] in pdf_text(folder / "map.pdf")


def test_the_other_dialogs_answer_or_refuse_plainly(seen):
    assert float(seen["compare"]["CHANGED_KM2"]) > 0
    assert int(seen["lookup"]["FAILED"]) > 100  # the neighbours' stations
    assert "дванадцят" in seen["refused"]["log"]
    assert "Traceback" not in seen["refused"]["log"]


def test_a_background_run_closes_the_files_that_it_replaces(seen):
    assert seen["open_when_replaced"] == {"zones.gpkg": False, "field.tif": False}


def test_a_moved_project_has_every_layer_and_the_panels_choices(seen):
    assert seen["after_moving"] == seen["before_moving"]
    assert all(is_valid for _, is_valid in seen["after_moving"]["layers"].values())
    assert "зникло" in seen["zoning_gone"] and seen["zoning_instead"] == 0
    assert "first_geothermal_zones" in seen["told_on_saving"][0]
    assert {"bundled_delta_c0.gpkg", "Частини_за_зонами.gpkg"} <= set(seen["kept"])


def test_the_menu_has_help_on_every_algorithm(seen):
    assert all(
        f"geothermalzones:{name}" in seen["help"] for name in seen["installed"]["algorithms"]
    )
    assert "Строк експлуатації T, від 10" in seen["help"]


def test_a_batch_builds_each_row(seen):
    assert seen["batch"] == ["batch_0.gpkg", "batch_1.gpkg"]


def test_unloading_leaves_nothing_and_reloading_works(seen):
    assert seen["unloaded"] == seen["before"]
    assert seen["reloaded"] == seen["installed"]
    assert "UA-51" in seen["after_reload"]


def test_unloading_cancels_a_running_build_and_closes_its_form(seen, folder):
    assert seen["tasks_after_unload"] == 0
    assert not (folder / "interrupted.gpkg").exists()
    assert not seen["dialog_after_unload"]
    assert seen["last_build"]["IDENTITY"] == seen["first_build"]["IDENTITY"]


def test_an_edit_is_adopted_audited_rebuilt_and_named(seen):
    path, identity = seen["adopted"]["OUTPUT"], seen["adopted"]["IDENTITY"]
    assert all(words in seen["audit"] for words in (identity, "Після правок", "Протокол № 7"))
    assert f"gives the same zones: {identity}" in command_line("rebuild", path)
    answer = json.loads(command_line("lookup", "Poltava", "--zoning", path, "--json"))
    assert "Протокол № 7" in str(answer)
    assert seen["from_settings"] == identity
