"""``calibrate``: records in, a station model and the procedures' coefficients out."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..core.i18n import language, tr
from . import options as opt
from .console import print_findings, print_result, progress_bar


def run(
    files: Annotated[
        list[Path],
        Argument(metavar="FILE...", help="Long daily records, normals or both; folders; archives."),
    ],
    output: Annotated[
        Path | None, Option("--output", "-o", help="The calibration to write, as JSON.")
    ] = None,
    name: Annotated[str, Option(help="What lookups call this calibration.")] = "",
    station_list: opt.StationList = None,
    period: opt.Period = None,
    country: Annotated[
        list[str] | None, Option(help="Derive the coefficients from this country's stations only.")
    ] = None,
    regions: Annotated[
        Path | None, Option(help="Derive the coefficients from stations in these polygons only.")
    ] = None,
    unit: opt.Unit = None,
    degrees_minutes: opt.DegreesMinutes = None,
    keep: opt.Keep = None,
    drop: opt.Drop = None,
    sheet: opt.Sheet = None,
    encoding: opt.Encoding = None,
    columns: opt.Columns = None,
    lang: opt.Lang = "en",
    json: opt.Json = False,
    overwrite: opt.Overwrite = False,
) -> None:
    """Fit the station model and the design procedures' coefficients to your own data."""
    from ..api.calibrate import calibrate
    from ..core.ukraine.bundled import UKRAINE

    with language(lang):
        with progress_bar() as progress:
            name = name or ", ".join(country or ()) or (output or files[0]).stem
            calibration = opt.call_with(calibrate, locals(), sources=files)
        print_findings(list(calibration.findings))
        print_result(calibration, json and calibration.as_dict(), beside=UKRAINE)
        if not json:
            print(
                tr("Written to {path}.", path=output) if output else tr("Add -o FILE to save it.")
            )
