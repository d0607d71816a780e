import gzip

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import language
from geothermal_zones.core.places.gazetteer import AmbiguousPlaceError
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.settlements import FOLDER, gazetteer
from tools import measure_settlements
from tools.remake_settlements import packed_files


@pytest.mark.parametrize(
    ("text", "name", "region", "noted"),
    [
        ("Харків", "Kharkiv", "UA-63", False),
        ("м.Київ", "Kyiv", "UA-30", False),
        ("Київ, Київська обл.", "Kyiv", "UA-30", False),
        ("Kiev", "Kyiv", "UA-30", True),
        ("Бровари, Київ", "Brovary", "UA-32", False),
        ("Кам`янець Подільський", "Kamianets-Podilskyi", "UA-68", False),
        ("Ялта", "Yalta", "UA-43", True),
        ("Ялта (АР Крим)", "Yalta", "UA-43", False),
        ("Ялта, Донецька", "Yalta", "UA-14", True),
        ("Yalta Donetsk oblast", "Yalta", "UA-14", True),
        ("Україна, 87450, Донецька обл., смт Ялта", "Yalta", "UA-14", False),
        ("Николаев", "Mykolaiv", "UA-48", True),
        ("м. Миколаїв, Львівської області", "Mykolaiv", "UA-46", False),
        ("Артемовск", "Bakhmut", "UA-14", True),
        ("Дніпропетровськ", "Dnipro", "UA-12", True),
        ("Червоноград", "Sheptytskyi", "UA-46", True),
        ("Самар", "Samar", "UA-12", False),
        ("Слов'янськ", "Sloviansk", "UA-14", False),
        ("м. Ворохта", "Vorokhta", "UA-26", True),
        ("Інкерман, Севастополь", "Inkerman", "UA-43", False),
        ("Ковельський р-н, Шацька селищна громада, с. Світязь", "Svitiaz", "UA-07", False),
        ("UA80000000000093317", "Kyiv", "UA-30", False),
    ],
)
def test_names_as_people_give_them(text, name, region, noted):
    match = gazetteer().resolve(text)
    assert (match.settlement.name_en, match.settlement.region) == (name, region)
    assert bool(match.notes) == noted


@pytest.mark.parametrize(
    "text", ["Іванівка", "Іванівка, Одеська", "Городок", "с. Миколаїв", "Первомайськ", "Южне"]
)
def test_a_shared_name_lists_candidates_that_can_be_looked_up(text):
    with pytest.raises(AmbiguousPlaceError) as refusal:
        gazetteer().resolve(text)
    first = refusal.value.candidates[0]
    assert first.label in str(refusal.value)
    assert gazetteer().resolve(first.label).settlement == first


@pytest.mark.parametrize("text", ["Іванівка", "Ивановка", "Іванівка, Texas"])
def test_present_names_are_listed_before_former_ones(text):
    with pytest.raises(InputError) as refusal:
        gazetteer().resolve(text)
    listed = str(refusal.value).splitlines()[1:-1]
    assert {line.split(",")[0].strip() for line in listed} == {"Ivanivka"}


@pytest.mark.parametrize(
    ("text", "obvious"),
    [("Київ", True), ("Кривой Рог", True), ("Chersoń", True), ("Ялта", False), ("с. Одеса", False)],
)
def test_only_a_large_city_or_an_oblast_centre_is_an_obvious_choice(text, obvious):
    match = gazetteer().resolve(text)
    assert (len(match.notes), match.obvious) == (1, obvious)


def test_a_russian_name_reaches_villages_that_have_none_on_record():
    with pytest.raises(AmbiguousPlaceError) as refusal:
        gazetteer().resolve("Николаевка")
    namesakes = {
        place for place in gazetteer().search("Миколаївка", 500) if place.name_uk == "Миколаївка"
    }
    assert namesakes <= set(refusal.value.candidates)
    assert any(not place.other_names for place in namesakes)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Київська область", "is an oblast"),
        ("Крим", "is an oblast"),
        ("Ялта, Львівська", "not found in"),
        ("Одеса, Texas", "not found in"),
        ("Zhitomr", "Did you mean Zhytomyr"),
        ("Львів, UA80000000000093317", "No settlement"),
        ("а" * 10_000, "No settlement"),
        (" , ", "empty"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals_say_why(text, reason):
    with pytest.raises(InputError, match=reason):
        gazetteer().resolve(text)


def test_a_stated_region_narrows_and_is_checked():
    assert gazetteer().resolve("Городок", region="Хмельницька").settlement.region == "UA-68"
    with pytest.raises(InputError, match="not an oblast"):
        gazetteer().resolve("Городок", region="DE-BY")


@pytest.mark.parametrize("code", ["en", "uk"])
def test_labels_lead_back_to_their_settlement(code):
    with language(code):
        for place in [
            *gazetteer().settlements[::7],
            *(p for p in gazetteer().settlements if not p.raion),
        ]:
            match = gazetteer().resolve(place.label)
            assert match.settlement.code == place.code
            assert not match.notes or place.name_en == "Kyiv"  # a village shares its name


@given(st.text(alphabet="КиївЯлта мс.,()обл-ua019'\n"))
def test_any_text_resolves_or_is_refused(text):
    try:
        assert gazetteer().resolve(text).settlement.code.startswith("UA")
    except InputError as refusal:
        assert str(refusal)


def test_search_and_main_cities():
    assert gazetteer().search("Ха")[0].name_en == "Kharkiv"
    assert gazetteer().search("харьк")[0].name_en == "Kharkiv"
    assert {place.region for place in gazetteer().search("Ялта, Донецька")} == {"UA-14"}
    assert gazetteer().search("") == []
    assert [place.name_en for place in gazetteer().located()[:3]] == ["Kyiv", "Kharkiv", "Odesa"]


def test_the_bundled_index_matches_the_code():
    for name, content in packed_files(gazetteer().settlements).items():
        assert gzip.decompress(content) == gzip.decompress((FOLDER / name).read_bytes())


def test_settlements_use_the_bundled_regions_codes():
    assert {place.region for place in gazetteer().settlements} == set(bundled.regions().codes)


def test_no_listed_name_leads_quietly_to_another_place(shared):
    rows = measure_settlements.read_rows(shared / "boundaries" / "ukraine_settlements.csv.gz")
    counts = measure_settlements.outcomes(rows, "name_uk", with_oblast=True)
    assert counts["another place, unnoted"] == 0
    assert counts["refused"] <= 4
    assert counts["resolved"] > 20_000
    positions = measure_settlements.namesake_positions(rows)
    assert positions["far"] == 0 < positions["near"]


def test_every_settlement_is_placed_but_only_the_well_placed_count_as_located():
    assert all(place.lon and place.lat and place.accuracy_km for place in gazetteer().settlements)
    assert len(gazetteer().located()) > 16_000
    assert max(place.accuracy_km for place in gazetteer().located()) <= 2
