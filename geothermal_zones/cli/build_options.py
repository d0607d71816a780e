"""Options that describe a build, shared by ``build`` and ``sweep``."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ..core.errors import InputError
from ..core.tables.numbers import parse_number

INPUTS, METHOD, QUANTITY = "Inputs", "Method", "Any quantity"


def _option(name: str, text: str, panel: str = METHOD, **more: Any) -> Any:
    return Option(name, help=text, rich_help_panel=panel, show_default=False, **more)


StationsFile = Annotated[
    Path | None,
    Argument(help="Station values, normals or records. Default: Ukraine's.", show_default=False),
]
Parameter = Annotated[
    str | None, _option("--parameter", "The numeric column to zone. Default: delta_c0.")
]
SafeSide = Annotated[
    str | None,
    _option("--side", "The safe side; known for standard parameters.", metavar="lower|upper"),
]
Kernel = Annotated[
    str | None, _option("--kernel", "Default: exponential.", metavar="exponential|gaussian")
]
SnapKm = Annotated[
    float | None, _option("--snap-km", "Snap to borders this near; 0 is off. Default: 15.")
]
CellKm = Annotated[float | None, _option("--cell-km", "The grid's cell. Default: 2.")]
RegionsLayer = Annotated[
    str | None, _option("--layer", "The layer of --regions, if it has several.", INPUTS)
]
RegionColumns = Annotated[
    list[str] | None,
    _option(
        "--region-column", "Name a field of --regions: code=ISO.", INPUTS, metavar="NAME=FIELD"
    ),
]
Crs = Annotated[
    str | None, _option("--crs", "The system of the stations' x and y, such as EPSG:32636.", INPUTS)
]
AllowHoles = Annotated[
    bool, _option("--allow-holes", "Take large gaps between regions as lakes or enclaves.", INPUTS)
]
Calibration = Annotated[
    Path | None, _option("--calibration", "A result of calibrate, for normals or records.", INPUTS)
]
By = Annotated[str | None, _option("--by", "Default: isolines.", metavar="isolines|regions")]
Field = Annotated[
    str | None, _option("--field", "Default: kernel, as published.", metavar="kernel|kriging")
]
SmoothingKm = Annotated[
    str | None, _option("--smoothing-km", "The kernel's constant. Default: 30.", metavar="KM|auto")
]
Confidence = Annotated[
    float | None, _option("--confidence", "The share of the territory to be safe. Default: 0.9.")
]
Shift = Annotated[
    float | None, _option("--shift", "A fixed shift to the safe side, in place of --confidence.")
]
Step = Annotated[
    float | None, _option("--step", "Between zones. Default: 2, 1 if warm, or to suit the values.")
]
Levels = Annotated[
    str | None,
    _option("--levels", "The zones' values, in place of --step.", QUANTITY, metavar="0.8,1.2,1.6"),
]
Scale = Annotated[
    str | None,
    _option("--scale", "Smooth the values or their logarithms.", QUANTITY, metavar="linear|log"),
]
Height = Annotated[
    str | None,
    _option(
        "--height", "Fit a height rule to the stations, or use none.", QUANTITY, metavar="none|fit"
    ),
]
Unit = Annotated[
    str | None, _option("--unit", "Such as kPa. Default: as the column's header says.", QUANTITY)
]
Title = Annotated[str | None, _option("--title", "What maps and sheets call it.", QUANTITY)]
SafeMovesOnly = Annotated[bool, _option("--safe-moves-only", "Snap only to the safe side.")]
KeepWhole = Annotated[
    str | None,
    _option(
        "--keep-whole",
        "Places that no zone edge may cut. Default: Ukraine's towns.",
        metavar="FILE|towns|none",
    ),
]
RecipeFile = Annotated[
    Path | None, _option("--recipe", "A TOML file with all inputs and settings.", INPUTS)
]
Credit = Annotated[str | None, _option("--credit", "The stations' credit, for maps.", INPUTS)]
RegionsCredit = Annotated[str | None, _option("--regions-credit", "The regions' credit.", INPUTS)]


def number_option(name: str, text: str) -> float:
    try:
        return parse_number(text)
    except InputError as error:
        raise InputError(f"--{name} cannot be {text}. Give a number.") from error
