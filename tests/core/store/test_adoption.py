"""Hand edits become corrections, and the adopted zoning rebuilds."""

import shutil
import sqlite3
from contextlib import closing

import numpy as np
import pytest
import shapely

import geothermal_zones as gz
from geothermal_zones.api.build import build_from
from geothermal_zones.core.geometry.polygons import polygons_in
from geothermal_zones.core.reports.annex_tables import regions_chapter
from geothermal_zones.core.reports.audit import audit_report
from geothermal_zones.core.reports.zone_shares import pieces_of
from geothermal_zones.core.store.adoption import adopt_edits
from geothermal_zones.core.store.geopackage import _encode
from geothermal_zones.core.store.zoning_file import built_identity
from geothermal_zones.core.style.map_content import thematic_map

POLTAVA = {"lon": 34.55, "lat": 49.59}
BOX = shapely.box(34.0, 49.2, 35.1, 50.0)


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("built") / "z.gpkg"
    gz.write_zoning(gz.build_zoning(cell_km=10, keep_whole="none"), path)
    return path


@pytest.fixture
def path(saved, tmp_path):
    return shutil.copy(saved, tmp_path / "z.gpkg")


def sql(path, statement, *cells):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(statement, cells)


def paint(path, shape, value=None, *, cut=True):
    """Cut a shape out of the zones, and draw it with a value."""
    zoning = gz.read_zoning(path)
    zones = zip(zoning.values.tolist(), zoning.shapes, strict=True)
    drawn = [(v, s.difference(shape) if cut else s) for v, s in zones]
    sql(path, "DELETE FROM zones")
    for each, outline in drawn + [(value, shape)] * (value is not None):
        if not outline.is_empty:
            blob = _encode(polygons_in(outline))
            sql(path, "INSERT INTO zones (geom, value) VALUES (?, ?)", blob, each)


def adopt(path, reason="Minutes 7", identity=None):
    identity = identity or built_identity(path)
    return adopt_edits(gz.read_zoning(path), reason, build_from, name="z", built_identity=identity)


def test_an_edit_is_audited_rebuilt_and_named_and_a_second_joins_it(path, tmp_path):
    paint(path, BOX, -30)
    adoption = adopt(path)
    assert [(c.value, c.reason) for c in adoption.corrections] == [(-30, "Minutes 7")]
    assert adoption.corrections[0].shape.hausdorff_distance(BOX) < 1e-7
    assert adoption.zoning.audit.in_sample_share < adoption.before.audit.in_sample_share
    assert "stored inputs" not in str(adoption.zoning.notes)
    report = audit_report(adoption.zoning, before=adoption.before)
    assert "poltava" in report.chapters[1].listing.rows[1][0].lower()
    gz.write_zoning(adoption.zoning, second := tmp_path / "adopted.gpkg")
    paint(second, shapely.box(30, 49, 31, 50), -50)
    gz.write_zoning(adopt(second, "Minutes 8").zoning, second, overwrite=True)
    again = gz.rebuild(second)
    assert (again.same, again.from_stored_inputs, again.original.edited) == (True, False, False)
    assert [c.reason for c in again.zoning.settings.corrections] == ["Minutes 7", "Minutes 8"]
    assert "Minutes 7" in str(gz.lookup(**POLTAVA, zoning=second).warnings)


@pytest.mark.parametrize("seed", range(3))
def test_the_adopted_map_reads_as_the_edited_one(path, seed):
    random, built = np.random.default_rng(seed), gz.read_zoning(path)
    for value in random.choice(built.values, 2):
        corners = random.uniform((26, 47), (38, 51), (4, 2))
        paint(path, shapely.multipoints(corners).convex_hull, float(value))
    lon, lat = random.uniform((22, 44), (41, 53), (20000, 2)).T
    edited, adopted = gz.read_zoning(path), adopt(path).zoning
    np.testing.assert_array_equal(*(z.drawn_at(lon=lon, lat=lat) for z in (edited, adopted)))


def test_a_whole_region_is_corrected_by_its_code(path):
    regions = gz.read_zoning(path).regions
    paint(path, regions.shapes[regions.codes.index("UA-53")], -51)
    assert [(c.region, c.value) for c in adopt(path).corrections] == [("UA-53", -51)]


def test_an_edit_up_to_a_border_gives_the_neighbour_no_sliver(path):
    regions = gz.read_zoning(path).regions
    poltava = regions.shapes[regions.codes.index("UA-53")]
    paint(path, poltava.intersection(shapely.box(34, 40, 40, 60)), -51)
    adopted = adopt(path).zoning
    rows = regions_chapter(
        content := thematic_map(adopted), regions, pieces_of(content, regions), []
    ).listing.rows
    assert [row[1] for row in rows if row[-1] == "−51"] == ["UA-53"]


def test_a_gap_and_a_milder_overlap_are_named_and_change_nothing(path, saved):
    paint(path, BOX)
    paint(path, shapely.box(30, 49, 31, 50), -30, cut=False)
    adoption = adopt(path, identity="of another release")
    assert (adoption.corrections, adoption.zoning.identity) == ((), built_identity(saved))
    for words in ("covers a gap", "overlap over", "gap is filled", "not of another release"):
        assert words in str(adoption.zoning.notes)


def test_what_cannot_be_adopted_is_refused(path):
    with pytest.raises(gz.InputError, match="no edits"):
        adopt(path)
    paint(path, BOX, -50)
    with pytest.raises(gz.InputError, match="reason"):
        adopt(path, " ")
    sql(path, "UPDATE stations SET value = value - 1")
    with pytest.raises(gz.InputError, match="others, in: stations"):
        adopt(path)
