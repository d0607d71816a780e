"""The web page in real Chromium, with the network off."""

import re

import geopandas
import numpy as np
import pytest
import shapely

import geothermal_zones as gz
from geothermal_zones.core.i18n import language, number
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.settlements import gazetteer
from geothermal_zones.core.zoning.settings import Correction
from tests.render.web.reading import READ, ask, assert_agrees
from tests.synthetic import KM, box_km, lattice, regions_of, zone

PICK = """(label) => {
  const query = Object.assign(document.querySelector("#query"), { value: label });
  query.dispatchEvent(new Event("input"));
  const matches = [...document.querySelectorAll("#matches button")];
  matches.find((match) => match.textContent.startsWith(`${label} (`)).click();
}"""


def compare_at(page, points, **options):
    """Check the page against the library, and return the warnings that were met."""
    warnings = []
    answers = page.evaluate(READ, [f"{lat:.5f}, {lon:.5f}" for lon, lat in points])
    for (lon, lat), seen in zip(points.round(5).tolist(), answers, strict=True):
        try:
            result = gz.lookup(lon=lon, lat=lat, **options)
        except gz.OutsideTerritoryError:
            assert "outside" in seen["message"]
            continue
        assert seen["place"] == result.region_name
        assert_agrees(seen, result)
        warnings += result.warnings
    return " ".join(warnings)


def near_lines(rng, shapes, count, spread):
    corners = shapely.get_coordinates(shapely.segmentize(shapes, 0.05))
    return rng.choice(corners, count) + rng.normal(0, spread, (count, 2))


def test_the_page_is_under_3_mb(default_file):
    assert default_file.stat().st_size < 3_000_000


def test_it_agrees_with_the_library_at_1000_points(page):
    rng = np.random.default_rng(0)
    anywhere = rng.uniform((22, 44), (40.5, 52.5), (1500, 2))
    inside = anywhere[
        np.isfinite(bundled.zoning().values_at(lon=anywhere[:, 0], lat=anywhere[:, 1]))
    ]
    zones = np.concatenate([bundled.zoning(name).shapes for name in bundled.ZONED_PARAMETERS])
    borders = near_lines(rng, bundled.regions().shapes, 250, 0.03)
    points = np.vstack([inside[:500], borders, near_lines(rng, zones, 250, 0.01)])
    assert len(points) == 1000
    met = compare_at(page, points)
    for kind in ("drawn outline", "borders' accuracy", "severer zone", "mountains", "station"):
        assert kind in met


def test_it_follows_the_life_and_eta(open_page, default_file):
    page = open_page(default_file)
    ask(page, "49.8, 24.5")
    for life, eta in ((10, 0.1), (100, 0.005), (200, 0.001)):
        page.select_option("#life", label=str(life))
        page.select_option("#eta", label=str(eta))
        assert_agrees(ask(page), gz.lookup(lon=24.5, lat=49.8, life_years=life, eta=eta))


def test_settlements_agree_with_the_library_however_well_they_are_placed(page):
    places = [*gazetteer().located()[::500], *gazetteer().settlements[::500]]
    assert any(place.is_roughly_placed for place in places)
    for place in places:
        page.evaluate(PICK, place.label)
        assert_agrees(ask(page), gz.lookup(place.code))


def test_it_names_no_option_to_a_browsers_user(page):
    words = page.evaluate(
        "async () => JSON.stringify(await loadData(), (key, value) => "
        "['faces', 'towns', 'names'].includes(key) ? undefined : value)"
    )
    assert "daily mean" in words
    assert not re.findall(r"`\w+|--[a-z]+", words + page.locator("main").text_content())


def test_in_ukrainian_it_writes_numbers_as_the_library_does(open_page, tmp_path):
    zoning = zone(lattice(lambda east, north: north / 40), regions_of(box_km(-100, -100, 100, 100)))
    page = open_page(gz.draw_map(zoning, tmp_path / "uk.html", lang="uk"))
    seen = ask(page, "-0.25, 0.905")
    with language("uk"):
        assert seen["position"] == f"широта {number(-0.25)}; довгота {number(0.905)}"
        assert (
            seen["warnings"][0]
            == gz.lookup(lat=-0.25, lon=0.905, zoning=zoning, lang="uk").warnings[0]
        )
    assert re.search(r"\d,\d км", seen["warnings"][0])


def test_a_phone_shows_every_figure_and_answers_a_tap(open_page, default_file):
    phone = {"viewport": {"width": 340, "height": 640}, "is_mobile": True, "has_touch": True}
    page = open_page(default_file, **phone)
    ask(page, "49.0, 32.0")
    page.tap("#map")  # the map has just centred on that point
    lat, lon = map(float, re.findall(r"[\d.]+", ask(page)["position"]))
    assert page.input_value("#query") == ""
    assert (lat, lon) == pytest.approx((49, 32), abs=0.03)
    for box in ("html", "#scroller"):
        assert page.locator(box).evaluate("box => box.scrollWidth") <= 340


def test_dragging_and_zooming_carry_the_land_with_the_pointer(page):
    ask(page, "49.0, 32.0")
    box = page.locator("#map").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 80, y - 50, steps=4)
    page.mouse.up()
    assert page.input_value("#query") == "49.0, 32.0"  # a drag is not a click
    page.mouse.wheel(0, -600)
    page.mouse.click(x + 80, y - 50)
    position = re.findall(r"[\d.]+", ask(page)["position"])
    assert list(map(float, position)) == pytest.approx([49, 32], abs=0.02)
    assert page.input_value("#query") == ""


def test_another_country_gets_its_zones_alone_and_markup_stays_text(open_page, tmp_path):
    markup = "</script><img src=x onerror=alert(1)> $& {distance}"
    zoning = zone(
        lattice(lambda east, north: north / 40),
        regions_of(
            box_km(-100, -100, 0, 100), box_km(0, -100, 100, 100) - box_km(30, -60, 80, -10)
        ),
        parameter=markup,
        side="upper",
        allow_holes=True,
        corrections=(Correction(value=10, reason=markup, shape=shapely.box(0.25, 0.25, 0.5, 0.5)),),
    )
    page = open_page(gz.draw_map(zoning, tmp_path / "own.html"))
    points = np.random.default_rng(1).uniform(-110 * KM, 110 * KM, (100, 2))
    assert markup in compare_at(page, np.vstack([points, (0.25, 0.3), (0.3, 0.5)]), zoning=zoning)
    assert markup in page.title()
    assert page.locator("img").count() == 0


def test_one_oblast_on_precise_borders_lends_no_values_to_its_neighbours(
    open_page, shared, tmp_path
):
    oblasts = geopandas.read_file(shared / "boundaries" / "ukraine_oblasts_precise.gpkg")
    zoning = gz.build_zoning(regions=oblasts[oblasts["iso_code"] == "UA-21"], shift=1)
    page = open_page(gz.draw_map(zoning, tmp_path / "precise.html"))
    points = near_lines(np.random.default_rng(2), zoning.regions.shapes, 150, 0.02)
    lon, lat = points.T
    inside = np.isfinite(zoning.values_at(lon=lon, lat=lat))
    assert "Lviv Oblast is" in compare_at(page, points[inside], zoning=zoning)
    across = points[~inside & (bundled.zoning().regions_at(lon=lon, lat=lat) == "UA-46")]
    answers = page.evaluate(READ, [f"{lat:.5f}, {lon:.5f}" for lon, lat in across])
    assert {answer.get("message") for answer in answers} == {"This point is outside the territory."}
