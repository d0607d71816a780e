"""Options that mean the same in every command."""

from pathlib import Path
from typing import Annotated

from typer import Option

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
