"""Which fields of a boundary layer hold the regions' own codes and names, not their parents'."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from ..tables.headers import named_columns

Labels = tuple[str, ...]
Column = Sequence[str]
Fields = Mapping[str, Column]

# As OpenStreetMap, Natural Earth, geoBoundaries, GADM, OCHA, Eurostat and offices name them.
_CODES = (
    "iso_code|iso_3166_2|shapeiso|iso_1|iso|code|region_code|код|код області|kod|adm4_pcode"
    "|adm3_pcode|adm2_pcode|adm1_pcode|nuts_id|hasc_1|gid_4|gid_3|gid_2|gid_1|katottg|katotth"
    "|катоттг|koatuu|коатуу|id|shapeid"
)
_ENGLISH = "name_en|name_eng|int_name|adm4_en|adm3_en|adm2_en|adm1_en|name_latn"
_UKRAINIAN = (
    "name_uk|name_ua|name_ukr|adm4_ua|adm3_ua|adm2_ua|adm1_ua|назва|назва громади|громада"
    "|назва району|район|назва області|область|регіон"
)
_NAMES = (
    "name|shapename|name_4|name_3|hromada|hromada_name|gromada|name_2|raion|raion_name|rayon"
    "|rayon_name|name_1|nuts_name|region_name|region|oblast|oblast_name|name_local|nazwa|gen|nom"
    "|nombre|название|наименование|найменування|регион"
)
# The headers above that tell a level of division, from the largest units to the smallest.
_LEVELS = (
    "adm1_en|adm1_ua|name_1|назва області|область|регіон|region_name|region|oblast|oblast_name"
    "|регион|iso_3166_2|iso_1|region_code|код області|adm1_pcode|hasc_1|gid_1",
    "adm2_en|adm2_ua|name_2|назва району|район|raion|raion_name|rayon|rayon_name|adm2_pcode|gid_2",
    "adm3_en|adm3_ua|name_3|назва громади|громада|hromada|hromada_name|gromada|adm3_pcode|gid_3",
    "adm4_en|adm4_ua|name_4|adm4_pcode|gid_4",
)
_ISO_CODE = re.compile(r"[A-Z]{2}-[A-Z0-9]{1,3}")
_WORD = re.compile(r"[^\W\d]{3}")
_NO_NAME = re.compile(r"[/:_{@]|\d{3}")  # a link, a key or a serial number


def region_labels(
    fields: Fields, count: int, chosen: Mapping[str, str] | None = None
) -> tuple[Labels, Labels, Labels]:
    """Return codes, English names and Ukrainian names for ``count`` features.

    ``chosen`` gives the field for "code", "name", "name_en" or "name_uk" outright.
    Names and codes stand in for each other, and the feature's number for both.

    >>> region_labels({"ISO3166-2": ["UA-30"], "Назва": ["Київ"]}, 1)
    (('UA-30',), ('Київ',), ('Київ',))
    """
    given = {name: fields[field] for name, field in (chosen or {}).items()}
    # Whoever names the units by a parent's field wants them joined under it.
    own = fields if given.keys() - {"code"} else _without_parents(fields)
    blank = [""] * count
    english, ukrainian = (
        given.get(name) or given.get("name") or _most_telling(_known(own, spellings)) or blank
        for name, spellings in (("name_en", _ENGLISH), ("name_uk", _UKRAINIAN))
    )
    named = _most_telling(_known(own, _NAMES)) or blank
    known_codes = [column for column in _known(own, _CODES) if all(column)]
    iso = [c for c in own.values() if c and all(map(_ISO_CODE.fullmatch, c))]
    if not any(map(any, (english, ukrainian, named))):
        words = [c for c in own.values() if all(map(_WORD.search, c)) and len(set(c)) == count]
        wordy = _most_telling(_name_like(own))
        named = wordy if wordy and 2 * _variety(wordy) > count else next(iter(words), blank)
    # A code shared by differently named units is their parent's, and would merge them.
    units = max((english, ukrainian, named), key=_variety)
    telling = [c for c in iso + known_codes if len(set(c)) == len(set(zip(c, units, strict=True)))]
    numbers = [str(number) for number in range(1, count + 1)]
    if not given.keys() - {"code"}:
        english, ukrainian = _own_names(english, units), _own_names(ukrainian, units)
    codes = _first(
        given.get("code") or next(iter(telling), blank), english, named, ukrainian, numbers
    )
    return codes, _first(english, named, ukrainian, codes), _first(ukrainian, named, english, codes)


def parents_of(fields: Fields, count: int) -> list[Labels]:
    """Return the larger units that each feature lies in, so far as its fields tell."""
    columns = [column for level in _LEVELS for column in _known(fields, level)]
    columns += [column for column in _name_like(fields) if _variety(column) < count]
    return [tuple(column[at] for column in columns) for at in range(count)]


def _without_parents(fields: Fields) -> Fields:
    """Leave out the fields of every level of division above the features' own."""
    levels = [_headers(fields, level) for level in _LEVELS]
    any_name = _headers(fields, f"{_ENGLISH}|{_UKRAINIAN}|{_NAMES}")
    plain_names = [fields[h] for h in any_name if not any(h in level for level in levels)]
    levelled = {header for level in levels for header in level}
    others = _name_like({h: column for h, column in fields.items() if h not in levelled})
    finest = max(map(_variety, plain_names if any(map(any, plain_names)) else others), default=0)
    parents: set[str] = set()
    found_own = False
    for level in reversed(levels):
        names = [fields[header] for header in level if header in any_name]
        filled = [column for column in names if 2 * sum(map(bool, column)) > len(column)]
        # Namesakes make a unit's own names a little fewer than some other field's.
        coarse = bool(names) and max(map(_variety, names)) < 0.9 * finest
        if found_own or (coarse and (level is levels[0] or any(map(any, plain_names)))):
            parents.update(level if found_own else (h for h in level if h in any_name))
        elif filled:
            found_own = True
    return {header: column for header, column in fields.items() if header not in parents}


def _headers(fields: Fields, spellings: str) -> list[str]:
    names = list(fields)
    return [names[i] for word in spellings.split("|") for i in named_columns(names, word)]


def _known(fields: Fields, spellings: str) -> list[Column]:
    return [fields[header] for header in _headers(fields, spellings)]


def _name_like(fields: Fields) -> list[Column]:
    return [
        column
        for column in fields.values()
        if sum(bool(_WORD.search(t)) and not _NO_NAME.search(t) for t in column) > 0.9 * len(column)
    ]


def _variety(column: Column) -> int:
    return len(set(column) - {""})


def _own_names(names: Column, units: Column) -> Column:
    """Put a unit's own name for a translation that it shares with others, as "Washington"."""
    pairs = list(zip(names, units, strict=True))
    bearers = Counter(name for name, unit in set(pairs) if name and unit)
    return [unit if unit and bearers[name] > 1 else name for name, unit in pairs]


def _most_telling(columns: Iterable[Column]) -> Column | None:
    return max(columns, key=_variety, default=None)


def _first(*columns: Column) -> Labels:
    return tuple(next(filter(None, texts)) for texts in zip(*columns, strict=True))
