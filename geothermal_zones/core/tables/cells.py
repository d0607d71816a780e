"""The text of a cell, without what copying and exporting leave around it."""

import re
import unicodedata
from datetime import datetime, time

_INVISIBLE = re.compile(r"\x1b\[[0-9;]*m|[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_GAPS = re.compile(r"[\s\x00-\x1f\x7f]+")
_FORMULA_GUARD = re.compile(r"^'(?= ?[=+\-@])")
_FORCED_TEXT = re.compile(r'^="([^"]*)"$')
# Not NFKC, which would turn "10²" into "102".
_PLAIN_SIGNS = str.maketrans(
    dict.fromkeys("−–—‒‐‑―﹣", "-")
    | {chr(wide): chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)}
    | dict.fromkeys("º˚⁰", "°")
    | dict.fromkeys("′’‘ʼ´`ʹ", "'")
    | dict.fromkeys("″”“ʺ", '"')
    | {"℃": "°C", "℉": "°F"}
)
_MISSING_WORDS = {
    *("", ".", "..", "...", "…", "?", "na", "n/a", "n.a.", "nan", "null", "none", "nat", "<na>"),
    *("missing", "no data", "#n/a", "#н/д", "н/д", "н.д.", "н/в", "нд", "нет", "нет данных"),
    *("немає", "немає даних"),
}


def cell_text(value: object) -> str:
    """Return a cell as one trimmed line.

    >>> cell_text(" Біла\\xa0Церква\\n"), cell_text(33345.0), cell_text(None)
    ('Біла Церква', '33345', '')
    """
    if value is None:
        return ""
    if isinstance(value, float):
        return "" if value != value else str(value).removesuffix(".0")
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    text = _GAPS.sub(" ", _INVISIBLE.sub("", str(value))).strip()
    if text.startswith(("'", "=")):
        text = _FORCED_TEXT.sub(r"\1", _FORMULA_GUARD.sub("", text)).strip()
    return unicodedata.normalize("NFC", text)


def code_text(value: object) -> str:
    """Return a code without the ".0" that a program added when it took it for a number.

    >>> code_text("33345.0"), code_text("00345")
    ('33345', '00345')
    """
    return re.sub(r"^([0-9]+)[.,]0+$", r"\1", cell_text(value))


def plain_text(value: object) -> str:
    """Return a cell in lower case, with one spelling for each dash, digit, prime and degree."""
    return cell_text(value).translate(_PLAIN_SIGNS).lower()


def is_missing(plain: str) -> bool:
    """Tell whether the result of ``plain_text`` stands for "no value"."""
    return plain.strip("-") in _MISSING_WORDS


def quoted(value: object) -> str:
    """Show a cell in a message."""
    text = cell_text(value)
    return f"“{text if len(text) <= 60 else text[:59] + '…'}”"
