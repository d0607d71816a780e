"""What version 0.1.0 saved still gives its zones. The fixtures are never remade."""

import shutil
from pathlib import Path

import pytest

import geothermal_zones as gz
from geothermal_zones.core.ukraine import bundled

OLD = Path(__file__).parent / "made_by_0_1_0"
IDENTITIES = {"delta_c0": "8eefe8eb9e69", "t_c0": "2e99dd9e4554", "t_w0": "2dec3d3c18ae"}


@pytest.mark.parametrize("parameter", IDENTITIES)
def test_the_old_bundled_zonings_rebuild_and_tell_of_the_new_edition(parameter):
    zoning = gz.build_recipe(OLD / f"{parameter}.toml")
    assert zoning.identity == IDENTITIES[parameter] != bundled.zoning(parameter).identity
    assert any("Edition 2" in note for note in zoning.warnings)


def test_a_saved_zoning_keeps_its_edition(tmp_path):
    gz.write_zoning(gz.build_recipe(OLD / "delta_c0.toml"), tmp_path / "old.gpkg")
    again = gz.rebuild(tmp_path / "old.gpkg")
    assert again.same and not again.changed_inputs
    assert "format_version = 2\n\n[stations]\nedition = 1\n" in again.original.provenance.recipe
    assert "edition = 2" in bundled.zoning().provenance.recipe


def test_an_old_zoning_of_extrapolated_normals_rebuilds(tmp_path):
    folder = shutil.copytree(OLD, tmp_path / "old")
    again = gz.rebuild(folder / "extrapolated.gpkg")
    assert again.same and not (again.from_stored_inputs or again.changed_inputs)
    assert "extrapolated borrowed-model" in again.zoning.stations.doubts
    assert gz.rebuild(folder / "extrapolated.gpkg", stored_inputs=True).same


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("edition = 3", "no edition 3"),
        ('edition = "1"', "whole number"),
        ('edition = 1\nfile = "s.csv"', "Only the bundled"),
    ],
)
def test_a_wrong_edition_is_refused(tmp_path, keys, message):
    (tmp_path / "r.toml").write_text(f"[stations]\n{keys}\n", "utf-8")
    with pytest.raises(gz.InputError, match=message):
        gz.build_recipe(tmp_path / "r.toml")
