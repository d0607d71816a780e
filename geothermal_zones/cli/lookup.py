"""The lookup command."""

from pathlib import Path
from typing import Annotated, Any

from typer import Option

from ..core.errors import InputError
from ..core.i18n import language, tr
from . import lookup_options as opt
from .console import print_json, warn
from .options import Columns, Encoding, Json, Lang, Overwrite, Sheet

_BATCH = "Many sites"


def run(
    place: opt.Place = None,
    lat: opt.Lat = None,
    lon: opt.Lon = None,
    crs: opt.Crs = None,
    elevation_m: opt.Elevation = None,
    region: opt.Region = None,
    life_years: opt.Life = None,
    eta: opt.Eta = None,
    method: opt.Method = None,
    element: opt.Element = None,
    thickness_cm: opt.Thickness = None,
    surface: opt.Surface = None,
    absorptance: opt.Absorptance = None,
    theta4: opt.Theta4 = None,
    zoning: opt.Zonings = None,
    regions: opt.Regions = None,
    calibration: opt.Calibration = None,
    sites: Annotated[
        Path | None, Option(help="A table or layer of sites.", rich_help_panel=_BATCH)
    ] = None,
    output: Annotated[
        Path | None,
        Option("--output", "-o", help="The answers: .csv, .xlsx or .gpkg.", rich_help_panel=_BATCH),
    ] = None,
    excel_csv: Annotated[
        bool,
        Option("--excel-csv", help="Write CSV for Ukrainian Excel.", rich_help_panel=_BATCH),
    ] = False,
    sheet: Sheet = None,
    encoding: Encoding = None,
    columns: Columns = None,
    report: Annotated[Path | None, Option(help="Write a calculation sheet: .pdf or .html.")] = None,
    explain: Annotated[
        bool, Option("--explain", help="Show every formula with its numbers and source.")
    ] = False,
    lang: Lang = "en",
    as_json: Json = False,
    overwrite: Overwrite = False,
) -> None:
    """Zone and design values for construction sites."""
    arguments = dict(locals())
    with language(lang):
        if sites is None:
            _refuse(
                tr("{option} needs --sites."),
                {"-o": output, "--excel-csv": excel_csv, "--sheet": sheet},
                {"--encoding": encoding, "--column": columns},
            )
            _one_site(arguments)
        else:
            _refuse(
                tr("{option} is for one site and does not go with --sites."),
                {"PLACE": place, "--lat": lat, "--lon": lon, "--elevation-m": elevation_m},
                {"--region": region, "--report": report, "--explain": explain},
            )
            if output is None:
                raise InputError(tr("--sites needs -o: a .csv, .xlsx or .gpkg file to write."))
            from .lookup_batch import answer_file

            answer_file(sites, output, arguments)


def _refuse(message: str, *groups: dict[str, object]) -> None:
    for option, value in (pair for group in groups for pair in group.items()):
        if value is not None and value is not False:
            raise InputError(message.format(option=option))


def _one_site(arguments: dict[str, Any]) -> None:
    from ..api.lookup import lookup
    from .lookup_text import print_result

    result = lookup(**opt.picked(arguments, *opt.SITE, *opt.DESIGN, "report", "overwrite"))
    if arguments["as_json"]:
        print_json(result.to_dict())
    else:
        print_result(result, explain=arguments["explain"])
        if arguments["report"]:
            print(tr("Wrote {path}.", path=arguments["report"]))
    for warning in result.warnings:
        warn(warning)
