"""The web page in real Chromium, with the network off."""

import json
import random
import re
from itertools import product

import geopandas
import numpy as np
import pytest
import shapely
from playwright.sync_api import sync_playwright

import geothermal_zones as gz
from geothermal_zones.core.places.oblast_names import oblast_name, oblast_spellings
from geothermal_zones.core.sites.site_text import site_from_text
from geothermal_zones.core.sites.summary import side_by_side
from geothermal_zones.core.tables.coordinates import parse_pair
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.settlements import gazetteer
from geothermal_zones.core.zoning.settings import Correction
from tests.synthetic import KM, box_km, lattice, regions_of, zone

READ = """(queries) => queries.map((query) => {
  const texts = (selector, within = document) => [...within.querySelectorAll(selector)]
    .map((node) => node.textContent.replaceAll("\\u00a0", " "));
  if (query) {
    document.querySelector("#query").value = query;
    document.querySelector("#search").requestSubmit();
  }
  if (document.querySelector("#answer").hidden) return { message: texts("#message")[0] };
  return {
    place: texts("#place")[0], position: texts("#position")[0], headline: texts("#headline p"),
    zones: texts("#zones li"), warnings: texts("#warnings li"), standings: texts("thead small"),
    rows: [...document.querySelectorAll("tbody tr")].map((row) => texts("td", row)),
  };
})"""
PICK = """(label) => {
  const query = Object.assign(document.querySelector("#query"), { value: label });
  query.dispatchEvent(new Event("input"));
  const matches = [...document.querySelectorAll("#matches button")];
  matches.find((match) => match.textContent.startsWith(`${label} (`)).click();
}"""
DECIDE = """async (texts) => {
  const page = Object.assign(Object.create(Page.prototype), { data: await loadData() });
  return JSON.stringify(JSON.parse(texts).map((text) => {
    let seen = null;
    page.showSite = (site, { doubts = [], remarks = [] } = {}) => {
      seen = [site.label, doubts, remarks];
    };
    page.ask = () => {};
    page.search(text);
    return seen;
  }));
}"""
SPELLINGS = oblast_spellings()
DISTANCE = re.compile(r"([\d.]+) km")


@pytest.fixture(scope="module")
def open_page(chromium):
    faults = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])

        def opened(path, **device):
            page = browser.new_context(offline=True, **device).new_page()
            page.on("pageerror", faults.append)
            page.on("console", lambda message: faults.append(message.text))
            page.on(
                "request", lambda request: request.url == path.as_uri() or faults.append(request)
            )
            page.goto(path.as_uri())
            page.wait_for_selector("#hint:visible")
            return page

        yield opened
    assert not faults


@pytest.fixture(scope="module")
def default_file(tmp_path_factory):
    return gz.draw_map(output=tmp_path_factory.mktemp("web") / "zones.html")


@pytest.fixture(scope="module")
def page(open_page, default_file):
    return open_page(default_file)


def ask(page, query=""):
    return page.evaluate(READ, [query])[0]


def first_sentences(warnings):
    """The page words remedies in its own way, and sets subscripts without the underscore."""
    return sorted(line.split(". ")[0].replace("_", "") for line in warnings)


def assert_agrees(seen, result):
    table = side_by_side(result)
    assert seen["rows"] == [list(row.cells) for row in table.rows]
    assert seen["standings"] == list(table.standings)
    assert seen["headline"] == list(result.headline)
    assert first_sentences(seen["zones"]) == first_sentences(
        f"{zone.sentence} ".split(". ")[0] + "." for zone in result.zones
    )
    ours, theirs = (distances_by_warning(each) for each in (seen["warnings"], result.warnings))
    for text in ours.keys() | theirs.keys():
        if text in ours and text in theirs:
            assert ours[text] == pytest.approx(
                theirs[text], abs=1.01 if "station" in text else 0.11
            )
        else:  # the page measures on the ellipsoid, so a site at a warning's very limit may differ
            assert (ours | theirs)[text] in ([3.0], [75.0]), text


def distances_by_warning(warnings):
    return {
        DISTANCE.sub("km", line): list(map(float, DISTANCE.findall(line)))
        for line in first_sentences(warnings)
    }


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


def test_settlements_agree_with_the_library_with_coordinates_or_without(page):
    places = [*gazetteer().located()[::150], *gazetteer().settlements[::1500]]
    assert any(place.lon is None for place in places)
    for place in places:
        page.evaluate(PICK, place.label)
        assert_agrees(ask(page), gz.lookup(place.code))


def decisions(page, texts):
    """Submit each text to the page's own search; what it would draw is collected instead."""
    return json.loads(page.evaluate(DECIDE, json.dumps(texts)))


def assert_decides_as_the_library(page, texts):
    """Return the texts for which the page asks though the library chooses."""
    asked = []
    for text, seen in zip(texts, decisions(page, texts), strict=True):
        try:
            site = site_from_text(text, gazetteer)
        except gz.InputError:
            assert seen is None, text
            continue
        if seen is None:
            asked.append(text)
        else:
            assert seen == [site.name, list(site.notes), list(site.remarks)], text
    return asked


def test_every_name_means_what_it_means_to_the_library(page):
    names = {name for place in gazetteer().settlements for name in (place.name_uk, place.name_en)}
    assert not assert_decides_as_the_library(page, sorted(names))


def test_russian_former_and_foreign_names_do_too(page):
    cities = [place for place in gazetteer().settlements if place.kind == "city"]
    names = sorted({name for place in cities for name in place.other_names})
    assert len(assert_decides_as_the_library(page, names)) < len(names) / 100


def test_a_kind_or_an_oblast_settles_a_city_as_in_the_library(page):
    forms = ("м. {0.name_uk}", "city of {0.name_en}", "місто {0.name_uk} ({1})", "{0.name_uk}, {1}")
    cities = [place for place in gazetteer().settlements if place.kind == "city" and place.raion]
    texts = [form.format(city, oblast_name(city.region)) for city in cities for form in forms]
    assert not assert_decides_as_the_library(page, texts)


def test_no_address_gets_another_settlement_and_the_right_one_is_listed(page):
    rng = random.Random(0)
    towns = [place for place in gazetteer().settlements if place.kind != "village"]
    kinds = [
        "",
        "",
        "м.",
        "смт ",
        "с. ",
        "С-ще ",
        "г. ",
        "пгт ",
        "town of ",
        "селище міського типу ",
    ]
    texts = []
    for place in rng.sample(towns, 1000) + rng.sample(list(gazetteer().settlements), 1000):
        name = rng.choice([place.name_uk, place.name_en, *place.other_names[:1]])
        name = rng.choice(
            [name, name.upper(), name.replace("і", "i"), name.replace("о", "о\u0301")]
        )
        own = [key for key, code in SPELLINGS.items() if code == place.region] or [""]
        for area in (rng.choice(own), rng.choice(list(SPELLINGS)), f"{place.raion} р-н", ""):
            texts.append(rng.choice(kinds) + name + rng.choice([", ", ", ", " ", "; "]) + area)
    asked = assert_decides_as_the_library(page, texts)
    for text in rng.sample(asked, 150):
        assert "rows" not in ask(page, text)
        listed = page.locator("#matches").text_content()
        assert f"{gazetteer().resolve(text).settlement.label} (" in listed, text


def test_the_words_on_a_choice_stand_where_the_library_puts_them(page):
    for text in ("смт Ялта", "Ялта", "Київ", "Артемівськ, Донецька обл.", "Горловка", "Іванівка"):
        seen = ask(page, text)
        try:
            result = gz.lookup(text)
        except gz.InputError as error:
            assert "rows" not in seen
            assert error.candidates[0].label in page.locator("#matches").text_content()
            continue
        if "rows" in seen:
            assert seen["place"] == result.site.name
            assert_agrees(seen, result)
            assert all(x in page.locator("#notes").text_content() for x in result.site.remarks)
    assert "Donetsk Oblast" in ask(page, "смт Ялта")["place"]


def test_it_names_no_option_to_a_browsers_user(page):
    words = page.evaluate(
        "async () => JSON.stringify(await loadData(), (key, value) => "
        "['faces', 'towns', 'names'].includes(key) ? undefined : value)"
    )
    assert "daily mean" in words
    assert not re.findall(r"`\w+|--[a-z]+", words + page.locator("main").text_content())


def test_it_never_reads_coordinates_otherwise_than_the_library(page):
    shapes = [
        "{}",
        "{}.5",
        "{},5",
        "-{}",
        "{}°",
        "{}°30'",
        "{}.5°30'",
        "{}°30,5′",
        "{}°30.5'9\"",
        "{}°6'9\"",
    ]
    lats = [shape.format(50) + letter for shape in shapes for letter in ("", "N", " S", " пн. ш.")]
    lons = [shape.format(30) + letter for shape in shapes for letter in ("", "E", "N", " сх. д.")]
    pairs = [*product(lats, lons), *product(lons, lats)]
    texts = [gap.join(pair) for pair in pairs for gap in (" ", ",", ", ", "; ")]
    points = json.loads(page.evaluate("texts => JSON.stringify(texts.map(parsePoint))", texts))
    read = {text: point for text, point in zip(texts, points, strict=True) if point}
    assert len(read) > 1000
    for text, point in read.items():
        assert point == pytest.approx(vars(parse_pair(text))), text


@pytest.mark.parametrize(
    "typed",
    [
        "50,5 30,25",
        "50.5,30.25",
        "50°30′N 30°15′E",
        "30.25E; 50.5N",
        "50°30'0\" пн. ш., 30°15' сх. д.",
    ],
)
def test_coordinates_are_read_in_the_usual_forms(page, typed):
    assert ask(page, typed)["position"] == "lat 50.5, lon 30.25"


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("30.5, 50.4", "swapped"),
        ("50.5S 30.2E", "outside"),
        ("50,30", "No such"),
        ("50°70' 30°", "No such"),
    ],
)
def test_a_question_without_an_answer_clears_the_last_one(page, typed, message):
    ask(page, "50.5, 30.25")
    assert message in ask(page, typed)["message"]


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
