"""The options that describe a site and its element, for lookup, member and tower."""

from collections.abc import Callable
from inspect import signature
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ..api.lookup import lookup
from ..core.errors import InputError
from ..core.i18n import tr
from ..core.option_names import option
from ..core.sites.result import SiteResult
from .options import given

Text = str | None
Number = float | None
Expansion = Annotated[
    Number, Option("--expansion", help="Expansion α per °C; steel's 1.2e-5 if not given.")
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
        Text,
        Argument(help='A settlement, such as "Ялта, Донецька", or coordinates: "50.45, 30.52".'),
    ] = None,
    lat: Annotated[
        Text, _site("Latitude: 50.45 or 50°27′. With --crs, the northing.", metavar="NORTH")
    ] = None,
    lon: Annotated[Text, _site("Longitude. With --crs, the easting.", metavar="EAST")] = None,
    crs: Annotated[Text, _site("System of the coordinates, such as EPSG:32636.")] = None,
    elevation_m: Annotated[Number, _site("Height above sea level.")] = None,
    region: Annotated[Text, _site("The oblast, by name or code. Overrules the borders.")] = None,
    life_years: Annotated[
        Number, _design("Service life T, 10 to 200 years; 50 if not given.", "--life")
    ] = None,
    eta: Annotated[Number, _design("Share η of the life, 0.001 to 0.1; 0.02 if not given.")] = None,
    method: Annotated[
        Text, _design("oblast-table, difference-map, temperature-maps or dbn-2006.")
    ] = None,
    element: Annotated[Text, _design("metal, concrete or masonry: adds the increments θ.")] = None,
    thickness_cm: Annotated[Number, _design("Thickness of concrete or masonry.")] = None,
    surface: Annotated[
        Text, _design("horizontal, south, west, east, shaded, or protected (inside).")
    ] = None,
    absorptance: Annotated[Number, _design("Solar absorptance ρ of the surface, 0 to 1.")] = None,
    theta4: Annotated[Number, _design("Solar increment θ4 outright, °C.")] = None,
    finish: Annotated[
        Text, _design('In place of ρ: a name such as "galvanised steel" or "червона цегла".')
    ] = None,
    building: Annotated[Text, _design("unheated (if not given), heated or conditioned.")] = None,
    inside_winter_c: Annotated[Number, _design("Inside air in winter, if heated.")] = None,
    inside_summer_c: Annotated[Number, _design("Inside air in summer, if conditioned.")] = None,
    closure_c: Annotated[Number, _design("The closure temperature, if it is known.")] = None,
    mean_closure: Annotated[
        bool, _design("The 2016 paper's mean closures, +16 and 0 °C.", "--mean-closure")
    ] = False,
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


def site_from(options: dict[str, Any]) -> SiteResult | None:
    """Look the site up, for a metal element unless told otherwise; None if there is no site."""
    options = given(**options)
    if not options.keys() & {"place", "lat", "lon", "region"}:
        for name in map(option, options):
            raise InputError(tr("{name} needs a site: a place, or --lat and --lon.", name=name))
        return None
    return lookup(**{"element": "metal", **options})
