"""The ``compare`` command."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..core.i18n import language
from .console import print_result
from .options import Json, Lang, Overwrite, RegionsFile, call_with

_KINDS = "a zoning, a polygon layer with values, oblast-table, dbn-2006 or bundled."


def run(
    old: Annotated[str, Argument(help=f"The map in use: {_KINDS}")],
    new: Annotated[str, Argument(help="The map to replace it, of any of those kinds.")],
    output: Annotated[
        Path | None, Option("--output", "-o", help="Save the changed areas as a .gpkg file.")
    ] = None,
    report: Annotated[
        Path | None, Option(help="Write a report with maps, as .html, .docx or .xlsx.")
    ] = None,
    sites: Annotated[Path | None, Option(help="A table or layer of your own sites.")] = None,
    crs: Annotated[str | None, Option(help="The system of the sites' x and y.")] = None,
    regions: RegionsFile = None,
    parameter: Annotated[
        str, Option(help="The quantity, if neither map is a zoning.")
    ] = "delta_c0",
    value_column: Annotated[str, Option(help="A polygon layer's column of values.")] = "value",
    layer: Annotated[str | None, Option(help="A polygon file's layer, if it has several.")] = None,
    lang: Lang = "en",
    overwrite: Overwrite = False,
    json: Json = False,
) -> None:
    """Show what a new zoning changes."""
    from ..api.compare import OUTPUT_SUFFIXES, compare
    from ..core.store.atomic import check_output

    with language(lang):
        outputs = [path for path in (output, report) if path]
        for path in outputs:
            check_output(
                path,
                overwrite=overwrite,
                inputs=(old, new, sites, regions),
                suffixes=OUTPUT_SUFFIXES,
            )
        revision = call_with(compare, locals())
        for path in outputs:
            revision.save(path, overwrite=overwrite)
        print_result(revision, json and revision.as_dict())
