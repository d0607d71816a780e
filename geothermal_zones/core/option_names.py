"""How a message names an option: a keyword in Python, a flag, a control in QGIS, a recipe's key.

The core knows an option by its Python keyword alone. In a message for ``tr``:

- ``{@step}`` names the option, ``{@side=lower}`` sets it, and ``{@crs=}`` sets it to the value
  passed as ``crs``, or to True if none is;
- a part in square brackets that names an option is left out for a reader who lacks that option.

Paper has no options. A message that names one is a ``Sentence``, which also knows its wording
``on_paper``; so whatever may be printed keeps its options within square brackets.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from functools import wraps
from inspect import signature
from typing import Any, ParamSpec, TypeVar

# (keyword, value or None) → the reader's words for it; None if the reader has no such option.
OptionNames = Callable[[str, Any], str | None]

_OPTION = re.compile(r"\{@(\w+)(=[^}]*)?\}")
_OPTIONAL_PART = re.compile(r"\[([^\[\]]*\{@[^\[\]]*)\]")
_CELLS = ("lat", "lon", "elevation_m", "region")
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class Sentence(str):
    """A message in its reader's words that also knows how it reads without any options."""

    printed: str

    @classmethod
    def of(cls, text: str, printed: str) -> str:
        if text == printed:
            return printed
        sentence = cls(text)
        sentence.printed = printed
        return sentence


def on_paper(message: str) -> str:
    return message.printed if isinstance(message, Sentence) else message


def framed(before: str, message: str, after: str = "") -> str:
    """Put text around a message, and keep its wording for paper."""
    return Sentence.of(before + message + after, before + on_paper(message) + after)


def without_options() -> AbstractContextManager[None]:
    """Within the block the reader has no options, as on paper."""
    return options_named(lambda keyword, value: None)


def sentences(write: Callable[[], Iterable[str]], earlier: Iterable[str] = ()) -> tuple[str, ...]:
    """Word messages twice, for the reader and for paper, since joining text loses a ``Sentence``.

    ``earlier`` are messages that ``write`` only passes on.
    """
    said, known = tuple(write()), {text: on_paper(text) for text in earlier}
    with without_options():
        printed = [known.get(text, on_paper(text)) for text in write()]
    return tuple(Sentence.of(*pair) for pair in zip(said, printed, strict=True))


def as_keyword(keyword: str, value: Any) -> str:
    return f"`{keyword}`" if value is None else f"`{keyword}={value!r}`"


_names: ContextVar[OptionNames] = ContextVar("option_names", default=as_keyword)


@contextmanager
def options_named(names: OptionNames) -> Iterator[None]:
    """Name options in this way, in this thread, until the block ends."""
    earlier = _names.set(names)
    try:
        yield
    finally:
        _names.reset(earlier)


def naming_own_keywords(call: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Let a call's messages name only keywords that it has, unless its caller names options."""
    own = signature(call).parameters

    @wraps(call)
    def naming(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        if _names.get() is not as_keyword:
            return call(*args, **kwargs)
        with options_named(lambda name, value: as_keyword(name, value) if name in own else None):
            return call(*args, **kwargs)

    return naming


def current_option_names() -> OptionNames:
    return _names.get()


def options_renamed(**keywords: str) -> AbstractContextManager[None]:
    """Within the block an option stands for another: the regions' ``sheet`` is ``layer``."""
    names = _names.get()
    return options_named(lambda keyword, value: names(keywords.get(keyword, keyword), value))


def options_by_row() -> AbstractContextManager[None]:
    """Within the block a site's own options are columns of a table."""
    names = _names.get()
    return options_named(
        lambda keyword, value: (
            names("columns", {keyword: "HEADER"}) if keyword in _CELLS else names(keyword, value)
        )
    )


def option(keyword: str, value: Any = None) -> str:
    """Return the reader's words for an option; plain words if the reader lacks it.

    >>> option("life_years"), option("by", "regions")
    ('`life_years`', "`by='regions'`")
    """
    return _names.get()(keyword, value) or keyword.replace("_", " ")


def fill_options(template: str, values: Mapping[str, Any]) -> str:
    """Return a message's template with its options named, and its other fields still open."""

    def setting(found: re.Match[str]) -> tuple[str, Any]:
        keyword, given = found.groups()
        if given == "=":
            return keyword, values.get(keyword, True)
        return keyword, given and given.removeprefix("=")

    def if_offered(part: re.Match[str]) -> str:
        offered = all(_names.get()(*setting(found)) for found in _OPTION.finditer(part[1]))
        return part[1] if offered else ""

    def named(found: re.Match[str]) -> str:
        words = option(*setting(found))
        return words.replace("{", "{{").replace("}", "}}") if values else words

    return _OPTION.sub(named, _OPTIONAL_PART.sub(if_offered, template))
