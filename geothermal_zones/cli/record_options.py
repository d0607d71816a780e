"""Options of the commands that read weather records."""

from pathlib import Path
from typing import Annotated

from typer import Option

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
