"""Spellings of a place name: what is the same name, and what only sounds like it."""

import re
import unicodedata
from functools import lru_cache

# Ukraine's national romanisation of 2010, and the four letters that only Russian has.
LATIN = dict(
    zip(
        "абвгґдеєжзиіїйклмнопрстуфхцчшщюяыэё",
        re.findall(
            r"\w+",
            "a b v h g d e ie zh z y i i i k l m n o p r s t u f kh ts ch sh shch iu ia y e e",
        ),
        strict=True,
    )
) | {"ь": "", "ъ": ""}
_LATIN_FIRST = LATIN | {"є": "ye", "ї": "yi", "й": "y", "ю": "yu", "я": "ya"}

_APOSTROPHES = "'’‘ʼʻʹʽ`´′‛\"”“″«»„*"
_UNSEEN = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u0300\u0301"  # and stress marks
_DROP = str.maketrans("łıđ", "lid", _APOSTROPHES + _UNSEEN)
_LOOKALIKES = str.maketrans("aceiïopxyhkmtb", "асеіїорхункмтв")
_LATIN_LOOKALIKES = str.maketrans("асеіорху", "aceiopxy")
_CYRILLIC = re.compile("[а-яёєіїґ]")
_PLAIN_CYRILLIC = re.compile("[а-яєії]+")
_PLAIN_WORD = re.compile("[а-яєії]+|[a-z]+")
_WORD = re.compile(r"[^\W_]+")

# Applied in order to the romanised name. They level what differs between Ukrainian, Russian
# and the usual romanisations of each.
SOUNDS = [
    (re.compile(pattern), sound)
    for pattern, sound in [
        ("x", "ks"),
        ("kh", "x"),
        ("shch|sch", "shh"),
        ("tz|c(?!h)", "ts"),
        ("g", "h"),
        ("w", "v"),
        ("aleks", "oleks"),
        ("n[iy]k(?=ol|[iy]t)", "mik"),
        ("[eijoy]+", "i"),
        (r"(?<=\w\w)aia\b", "a"),
        ("tsia", "tsa"),
        (r"ia\b", "i"),
        (" ", ""),
        (r"(zh|ch|sh|\D)\1+", r"\1"),
    ]
]


@lru_cache(maxsize=1 << 17)
def name_key(text: str) -> str:
    """Return the name without what typing varies: case, apostrophes, hyphens and accents.

    >>> name_key("Кам'янець–Подільський") == name_key("КАМʼЯНЕЦЬ ПОДІЛЬСЬКИЙ")
    True
    """
    if _PLAIN_WORD.fullmatch(small := text.lower()):
        return small
    text = unicodedata.normalize("NFC", text).casefold().translate(_DROP)
    return " ".join(_in_one_alphabet(word) for word in _WORD.findall(text))


@lru_cache(maxsize=1 << 17)
def sound_key(text: str) -> str:
    """Return a key shared by a name's Ukrainian, Russian and romanised forms.

    >>> {sound_key(name) for name in ("Олександрівка", "Александровка", "Oleksandriwka")}
    {'iliksandrivka'}
    """
    return _levelled(romanise(name_key(text)))


@lru_cache(maxsize=1 << 16)  # a name and its Latin form share the work
def _levelled(key: str) -> str:
    for pattern, sound in SOUNDS:
        key = pattern.sub(sound, key)
    return key


@lru_cache(maxsize=1 << 16)
def romanise(name: str) -> str:
    """Write a Ukrainian name in Latin letters by the national rules of 2010.

    >>> romanise("Знам’янка"), romanise("Єнакієве"), romanise("Згурівка")
    ('Znamianka', 'Yenakiieve', 'Zghurivka')
    """
    if name.isascii():
        return name
    letters = []
    previous = ""
    for letter in name.replace("’", ""):
        small = letter.lower()
        table = LATIN if previous.isalpha() else _LATIN_FIRST
        latin = "gh" if previous + small == "зг" else table.get(small, small)
        letters.append(latin if letter == small else latin.capitalize())
        previous = small
    return "".join(letters)


def is_cyrillic(text: str) -> bool:
    return bool(_CYRILLIC.search(text.lower()))


def _in_one_alphabet(word: str) -> str:
    """Mend letters typed on the other keyboard, such as a Latin i in a Cyrillic word."""
    if word.isascii() or _PLAIN_CYRILLIC.fullmatch(word):
        return word
    mended = word.translate(_LOOKALIKES)
    if is_cyrillic(word) and not re.search("[a-z]", mended):
        return mended.replace("ё", "е").replace("ґ", "г")
    bare = unicodedata.normalize("NFKD", word.translate(_LATIN_LOOKALIKES))
    return "".join(letter for letter in bare if not unicodedata.combining(letter))
