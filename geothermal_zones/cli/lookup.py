"""The lookup command."""

from dataclasses import replace
from functools import partial
from itertools import filterfalse
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from ..api.lookup import lookup
from ..core.errors import InputError
from ..core.i18n import language, tr
from ..core.option_names import option
from ..core.sites.shortfalls import is_about_other_methods
from .console import print_result
from .lookup_options import with_site_options
from .options import Columns, Encoding, Json, Lang, Overwrite, Sheet, given
from .report_options import CalculatedBy, CheckedBy, Project, Report, say_written

_batch = partial(Option, rich_help_panel="Many sites")
_ONE_SITE = ("place", "lat", "lon", "elevation_m", "region", "explain")


@with_site_options
def run(
    sites: Annotated[Path | None, _batch(help="A table or layer of sites.")] = None,
    output: Annotated[
        Path | None, _batch("--output", "-o", help="The answers: .csv, .xlsx or .gpkg.")
    ] = None,
    excel_csv: Annotated[bool, _batch("--excel-csv", help="CSV for Ukrainian Excel.")] = False,
    sheet: Sheet = None,
    encoding: Encoding = None,
    columns: Columns = None,
    report: Report = None,
    project: Project = None,
    calculated_by: CalculatedBy = None,
    checked_by: CheckedBy = None,
    explain: Annotated[
        bool, Option("--explain", help="Show every formula with its numbers and source.")
    ] = False,
    brief: Annotated[
        bool, Option("--brief", help="Only the place, the values to design for and the warnings.")
    ] = False,
    lang: Lang = "en",
    as_json: Json = False,
    overwrite: Overwrite = False,
    **site: Any,
) -> None:
    """Zone and design values for construction sites."""
    site = given(**site)
    batch = given(
        output=output, excel_csv=excel_csv, sheet=sheet, encoding=encoding, columns=columns
    )
    for_report = given(
        report=report, project=project, calculated_by=calculated_by, checked_by=checked_by
    )
    with language(lang):
        if sites is None:
            for name in batch:
                raise InputError(tr("{option} needs --sites.", option=option(name)))
            if brief and explain:
                raise InputError(tr("Give either --brief or --explain."))
            result = lookup(overwrite=overwrite, **for_report, **site)
            if brief and not as_json:
                kept = filterfalse(is_about_other_methods, result.warnings)
                result = replace(result, warnings=tuple(kept))
            print_result(result, as_json and result.to_dict(), explain=explain, brief=brief)
            say_written(report, as_json=as_json)
            return
        from .lookup_batch import answer_file

        for name in given(**site, **for_report, explain=explain):
            if name in _ONE_SITE or name in for_report:
                flag = "PLACE" if name == "place" else option(name)
                raise InputError(
                    tr("{option} is for one site and does not go with --sites.", option=flag)
                )
        if output is None:
            raise InputError(tr("--sites needs -o: a .csv, .xlsx or .gpkg file to write."))
        answer_file(sites, as_json=as_json, overwrite=overwrite, brief=brief, **batch, **site)
