"""Messages in English or Ukrainian."""

import gettext
import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

from .errors import InputError
from .option_names import Sentence, fill_options, on_paper, without_options

LANGUAGES = ("en", "uk")
# The core's own messages, then those of whatever wraps it: the package or the plugin.
_LOCALE_FOLDERS = [folder / "locale" for folder in Path(__file__).parents[:2]]

_language = ContextVar("language", default="en")


@contextmanager
def language(code: str) -> Iterator[None]:
    """Speak ``code`` in this thread until the block ends."""
    if code not in LANGUAGES:
        raise InputError(f"Unknown language {code!r}. Choose one of: {', '.join(LANGUAGES)}.")
    token = _language.set(code)
    try:
        yield
    finally:
        _language.reset(token)


def current_language() -> str:
    return _language.get()


def tr(message: str, /, **values: object) -> str:
    """Translate ``message`` and fill in its ``{placeholders}`` and ``{@options}``."""
    text = _catalogue(_language.get()).gettext(message)
    if "{@" not in text and Sentence not in map(type, values.values()):
        return text.format(**values) if values else text
    said = _filled(text, values)
    with without_options():
        plain = {k: on_paper(each) if isinstance(each, str) else each for k, each in values.items()}
        return Sentence.of(said, _filled(text, plain))


def _filled(template: str, values: dict[str, object]) -> str:
    text = fill_options(template, values)
    return text.format(**values) if values else text


def mark(message: str) -> str:
    """Offer a constant for translation; pass it to ``tr`` when it is shown."""
    return message


def number(value: float, digits: int | None = None, *, signed: bool = False) -> str:
    """Write a number for reading: a true minus, and a decimal comma in Ukrainian.

    >>> number(-43.02, 1), number(32, signed=True), number(-0.01, 1), number(9.15, 1)
    ('−43.0', '+32', '0.0', '9.2')
    """
    # The nudge rounds a half upwards, as a checker does, though 9.15 is stored as 9.1499….
    text = f"{abs(value):.10g}" if digits is None else f"{abs(value) * (1 + 1e-13):.{digits}f}"
    sign = "" if float(text) == 0 else "−" if value < 0 else "+" if signed else ""
    return sign + (text.replace(".", ",") if _language.get() == "uk" else text)


def figure(value: float) -> str:
    """Write a measured figure with two decimals, or with two digits if it is smaller.

    >>> figure(1.234), figure(0.00123), figure(0)
    ('1.23', '0.0012', '0.00')
    """
    small = 1e-6 < abs(value) < 0.01
    return number(value, 1 - math.floor(math.log10(abs(value))) if small else 2)


@cache
def _catalogue(code: str) -> gettext.NullTranslations:
    catalogue = gettext.NullTranslations()
    for path in sorted(path for folder in _LOCALE_FOLDERS for path in folder.glob(f"{code}/*.mo")):
        with path.open("rb") as file:
            catalogue.add_fallback(gettext.GNUTranslations(file))
    return catalogue
