"""The ``map`` command."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..core.i18n import language
from .console import warn
from .options import Lang, Overwrite, call_with


def run(
    output: Annotated[
        Path,
        Option(
            "--output",
            "-o",
            help="A picture (.png, .svg, .pdf), a web page (.html), the smoothed fields (.tif) "
            "or a layer (.geojson, .shp, .kml).",
        ),
    ],
    zoning: Annotated[
        str, Argument(metavar="[ZONING]", help="A zoning file, bundled, oblast-table or dbn-2006.")
    ] = "bundled",
    parameter: Annotated[
        str | None,
        Option(
            help="Which named map: delta_c0 (the default); t_c0 or t_w0 for bundled; "
            "delta_w0 for oblast-table and dbn-2006."
        ),
    ] = None,
    show: Annotated[
        str | None,
        Option(
            help="In place of the zones: histograms in a picture, isolines in a layer. "
            "In a .tif, one band alone: mean, deviation or bound."
        ),
    ] = None,
    title: Annotated[str | None, Option(help="Your own title.")] = None,
    lang: Lang = "en",
    grey: Annotated[bool, Option("--grey", "--gray", help="Greyscale, for print.")] = False,
    cities: Annotated[bool, Option(help="Name the main cities.")] = True,
    stations: Annotated[bool, Option(help="Mark the stations in a picture.")] = True,
    strips: Annotated[
        bool, Option("--strips", help="Hatch the strips that snapping moved, in a picture.")
    ] = False,
    dpi: Annotated[int, Option(help="Resolution of a .png.")] = 300,
    calibration: Annotated[
        Path | None, Option(help="Coefficients from calibrate, for a web page's design values.")
    ] = None,
    overwrite: Overwrite = False,
) -> None:
    """Draw a finished map, or export it."""
    from ..api.maps import draw_map

    print(call_with(draw_map, locals()))
    if zoning and Path(zoning).suffix.lower() == ".gpkg":
        from ..core.store.zoning_file import read_zoning

        with language(lang):
            for warning in read_zoning(zoning).edit_warnings:
                warn(warning)
