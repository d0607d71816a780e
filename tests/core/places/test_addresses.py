"""Addresses as registers write them."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.places.oblast_names import oblast_name
from geothermal_zones.core.ukraine.settlements import gazetteer


def locate(text):
    return gazetteer().locate(gazetteer().parse(text))


@pytest.mark.parametrize(
    ("text", "name", "region"),
    [
        ("Україна 42200 Сумська обл. місто Лебедин вул. Польова будинок 1", "Лебедин", "UA-59"),
        ("м.Київ,вул.Хрещатик,буд.22,кв.5", "Київ", "UA-30"),
        ("01001, м. Київ, Печерський р-н, вул. М. Грушевського, 5", "Київ", "UA-30"),
        ("22 Khreshchatyk St, Kyiv, 01001, Ukraine", "Київ", "UA-30"),
        ("КИЇВСЬКА ОБЛАСТЬ/БУЧАНСЬКИЙ РАЙОН/С.МОТИЖИН", "Мотижин", "UA-32"),
        ("обл. Київська, р-н Бучанський, с. Мотижин", "Мотижин", "UA-32"),
        ("Motyzhyn, Bucha district, Kyiv region", "Мотижин", "UA-32"),
        ("с. Гатне Києво-Святошинського району Київської області", "Гатне", "UA-32"),
        ("Одесская обл., г. Измаил, ул. Киевская, д. 5", "Ізмаїл", "UA-51"),
        ("Автономна Республіка Крим м. Ялта вул. Київська 2", "Ялта", "UA-43"),
        ("вул. Польова 7 Жмеринка", "Жмеринка", "UA-05"),
        ("Нове Село, Підволочиський район", "Нове Село", "UA-61"),
        # Streets named after towns and oblasts
        ("Сумська, 1, Харків", "Харків", "UA-63"),
        ("Харків, Полтавський Шлях, 5", "Харків", "UA-63"),
        ("Київ Харківське шосе 19", "Київ", "UA-30"),
        ("вул. С. Бандери 5 м. Львів", "Львів", "UA-46"),
        ("м. Жмеринка, вул. Т. Г. Шевченка, 5", "Жмеринка", "UA-05"),
        ("Київська область Мотижин вул.8 Березня,7/2", "Мотижин", "UA-32"),
        ("Мотижин, Запорізька Січ, 5", "Мотижин", "UA-32"),
        ("с. Мотижин - Вишнева, 12-А", "Мотижин", "UA-32"),
        # As carriers and shops write them
        ("Атюша - Отделение № 1:ул. Нова, 8", "Атюша", "UA-74"),
        ("Бердянськ, вул., Шевченка, 35", "Бердянськ", "UA-23"),
        ("Київ, Нова вул., 8 (Сільпо)", "Київ", "UA-30"),
        ("Ів.-Франківська обл., м. Калуш", "Калуш", "UA-26"),
        ("с. Чайки, Києво-Святошинський р-н", "Чайки", "UA-32"),
        ("Ахтырка", "Охтирка", "UA-59"),
        ("м. Хотин", "Хотин", "UA-77"),
        # Districts that share their names with raions elsewhere
        ("Київ, Подільський район", "Київ", "UA-30"),
        ("Запоріжжя, Дніпровський район", "Запоріжжя", "UA-23"),
        ("г. Харьков, Киевский р-н, пр-т Науки 14", "Харків", "UA-63"),
        ("Дніпропетровська, Дніпровський, Дніпро, Нова, 7/2", "Дніпро", "UA-12"),
        ("Луганська, Довжанський, Вознесенівка", "Вознесенівка", "UA-09"),
        # Old and renamed raions, and towns that governed others
        ("Мотижин, Макарівський район, Мотижинська сільська рада", "Мотижин", "UA-32"),
        ("Новомосковский район, пгт Губиниха", "Губиниха", "UA-12"),
        ("с. Лукашівка, Ладижин, Вінницька область", "Лукашівка", "UA-05"),
        ("м. Львів, м. Винники, вул. Галицька, 5", "Винники", "UA-46"),
        ("UA01120170040031309", "Левітанівка", "UA-43"),  # since renumbered
        ("UA80000000000126643", "Київ", "UA-30"),
    ],
)
def test_an_address_gives_its_settlement_without_a_warning(text, name, region):
    found = gazetteer().locate_typed(text)
    assert (found.settlement.name_uk, found.region, found.warnings) == (name, region, ())


def test_the_order_of_the_parts_does_not_count():
    rng = random.Random(0)
    for place in rng.sample([p for p in gazetteer().settlements if p.label_parts < 5], 400):
        if not place.raion:
            continue
        parts = [
            {"city": "м. ", "settlement": "с-ще ", "village": "с. "}[place.kind] + place.name_uk,
            f"{place.raion} р-н",
            f"{place.hromada} територіальна громада",
            oblast_name(place.region),
            rng.choice(["вул. Київська, 5", "Львівська, 12а", "просп. Полтава 3", "Україна"]),
        ]
        rng.shuffle(parts)
        assert locate(", ".join(parts)).settlement == place, parts


@pytest.mark.parametrize(
    ("text", "region"),
    [
        ("Сумська, 1, Волинська область", "UA-07"),
        ("Вишневе, 55, Київська область", "UA-32"),
        ("вул. Хмельницький, 6, Хмельницька область", "UA-68"),
        ("Житомирська обл., траса Київ-Чоп, 120 км", "UA-18"),
        ("UA44000000000018893", "UA-09"),
        ("510100000", "UA-05"),
        ("7310100000", "UA-77"),
        ("3222486200:03:001:0123", "UA-32"),
    ],
)
def test_some_tell_only_the_oblast(text, region):
    found = locate(text)
    assert (found.region, found.settlement, list(found.possible)) == (region, None, [])


@pytest.mark.parametrize(
    ("text", "label", "held"),
    [
        ("Дружківська територіальна громада", "Druzhkivska hromada, Donetsk Oblast", "Дружківка"),
        ("Стрийський район", "Stryiskyi raion, Lviv Oblast", "Миколаїв"),
        ("UA46100000000046936", "Stryiskyi raion, Lviv Oblast", "Стрий"),
        ("Макарівський район, Київська обл.", "Макарівський район, Kyiv Oblast", "Мотижин"),
        ("с. Нетутешнє, Стрийська громада", "Stryiska hromada, Lviv Oblast", "Стрий"),
    ],
)
def test_an_area_stands_for_all_its_settlements(text, label, held):
    found = locate(text)
    assert (found.label, found.settlement) == (label, None)
    assert held in {place.name_uk for place in found.possible}
    assert "known only to lie" in found.warnings[-1]


@pytest.mark.parametrize(
    ("text", "region", "said"),
    [
        ("м. Суми, вул. Польова, 2, Львівська обл.", "UA-59", "Львівська обл."),
        ("Ялта, Львівська", "UA-46", "Yalta, Crimea"),
        ("Ялта, Стрийський район", "UA-46", "Yalta, Crimea"),
        ("Львів, UA80000000000093317", "UA-30", "Львів"),
        ("м. Суми, 4610100000", "UA-46", "Sumy"),
        ("UA46060250990015203", "UA-46", "not in the codifier"),
        ("Іванівка, Одеська", "UA-51", "places in Odesa Oblast"),
        ("Катеринопіль", "UA-12", "Kalynopil, Cherkasy Oblast"),
    ],
)
def test_a_batch_warns_where_a_single_lookup_asks(text, region, said):
    found = locate(text)
    assert found.region == region
    assert said in " ".join(found.warnings)
    with pytest.raises(InputError):
        gazetteer().locate_typed(text)


def test_a_village_that_sounds_like_an_oblast_is_not_that_oblast():
    assert locate("Велень").settlement.name_uk == "Велень"
    assert locate("Харківщина, Сумська").settlement.region == "UA-59"
    with pytest.raises(InputError, match="is an oblast"):
        gazetteer().locate_typed("Харківщина")


@pytest.mark.parametrize(
    ("text", "city", "villages"),
    [
        ("Ладижин, Шевченка", "Ладижин", {"Шевченка"}),
        ("Шевченка, Ладижин, Вінницька обл.", "Ладижин", {"Шевченка"}),
        ("Вінниця, Вишенька", "Вінниця", {"Вишенька"}),
        ("Львів, Сихів, Нова 60", "Львів", {"Сихів"}),
        ("Харків, Олексіївка", "Харків", {"Олексіївка"}),
        ("Київ, м. Лісова", "Київ", set()),
        ("Суми, Харківська", "Суми", set()),
        ("Полтава, Зіньківська", "Полтава", set()),
    ],
)
def test_a_city_keeps_its_streets_and_quarters_and_says_so(text, city, villages):
    found = locate(text)
    assert found.settlement.name_uk == city
    assert {place.name_uk for place in found.possible} == villages
    assert len(found.warnings) == 1


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("Н. Каховка", "Nova Kakhovka"),
        ("м. Кам.-Подільський", "Kamianets-Podilskyi"),
        ("Дніпропетр. обл., м. Нікополь", "Nikopol"),
        ("Львівська обл., Сокільницька с/р", "Sokilnytska hromada"),
    ],
)
def test_words_that_are_cut_short_are_read_with_a_warning(text, label):
    found = locate(text)
    assert (found.label or found.settlement.label).startswith(label)
    assert found.warnings


def test_an_iso_code_gives_its_oblast():
    assert locate("UA-46").region == "UA-46"


def test_a_bare_street_never_passes_quietly_for_a_village_or_an_oblast():
    assert "If it is a street" in locate("Лукашівка, Ладижин, Вінницька обл.").warnings[0]
    assert locate("Київська, с. Комарівка, Одеська обл.").region == "UA-51"


def test_a_postcode_narrows_and_is_checked():
    assert locate("87450, Ялта").region == "UA-14"
    assert "postcode of Lviv Oblast" in locate("79000, м. Суми").warnings[0]


def test_a_raion_that_was_redrawn_under_its_name_is_a_doubt():
    found = locate("с. Болгарка, Роздільнянський район, Одеська область")
    assert "before 2020" in found.warnings[0]
    assert [place.raion for place in found.possible] == ["Одеський"]


@pytest.mark.parametrize(
    "text", ["Центральна, 95, None", "г. Донецк, Ростовская обл.", "г. Донецк, Россия", "Іванівка"]
)
def test_what_gives_no_one_oblast_of_ukraine_is_refused(text):
    with pytest.raises(InputError):
        locate(text)


WORDS = (
    "м. с. вул. обл. район р-н громада рада сільська Крим Київ Суми Львівська Стрийський село 5 "
    "79000 Україна , , ( / буд. UA46060250010615203 UA51080030000048246 UA99000000000000000 Нове "
    "4610100000 Макарівський Іванівка шосе"
)


@given(st.lists(st.sampled_from(WORDS.split()), max_size=9))
def test_any_words_are_placed_or_refused(words):
    try:
        found = locate(" ".join(words))
    except InputError as refusal:
        assert str(refusal)
    else:
        assert all(place.region == found.region for place in found.possible)
        assert not found.objection or str(found.objection())
