"""Options that several commands share, and their way to the library."""

from collections.abc import Callable
from inspect import signature
from pathlib import Path
from typing import Annotated, Any, TypeVar

from typer import Option

_Result = TypeVar("_Result")

Json = Annotated[bool, Option("--json", help="Print one JSON document instead of a table.")]
Overwrite = Annotated[bool, Option("--overwrite", help="Replace the output if it exists.")]
Lang = Annotated[str, Option("--lang", metavar="en|uk", help="Language of the output.")]
Sheet = Annotated[
    str | None, Option("--sheet", help="Sheet or layer to read, if there are several.")
]
Encoding = Annotated[str | None, Option("--encoding", help="Text encoding, such as cp1251.")]
Columns = Annotated[
    list[str] | None,
    Option("--column", metavar="NAME=HEADER", help="Name a column outright, such as lat=Y."),
]
RegionsFile = Annotated[
    Path | None, Option("--regions", help="Polygons of the regions, in any vector format.")
]

# Of the commands that read weather records.
StationList = Annotated[
    list[Path] | None,
    Option("--station-list", "--stations", help="Names and positions, if the records lack them."),
]
Period = Annotated[
    str | None, Option(metavar="1991-2020", help="Use only these years of a series.")
]
Unit = Annotated[
    str | None, Option(metavar="c|f|0.1c|k", help="The unit of files that state none.")
]
Keep = Annotated[
    list[str] | None,
    Option(help="Overrule the checks: STATION, STATION:DATE, a check's name, or all."),
]
Drop = Annotated[list[str] | None, Option(help="Leave out STATION, or one day: STATION:DATE.")]
Extrapolate = Annotated[
    bool, Option("--extrapolate", help="Model stations far outside the fitted climate too.")
]
DegreesMinutes = Annotated[
    str | None,
    Option(
        "--degrees-minutes",
        metavar="COUNTRY|FILE|all",
        help="Read these stations' 50.27 as 50°27′.",
    ),
]


def given(**options: Any) -> dict[str, Any]:
    """Return the options that the user gave."""
    return {name: each for name, each in options.items() if each is not None and each is not False}


def call_with(call: Callable[..., _Result], arguments: dict[str, Any], **more: Any) -> _Result:
    """Pass on those of a command's arguments that are the call's keywords and have a value."""
    keywords = {name: (arguments | more).get(name) for name in signature(call).parameters}
    return call(**{name: value for name, value in keywords.items() if value is not None})
