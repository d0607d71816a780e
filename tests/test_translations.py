from collections import Counter
from gettext import GNUTranslations
from string import Formatter

import pytest

from tools.translations import catalogue_path, messages, read_translations, source_files

AREAS = source_files()


def placeholders(text):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(text) if name}


@pytest.mark.parametrize("area", AREAS)
def test_every_message_is_translated_and_compiled(area):
    """On failure, run ``make translations`` and fill in the empty entries."""
    translations = read_translations(area)
    assert messages(AREAS[area]) == translations.keys()
    if not translations:
        return
    with catalogue_path(area).with_suffix(".mo").open("rb") as file:
        compiled = GNUTranslations(file)
        for english, ukrainian in translations.items():
            assert placeholders(ukrainian) == placeholders(english)
            assert compiled.gettext(english) == ukrainian


def test_a_message_has_one_translation():
    """Only the first catalogue that has a message is ever asked for it."""
    pairs = {pair for area in AREAS for pair in read_translations(area).items()}
    assert [english for english, count in Counter(e for e, _ in pairs).items() if count > 1] == []
