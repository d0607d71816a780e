"""Remake the reference in docs/api.md from the docstrings.

Usage: python -m tools.remake_api_reference
"""

import inspect
import re
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any, get_args, get_type_hints

import geothermal_zones as gz
from geothermal_zones.core.display import Displayed

PAGE = Path(__file__).parents[1] / "docs" / "api.md"
MARK = "<!-- The rest is made from the docstrings: python -m tools.remake_api_reference -->\n"


def public_items() -> dict[str, Any]:
    """Return the public calls, then the classes, with those that calls only return."""
    items = {name: getattr(gz, name) for name in vars(gz)["__all__"]}
    calls = {name: item for name, item in items.items() if not isinstance(item, type)}
    hints = [get_type_hints(call)["return"] for call in calls.values()]
    returned = [kind for hint in hints for kind in (hint, *get_args(hint))]
    items |= {kind.__name__: kind for kind in returned if Displayed in getattr(kind, "__mro__", ())}
    return calls | dict(sorted(items.items()))


def members(kind: type) -> dict[str, Any]:
    """Return a class's own public methods and properties."""
    return {
        name: member
        for name, member in vars(kind).items()
        if name[0] != "_"
        and (inspect.isfunction(member) or isinstance(member, property | cached_property))
    }


def is_called(item: Any) -> bool:
    """Results and errors are only received; functions and estimators are called."""
    return inspect.isfunction(item) or hasattr(item, "fit")


def sections(item: Any) -> dict[str, str]:
    """Split a numpydoc docstring by its headings. The summary has none."""
    parts = ["", *re.split(r"^(\w+)\n-{3,}\n", inspect.getdoc(item) or "", flags=re.MULTILINE)]
    return {heading: text.strip() for heading, text in zip(parts[::2], parts[1::2], strict=True)}


def entries(section: str) -> dict[str, str]:
    found = re.findall(r"^(\S.*)((?:\n .+)*)", section, re.MULTILINE)
    return {names: " ".join(text.split()) for names, text in found}


def reference() -> str:
    items = public_items()
    parts = [" · ".join(f"[`{name}`](#{name.lower()})" for name in items)]
    for name, item in items.items():
        parts += [f"## `{name}`", *_described(name, item)]
        for own, member in members(item).items() if isinstance(item, type) else ():
            if inspect.isfunction(member):
                parts += [f"### `{name}.{own}`", *_described(own, member)]
    return "\n\n".join(parts).replace("```", "\0").replace("``", "`").replace("\0", "```") + "\n"


def _described(name: str, item: Any) -> Iterator[str]:
    if is_called(item):
        yield f"`{name}({', '.join(_arguments(item))})`"
    for heading, text in sections(item).items():
        if heading in ("Parameters", "Attributes"):
            rows = entries(text)
            if heading == "Attributes":
                properties = {
                    key: each for key, each in members(item).items() if not callable(each)
                }
                rows |= {key: each.__doc__ for key, each in properties.items()}
            lines = (f"| `{key.replace(', ', '`, `')}` | {value} |" for key, value in rows.items())
            yield "\n".join([f"| {heading[:-1]} | Meaning |", "|---|---|", *lines])
        elif heading == "Examples":
            yield f"```pycon\n{text}\n\n```"
        elif heading:
            yield from (
                f"{heading} `{key}`. {each}".rstrip() for key, each in entries(text).items()
            )
        else:
            yield text


def _arguments(call: Any) -> Iterator[str]:
    starred = False
    for name, each in inspect.signature(call).parameters.items():
        if each.kind is each.KEYWORD_ONLY and not starred:
            starred = True
            yield "*"
        if each.default is not each.empty:
            yield f"{name}={'...' if callable(each.default) else repr(each.default)}"
        elif name != "self":
            yield name


def remade(page: str) -> str:
    return f"{page.partition(MARK)[0]}{MARK}\n{reference()}"


if __name__ == "__main__":
    PAGE.write_text(remade(PAGE.read_text("utf-8")), "utf-8", newline="\n")
