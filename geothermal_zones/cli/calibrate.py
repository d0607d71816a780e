"""``calibrate``: records in, a station model and the procedures' coefficients out."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..core.i18n import language, tr
from .console import print_result, progress_bar
from .findings import print_findings
from .options import Columns, Encoding, Json, Lang, Overwrite, Sheet
from .record_options import Drop, Keep, Period, StationList, Unit


def run(
    files: Annotated[
        list[Path],
        Argument(metavar="FILE...", help="Long daily records, normals or both; folders; archives."),
    ],
    output: Annotated[
        Path | None, Option("--output", "-o", help="The calibration to write, as JSON.")
    ] = None,
    name: Annotated[str, Option(help="What lookups call this calibration.")] = "",
    station_list: StationList = None,
    period: Period = None,
    country: Annotated[
        list[str] | None, Option(help="Derive the coefficients from this country's stations only.")
    ] = None,
    regions: Annotated[
        Path | None, Option(help="Derive the coefficients from stations in these polygons only.")
    ] = None,
    unit: Unit = None,
    keep: Keep = None,
    drop: Drop = None,
    sheet: Sheet = None,
    encoding: Encoding = None,
    columns: Columns = None,
    lang: Lang = "en",
    json: Json = False,
    overwrite: Overwrite = False,
) -> None:
    """Fit the station model and the design procedures' coefficients to your own data."""
    from ..api.calibrate import calibrate
    from ..core.ukraine.bundled import UKRAINE

    with language(lang):
        with progress_bar() as progress:
            calibration = calibrate(
                files,
                name=name or ", ".join(country or ()) or (output or files[0]).stem,
                output=output,
                overwrite=overwrite,
                station_list=station_list or (),
                period=period,
                country=country or (),
                regions=regions,
                unit=unit,
                keep=keep or (),
                drop=drop or (),
                sheet=sheet,
                encoding=encoding,
                columns=columns,
                progress=progress,
            )
        print_findings(list(calibration.findings))
        print_result(calibration, json and calibration.as_dict(), beside=UKRAINE)
        if not json:
            print(
                tr("Written to {path}.", path=output) if output else tr("Add -o FILE to save it.")
            )
