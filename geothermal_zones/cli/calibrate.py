"""``calibrate``: records in, a station model and the procedures' coefficients out."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ..core.i18n import language, number, tr
from ..core.standing import Standing
from .console import print_json, print_table, progress_bar, warn
from .findings import print_findings
from .options import Columns, Encoding, Json, Lang, Overwrite, Sheet
from .record_options import Drop, Keep, Period, StationList, Unit

if TYPE_CHECKING:
    from ..core.store.calibration_file import Calibration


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
        for warning in calibration.warnings:
            warn(warning)
        if json:
            print_json(calibration.as_dict())
            return
        _print_model(calibration)
        _print_coefficients(calibration)
        print(tr("Written to {path}.", path=output) if output else tr("Add -o FILE to save it."))


def _print_model(calibration: "Calibration") -> None:
    print(tr("Station model: {source}.", source=calibration.model_source))
    if calibration.scores:
        print(tr("Model minus record, at long records left out of the fit, °C:"))
        rows = [
            [s.parameter, str(s.records), number(s.bias, 2, signed=True), number(s.rmse, 2)]
            for s in calibration.scores
        ]
        print_table([["", tr("Records"), tr("Bias"), tr("RMSE")], *rows], align="<>>>")
    print()


def _print_coefficients(calibration: "Calibration") -> None:
    from ..calibration.summary import coefficient_rows

    print(
        tr(
            "Coefficients for {name}, from {count} stations, beside the papers' for Ukraine:",
            name=calibration.name,
            count=calibration.stations,
        )
    )
    rows = [
        [label, number(rebuilt, digits), "" if published is None else number(published)]
        for label, rebuilt, published, digits in coefficient_rows(calibration.coefficients)
    ]
    print_table([["", Standing.REBUILT.label, Standing.PUBLISHED.label], *rows], align="<>>")
    print()
    print(
        tr(
            "Δw0 follows Δc0 with r = {r}. A station's γ_fm exceeds the line by up to {share}%.",
            r=number(calibration.correlation, 3),
            share=number(100 * calibration.limit_shortfall, 1),
        )
    )
