"""``stations``: records in, one row of parameters a station out."""

import sys
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ..errors import InputError
from ..i18n import language, number, tr
from ..parameters import PARAMETERS
from ..standing import Standing
from .console import print_json, print_table, progress_bar, warn
from .options import Columns, Encoding, Json, Lang, Overwrite, Sheet

if TYPE_CHECKING:
    import pandas as pd

FINDING_COLUMNS = ("station_id", "name", "check", "action", "message", "source")
_SHOWN_ROWS = 20
_SHOWN_OF_A_KIND = 10

Texts = list[str] | None


def run(
    files: Annotated[
        list[Path],
        Argument(metavar="FILE...", help="Normals or daily or monthly records; folders; archives."),
    ],
    output: Annotated[
        Path | None, Option("--output", "-o", help="The table to write: .csv, .xlsx or .gpkg.")
    ] = None,
    station_list: Annotated[
        list[Path] | None,
        Option(
            "--station-list", "--stations", help="Names and positions, if the records lack them."
        ),
    ] = None,
    period: Annotated[
        str | None, Option(metavar="1991-2020", help="Use only these years of a series.")
    ] = None,
    country: Annotated[Texts, Option(help="Use only this country, as the input spells it.")] = None,
    within_km: Annotated[
        float | None, Option(help="Use only stations this near to Ukraine, or to --regions.")
    ] = None,
    regions: Annotated[
        Path | None, Option(help="Use only stations near these polygons (150 km by default).")
    ] = None,
    unit: Annotated[
        str | None, Option(metavar="c|f|0.1c|k", help="The unit of files that state none.")
    ] = None,
    estimator: Annotated[
        str, Option(help="monthly-model, annual-extremes, or auto: the latter for long records.")
    ] = "auto",
    calibration: Annotated[
        Path | None, Option(help="A station model from `calibrate`, instead of Ukraine's.")
    ] = None,
    keep: Annotated[
        Texts, Option(help="Overrule the checks: STATION, STATION:DATE, a check's name, or all.")
    ] = None,
    drop: Annotated[Texts, Option(help="Leave out STATION, or one day: STATION:DATE.")] = None,
    report: Annotated[
        Path | None, Option(help="Write every finding of the checks: .csv or .xlsx.")
    ] = None,
    excel_csv: Annotated[
        bool, Option("--excel-csv", help="Write CSV that opens in Ukrainian Excel.")
    ] = False,
    sheet: Sheet = None,
    encoding: Encoding = None,
    column: Columns = None,
    lang: Lang = "en",
    json: Json = False,
    overwrite: Overwrite = False,
) -> None:
    """Check weather records and compute each station's design temperatures."""
    import pandas as pd

    from ..api.stations import station_parameters
    from ..io.formats.reading import input_paths
    from ..io.table_output import check_table_output, write_table

    with language(lang):
        inputs = [*input_paths([*files, *(station_list or ())]), regions, calibration]
        for path in filter(None, (output, report)):
            check_table_output(path, overwrite=overwrite, inputs=inputs)
        if report and (
            report.suffix.lower() == ".gpkg" or (output and report.resolve() == output.resolve())
        ):
            raise InputError(tr("Give --report a .csv or .xlsx file of its own."))
        with progress_bar() as progress:
            stations = station_parameters(
                files,
                station_list=station_list or (),
                period=period,
                country=country or (),
                within_km=within_km,
                regions=regions,
                unit=unit,
                estimator=estimator,
                calibration=calibration,
                keep=keep or (),
                drop=drop or (),
                sheet=sheet,
                encoding=encoding,
                columns=column,
                progress=progress,
            )
        findings = stations.attrs.pop("findings")
        if output:
            write_table(stations, output, excel=excel_csv)
        if report:
            write_table(pd.DataFrame(findings, columns=FINDING_COLUMNS), report, excel=excel_csv)
        _print_findings(findings)
        if json:
            rows = stations.astype(object).where(stations.notna(), None).to_dict("records")
            print_json({"stations": rows, "findings": findings})
        else:
            _print_stations(stations, findings, output)


def _print_findings(findings: list[dict[str, str]]) -> None:
    """Name every station that is left out; of the rest, show the first few of each kind."""
    from ..climate.quality_findings import Action, describe_row

    seen: Counter[tuple[str, str]] = Counter()
    for finding in findings:
        seen[kind := (finding["action"], finding["check"])] += 1
        if seen[kind] <= _limit(finding["action"]):
            if finding["action"] == Action.NOTE:
                print(describe_row(finding), file=sys.stderr)
            else:
                warn(describe_row(finding))
    for (action, check), count in seen.items():
        if count > _limit(action):
            message = tr(
                "{count} more like this [{check}: {action}]. --report FILE lists them all.",
                count=count - _limit(action),
                check=check,
                action=tr(action),
            )
            print(message, file=sys.stderr)


def _limit(action: str) -> float:
    return {"left out": float("inf"), "note": 3}.get(action, _SHOWN_OF_A_KIND)


def _print_stations(
    stations: "pd.DataFrame", findings: list[dict[str, str]], output: Path | None
) -> None:
    if not output or len(stations) <= _SHOWN_ROWS:
        header = [tr("Station"), "", *(p.symbol for p in PARAMETERS.values()), tr("Estimator")]
        rows = [
            [
                row["station_id"],
                row["name"],
                *(number(row[p], 1) for p in PARAMETERS),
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
    if left_out:
        print(tr("To overrule a check, add --keep with the station's code."))
    if output:
        print(tr("Written to {path}.", path=output))
