"""``stations``: records in, one row of parameters a station out."""

import math
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ..core.errors import InputError
from ..core.i18n import language, number, tr
from ..core.parameters import PARAMETERS
from ..core.standing import Standing
from . import options as opt
from .console import print_findings, print_json, print_table, progress_bar

if TYPE_CHECKING:
    import pandas as pd

_SHOWN_ROWS = 20


def run(
    files: Annotated[
        list[Path],
        Argument(metavar="FILE...", help="Normals or daily or monthly records; folders; archives."),
    ],
    output: Annotated[
        Path | None, Option("--output", "-o", help="The table to write: .csv, .xlsx or .gpkg.")
    ] = None,
    station_list: opt.StationList = None,
    period: opt.Period = None,
    country: Annotated[
        list[str] | None, Option(help="Use only this country, as the input spells it.")
    ] = None,
    within_km: Annotated[
        float | None, Option(help="Use only stations this near to Ukraine, or to --regions.")
    ] = None,
    regions: Annotated[
        Path | None, Option(help="Use only stations near these polygons (150 km by default).")
    ] = None,
    unit: opt.Unit = None,
    estimator: Annotated[
        str, Option(help="monthly-model, annual-extremes, or auto: the latter for long records.")
    ] = "auto",
    calibration: Annotated[
        Path | None, Option(help="A station model from `calibrate`, instead of Ukraine's.")
    ] = None,
    extrapolate: opt.Extrapolate = False,
    degrees_minutes: opt.DegreesMinutes = None,
    keep: opt.Keep = None,
    drop: opt.Drop = None,
    report: Annotated[
        Path | None, Option(help="Write every finding of the checks: .csv or .xlsx.")
    ] = None,
    excel_csv: Annotated[
        bool, Option("--excel-csv", help="Write CSV that opens in Ukrainian Excel.")
    ] = False,
    sheet: opt.Sheet = None,
    encoding: opt.Encoding = None,
    columns: opt.Columns = None,
    lang: opt.Lang = "en",
    json: opt.Json = False,
    overwrite: opt.Overwrite = False,
) -> None:
    """Check weather records and compute each station's design temperatures."""
    import pandas as pd

    from ..api.stations import station_parameters
    from ..core.quality.findings import FINDING_COLUMNS
    from ..readers.records import input_paths
    from ..writers.tables import check_table_output, write_table

    with language(lang):
        inputs = [*input_paths([*files, *(station_list or ())]), regions, calibration]
        for path in filter(None, (output, report)):
            check_table_output(path, overwrite=overwrite, inputs=inputs)
        if report and (
            report.suffix.lower() == ".gpkg" or (output and report.resolve() == output.resolve())
        ):
            raise InputError(tr("Give --report a .csv or .xlsx file of its own."))
        with progress_bar() as progress:
            stations = opt.call_with(station_parameters, locals(), sources=files)
        findings = stations.attrs.pop("findings")
        if output:
            write_table(stations, output, excel=excel_csv)
        if report:
            write_table(pd.DataFrame(findings, columns=FINDING_COLUMNS), report, excel=excel_csv)
        print_findings(findings)
        if json:
            rows = stations.astype(object).where(stations.notna(), None).to_dict("records")
            print_json({"stations": rows, "findings": findings})
        else:
            _print_stations(stations, findings, output)


def _print_stations(
    stations: "pd.DataFrame", findings: list[dict[str, str]], output: Path | None
) -> None:
    if not output or len(stations) <= _SHOWN_ROWS:
        header = [tr("Station"), "", *(p.symbol for p in PARAMETERS.values()), tr("Estimator")]
        rows = [
            [
                row["station_id"],
                row["name"],
                *("—" if math.isnan(row[p]) else number(row[p], 1) for p in PARAMETERS),
                row["estimator"],
            ]
            for row in stations.to_dict("records")
        ]
        print_table([header, *rows], align="<<" + ">" * len(PARAMETERS))
        print()
    left_out = {finding["station_id"] for finding in findings if finding["action"] == "left out"}
    print(
        tr(
            "Stations: {count} ({estimators}); with warnings: {warned}; left out: {left_out}.",
            count=len(stations),
            estimators=", ".join(f"{n} {e}" for e, n in Counter(stations["estimator"]).items()),
            warned=(stations["warnings"] != "").sum(),
            left_out=len(left_out),
        )
    )
    print(tr("Values are in °C. Standing: {standing}.", standing=Standing.REBUILT.label))
    if blank := stations["t_c0"].isna().sum():
        print(tr("Without extremes, as far outside the calibrated climate: {count}.", count=blank))
    if left_out:
        print(tr("To overrule a check, add --keep with the station's code."))
    if output:
        print(tr("Written to {path}.", path=output))
