"""Options as a command's own flags, for messages."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import typer.main

from ..core.option_names import OptionNames


def flags_of(app: typer.Typer, command: str) -> OptionNames:
    """A command's arguments bear the library's keywords as their names."""

    @cache
    def flags() -> dict[str, str]:
        group: Any = typer.main.get_command(app)
        options = group.commands[command].params
        return {each.name: each.opts[0] for each in options if each.opts[0].startswith("-")}

    def as_flag(keyword: str, value: Any) -> str | None:
        flag = flags().get(keyword)
        if flag is None or value is None or value is True:
            return flag
        if isinstance(value, Mapping):
            return " ".join(f"{flag} {name}={text}" for name, text in value.items())
        return f"{flag} {value}"

    return as_flag
