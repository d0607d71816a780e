from string import Formatter

import pytest

from geothermal_zones.i18n import language, tr
from tools.translations import messages, read_translations, source_files

AREAS = source_files()


def placeholders(text):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(text) if name}


@pytest.mark.parametrize("area", AREAS)
def test_every_message_is_translated_and_compiled(area):
    """On failure, run ``make translations`` and fill in the empty entries."""
    translations = read_translations(area)
    assert messages(AREAS[area]) == translations.keys()
    with language("uk"):
        for english, ukrainian in translations.items():
            assert placeholders(ukrainian) == placeholders(english)
            assert tr(english) == ukrainian
