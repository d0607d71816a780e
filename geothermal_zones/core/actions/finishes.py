"""Solar absorptance by the name of a surface's finish."""

import re

from ..errors import InputError
from ..i18n import LANGUAGES, language, mark, tr

# Second-hand, from SP 20.13330. QGIS models store a position in this list, so only append.
FINISHES = {
    mark("aluminium"): 0.5,
    mark("galvanised steel"): 0.65,
    mark("steel painted white"): 0.45,
    mark("steel painted green"): 0.6,
    mark("steel painted dark red"): 0.8,
    mark("concrete"): 0.7,
    mark("asphalt concrete"): 0.9,
    mark("red brick"): 0.7,
    mark("silicate brick"): 0.6,
    mark("white stone"): 0.45,
    mark("bare wood"): 0.6,
    mark("fibre cement"): 0.65,
    mark("roofing felt"): 0.9,
}
_SPELLINGS = {
    "aluminum": "aluminium",
    "galvanized": "galvanised",
    "fiber": "fibre",
    "пофарбована": "фарбована",
    "азбестоцемент": "фіброцемент",
}


def finish_named(text: str) -> str:
    """Return the one finish whose name, in either language, has all these words.

    >>> finish_named("Galvanized-steel"), finish_named("сталь біла")
    ('galvanised steel', 'steel painted white')
    """
    wanted, names = _words(str(text)), list[tuple[str, set[str]]]()
    for code in LANGUAGES:
        with language(code):
            names += [(finish, _words(tr(finish))) for finish in FINISHES]
    whole = [finish for finish, words in names if wanted == words]
    found = whole or [finish for finish, words in names if wanted <= words]
    if len(set(found)) != 1:
        raise InputError(
            tr(
                "{@finish} cannot be “{text}”. Give {@absorptance}, or choose one of: {choices}.",
                text=text,
                choices=", ".join(map(tr, dict.fromkeys(found or FINISHES))),
            )
        )
    return found[0]


def _words(text: str) -> set[str]:
    return {_SPELLINGS.get(word, word) for word in re.findall(r"[^\W_]+", text.casefold())}
