"""The options that describe a site and its element, for lookup, member and tower."""

from collections.abc import Callable
from inspect import signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.option_names import option

if TYPE_CHECKING:
    from ..core.sites.result import SiteResult

Expansion = Annotated[
    float | None, Option("--expansion", help="Expansion α per °C; steel's 1.2e-5 if not given.")
]


def _site(text: str, *names: str, **details: Any) -> Any:
    return Option(*names, help=text, rich_help_panel="Site", **details)


def _design(text: str, *names: str) -> Any:
    return Option(*names, help=text, rich_help_panel="Design")


def _own(text: str) -> Any:
    return Option(help=text, rich_help_panel="Own data")


def _site_options(
    *,
    place: Annotated[
        str | None,
        Argument(help='A settlement, such as "Ялта, Донецька", or coordinates: "50.45, 30.52".'),
    ] = None,
    lat: Annotated[
        str | None, _site("Latitude: 50.45 or 50°27′. With --crs, the northing.", metavar="NORTH")
    ] = None,
    lon: Annotated[str | None, _site("Longitude. With --crs, the easting.", metavar="EAST")] = None,
    crs: Annotated[str | None, _site("System of the coordinates, such as EPSG:32636.")] = None,
    elevation_m: Annotated[float | None, _site("Height above sea level.")] = None,
    region: Annotated[
        str | None, _site("The oblast, by name or code. Overrules the borders.")
    ] = None,
    life_years: Annotated[
        float | None, _design("Service life T, 10 to 200 years; 50 if not given.", "--life")
    ] = None,
    eta: Annotated[
        float | None, _design("Share η of the life, 0.001 to 0.1; 0.02 if not given.")
    ] = None,
    method: Annotated[
        str | None, _design("oblast-table, difference-map, temperature-maps or dbn-2006.")
    ] = None,
    element: Annotated[
        str | None, _design("metal, concrete or masonry: adds the increments θ.")
    ] = None,
    thickness_cm: Annotated[float | None, _design("Thickness of concrete or masonry.")] = None,
    surface: Annotated[str | None, _design("horizontal, south, west, east or shaded.")] = None,
    absorptance: Annotated[
        float | None, _design("Solar absorptance ρ of the surface, 0 to 1.")
    ] = None,
    theta4: Annotated[float | None, _design("Solar increment θ4 outright, °C.")] = None,
    zoning: Annotated[
        list[Path] | None, _own("A zoning file. Repeat it for several parameters.")
    ] = None,
    regions: Annotated[Path | None, _own("Precise borders, in any vector format.")] = None,
    calibration: Annotated[Path | None, _own("Coefficients from the calibrate command.")] = None,
) -> None:
    """Only this signature is used."""


def with_site_options(run: Callable[..., None]) -> Callable[..., None]:
    """Offer the site's options in place of a command's last parameter, ``**site``."""
    *own, _ = signature(run).parameters.values()
    parameters = [*own, *signature(_site_options).parameters.values()]
    vars(run)["__signature__"] = signature(run).replace(parameters=parameters)
    return run


def given(**options: Any) -> dict[str, Any]:
    """Return the options that the user gave."""
    return {name: each for name, each in options.items() if each is not None and each is not False}


def site_from(options: dict[str, Any]) -> "SiteResult | None":
    """Look the site up, for a metal element unless told otherwise; None if there is no site."""
    options = given(**options)
    if not options.keys() & {"place", "lat", "lon", "region"}:
        for name in map(option, options):
            raise InputError(tr("{name} needs a site: a place, or --lat and --lon.", name=name))
        return None
    from ..api.lookup import lookup

    return lookup(**{"element": "metal", **options})
