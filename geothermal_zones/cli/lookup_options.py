"""The options that describe a site and its element, for lookup, member and tower."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option


def _in(panel: str, *names: str, **details: Any) -> Any:
    return Option(*names, rich_help_panel=panel, **details)


Place = Annotated[
    str | None,
    Argument(help='A settlement, such as "Ялта, Донецька", or coordinates: "50.45, 30.52".'),
]
Lat = Annotated[
    str | None,
    _in(
        "Site",
        "--lat",
        metavar="NORTH",
        help="Latitude: 50.45 or 50°27′. With --crs, the northing.",
    ),
]
Lon = Annotated[
    str | None, _in("Site", "--lon", metavar="EAST", help="Longitude. With --crs, the easting.")
]
Crs = Annotated[
    str | None, _in("Site", "--crs", help="System of the coordinates, such as EPSG:32636.")
]
Elevation = Annotated[float | None, _in("Site", "--elevation-m", help="Height above sea level.")]
Region = Annotated[
    str | None, _in("Site", "--region", help="The oblast, by name or code. Overrules the borders.")
]

Life = Annotated[
    float | None, _in("Design", "--life", help="Service life T, 10 to 200 years; 50 if not given.")
]
Eta = Annotated[
    float | None,
    _in("Design", "--eta", help="Share η of the life, 0.001 to 0.1; 0.02 if not given."),
]
Method = Annotated[
    str | None,
    _in("Design", "--method", help="oblast-table, difference-map, temperature-maps or dbn-2006."),
]
Element = Annotated[
    str | None,
    _in("Design", "--element", help="metal, concrete or masonry: adds the increments θ."),
]
Thickness = Annotated[
    float | None, _in("Design", "--thickness-cm", help="Thickness of concrete or masonry.")
]
Surface = Annotated[
    str | None, _in("Design", "--surface", help="horizontal, south, west, east or shaded.")
]
Absorptance = Annotated[
    float | None, _in("Design", "--absorptance", help="Solar absorptance ρ of the surface, 0 to 1.")
]
Theta4 = Annotated[float | None, _in("Design", "--theta4", help="Solar increment θ4 outright, °C.")]

Expansion = Annotated[
    float | None, Option("--expansion", help="Expansion α per °C; steel's 1.2e-5 if not given.")
]

Zonings = Annotated[
    list[Path] | None,
    _in("Own data", "--zoning", help="A zoning file. Repeat it for several parameters."),
]
Regions = Annotated[
    Path | None, _in("Own data", "--regions", help="Precise borders, in any vector format.")
]
Calibration = Annotated[
    Path | None, _in("Own data", "--calibration", help="Coefficients from the calibrate command.")
]

SITE = ("place", "lat", "lon", "crs", "elevation_m", "region")
DESIGN = (
    *("life_years", "eta", "method", "element", "thickness_cm", "surface", "absorptance", "theta4"),
    *("zoning", "regions", "calibration"),
)


def picked(arguments: dict[str, Any], *names: str) -> dict[str, Any]:
    """Return those of a command's arguments that were given, as keywords for the library."""
    return {name: arguments[name] for name in names if arguments.get(name) is not None}
