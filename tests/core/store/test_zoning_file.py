import shutil
import sqlite3
from contextlib import closing
from dataclasses import fields, is_dataclass
from pathlib import Path

import geopandas as gpd
import numpy as np
import pyogrio
import pytest
import shapely

import geothermal_zones as gz
from geothermal_zones.core.zoning.settings import Correction, Omission
from tests.synthetic import KM, box_km, lattice, regions_of, zone

FORMAT_1 = Path(__file__).parent / "format_1.gpkg"
FORMAT_2 = FORMAT_1.with_name("format_2.gpkg")


@pytest.fixture(scope="module")
def zoning():
    return zone(
        lattice(lambda e, n: -24 - (e - 8) / 100, 210, 60),
        regions_of(box_km(-100, -100, 0, 100), box_km(0, -100, 100, 100)),
        "t_c0",
        shift=0,
        corrections=(Correction(shape=box_km(50, 50, 70, 70), value=-30, reason="'; DROP --"),),
        omissions=(Omission(station="S0", reason="перенесена"),),
    )


@pytest.fixture
def saved(zoning, tmp_path):
    path = tmp_path / "зони #1 %20?.gpkg"
    gz.write_zoning(zoning, path)
    return path


def change(path, statement):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(statement)


def assert_same(read, written):
    if is_dataclass(written):
        for field in (field for field in fields(written) if field.compare):
            assert_same(getattr(read, field.name), getattr(written, field.name))
    else:
        np.testing.assert_equal(read, written)


def test_everything_written_is_read_back(zoning, saved):
    assert zoning.moves
    assert_same(gz.read_zoning(saved), zoning)


def test_gdal_reads_it_as_geopackage_1_3(zoning, tmp_path):
    path = tmp_path / "z.gpkg"
    gz.write_zoning(zoning, path)
    assert path.read_bytes()[60:64] == (10300).to_bytes(4)
    layers = pyogrio.list_layers(path)[:, 0].tolist()
    assert layers[0] == "zones"
    assert {"regions", "stations", "snapped_strips", "zoning_metadata"} <= set(layers)
    assert shapely.equals(gpd.read_file(path, layer="zones").geometry.array, zoning.shapes).all()


def test_a_format_1_file_opens_whole(tmp_path):
    """The fixture stands for every file that users saved in format 1. Never remake it."""
    zoning = gz.read_zoning(FORMAT_1)
    assert not zoning.edited
    found = zoning.values_at(lon=np.array([-50, 4, 60, 200]) * KM, lat=np.array([0, 0, 60, 0]) * KM)
    np.testing.assert_equal(found, [-24, -26, -30, np.nan])
    assert zoning.regions.codes == ("R0", "R1")
    assert len(zoning.stations) == zoning.audit.stations_used == 63
    assert [move.severer for move in zoning.moves] == [True]
    assert zoning.settings.corrections[0].reason == "Frost hollow"
    assert zoning.settings.omissions[0].station == "S0"
    assert zoning.height_rule.per_km == -6
    assert zoning.provenance.attributions == ("Synthetic stations",)
    rebuilt = gz.rebuild(shutil.copy(FORMAT_1, tmp_path)).zoning
    assert rebuilt.areas_km2 == pytest.approx(zoning.areas_km2, rel=1e-3)


def test_a_format_2_file_opens_whole(tmp_path):
    """As above, with all that format 2 adds. Never remake it."""
    zoning = gz.read_zoning(FORMAT_2)
    settings, rule = zoning.settings, zoning.height_rule
    assert not zoning.edited
    assert (settings.quantity.heading, settings.levels) == (
        "Снігове навантаження, kPa",
        (0.8, 1, 1.4),
    )
    assert (settings.scale, settings.height, settings.smoothing_from_data) == ("log", "fit", True)
    assert (rule.scale, rule.fitted_between_m) == ("log", (100, 1300))
    found = zoning.values_at(lon=[-90 * KM, 90 * KM], lat=[0, 0], elevation_m=[100, 1100])
    assert found == pytest.approx([0.8, 1.8 * np.exp(rule.per_km)])
    assert [land.land for land in zoning.audit.by_land] == ["plain", "mountain"]
    assert [town.name for town in zoning.regions.towns] == ["Midtown"]
    assert zoning.town_moves[0].town == "Midtown"
    assert settings.corrections[0].reason == "Drifts"
    assert gz.rebuild(shutil.copy(FORMAT_2, tmp_path)).same


@pytest.mark.parametrize("share", [0, 0.001, 0.1, 0.5, 0.9, 0.999])
def test_a_truncated_file_is_refused(saved, share):
    data = saved.read_bytes()
    saved.write_bytes(data[: int(share * len(data))])
    with pytest.raises(gz.InputError, match="not a zoning"):
        gz.read_zoning(saved)


def test_a_foreign_geopackage_is_refused(zoning, tmp_path):
    zoning.to_geodataframe().to_file(tmp_path / "other.gpkg", layer="zones")
    with pytest.raises(gz.InputError, match="not a zoning made by"):
        gz.read_zoning(tmp_path / "other.gpkg")


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("UPDATE zoning_metadata SET value = '3' WHERE key = 'format_version'", "Upgrade"),
        ("UPDATE zones SET geom = x'4750' WHERE fid = 1", "damaged"),
        ("UPDATE gpkg_geometry_columns SET srs_id = 3857", "WGS 84"),
        ("DROP TABLE regions", "damaged"),
    ],
)
def test_a_newer_or_broken_file_is_refused(saved, statement, message):
    change(saved, statement)
    with pytest.raises(gz.InputError, match=message):
        gz.read_zoning(saved)


def test_zones_edited_in_a_gis_are_noticed_and_stay_so(saved, tmp_path):
    change(saved, "UPDATE zones SET value = -50 WHERE fid = 1")
    edited = gz.read_zoning(saved)
    assert edited.edited
    assert edited.values[-1] == -50
    gz.write_zoning(edited, tmp_path / "copy.gpkg")
    assert gz.read_zoning(tmp_path / "copy.gpkg").edited


def test_a_zoning_open_in_a_gis_is_not_replaced(zoning, saved):
    with closing(sqlite3.connect(saved)) as database:
        database.execute("PRAGMA journal_mode = WAL")
        with database:
            database.execute("UPDATE zones SET value = 0")
        with pytest.raises(gz.InputError, match="another program"):
            gz.write_zoning(zoning, saved, overwrite=True)
