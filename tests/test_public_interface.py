"""Programs written against a release keep working: nothing pinned may go or change.

To pin what is new, run ``python -m tests.test_public_interface``, which only ever adds lines.
"""

import inspect
from pathlib import Path
from typing import get_args, get_type_hints

import typer.main

import geothermal_zones as gz
from geothermal_zones.cli.app import make_app

PINNED = Path(__file__).with_name("public_interface.txt")


def python_names():
    for name in gz.__all__:
        item = getattr(gz, name)
        yield f"gz.{name}"
        if not isinstance(item, type) or hasattr(item, "fit"):
            yield from arguments(f"gz.{name}", item)
    for method in ("values_at", "regions_at", "to_geodataframe"):
        yield f"gz.Zoning.{method}"
        yield from arguments(f"gz.Zoning.{method}", getattr(gz.Zoning, method))


def arguments(owner, function):
    for position, argument in enumerate(inspect.signature(function).parameters.values()):
        if argument.kind is argument.VAR_KEYWORD:
            for options in get_args(get_type_hints(function)[argument.name]):
                yield from (f"{owner}({key}=)" for key in options.__annotations__)
            continue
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
    assert not pinned() - interface()


def test_everything_public_is_pinned():
    assert not interface() - pinned()


def test_every_public_name_is_in_the_docs():
    page = (Path(__file__).parents[1] / "docs" / "api.md").read_text("utf-8")
    assert not [name for name in gz.__all__ if f"`{name}`" not in page]


if __name__ == "__main__":
    PINNED.write_text("\n".join(sorted(pinned() | interface())) + "\n", "utf-8")
