"""The web page in real Chromium, with the network off."""

import re

import geopandas
import numpy as np
import pytest
import shapely

import geothermal_zones as gz
from geothermal_zones.core.actions.elements import Element
from geothermal_zones.core.i18n import language, number
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.coefficients import bundled_calibration
from geothermal_zones.core.ukraine.settlements import gazetteer
from geothermal_zones.core.zoning.settings import Correction
from geothermal_zones.render.web.controls import THICKNESS_RANGE_CM
from tests.render.web.reading import READ, ask, assert_agrees, random_options
from tests.synthetic import KM, box_km, lattice, regions_of, stations_at, zone

PICK = """(label) => {
  const query = Object.assign(document.querySelector("#query"), { value: label });
  query.dispatchEvent(new Event("input"));
  const matches = [...document.querySelectorAll("#matches button")];
  matches.find((match) => match.textContent.startsWith(`${label} (`)).click();
}"""


def compare_at(page, points, rng=None, **fixed):
    """Check the page against the library, and return the warnings and refusals that were met."""
    met, points = [], points.round(5).tolist()
    chosen = [random_options(rng) if rng else {} for _ in points]
    if "calibration" in fixed:
        chosen = [options | {"mean_closure": False} for options in chosen]
    queries = [f"{lat:.5f}, {lon:.5f}" for lon, lat in points]
    answers = page.evaluate(READ, [list(pair) for pair in zip(queries, chosen, strict=True)])
    for (lon, lat), options, seen in zip(points, chosen, answers, strict=True):
        try:
            result = gz.lookup(lon=lon, lat=lat, **options, **fixed)
        except gz.OutsideTerritoryError:
            assert "outside" in seen["message"]
        except gz.InputError as error:
            # Where the page has no terrain it may only warn of a height that the library refuses.
            warned = re.search("terrain there is below|cannot check the given height", str(seen))
            doubted = warned and "makes no sense" in str(error)
            assert doubted or seen["message"][:40] == str(error).replace("Δ_", "Δ")[:40]
            met.append(str(error))
        else:
            assert seen.get("place") == result.region_name, seen
            assert_agrees(seen, result)
            met += result.warnings
    return " ".join(met)


def near_lines(rng, shapes, count, spread):
    corners = shapely.get_coordinates(shapely.segmentize(shapes, 0.05))
    return rng.choice(corners, count) + rng.normal(0, spread, (count, 2))


def test_the_page_is_under_3_mb(default_file):
    assert default_file.stat().st_size < 3_000_000


def test_it_agrees_with_the_library_on_1000_random_sites_and_options(page):
    rng = np.random.default_rng(0)
    anywhere = rng.uniform((22, 44), (40.5, 52.5), (1500, 2))
    inside = anywhere[
        np.isfinite(bundled.zoning().values_at(lon=anywhere[:, 0], lat=anywhere[:, 1]))
    ]
    zones = np.concatenate([bundled.zoning(name).shapes for name in bundled.ZONED_PARAMETERS])
    borders = near_lines(rng, bundled.regions().shapes, 250, 0.03)
    mountains = rng.uniform((23.2, 48.1), (25, 48.9), (150, 2))
    points = np.vstack([inside[:550], mountains, borders[:150], near_lines(rng, zones, 150, 0.01)])
    assert len(points) == 1000
    met = compare_at(page, points, rng)
    for kind in (
        *("drawn outline", "borders' accuracy", "severer zone", "station", "By the terrain"),
        *("is in the mountains", "terrain there reaches", "makes no sense", "Some values are"),
        *("With the closure at", "warmer in winter", "published table", "in millimetres"),
    ):
        assert kind in met


@pytest.mark.parametrize("parameter", ["delta_c0", "t_c0"])
def test_own_maps_with_a_calibration_agree_too(open_page, tmp_path, parameter):
    calibration = bundled_calibration()
    stations = lattice(lambda east, north: north / 20 - 40)
    zoning = zone(stations, regions_of(box_km(-99, -99, 99, 99)), parameter=parameter, side="lower")
    path = gz.draw_map(zoning, tmp_path / "own.html", calibration=calibration)
    rng = np.random.default_rng(3)
    points = rng.uniform(-99 * KM, 99 * KM, (40, 2))
    page = open_page(path)
    assert "increments θ" in compare_at(page, points, rng, zoning=zoning, calibration=calibration)
    assert page.locator("#closure option").count() == 2


def test_a_missing_or_senseless_input_hides_the_values_and_is_named(page):
    for options, label in (
        ({"element": "concrete"}, "Thickness"),
        ({"element": "metal", "surface": "south"}, "Solar absorptance"),
        ({"element": "metal", "building": "heated"}, "Inside air in winter"),
        ({"life_years": 500}, "Service life"),
        ({"closure_c": "1 5"}, "Closure at"),
        ({"elevation_m": "1,200.5"}, "Height"),
    ):
        assert ask(page, "Київ", **options)["message"].startswith(label)
    assert_agrees(ask(page, closure_c="−5,5"), gz.lookup("Київ", closure_c=-5.5))


def test_the_thickness_has_the_librarys_limits():
    low, high = THICKNESS_RANGE_CM
    for sound, beyond in ((low, 0.99 * low), (high, 1.01 * high)):
        Element("concrete", sound)
        with pytest.raises(gz.InputError):
            Element("concrete", beyond)


def test_a_height_is_not_carried_to_the_next_site(page):
    ask(page, "Яремче", elevation_m=900)
    assert_agrees(page.evaluate(READ, ["Рахів"])[0], gz.lookup("Рахів"))


def test_paper_has_the_inputs_and_the_answer_but_no_controls(page):
    ask(page, "Харків", element="metal", surface="horizontal", finish="roofing felt")
    page.emulate_media(media="print")
    printed = page.locator("body").inner_text()
    controls = page.locator(":is(input, select, button):visible").count()
    page.emulate_media(media="screen")
    assert controls == 0
    for words in ("Finish: roofing felt", "Design for", "Some values are milder"):
        assert words in printed


def test_settlements_agree_with_the_library_however_well_they_are_placed(page):
    places = [*gazetteer().located()[::500], *gazetteer().settlements[::500]]
    assert any(place.is_roughly_placed for place in places)
    places += [place for place in gazetteer().settlements if place.region == "UA-21"][::20]
    rng = np.random.default_rng(4)
    for place in places:
        options = random_options(rng) | {"elevation_m": None}
        page.evaluate(PICK, place.label)
        assert_agrees(ask(page, **options), gz.lookup(place.code, **options))


def test_it_names_no_option_to_a_browsers_user(page):
    words = page.evaluate(
        "async () => JSON.stringify(await loadData(), (key, value) => "
        "['faces', 'towns', 'names', 'uplands'].includes(key) ? undefined : value)"
    )
    assert "daily mean" in words
    assert not re.findall(r"`\w+|--[a-z]+|{@", words + page.locator("main").text_content())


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


def test_it_credits_the_settlements_and_the_terrain_that_it_carries(page):
    listed = page.locator("#references p").all_text_contents()
    for credit in (bundled.UKRAINE.gazetteer_credit, bundled.UKRAINE.terrain_credit):
        assert listed.count(credit) == 1


def test_the_sources_are_credited_in_the_answers_language():
    credits = gz.lookup(lat=50, lon=30, lang="uk").references
    assert any("учасники OpenStreetMap" in line for line in credits)
    assert not any("contributors" in line for line in credits)


def test_a_phone_shows_every_figure_and_answers_a_tap(open_page, default_file):
    phone = {"viewport": {"width": 340, "height": 640}, "is_mobile": True, "has_touch": True}
    page = open_page(default_file, **phone)
    ask(page, "49.0, 32.0")
    assert page.locator("#governing").evaluate("box => box.getBoundingClientRect().bottom") <= 640
    page.tap("#map")  # the map has just centred on that point
    lat, lon = map(float, re.findall(r"[\d.]+", ask(page)["position"])[:2])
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
    position = re.findall(r"[\d.]+", ask(page)["position"])[:2]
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
    example = ask(page, "Berlin")["message"].partition("such as ")[2].rstrip(".")
    assert ask(page, example)["zones"]


def test_a_mild_foreign_map_is_set_against_the_code_at_the_border(open_page, tmp_path):
    lon, lat = np.meshgrid(np.linspace(20.5, 24, 8), np.linspace(49.5, 52, 6))
    ukraine = shapely.union_all(bundled.regions().shapes)
    land = shapely.box(21, 50, 24.5, 51.4)
    both = regions_of(land - ukraine, land & ukraine)
    zoning = zone(stations_at(lon, lat, -lat / 2), both, parameter="delta_c0", cell_km=8)
    page = open_page(gz.draw_map(zoning, tmp_path / "border.html"))
    border = shapely.clip_by_rect(ukraine.boundary, 21, 50.1, 24.5, 51.3)
    points = near_lines(np.random.default_rng(5), border, 30, 0.008)  # well within the limit
    points = points[shapely.contains_xy(both.shapes[0], *points.T)]
    assert "too near the border" in compare_at(page, points, zoning=zoning)
    assert "too near the border" not in compare_at(page, np.array([(22, 51)]), zoning=zoning)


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
