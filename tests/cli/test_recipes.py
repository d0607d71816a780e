import json
import shutil
import tomllib
from pathlib import Path

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

import geothermal_zones as gz
from geothermal_zones.core.store.recipe import Recipe, Source, parse_recipe, recipe_text
from geothermal_zones.core.zoning.settings import Correction, Omission, settings_for
from tests.synthetic import box_km, lattice, regions_of, value_at, write_regions, write_stations

RECIPE = """
[stations]
file = "in/s.csv"
credit = "Our own network"
[regions]
file = "in/r.geojson"
[settings]
confidence = 0.8
[[corrections]]
region = "R0"
value = -45
reason = "Frost of 1985"
[[corrections]]
file = "in/hollow.geojson"
value = -50
reason = "Улоговина"
[[leave_out]]
station = "S40"
reason = "Moved"
"""


@pytest.fixture
def project(tmp_path, monkeypatch):
    folder = tmp_path / "project"
    (folder / "in").mkdir(parents=True)
    write_stations(folder / "in/s.csv", lattice(lambda e, n: -41 - n / 50, 200, 50), "delta_c0")
    halves = regions_of(box_km(-150, -150, 0, 150), box_km(0, -150, 150, 150))
    write_regions(folder / "in/r.geojson", halves)
    write_regions(folder / "in/hollow.geojson", regions_of(box_km(60, 10, 80, 30)))
    (folder / "r.toml").write_text(RECIPE, "utf-8")
    monkeypatch.chdir(tmp_path)
    return Path("project")


@pytest.fixture
def built(cli, project):
    run = cli("build", "--recipe", project / "r.toml", "-o", project / "z.gpkg")
    assert run.code == 0, run.err
    return project / "z.gpkg"


def test_a_recipe_s_corrections_are_applied_and_named_in_lookups(cli, built):
    zoning = gz.read_zoning(built)
    assert (value_at(zoning, -70, 0), value_at(zoning, 70, 20)) == (-45, -50)
    assert "S40" not in zoning.stations.ids
    assert zoning.provenance.attributions == ("Our own network",)
    corrected, plain = (
        cli("lookup", "--lat", 0, "--lon", x, "--zoning", built) for x in (-0.6, 0.3)
    )
    assert "Frost of 1985" in corrected.out + corrected.err
    assert "Frost of 1985" not in plain.out + plain.err


def test_a_moved_project_rebuilds_the_same(cli, built):
    shutil.move("project", "archive")
    found = json.loads(cli("rebuild", "archive/z.gpkg", "-o", "again.gpkg", "--json").out)
    assert (found["same"], found["from_stored_inputs"]) == (True, False)
    first, second = gz.read_zoning("archive/z.gpkg"), gz.read_zoning("again.gpkg")
    assert shapely.equals_exact(first.shapes, second.shapes).all()
    assert 'file = "archive/in/s.csv"' in second.provenance.recipe


def test_the_zoning_alone_is_enough_to_rebuild(cli, built):
    shutil.rmtree("project/in")
    run = cli("rebuild", built)
    assert (run.code, "copies inside it" in run.out) == (0, True)
    assert "s.csv is missing" in run.err


def test_changed_inputs_are_reported(cli, built):
    write_stations(
        Path("project/in/s.csv"), lattice(lambda e, n: -44 - n / 50, 200, 50), "delta_c0"
    )
    run = cli("rebuild", built)
    assert run.code == 1
    assert "stations have changed" in run.out
    assert cli("rebuild", built, "--stored-inputs").code == 0


def test_a_zoning_saved_elsewhere_still_finds_its_inputs(project):
    Path("elsewhere").mkdir()
    gz.write_zoning(gz.build_recipe(project / "r.toml"), "elsewhere/z.gpkg")
    assert not gz.rebuild("elsewhere/z.gpkg").from_stored_inputs


def test_the_stored_recipe_builds_the_same(cli, built):
    Path("project/again.toml").write_text(cli("rebuild", built, "--show-recipe").out, "utf-8")
    assert gz.build_recipe("project/again.toml").identity == gz.read_zoning(built).identity


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("confidence", "confidense", "confidense is not known"),
        ("0.8", '"0.8"', "number without quotes"),
        ("0.8", "0,8", "line 8"),
        ("0.8", "nan", "confidence"),
        ("0.8", "true", "confidence"),
        ('reason = "Moved"', "", "lacks reason"),
        ('"Frost of 1985"', '" "', "lacks reason"),
        ('region = "R0"', "", "exactly one"),
        ('region = "R0"', 'polygon = "a square"', "no area"),
        ("[[leave_out]]", "[leave_out]", "list of"),
        ("[stations]", "format_version = 3\n[stations]", "Upgrade"),
        ("in/s.csv", "in/none.csv", "none.csv"),
    ],
)
def test_a_slip_in_a_recipe_is_refused(cli, project, old, new, message):
    (project / "r.toml").write_text(RECIPE.replace(old, new), "utf-8")
    run = cli("build", "--recipe", project / "r.toml", "-o", "z.gpkg")
    assert run.code == 2
    assert message in run.err


texts = st.text(min_size=1).filter(str.strip)


@given(texts, st.floats(-99, 99), st.floats(0.5, 0.99), st.floats(-170, 170))
def test_any_recipe_survives_being_written(text, value, confidence, lon):
    ring = shapely.box(lon, 0, lon + 1 / 3, 1) - shapely.box(lon + 0.1, 0.1, lon + 0.2, 0.2)
    recipe = Recipe(
        settings=settings_for(
            text,
            side="lower",
            confidence=confidence,
            corrections=(Correction(value=value, reason=text, shape=shapely.MultiPolygon([ring])),),
            omissions=(Omission(station=text, reason=text),),
        ),
        stations=Source(file=text, columns={text: text}),
    )
    assert parse_recipe(tomllib.loads(recipe_text(recipe)), "r.toml") == recipe
