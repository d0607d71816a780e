"""The entry point: picks the command and turns errors into exit codes."""

import atexit
import gc
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from ..core.errors import InputError, OutsideTerritoryError
from ..core.option_names import as_keyword, options_named
from ..core.version import __version__
from .console import fail, tolerate_narrow_encodings
from .flags import flags_of, with_plain_numbers

COMMANDS = (
    "lookup",
    "stations",
    "build",
    "map",
    "annex",
    "compare",
    "rebuild",
    "sweep",
    "calibrate",
    "member",
    "tower",
)


def _show_version(asked: bool) -> None:
    if asked:
        print(__version__)
        raise typer.Exit


def _top(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Zoning maps and design values of air temperature as a load on structures."""


def make_app(names: Sequence[str] = COMMANDS) -> typer.Typer:
    """Return the program with the named commands; each is ``run`` in its own module."""
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback()(_top)
    for name in names:
        app.command(name)(import_module(f".{name}", __package__).run)
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    tolerate_narrow_encodings()
    gc.set_threshold(100_000)  # imports make many objects and no garbage
    atexit.register(gc.freeze)  # nor is any worth collecting on the way out
    # Loading only the command asked for keeps a lookup quick.
    asked = [name for name in arguments[:1] if name in COMMANDS]
    app = make_app(asked or COMMANDS)
    group = typer.main.get_command(app)  # slow, so made once
    names = flags_of(group, asked[0]) if asked else as_keyword
    if asked:
        arguments = with_plain_numbers(arguments, names, app.registered_commands[0].callback)
    try:
        with options_named(names):
            group(arguments, prog_name="geothermal-zones")
    except InputError as error:
        fail(str(error))
        sys.exit(3 if isinstance(error, OutsideTerritoryError) else 2)
