"""What typed text means to the page, against the library, in real Chromium."""

import json
import random
from itertools import product

import pytest

import geothermal_zones as gz
from geothermal_zones.core.places.oblast_names import oblast_name, oblast_spellings
from geothermal_zones.core.sites.site_text import site_from_text
from geothermal_zones.core.tables.coordinates import parse_pair
from geothermal_zones.core.ukraine.settlements import gazetteer
from tests.render.web.reading import ask, assert_agrees

DECIDE = """async (texts) => {
  const page = Object.assign(Object.create(Page.prototype), { data: await loadData() });
  return JSON.stringify(JSON.parse(texts).map((text) => {
    let seen = null;
    page.showSite = (site, { doubts = [], notes = [] } = {}) => {
      seen = [site.label, doubts, notes];
    };
    page.ask = page.say = page.list = () => {};
    page.search(text);
    return seen;
  }));
}"""
SPELLINGS = oblast_spellings()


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
            assert seen == [site.name, list(site.warnings), list(site.notes)], text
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
    for text in ("смт Ялта", "Ялта", "Київ", "Миколаїв, Львівська", "Горловка"):
        seen, result = ask(page, text), gz.lookup(text)
        assert seen["place"] == result.site.name
        assert_agrees(seen, result)
        assert all(x in page.locator("#notes").text_content() for x in result.site.remarks)


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("Ивановка, Сумська обл.", "Ivanivka, Sumy Oblast"),
        ("Харків, Харківський район", "Kharkiv, "),
        ("вул. Хрещатик 22, Київ", "Kyiv (city)"),
        ("Україна, 61000, Харків, вул. Сумська, 1", "Kharkiv, "),
        ("79000 Львів", "Lviv, Lviv Oblast"),
        ("Новий Шлях, Чернігівська", "Novyi Shliakh"),
        ("нова к", "Nova Kakhovka"),
    ],
)
def test_the_likeliest_settlement_leads_the_list(page, typed, first):
    assert "rows" not in ask(page, typed)
    assert page.locator("#matches button").first.text_content().startswith(first)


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
    assert ask(page, typed)["position"].startswith("lat 50.5, lon 30.25;")


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("30.5, 50.4", "swapped"),
        ("50.5S 30.2E", "outside"),
        ("50,30", "No such"),
        ("Львівська область", "is an oblast"),
        ("50°70' 30°", "No such"),
    ],
)
def test_a_question_without_an_answer_clears_the_last_one(page, typed, message):
    ask(page, "50.5, 30.25")
    assert message in ask(page, typed)["message"]


def test_an_empty_question_gets_the_hint(page):
    assert ask(page, " ") == {"message": ""}
    assert page.is_visible("#hint")


def test_links_plus_codes_and_mgrs_mean_what_they_mean_to_the_library(page):
    rng = random.Random(1)
    links = [
        "https://www.google.com/maps/place/%D0%9A/@50.4,30.5,12z/data=!3d50.45!4d30.52",
        "https://www.google.com/maps/@49.84,24.03,15z",
        "https://www.google.com/maps/@49.84,24.03,6z",
        "https://www.google.com/maps/dir/A/B/@49.84,24.03,15z",
        "https://maps.google.com/?q=48.5%2C+35.1",
        "https://maps.app.goo.gl/abc",
        "https://www.openstreetmap.org/?mlat=50.45&mlon=30.52#map=9/51/31",
        "https://www.openstreetmap.org/#map=14/46.48/30.73",
        "https://maps.visicom.ua/c/30.52,50.45,14",
        "https://www.bing.com/maps?cp=50.45~30.52&lvl=16",
        "https://example.org/?lat=50.45&lon=30.52",
        "https://example.org/50.45,30.52",
        "https://plus.codes/9G2GFG2F+25",
        "geo:50.45,30.52;u=10",
    ]
    codes = ["9G2GFG2F+25", "9g2gfg2f+25x, Київ", "9G2G0000+", "FG2F+25", "FG2F+25 Київ"]
    codes += ["Львів, R2RJ+XX", "36U UA 24182 91607", "36UUA2491", "36U UA 2 9", "36U UA 241 9160"]
    grid = [
        f"{rng.randint(34, 37)}{rng.choice('TU')} {''.join(rng.choices('CDFLNPQUVWX', k=2))} "
        f"{rng.randint(1000, 9999)} {rng.randint(1000, 9999)}"
        for _ in range(200)
    ]
    texts = links + codes + grid
    read = "async (xs) => { const d = await loadData(); return xs.map(x => parseReference(d, x)) }"
    for text, seen in zip(texts, page.evaluate(read, texts), strict=True):
        try:
            site = site_from_text(text, gazetteer)
        except gz.InputError:
            assert seen["refusal"], text
        else:
            assert (seen["lon"], seen["lat"]) == pytest.approx((site.lon, site.lat), abs=1e-8), text
    assert_agrees(ask(page, "FG2F+25 Київ"), gz.lookup("FG2F+25 Київ"))
