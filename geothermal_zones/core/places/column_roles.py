"""What a column of a register holds, by its cells, with its header as a hint."""

import re
from collections.abc import Callable, Sequence

from ..tables.cells import code_text, plain_text
from . import address_words as words
from .address import Area
from .codes import katottg_code, oblast_of_koatuu
from .gazetteer import Gazetteer
from .names import name_key
from .oblast_names import REGION_CODES, names_only_an_oblast, oblast_code, says_oblast

# The firmest evidence first. "name" is an object's own, which may be that of any town.
ROLES = (
    "place_code",
    "address",
    "place",
    "hromada",
    "raion",
    "region",
    "postcode",
    "country",
    "kind",
    "name",
)

# The first that fits counts: "Регіон (фактична адреса)" holds no address.
_HINTS = {
    role: re.compile(pattern)
    for role, pattern in {
        "other": r"тел|phone|факс|mail|пошта|сайт|url|іпн|инн\b|рнокпп|є?дрпоу|edrpou|tax|піб|фио"
        r"|прізвищ|фамили|керівник|директор|^(?:тип|вид|категор|type|kind)|кількість|населення",
        "place_code": r"ко?ат[оу]|кодифікатор|ko?at[ou]|кадастр|cadast",
        "postcode": r"індекс|индекс|post(?:al)? ?(?:code|index)|zip",
        "street": r"вулиц|улиц|street|будин|\bдом\b|house",
        "place": r"населен\w+ пункт|нас пункт|\bнп\b"
        r"|^(?!район)(?:\w+ )?(?:міст[оа]|сел[оа]|город)\b"
        r"|settlement|\b(?:city|town|village|locality|place|misto)\b",
        "hromada": r"громад[аи]|\bо?тг\b|[hg]romada|community",
        "raion": r"район|\bр н\b|ra[iyj]on|district",
        "region": r"област|\bобл\b|рег[іи]он|oblast|\bobl\b|region|province",
        "address": r"адрес|addr|adres|місцезнаходж|розташуван|местонахожд|location",
        "name": r"назва|найменуван|наименован|name|title|обєкт|обьект|заклад",
    }.items()
}
_LEGAL = re.compile(r"\bюр\b|юрид|legal|registered|реєстрац|регистрац|листуван|mailing|billing")
_ACTUAL = re.compile(r"факт|actual|physical")
_ADDRESS_MARK = re.compile(
    r"(?:^|[ ,/])(?:[мсг]\. ?[^\W\d]{3}|(?:смт|с-ще|пгт|місто|село|селище|город|вул|ул|просп|пров"
    r"|вулиця|улица|проспект|обл|область|oblast|район|р-н|raion|громада|street|st)\b)"
)
_MOST = 0.5  # with a header's hint
_NEARLY_ALL = 0.8  # without one


def header_hint(header: str) -> str:
    """Return the role that a header suggests, "street", "other", or "" for none.

    >>> header_hint("Регіон (фактична адреса)"), header_hint("oblast_name"), header_hint("Назва")
    ('region', 'region', 'name')
    """
    key = name_key(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header))
    # "Адреса (область, район, місто, вулиця)" lists its parts.
    for text in (key if "(" not in header else name_key(header.partition("(")[0]), key):
        if hints := [role for role, pattern in _HINTS.items() if pattern.search(text)]:
            return hints[0]
    return ""


def is_legal(header: str) -> bool:
    """Tell whether a header speaks of where a body is registered, rather than where it is."""
    return bool(_LEGAL.search(name_key(header))) and not is_actual(header)


def is_actual(header: str) -> bool:
    return bool(_ACTUAL.search(name_key(header)))


def evident_role(header: str, cells: Sequence[str]) -> str:
    """Return the role that the filled ``cells`` show without a gazetteer, or ""."""
    hint = header_hint(header)
    if cells and all(name_key(cell) in words.KINDS_OF_WORD for cell in cells):
        # Selyshche is a name too, and a lone letter may stand for anything.
        is_plain = any(len(cell) > 1 and name_key(cell) != "селище" for cell in cells)
        return "kind" if is_plain else hint if hint in ROLES else ""
    if hint == "other" or not cells:
        return hint if hint in ROLES else ""

    def share(test: Callable[[str], object]) -> float:
        return sum(map(bool, map(test, cells))) / len(cells)

    def holds(role: str, test: Callable[[str], object]) -> bool:
        return share(test) >= (_MOST if hint == role else _NEARLY_ALL)

    if share(lambda cell: katottg_code(name_key(cell)) and (hint or cell[0].isalpha())) >= _MOST:
        return "place_code"
    # One in seven tax numbers looks like a KOATUU code.
    if holds("place_code", lambda cell: oblast_of_koatuu(name_key(code_text(cell)))) and (
        hint or len(set(cells)) > 3 or all(code_text(cell).endswith("00") for cell in cells)
    ):
        return "place_code"
    if hint == "postcode":
        return hint if holds(hint, lambda cell: re.fullmatch(r"\d{4,5}", code_text(cell))) else ""
    if hint not in ("street", "hromada", "raion") or share(says_oblast) >= _NEARLY_ALL:
        names_oblast = oblast_code if hint == "region" else _is_oblast
        if holds("region", names_oblast) and (hint == "region" or share(names_only_an_oblast)):
            return "region"
    for level in ("raion", "hromada"):
        if share(lambda cell, level=level: _is_area(cell, level)) >= _NEARLY_ALL:  # type: ignore[misc]
            return level
    marked = share(lambda cell: len(cell) < 300 and _ADDRESS_MARK.search(plain_text(cell)))
    if hint in ("place", "address", "raion", "hromada"):
        return hint if share(lambda cell: any(map(str.isalpha, cell))) >= _MOST else ""
    if hint == "name":
        return hint
    return "address" if marked >= _MOST else ""


def role_by_names(header: str, cells: Sequence[str], gazetteer: Callable[[], Gazetteer]) -> str:
    """Return the role of a column of bare names, which only the gazetteer can tell, or ""."""
    keys = list(dict.fromkeys(map(name_key, cells)))
    if header_hint(header) in ("other", "street") or not keys:
        return ""
    if sum(key[:1].isalpha() and len(key) > 2 for key in keys) < _NEARLY_ALL * len(keys):
        return ""
    names, areas = gazetteer().names, gazetteer().areas
    if sum(map(bool, map(words.ADJECTIVE.fullmatch, keys))) >= _NEARLY_ALL * len(keys):
        level = (
            "raion" if sum(key.endswith(("й", "i")) for key in keys) > len(keys) / 2 else "hromada"
        )
        few = keys[:20]
        known = sum(any(areas.seats(Area(level, k, k), r) for r in REGION_CODES) for k in few)
        if known >= _MOST * len(few):
            return level
    parsed = [gazetteer().parse(cell) for cell in dict.fromkeys(cells)]
    spelt = [each for each in parsed if any(names.is_spelt(name.key) for name in each.names)]
    if len(spelt) < _NEARLY_ALL * len(parsed):
        return ""
    return "address" if sum(each.has_street for each in spelt) > len(spelt) / 2 else "place"


def _is_oblast(cell: str) -> bool:
    return names_only_an_oblast(cell) or oblast_code(cell) in ("UA-30", "UA-40")


def _is_area(cell: str, level: str) -> bool:
    key = name_key(cell)
    return "," not in cell and bool(
        re.fullmatch(rf"(?:\S+ ){{1,4}}(?:{words.LEVEL_WORDS[level].pattern})", key)
        and not says_oblast(key)
    )
