import json
from xml.etree import ElementTree

import geopandas
import numpy as np
import pytest
import rasterio
from PIL import Image
from pypdf import PdfReader

import geothermal_zones as gz
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.zoning.settings import Correction
from tests.synthetic import KM, box_km, lattice, plane_of, regions_of, zone

COLUMN = "<b>сніг</b> $x^2$ & co"
REASON = "</text><script>alert(1)</script> $\\oops$"


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    """A zoning of a field that rises to the north and the east, with markup in its names."""
    zoning = zone(
        lattice(lambda east, north: north / 40 + east / 100),
        regions_of(box_km(-100, -100, 0, 100), box_km(0, -100, 100, 100)),
        parameter=COLUMN,
        side="upper",
        shift=0.5,
        corrections=(Correction(value=10, reason=REASON + "\x07", shape=box_km(50, 50, 90, 90)),),
    )
    path = tmp_path_factory.mktemp("own") / "own.gpkg"
    gz.write_zoning(zoning, path)
    return path


def pdf_text(path):
    return " ".join(PdfReader(path).pages[0].extract_text().split())


def test_a_pdf_has_real_text_in_the_asked_language(cli, tmp_path):
    assert cli("map", "--lang", "uk", "-o", tmp_path / "map.pdf").code == 0
    text = pdf_text(tmp_path / "map.pdf")
    for words in ("Харків", "−44", "забезпеченість: 90%", "не чинна норма", "OpenStreetMap"):
        assert words in text


def test_markup_stays_text_in_pictures(cli, tmp_path, own):
    for name in ("map.svg", "map.pdf"):
        assert cli("map", own, "--strips", "-o", tmp_path / name).code == 0
    svg = ElementTree.parse(tmp_path / "map.svg")
    for text in (" ".join(svg.getroot().itertext()), pdf_text(tmp_path / "map.pdf")):
        assert COLUMN in text
        assert REASON in " ".join(text.split())


def test_a_grey_map_has_no_colour_and_is_the_same_each_time(cli, tmp_path, own):
    paths = [tmp_path / "one.png", tmp_path / "two.png"]
    for path in paths:
        cli("map", own, "--grey", "--strips", "--dpi", 100, "-o", path)
    assert paths[0].read_bytes() == paths[1].read_bytes()
    pixels = np.asarray(Image.open(paths[0]).convert("RGB"))
    assert pixels.shape[1] == 708
    assert np.ptp(pixels, axis=2).max() == 0


def test_the_table_is_set_against_our_stations_and_says_so(cli, tmp_path):
    cli("map", "oblast-table", "--show", "histograms", "-o", tmp_path / "h.pdf")
    text = pdf_text(tmp_path / "h.pdf")
    assert f"Stations: {bundled.zoning().audit.stations_inside}," in text
    assert "not the papers'" in text


def test_a_geotiff_holds_the_fields_at_their_places(cli, tmp_path, own):
    assert cli("map", own, "-o", tmp_path / "fields.tif").code == 0
    zoning = gz.read_zoning(own)
    project = plane_of(zoning).projection.forward
    with rasterio.open(tmp_path / "fields.tif") as raster:
        assert raster.descriptions == ("mean", "deviation", "bound")
        assert raster.tags()["standing"] == "rebuilt"
        assert raster.crs == rasterio.CRS.from_string(zoning.metric_crs)
        mean, deviation, bound = raster.read()
        row, column = raster.index(*np.multiply(project(-30 * KM, 60 * KM), 1000))
        centre_km = np.divide(raster.xy(row, column), 1000)
    stations = zoning.stations
    at_km = project(stations.lon, stations.lat)
    expected = gz.smooth_to_grid(*at_km, stations.values, centre_km[:1], centre_km[1:])
    assert mean[row, column] == pytest.approx(expected.item(), abs=1e-5)
    assert bound[row, column] == pytest.approx(expected.item() + 0.5, abs=1e-5)
    assert 0 <= deviation[row, column] < 0.1
    assert np.isnan(mean[0, 0])


@pytest.mark.parametrize("suffix", [".geojson", ".shp", ".kml"])
def test_exported_layers_are_the_zones_and_their_edges(cli, tmp_path, own, suffix):
    zoning = gz.read_zoning(own)
    cli("map", own, "-o", tmp_path / f"zones{suffix}")
    cli("map", own, "--show", "isolines", "-o", tmp_path / f"lines{suffix}")
    zones, lines = (
        geopandas.read_file(tmp_path / f"{name}{suffix}") for name in ("zones", "lines")
    )
    assert zones["value"].astype(float).tolist() == zoning.values.tolist()
    assert zones.crs.to_epsg() == 4326
    assert set(zones["standing"]) == {"rebuilt"}
    for read, shape in zip(zones.geometry, zoning.shapes, strict=True):
        assert (read ^ shape).area < 1e-6
    length_km = lines.to_crs(zoning.metric_crs).length.sum() / 1000
    assert length_km == pytest.approx(zoning.audit.edge_km, rel=1e-3)
    assert (lines["severer"].astype(float) > lines["value"].astype(float)).all()
    escaped = "&lt;b&gt;сніг&lt;/b&gt; $x^2$ &amp; co"  # KML's viewers read its text as HTML
    assert zones["parameter"][0] == (escaped if suffix == ".kml" else COLUMN)


def test_an_export_carries_its_credits(tmp_path):
    path = gz.draw_map("oblast-table", tmp_path / "table.geojson", parameter="delta_w0")
    layer = json.loads(path.read_text("utf-8"))
    assert "ODbL" in " ".join(layer["credits"])
    assert layer["features"][-1]["properties"] == {
        "value": 34,
        "parameter": "delta_w0",
        "standing": "published proposal",
    }


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        (["-o", "map.jpg"], "must end in one of .png"),
        (["-o", "map.png", "--show", "bound"], "zones, histograms"),
        (["-o", "map.png", "--dpi", "0"], "--dpi"),
        (["-o", "map.png", "--lang", "de"], "en, uk"),
        (["-o", "map.png", "--calibration", "c.json"], ".html"),
        (["-o", "map.png", "missing.gpkg"], "no such file"),
        (["-o", "map.png", "oblast-table", "--parameter", "t_c0"], "delta_w0"),
        (["-o", "map.png", "OWN", "--parameter", "t_c0"], "Leave out --parameter"),
        (["-o", "map.tif", "oblast-table"], "no smoothed field"),
        (["-o", "map.kml", "dbn-2006", "--show", "isolines"], "no isolines"),
    ],
)
def test_a_wrong_call_names_the_remedy(cli, tmp_path, monkeypatch, own, arguments, remedy):
    monkeypatch.chdir(tmp_path)
    run = cli("map", *(own if each == "OWN" else each for each in arguments))
    assert run.code == 2
    assert remedy in run.err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("there", "output"), [("a.svg", "a.svg"), ("a.dbf", "a.shp")])
def test_a_file_is_replaced_only_on_request(cli, tmp_path, own, there, output):
    (tmp_path / there).write_text("mine")
    assert "--overwrite" in cli("map", own, "-o", tmp_path / output).err
    assert (tmp_path / there).read_text() == "mine"
    assert cli("map", own, "-o", tmp_path / output, "--overwrite").code == 0
    assert (tmp_path / there).read_bytes() != b"mine"


def test_a_region_with_numerals_and_an_inset(cli, tmp_path):
    path = tmp_path / "map.pdf"
    assert cli("map", "--region", "UA-43", "--inset", "UA-40", "--numerals", "-o", path).code == 0
    text = pdf_text(path)
    for words in ("Only Autonomous Republic of Crimea", "Sevastopol", "Kerch", "III", "−36"):
        assert words in text
    assert "Kharkiv" not in text and "−48" not in text


def test_an_export_refuses_what_only_a_picture_can_show(cli, tmp_path):
    run = cli("map", "--region", "UA-43", "-o", tmp_path / "zones.geojson")
    assert run.code == 2 and "--region" in run.err
    assert not list(tmp_path.iterdir())
