"""A command's own flags: their names in messages, and their numbers as people type them."""

import re
from collections.abc import Mapping, Sequence
from inspect import signature
from typing import Any, get_args

from ..core.option_names import OptionNames

# 1,200 may be either of two numbers, so it stays as typed and is refused.
_DECIMAL_COMMA = re.compile(r"[-+−]?(0,\d+|\d+,(?!\d{3}$)\d+)([eE][-+]?\d+)?|−\d+(\.\d+)?")


def with_plain_numbers(arguments: Sequence[str], names: OptionNames, run: Any) -> list[str]:
    """Let a flag that takes one number take 0,7, or the minus sign that the answers print."""
    numeric = [
        each.name
        for each in signature(run).parameters.values()
        if get_args(each.annotation)[:1] in ((float,), (float | None,))
    ]
    plain = list(arguments)
    for at, argument in enumerate(arguments[1:], 1):
        flag, equals, value = argument.rpartition("=")
        flags = (names(keyword, None) for keyword in numeric)
        if _DECIMAL_COMMA.fullmatch(value) and (flag or arguments[at - 1]) in flags:
            plain[at] = flag + equals + value.replace(",", ".").replace("−", "-")
    return plain


def flags_of(group: Any, command: str) -> OptionNames:
    """A command's arguments bear the library's keywords as their names."""
    options = group.commands[command].params
    flags = {each.name: each.opts[0] for each in options if each.opts[0].startswith("-")}

    def as_flag(keyword: str, value: Any) -> str | None:
        flag = flags.get(keyword)
        if flag is None or value is None or value is True:
            return flag
        if isinstance(value, Mapping):
            return " ".join(f"{flag} {name}={text}" for name, text in value.items())
        return f"{flag} {value}"

    return as_flag
