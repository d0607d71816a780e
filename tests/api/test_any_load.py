"""A load other than temperature, from its table to every answer."""

import re

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest

import geothermal_zones as gz
from geothermal_zones.core.ukraine import bundled

TEMPERATURE_WORDS = re.compile("°C|temperature|steel|stress|DBN", re.IGNORECASE)
SNOW = {"parameter": "snow", "side": "upper", "cell_km": 10, "snap_km": 0, "keep_whole": "none"}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Made-up snow at Ukraine's stations, zoned plainly and with every option."""
    folder, at = tmp_path_factory.mktemp("snow"), bundled.stations("t_c0")
    load = (0.5 + 0.13 * (at.lat - 44).clip(0)) * np.exp(at.elevation_m / 2500)
    table = {"lat": at.lat, "lon": at.lon, "elevation_m": at.elevation_m, "snow (kPa)": load}
    pd.DataFrame(table).round(3).to_csv(folder / "snow.csv", index=False)
    every = {"levels": [0.8, 1.2, 1.4], "scale": "log", "height": "fit", "smoothing_km": "auto"}
    for name, options in (("plain", {}), ("fitted", every)):
        zoning = gz.build_zoning(folder / "snow.csv", title="Snow load", **SNOW, **options)
        gz.write_zoning(zoning, folder / f"{name}.gpkg")
    return folder


def test_the_recipe_names_what_the_build_chose_and_rebuilds(folder):
    plain, fitted = (gz.rebuild(folder / f"{name}.gpkg") for name in ("plain", "fitted"))
    assert plain.same and fitted.same
    assert 'step = 0.1\nscale = "linear"\nunit = "kPa"' in plain.original.provenance.recipe
    assert "smoothing_from_data = true" in fitted.original.provenance.recipe
    assert fitted.zoning.audit.shift == fitted.original.audit.shift
    assert fitted.zoning.height_rule == fitted.original.height_rule
    assert [land.land for land in plain.original.audit.by_land] == ["coast", "plain", "mountain"]


def test_an_old_recipe_without_a_step_keeps_the_step_of_two(folder):
    recipe = '[stations]\nfile = "snow.csv"\n[settings]\nparameter = "snow"\nside = "upper"\n'
    (folder / "old.toml").write_text(f"format_version = 1\n{recipe}cell_km = 10\nsnap_km = 0\n")
    assert gz.build_recipe(folder / "old.toml").settings.step == 2


def test_a_lookup_of_snow_says_nothing_of_temperature(folder, tmp_path):
    site = {"lat": 48.3, "lon": 24.4, "elevation_m": 900, "zoning": folder / "fitted.gpkg"}
    result = gz.lookup(**site, report=tmp_path / "sheet.html")
    (zone,) = result.zones
    assert (
        zone.site_value == zone.zoning.values_at(lon=24.4, lat=48.3, elevation_m=900) > zone.value
    )
    assert not result.methods and result.to_dict()["zones"]["snow"]["unit"] == "kPa"
    sheet = re.sub(r"base64,[^\"]*", "", (tmp_path / "sheet.html").read_text())
    for text in (str(result), sheet):
        assert "Snow load" in text and "kPa" in text and not TEMPERATURE_WORDS.search(text)
    assert gz.lookup(**site, element="metal").governing


def test_a_batch_names_the_quantity(folder):
    sites = pd.DataFrame({"lat": [48.3], "lon": [24.4], "elevation_m": [900]})
    full, brief = (
        gz.lookup_sites(sites, zoning=folder / "fitted.gpkg", brief=brief).iloc[0]
        for brief in (False, True)
    )
    assert (full.zone_snow_unit, full.zone_snow_title) == ("kPa", "Snow load")
    assert brief["At the site: Snow load, kPa"] == round(full.zone_snow_at_height, 2)
    assert not TEMPERATURE_WORDS.search(" ".join(map(str, [*brief.index, *brief, *full])))


def test_exports_and_comparisons_name_it_too(folder, tmp_path):
    gz.draw_map(folder / "fitted.gpkg", output=tmp_path / "snow.geojson")
    feature = gpd.read_file(tmp_path / "snow.geojson").iloc[0]
    assert (feature["unit"], feature["title"]) == ("kPa", "Snow load")
    assert "multiply by" in feature["height"]
    text = str(gz.compare(folder / "plain.gpkg", folder / "fitted.gpkg"))
    assert "Snow load, kPa" in text and not TEMPERATURE_WORDS.search(text)


def test_units_that_disagree_are_not_passed_over(folder):
    pascals = gz.build_zoning(folder / "snow.csv", unit="Pa", **SNOW)
    assert any("gives the values in kPa" in note for note in pascals.warnings)
    with pytest.raises(gz.InputError, match="in one unit"):
        gz.compare(folder / "plain.gpkg", pascals)


def test_utahs_snow_is_safe_at_every_height_and_needs_the_sites(shared):
    utah = {"regions": shared / "boundaries/utah.gpkg", "parameter": "yr50", "side": "upper"}
    plain, fitted = (
        gz.build_zoning(shared / "loads/utah_snow_50yr.csv", cell_km=6, **utah, **options)
        for options in ({}, {"scale": "log", "height": "fit"})
    )
    assert fitted.audit.left_out_share == pytest.approx(0.9, abs=0.04)
    assert min(land.share for land in fitted.audit.by_land) >= 0.84
    assert fitted.audit.mean_reserve <= plain.audit.mean_reserve / 2
    site = {"lat": 40.6, "lon": -111.6}
    bare = gz.lookup(**site, zoning=fitted)
    assert bare.to_dict()["zones"]["yr50"]["site_value"] is None
    assert "height is not known" in bare.warnings[0]
    for height_m, is_warned in ((2600, True), (1500, False)):
        warnings = gz.lookup(**site, elevation_m=height_m, zoning=plain).warnings
        assert any("the highest third" in line for line in warnings) == is_warned


def test_a_column_called_snow_needs_no_unit_to_be_no_temperature(folder):
    table = pd.read_csv(folder / "snow.csv").rename(columns={"snow (kPa)": "snow"})
    result = gz.lookup(lat=50.45, lon=30.52, zoning=gz.build_zoning(table, **SNOW))
    assert not result.methods and not TEMPERATURE_WORDS.search(str(result))


def test_saved_notes_name_no_option(folder, tmp_path):
    zoning = gz.build_zoning(folder / "snow.csv", levels=[0.8, 1], **SNOW | {"cell_km": 20})
    assert "`levels`" in " ".join(zoning.notes) and "`cell_km`" in " ".join(zoning.notes)
    gz.write_zoning(zoning, tmp_path / "snow.gpkg")
    saved = gz.read_zoning(tmp_path / "snow.gpkg").notes
    assert len(saved) == len(zoning.notes) and not re.search("`|cell km", " ".join(saved))


def test_own_sites_are_compared_at_their_heights(folder):
    sites = pd.DataFrame({"lat": 48.3, "lon": 24.4, "elevation_m": [1500, None]})
    revision = gz.compare(folder / "plain.gpkg", folder / "fitted.gpkg", sites=sites)
    high, unknown = revision.sites
    fitted = gz.read_zoning(folder / "fitted.gpkg")
    assert high.new == fitted.values_at(lon=24.4, lat=48.3, elevation_m=1500) > unknown.new
    assert high.direction == "severer" and "(1 of 2)" in " ".join(revision.warnings)
    assert "may be the reverse" in str(revision) and "0.1 → none" in str(revision)


def test_saved_findings_about_stations_name_no_option(shared, tmp_path):
    normals = shared / "normals/ukraine_and_neighbours_1991_2020.csv"
    zoning = gz.build_zoning(normals, by="regions")
    gz.write_zoning(zoning, tmp_path / "zones.gpkg")
    assert "`degrees_minutes=" in " ".join(zoning.notes)
    assert "`" not in " ".join(gz.read_zoning(tmp_path / "zones.gpkg").notes)
