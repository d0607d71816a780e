import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core.i18n import language
from geothermal_zones.core.places.names import name_key, romanise, sound_key
from geothermal_zones.core.places.oblast_names import REGION_CODES, oblast_code, oblast_name


@pytest.mark.parametrize("apostrophe", ["'", "’", "ʼ", "`", "´", "‘", '"', ""])
def test_any_apostrophe_is_the_same_name(apostrophe):
    assert name_key(f"Кам{apostrophe}янка") == "камянка"


@pytest.mark.parametrize(
    "typed",
    [
        "Kиїв",
        "КИЇВ",
        "Ки\u0301їв",
        "Киïв",
        "\ufeffКиїв\u00a0",
        unicodedata.normalize("NFD", "Київ"),
    ],
)
def test_what_cannot_be_seen_does_not_change_a_name(typed):
    assert name_key(typed) == "київ"


@pytest.mark.parametrize(
    ("name", "latin"),
    [
        ("Їжакевич", "Yizhakevych"),
        ("Короп’є", "Koropie"),
        ("Розгон", "Rozghon"),
        ("Стрий", "Stryi"),
        ("Нью-Йорк", "Niu-York"),
        ("Щербухи", "Shcherbukhy"),
    ],
)
def test_romanisation(name, latin):
    assert romanise(name) == latin


@pytest.mark.parametrize(
    "forms",
    [
        ("Миколаївка", "Николаевка", "Mykolayivka", "Nikolaevka"),
        ("Запоріжжя", "Запорожье", "Zaporizhia"),
        ("Вінниця", "Винница", "Vinnitsa"),
        ("Біла Церква", "Bila Cerkva"),
        ("Веселе", "Весёлое"),
    ],
)
def test_forms_of_a_name_sound_alike(forms):
    assert len({sound_key(form) for form in forms}) == 1


@pytest.mark.parametrize("pair", [("Бар", "Бір"), ("Хорол", "Горол"), ("Лубни", "Лобни")])
def test_different_names_do_not(pair):
    assert sound_key(pair[0]) != sound_key(pair[1])


@given(st.text())
def test_any_text_has_a_key_without_spaces(text):
    assert not any(letter.isspace() for letter in sound_key(text))


@pytest.mark.parametrize("code", ["en", "uk"])
def test_every_region_is_found_by_its_own_name(code):
    with language(code):
        assert all(oblast_code(oblast_name(region)) == region for region in REGION_CODES)
    assert len(REGION_CODES) == 27


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("ua-09", "UA-09"),
        ("UA-44", None),
        ("Львівської області", "UA-46"),
        ("Харьковская обл", "UA-63"),
        ("Odessa region", "UA-51"),
        ("Черкаська", "UA-71"),
        ("Чернівецька", "UA-77"),
        ("Чернігівська", "UA-74"),
        ("м. Київ", "UA-30"),
        ("Київська", "UA-32"),
        ("Kiev oblast", "UA-32"),
        ("Автономна Республіка Крим", "UA-43"),
        ("Полтавський", None),
        ("область", None),
    ],
)
def test_oblast_spellings(text, code):
    assert oblast_code(text) == code
