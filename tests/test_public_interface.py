"""Programs written against a release keep working: nothing pinned may go or change.

To pin what is new, run ``python -m tests.test_public_interface``, which only ever adds lines.
"""

import inspect
import re
from dataclasses import fields, is_dataclass
from pathlib import Path

import typer.main

import geothermal_zones as gz
from geothermal_zones.cli.app import make_app
from tools.remake_api_reference import is_called, members, public_items

PINNED = Path(__file__).with_name("public_interface.txt")


def python_names():
    for name, item in public_items().items():
        # A class that is only returned is pinned by its members.
        owner = f"gz.{name}" if name in gz.__all__ else name
        yield owner
        if is_called(item):
            yield from arguments(owner, item)
        if is_dataclass(item):
            yield from (f"{owner}.{each.name}" for each in fields(item) if each.name[0] != "_")
        for own, member in members(item).items() if isinstance(item, type) else ():
            yield f"{owner}.{own}"
            yield from arguments(f"{owner}.{own}", member) if is_called(member) else ()


def arguments(owner, function):
    for position, argument in enumerate(inspect.signature(function).parameters.values()):
        place = "" if argument.kind is argument.KEYWORD_ONLY else f"{position}: "
        default = "=" if callable(argument.default) else f"={argument.default!r}"
        default = "" if argument.default is argument.empty else default
        yield f"{owner}({place}{argument.name}{default})"


def flags():
    for name, command in typer.main.get_command(make_app()).commands.items():
        yield f"geothermal-zones {name}"
        for option in command.params:
            yield from (f"geothermal-zones {name} {flag}" for flag in option.opts if flag[0] == "-")


def interface():
    return {*python_names(), *flags()}


def pinned():
    return set(PINNED.read_text("utf-8").splitlines())


def test_nothing_pinned_is_gone():
    # "call(name=)" pins an optional keyword, whatever its default.
    optional = {re.sub(r"=.*\)$", "=)", line) for line in interface()}
    assert not pinned() - interface() - optional


def test_everything_public_is_pinned():
    assert not interface() - pinned()


if __name__ == "__main__":
    PINNED.write_text("\n".join(sorted(pinned() | interface())) + "\n", "utf-8")
