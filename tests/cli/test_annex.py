"""The annex and the revision's report, read back with other libraries than wrote them."""

from dataclasses import replace

import docx
import numpy as np
import pytest
import shapely
from python_calamine import CalamineWorkbook

import geothermal_zones as gz
from geothermal_zones.core.reports.annex import annex_report
from geothermal_zones.core.reports.report import Picture
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.zoning.inputs import Town
from geothermal_zones.core.zoning.settings import Correction
from geothermal_zones.core.zoning.summary import audit_rows
from geothermal_zones.core.zoning.valued_map import ValuedMap
from geothermal_zones.toolbox import projector
from tests.synthetic import KM, box_km, lattice, regions_of, zone

REASON = "=HYPERLINK(1) <w:b/> & co"


def town(name, east_km, north_km, shape=None):
    shape = shape or shapely.Point(east_km * KM, north_km * KM)
    return Town(name_en=name, name_uk=name, shape=shape)


@pytest.fixture(scope="module")
def snow():
    """A zone of 2, a corrected box of 6 and a corrected region of 4."""
    towns = (
        town("=1+1", -70, -70),
        town("Cut", -50.5, 70),
        town("007", -30, 70),
        town("By the border", -1, 0),
        town("Across", 0, 0, box_km(-9, -60, 3, -50)),
    )
    regions = regions_of(box_km(-100, -100, 0, 100), box_km(0, -100, 100, 100))
    corrections = (
        Correction(value=6, reason=REASON + "\x07", shape=box_km(-50, 50, -10, 90)),
        Correction(value=4, reason="Drifts", region="R1"),
    )
    zoning = zone(
        lattice(lambda east, north: np.where(abs(east) > 300, 6, 1)),
        regions,
        parameter="snow",
        side="upper",
        step=2,
        shift=0.5,
        cell_km=8,
        corrections=corrections,
    )
    return replace(zoning, regions=replace(zoning.regions, towns=towns), notes=("A doubt.",))


def content(zoning):
    report = annex_report(
        ValuedMap.of(zoning, ""), bundled.UKRAINE, projector, lambda _: Picture(b"", 1, 1)
    )
    return report, {each.tab: each.listing.rows[1:] for each in report.chapters if each.listing}


def sheets(path):
    book = CalamineWorkbook.from_path(path)
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def word_text(path):
    document = docx.Document(path)
    cells = [cell for table in document.tables for row in table.rows for cell in row.cells]
    return "\n".join(each.text for each in (*document.paragraphs, *cells))


def test_a_cut_town_takes_the_severer_zone_and_is_marked(snow):
    towns = {row[3]: (row[0], row[1], row[2], row[4][:1]) for row in content(snow)[1]["Towns"]}
    assert towns == {
        "=1+1": ("I", "2", "R0", ""),
        "By the border": ("I", "2", "R0", ""),
        "Across": ("II", "4", "R0", "*"),
        "007": ("III", "6", "R0", ""),
        "Cut": ("III", "6", "R0", "*"),
    }


def test_a_region_lists_its_zones_and_takes_the_severest(snow):
    assert content(snow)[1]["Regions"] == [
        ("R0", "R0", "I (92.0%); III (8.0%)", "III", "6"),
        ("R1", "R1", "II", "II", "4"),
    ]


@pytest.mark.parametrize("parameter", bundled.ZONED_PARAMETERS)
def test_bundled_towns_are_whole_and_have_the_map_s_values(parameter):
    zoning = bundled.zoning(parameter)
    rows = content(zoning)[1]["Towns"]
    lon, lat = shapely.get_coordinates([each.shape for each in zoning.regions.towns]).T
    labels = map(zoning.settings.quantity.label, zoning.values_at(lon=lon, lat=lat))
    expected = zip((each.name for each in zoning.regions.towns), labels, strict=True)
    assert sorted((row[3], row[1]) for row in rows) == sorted(expected)
    assert [row[2] for row in rows if row[3] == "Kotsiubynske"] == ["Kyiv Oblast"]
    assert not any("*" in row[4] for row in rows)
    assert any("†" in row[4] for row in rows) == (zoning.height_rule is not None)


def test_a_zoning_without_towns_lists_the_territory_s_and_says_where_it_is_mild():
    zoning = bundled.zoning()
    milder = replace(zoning, regions=replace(zoning.regions, towns=()), values=zoning.values + 2)
    report, tables = content(milder)
    assert len(tables["Towns"]) == len(bundled.towns())
    code, table = report.warnings
    assert "−35 °C of the DBN in force: I." in code
    assert "Sevastopol (5 °C)" in table and "Volyn" not in table


def test_an_edited_zoning_quotes_no_audit_and_shows_its_gap_and_overlap(snow):
    mildest, middle, severest = snow.shapes
    shapes = [mildest - box_km(-90, -90, -50, -50), middle, severest | box_km(0, 0, 100, 100)]
    report, tables = content(replace(snow, shapes=np.array(shapes), edited=True))
    assert "Audit" not in tables and "edited after the build" in " ".join(report.warnings)
    assert tables["Regions"][0][2].startswith("no zone (8.0%)")
    assert tables["Regions"][1][2] == "II (50.0%); III (50.0%)"
    assert tables["Towns"][-1][:4] == ("no zone", "—", "R0", "=1+1")


def test_word_holds_the_map_every_reason_and_no_temperature(snow, tmp_path):
    path = gz.annex(snow, tmp_path / "annex.docx")
    text = word_text(path)
    assert len(docx.Document(path).inline_shapes) == 1
    for words in (REASON, "Cut*", "A doubt.", "neither a published map", snow.identity):
        assert words in text
    assert all(label in text for label, _ in audit_rows(snow))
    assert "°C" not in text and "emperature" not in text


def test_a_workbook_keeps_text_as_text_and_figures_as_numbers(snow, tmp_path):
    found = sheets(gz.annex(snow, tmp_path / "annex.xlsx", lang="uk"))
    towns = {row[3]: row[1] for row in found["Населені пункти"]}
    assert towns["=1+1"] == 2 and towns["007"] == 6
    assert REASON in [row[2].strip() for row in found["Виправлення"]]
    assert [row[3] for row in found["Зони"][-3:]] == [46, 50, 4]
    assert ["A doubt.", ""] in found["Загальні відомості"]


def test_the_command_writes_a_published_table_and_guards_its_output(cli, tmp_path):
    path = tmp_path / "table.xlsx"
    assert cli("annex", "oblast-table", "-o", path).code == 0
    found = sheets(path)
    assert [row[4] for row in found["Regions"] if row[1] == "UA-30"] == [-43]
    assert "Audit" not in found and "published proposal" in found["Towns"][0][0]
    assert "--overwrite" in cli("annex", "-o", path).err
    assert ".docx / .xlsx" in cli("annex", "-o", tmp_path / "annex.pdf").err


def test_a_revision_is_reported_in_both_formats(snow, tmp_path):
    sites = tmp_path / "sites.csv"
    sites.write_text("name,lat,lon\n=1+1,0.1,0.5\n")
    revision = gz.compare(snow, replace(snow, values=snow.values + 1.5), sites=sites)
    for name in ("report.docx", "report.xlsx"):
        revision.save(tmp_path / name)
    assert len(docx.Document(tmp_path / "report.docx").inline_shapes) == 3
    assert "=1+1" in word_text(tmp_path / "report.docx")
    found = sheets(tmp_path / "report.xlsx")
    assert found["Your sites"][-1][:5] == ["=1+1", "R1", 4, 5.5, "severer"]
    assert found["Regions"][-1][3] == round(revision.severer_km2)
