"""Senseless heights and corrections are refused by name, and a missing datum shift is said."""

from dataclasses import replace

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely

import geothermal_zones as gz
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.zoning.plausible import why_senseless
from geothermal_zones.core.zoning.settings import settings_for
from geothermal_zones.readers.crs import coordinate_system
from geothermal_zones.readers.regions import read_regions

NO_DATUM = "+proj=tmerc +lon_0=33 +x_0=6500000 +ellps=krass"
NO_SHIFT = "No datum shift"


@pytest.mark.parametrize(
    ("place", "height"), [("Ворохта", 8500), ("Полтава", 1500), ("Київ", -440), ("Ворохта", -50)]
)
def test_a_height_that_the_place_rules_out_is_refused(place, height):
    with pytest.raises(gz.InputError, match=f"{abs(height)} m makes no sense here"):
        gz.lookup(place, elevation_m=height)


def test_a_batch_refuses_that_row_alone():
    hoverla = pd.DataFrame({"lon": 24.5, "lat": 48.16, "elevation_m": [2061, 6762]})  # m, feet
    rows = gz.lookup_sites(hoverla)
    assert rows["temperature_maps_delta_ec"][0] < 0
    assert "6762 m makes no sense" in rows["error"][1]
    assert rows.filter(like="_delta_").select_dtypes(float).iloc[1].isna().all()


def test_another_country_s_heights_are_judged_by_its_stations():
    coldest = bundled.zoning("t_c0")
    west = replace(
        coldest,
        shapes=shapely.transform(coldest.shapes, lambda xy: xy - (130, 0)),
        regions=replace(
            coldest.regions,
            shapes=shapely.transform(coldest.regions.shapes, lambda xy: xy - (130, 0)),
        ),
        stations=replace(coldest.stations, lon=coldest.stations.lon - 130),
        metric_crs="+proj=laea +lat_0=48 +lon_0=-99 +datum=WGS84",
    )
    assert gz.lookup(lon=-105.5, lat=48.16, elevation_m=2061, zoning=west).zones
    with pytest.raises(gz.InputError, match="the stations around stand at"):
        gz.lookup(lon=-95.5, lat=49.6, elevation_m=2500, zoning=west)


def test_no_fall_comes_out_as_a_rise():
    warmest = bundled.zoning("t_w0")
    frozen = replace(warmest, values=warmest.values - 60)
    with pytest.raises(gz.InputError, match=r"comes out as \+.*wrong sign"):
        gz.lookup("Київ", zoning=frozen)
    rows = gz.lookup_sites(pd.DataFrame({"place": ["Київ"]}), zoning=frozen)
    assert "wrong sign" in rows["error"][0]
    assert rows.filter(like="temperature_maps_delta").isna().all(axis=None)


@pytest.mark.parametrize(("value", "why"), [(-400, "no place on Earth"), (-4, "stations' range")])
def test_a_recipe_s_senseless_correction_is_refused(tmp_path, value, why):
    (recipe := tmp_path / "r.toml").write_text(
        f'[settings]\nby = "regions"\n[[corrections]]\nregion = "UA-53"\nvalue = {value}\n'
        'reason = "A slip"'
    )
    with pytest.raises(gz.InputError, match=f"“A slip” cannot be −{-value} °C: .*{why}"):
        gz.build_recipe(recipe)


def test_a_zone_that_0_1_0_let_be_corrected_to_minus_400_gives_no_value():
    built = bundled.zoning()
    slipped = replace(built, values=np.where(built.values == -46, -400, built.values))
    with pytest.raises(gz.InputError, match="cannot be −400"):
        gz.lookup("Полтава", zoning=slipped)


@pytest.mark.parametrize(("value", "sound"), [(2.5, True), (0, True), (-1, False), (180, False)])
def test_a_quantity_of_one_s_own_is_held_to_its_stations(value, sound):
    settings = settings_for("snow_kpa", side="upper", step=0.2)
    assert (not why_senseless(value, settings, np.array([0.8, 1.2, 1.8]))) == sound


@pytest.mark.parametrize(
    ("crs", "lacks"),
    [
        (NO_DATUM, True),
        ("+proj=longlat +ellps=bessel", True),
        ("EPSG:4267", True),  # NAD27, whose shifts are all for America
        (f"{NO_DATUM} +towgs84=25,-141,-78.5", False),
        *((f"EPSG:{code}", False) for code in (4326, 3857, 32636, 28406, 5564, 5561, 4284)),
    ],
)
def test_which_systems_lack_a_datum_shift_in_kyiv(crs, lacks):
    kyiv = {"lon": np.array([30.5]), "lat": np.array([50.4])}
    assert bool(coordinate_system(crs).datum_warnings(**kyiv)) == lacks


def test_a_missing_datum_shift_is_said_wherever_a_crs_is_used(cli, tmp_path):
    run = cli("lookup", "--crs", NO_DATUM, "--lat", 5590000, "--lon", 6324000)
    assert f"Warning: {NO_SHIFT}" in run.out + run.err
    table = pd.DataFrame({"easting": [6324000], "northing": [5590000]})
    layer = gpd.GeoDataFrame(geometry=[shapely.Point(6324000, 5590000)], crs=NO_DATUM)
    for rows in (gz.lookup_sites(table, crs=NO_DATUM), gz.lookup_sites(layer)):
        assert NO_SHIFT in rows["warnings"][0]
    area = layer.set_geometry(layer.buffer(50_000)).assign(name="Area", value=-44)
    assert NO_SHIFT in " ".join(read_regions(area).notes)
    assert NO_SHIFT in " ".join(gz.compare(area, "bundled").warnings)
    assert NO_SHIFT in " ".join(gz.lookup("Київ", regions=area).warnings)
    known = bundled.stations("delta_c0")
    points = gpd.GeoSeries.from_xy(known.lon, known.lat, crs=4326).to_crs(NO_DATUM)
    stations = pd.DataFrame({"easting": points.x, "northing": points.y, "delta_c0": known.values})
    assert NO_SHIFT in " ".join(gz.build_zoning(stations, crs=NO_DATUM, by="regions").warnings)


def test_the_stations_command_warns_of_a_layer_s_missing_shift(cli, tmp_path):
    months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
    normals = dict(zip(months, (-3, -2, 2, 10, 16, 19, 21, 20, 15, 8, 2, -2), strict=True))
    point = [shapely.Point(6324000, 5590000)]
    layer = gpd.GeoDataFrame(
        [{"name": "Kyiv", **normals}], geometry=point, crs=NO_DATUM.replace("33", "33.5")
    )
    layer.to_file(path := tmp_path / "stations.gpkg")
    run = cli("stations", path, "-o", tmp_path / "out.csv")
    assert [line for line in run.err.splitlines() if NO_SHIFT in line and "Warning" in line], run
