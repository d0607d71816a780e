"""Tell the one-byte code pages apart by whether their reading of a text looks like words.

General detectors need sentences, and a table of stations may hold only a few names.
"""

import math
import re

_CYRILLIC_PAGES = ("cp1251", "koi8-u", "cp866")
# The Ukrainian and Russian letters, roughly from the commonest to the rarest.
_LETTERS = "оаниевтрісклдмпуязьбгчыйхжшцюїщєфэъёґ"
_RARITY = {letter: math.log(rank + 3) for rank, letter in enumerate(_LETTERS)}
_SIGNS = "°№«»–—‘’“”„…·±§\xa0\xad"
_WORD = re.compile(r"[^\W\d_]+")
_CLEAR_LEAD = 1.0  # in the sum of rarities


def guess_code_page(sample: bytes) -> str | None:
    """Return the code page of text that is not Unicode, or None if it is in doubt."""
    costs = {page: _cyrillic_cost(sample.decode(page, "replace")) for page in _CYRILLIC_PAGES}
    best, second = sorted(costs, key=costs.__getitem__)[:2]
    if costs[best] + _CLEAR_LEAD < costs[second]:
        return best
    western, central = (sample.decode(page, "replace") for page in ("cp1252", "cp1250"))
    return "cp1252" if western == central and _looks_latin(western) else None


def _cyrillic_cost(text: str) -> float:
    words = [word for word in _WORD.findall(text) if not word.isascii()]
    strays = sum(not (sign.isascii() or sign.isalpha() or sign in _SIGNS) for sign in text)
    faults = strays + sum(not _looks_cyrillic(word) for word in words)
    if faults > len(words) / 5:
        return math.inf
    letters = "".join(words).lower()
    return 10 * faults + sum(_RARITY.get(letter, 5) for letter in letters)


def _looks_cyrillic(word: str) -> bool:
    # A Latin "i" often stands in for the Ukrainian one, and "t" starts symbols such as "tсер".
    letters = word.lower().replace("i", "і").removeprefix("t")
    return (
        all(letter in _RARITY for letter in letters)
        and (word[1:].islower() or word.isupper() or len(word) == 1)
        and not letters.startswith(("ь", "ъ", "ы"))
        and (len(letters) < 5 or any(letter in "аеєиіїоуюяыэё" for letter in letters))
    )


def _looks_latin(text: str) -> bool:
    foreign = [sign for sign in text if not sign.isascii() and sign not in _SIGNS]
    words = [word for word in _WORD.findall(text) if not word.isascii()]
    return all(map(str.isalpha, foreign)) and 2 * len(foreign) <= sum(map(len, words))
