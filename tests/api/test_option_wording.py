"""A message names an option as its reader would give it."""

import ast
import copy
import re
from importlib import import_module
from inspect import signature
from pathlib import Path

import numpy as np
import pytest

import geothermal_zones as gz
from geothermal_zones.core.option_names import fill_options, on_paper, without_options
from tools.translations import messages, source_files

ROOT = Path(__file__).parents[2]


def refusal(call, *arguments, **keywords):
    with pytest.raises(gz.InputError) as error:
        call(*arguments, **keywords)
    return str(error.value)


def test_one_mistake_names_a_keyword_a_flag_or_a_key(cli, tmp_path):
    message = "{} does not apply to {}. Give {}."
    said = refusal(gz.build_zoning, by="regions", shift=1)
    assert said == message.format("`shift`", "`by='regions'`", "`confidence`")

    output = tmp_path / "zones.gpkg"
    run = cli("build", "--by", "regions", "--shift", 1, "-o", output)
    assert run.err.strip() == message.format("--shift", "--by regions", "--confidence")

    recipe = tmp_path / "recipe.toml"
    recipe.write_text('[settings]\nby = "regions"\nshift = 1\n')
    in_keys = message.format("shift", 'by = "regions"', "confidence")
    assert in_keys in refusal(gz.build_recipe, recipe)
    assert in_keys in cli("build", "--recipe", recipe, "-o", output).err


def test_a_flag_may_differ_from_its_keyword(cli):
    assert "`life_years`" in refusal(gz.lookup, "Київ", life_years=1)
    assert "--life " in cli("lookup", "Київ", "--life", 1).err


def test_a_call_advises_only_keywords_that_it_has(tmp_path):
    sites = tmp_path / "sites.csv"
    sites.write_text("lat,lat,lon\n50,49,30\n")
    assert "`columns=" in refusal(gz.lookup_sites, sites)
    said = refusal(gz.compare, "dbn-2006", "oblast-table", sites=sites)
    assert said.endswith("Remove or rename one.")
    many = np.zeros((3001, 2))
    assert refusal(gz.KrigingRegressor().fit, many, many[:, 0]).endswith("Use fewer.")


def test_no_string_outside_the_command_line_names_a_flag():
    files = [*ROOT.glob("geothermal_zones/**/*.py"), *ROOT.glob("qgis_plugin/**/*.py")]
    named = [
        f"{file.name}:{node.lineno}"
        for file in files
        if "cli" not in file.relative_to(ROOT).parts and file.name != "requirements.py"  # pip's
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
        if re.search(r"(?:^|[\s`“\[])--[a-z]", node.value)
    ]
    assert files and not named


@pytest.mark.parametrize(
    ("command", "call", "own"),
    [
        ("calibrate", "calibrate", "files lang json"),
        ("compare", "compare", "output report lang overwrite json"),
        ("map", "draw_map", ""),
        ("member", "member", "site lang as_json"),
        ("stations", "station_parameters", "files output report excel_csv lang json overwrite"),
        ("sweep", "sweep", "output plot overwrite json"),
        ("tower", "tower", "site lang as_json"),
    ],
)
def test_no_flag_is_dropped_on_its_way_to_the_library(command, call, own):
    code = import_module(f"geothermal_zones.cli.{command}").run.__code__
    arguments = set(code.co_varnames[: code.co_argcount]) - set(own.split())
    assert arguments and arguments <= set(signature(getattr(gz, call)).parameters)


@pytest.mark.parametrize("lang", ["en", "uk"])
def test_a_sentence_knows_its_wording_on_paper(lang):
    site = gz.lookup(lat=5_590_000, lon=5_400_000, crs="EPSG:28405", element="metal", lang=lang)
    table = gz.tower(height_m=[100, 400], diameter_m=20, as_published=True, site=site)
    said = copy.deepcopy([*site.notes, *table.warnings])
    for keyword in ("`lat`", "`surface`", "`wind_kpa`", "`as_published=True`"):
        assert keyword in " ".join(said)
    assert not re.search(r"`|\blat\b|surface|wind.kpa|as.published", " ".join(map(on_paper, said)))


def test_no_message_vanishes_on_paper():
    optional = [
        text for files in source_files().values() for text in messages(files) if "{@" in text
    ]
    with without_options():
        assert optional and all(fill_options(text, {}).strip() for text in optional)
