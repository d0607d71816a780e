"""Ukraine's 27 regions as people name them."""

import re
from difflib import get_close_matches
from functools import cache, lru_cache

from ..i18n import current_language
from .names import name_key, romanise, sound_key

# ISO code: the adjective, the city that it comes from, then other names in use.
_OBLASTS = {
    "UA-05": ("Вінницька", "Вінниця", "Вінниччина"),
    "UA-07": ("Волинська", "", "Волинь"),
    "UA-09": ("Луганська", "Луганськ", "Луганщина"),
    "UA-12": ("Дніпропетровська", "Дніпропетровськ", "Дніпропетровщина"),
    "UA-14": ("Донецька", "Донецьк", "Донеччина"),
    "UA-18": ("Житомирська", "Житомир", "Житомирщина"),
    "UA-21": ("Закарпатська", "", "Закарпаття", "Transcarpathia", "Transcarpathian"),
    "UA-23": ("Запорізька", "Запоріжжя", "Запорожская"),
    "UA-26": ("Івано-Франківська", "Івано-Франківськ", "Івано-Франківщина", "Прикарпаття"),
    "UA-32": ("Київська", "Київ", "Київщина"),
    "UA-35": ("Кіровоградська", "Кіровоград", "Кіровоградщина"),
    "UA-46": ("Львівська", "Львів", "Львівщина"),
    "UA-48": ("Миколаївська", "Миколаїв", "Миколаївщина"),
    "UA-51": ("Одеська", "Одеса", "Одещина"),
    "UA-53": ("Полтавська", "Полтава", "Полтавщина"),
    "UA-56": ("Рівненська", "Рівне", "Рівненщина", "Ровенская"),
    "UA-59": ("Сумська", "Суми", "Сумщина"),
    "UA-61": ("Тернопільська", "Тернопіль", "Тернопільщина"),
    "UA-63": ("Харківська", "Харків", "Харківщина"),
    "UA-65": ("Херсонська", "Херсон", "Херсонщина"),
    "UA-68": ("Хмельницька", "Хмельницький", "Хмельниччина"),
    "UA-71": ("Черкаська", "Черкаси", "Черкащина"),
    "UA-74": ("Чернігівська", "Чернігів", "Чернігівщина"),
    "UA-77": ("Чернівецька", "Чернівці", "Чернівеччина", "Буковина", "Черновицкая"),
}
# Ukrainian name, English name, then other names in use.
_OTHER_REGIONS = {
    "UA-30": ("Київ", "Kyiv"),
    "UA-40": ("Севастополь", "Sevastopol"),
    "UA-43": ("АР Крим", "Crimea", "Крим", "АРК", "Кримська"),
}
_ENGLISH = {"UA-07": "Volyn", "UA-21": "Zakarpattia"}
_CENTRES = {"Луцьк": "UA-07", "Дніпро": "UA-12", "Ужгород": "UA-21", "Кропивницький": "UA-35"}

_OBLAST_WORDS = re.compile(
    r"\b(обл|област[ьіи]|obl|oblast|oblasti|region|province|ар|ar|"
    r"автономн\w+|республ[іи]к\w|autonomous|republic|avtonomna|respublika)\b"
)
_FILLERS = re.compile(r"\b(of|the|м|місто|г|город|city)\b")

REGION_CODES = frozenset(_OBLASTS | _OTHER_REGIONS)


def oblast_name(code: str) -> str:
    """Return the region's name in the user's language."""
    if code in _OTHER_REGIONS:
        ukrainian, english = _OTHER_REGIONS[code][:2]
    else:
        adjective, city = _OBLASTS[code][:2]
        ukrainian, english = f"{adjective} область", f"{_ENGLISH.get(code, romanise(city))} Oblast"
    return ukrainian if current_language() == "uk" else english


@lru_cache(maxsize=4096)
def oblast_code(text: str) -> str | None:
    """Return the ISO code of the region that ``text`` names, or None.

    >>> oblast_code("Донецкая обл."), oblast_code("Kyiv"), oblast_code("Kyiv Oblast")
    ('UA-14', 'UA-30', 'UA-32')
    """
    key = name_key(text)
    if coded := re.fullmatch(r"ua ?(\d\d)", key):
        return f"UA-{coded[1]}" if f"UA-{coded[1]}" in REGION_CODES else None
    sound = sound_key(_FILLERS.sub("", _OBLAST_WORDS.sub("", key)))
    if says_oblast(key):
        # "Донецької області": the genitive ends as a raion's name does, so it needs the word.
        nominative = sound[:-1] + "a"
        code = _own_names().get(sound) or _city_names().get(sound) or _own_names().get(nominative)
        return "UA-32" if code == "UA-30" else code
    return _own_names().get(sound) or _city_names().get(sound)


def misspelt_oblast(text: str) -> str | None:
    """Return the code of the one oblast whose name ``text`` nearly is, or is cut short from.

    >>> misspelt_oblast("Хмельнитська обл."), misspelt_oblast("Ростовская обл.")
    ('UA-68', None)
    >>> misspelt_oblast("Дніпропетр. обл."), misspelt_oblast("Черн. обл.")
    ('UA-12', None)
    """
    sound = sound_key(_OBLAST_WORDS.sub("", name_key(text)))
    codes = {_own_names()[name] for name in get_close_matches(sound, _own_names(), 2, 0.85)}
    if not codes and len(sound) > 3:
        codes = {code for name, code in _own_names().items() if name.startswith(sound)}
    return codes.pop() if len(codes) == 1 else None


def says_oblast(text: str) -> bool:
    """Tell whether the text holds a word such as "oblast"."""
    return bool(_OBLAST_WORDS.search(name_key(text)))


def names_only_an_oblast(text: str) -> bool:
    """Tell "Донецька" and "Crimea" from "Донецьк", which is first of all a city."""
    return (sound_key(text) in _own_names() or says_oblast(text)) and oblast_code(text) is not None


@cache
def oblast_spellings() -> dict[str, str]:
    """Return the code for the ``name_key`` of each usual way to write an oblast in an address."""
    names = [*_ENGLISH.values(), *(n for ns in (_OBLASTS | _OTHER_REGIONS).values() for n in ns)]
    endings = ("", " обл", " область", " oblast")
    keys = (name_key(form + end) for n in names for form in (n, romanise(n)) for end in endings)
    return {key: code for key in keys if names_only_an_oblast(key) and (code := oblast_code(key))}


@cache
def _own_names() -> dict[str, str]:
    names = {
        sound_key(name): code
        for code, (adjective, _, *others) in _OBLASTS.items()
        for name in (adjective, *others)
    }
    return names | {sound_key(name): "UA-43" for name in _OTHER_REGIONS["UA-43"]}


@cache
def _city_names() -> dict[str, str]:
    cities = {names[1]: code for code, names in _OBLASTS.items() if names[1]}
    cities |= _CENTRES | {"Київ": "UA-30", "Севастополь": "UA-40", "Черновцы": "UA-77"}
    return {sound_key(name): code for name, code in cities.items()}
