"""Which fields of a boundary layer hold the regions' codes and names."""

import re
from collections.abc import Mapping, Sequence

from ..tables.headers import named_columns

Labels = tuple[str, ...]

# As OpenStreetMap, Natural Earth, geoBoundaries, GADM, OCHA, Eurostat and offices name them.
_CODES = (
    "iso_code|iso_3166_2|shapeiso|iso_1|iso|code|region_code|код|код області|kod|adm2_pcode"
    "|adm1_pcode|nuts_id|hasc_1|gid_2|gid_1|katottg|катоттг|koatuu|коатуу|id"
)
_ENGLISH = "name_en|name_eng|int_name|adm2_en|adm1_en|name_latn"
_UKRAINIAN = "name_uk|name_ua|name_ukr|adm2_ua|adm1_ua|назва|назва області|область|регіон"
_NAMES = (
    "name|shapename|name_2|name_1|nuts_name|region_name|region|oblast|name_local|nazwa|gen|nom"
    "|nombre|название|наименование|найменування|регион"
)
_ISO_CODE = re.compile(r"[A-Z]{2}-[A-Z0-9]{1,3}")


def region_labels(
    fields: Mapping[str, Sequence[str]], count: int, chosen: Mapping[str, str] | None = None
) -> tuple[Labels, Labels, Labels]:
    """Return codes, English names and Ukrainian names for ``count`` features.

    ``chosen`` gives the field for "code", "name", "name_en" or "name_uk" outright.
    Names and codes stand in for each other, and the feature's number for both.

    >>> region_labels({"ISO3166-2": ["UA-30"], "Назва": ["Київ"]}, 1)
    (('UA-30',), ('Київ',), ('Київ',))
    """
    given = {name: fields[field] for name, field in (chosen or {}).items()}
    blank = [""] * count
    english, ukrainian = (
        given.get(name) or given.get("name") or _most_telling(_known(fields, spellings)) or blank
        for name, spellings in (("name_en", _ENGLISH), ("name_uk", _UKRAINIAN))
    )
    named = _most_telling(_known(fields, _NAMES)) or blank
    known_codes = [column for column in _known(fields, _CODES) if all(column)]
    iso = [c for c in fields.values() if c and all(map(_ISO_CODE.fullmatch, c))]
    if not any(map(any, (english, ukrainian, named))):
        words = [c for c in fields.values() if all(re.search(r"[^\W\d]{3}", text) for text in c)]
        named = next((column for column in words if len(set(column)) == count), blank)
    # A code shared by differently named units is their parent's, and would merge them.
    units = max(len(set(column)) for column in (english, ukrainian, named))
    telling = [column for column in iso + known_codes if len(set(column)) >= units]
    numbers = [str(number) for number in range(1, count + 1)]
    codes = _first(
        given.get("code") or next(iter(telling), blank), english, named, ukrainian, numbers
    )
    return codes, _first(english, named, ukrainian, codes), _first(ukrainian, named, english, codes)


def _known(fields: Mapping[str, Sequence[str]], spellings: str) -> list[Sequence[str]]:
    names = list(fields)
    return [fields[names[i]] for word in spellings.split("|") for i in named_columns(names, word)]


def _most_telling(columns: list[Sequence[str]]) -> Sequence[str] | None:
    return max(columns, key=lambda column: len(set(column) - {""}), default=None)


def _first(*columns: Sequence[str]) -> Labels:
    return tuple(next(filter(None, texts)) for texts in zip(*columns, strict=True))
