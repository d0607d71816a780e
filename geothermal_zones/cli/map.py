"""The ``map`` command."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..core.i18n import language
from .console import warn
from .options import Lang, Overwrite, call_with

MapName = Annotated[
    str, Argument(metavar="[ZONING]", help="A zoning file, bundled, oblast-table or dbn-2006.")
]
NamedParameter = Annotated[
    str | None,
    Option(
        help="Which named map: delta_c0 (the default); t_c0 or t_w0 for bundled; "
        "delta_w0 for oblast-table and dbn-2006."
    ),
]
Title = Annotated[str | None, Option(help="Your own title.")]
Grey = Annotated[bool, Option("--grey", "--gray", help="Greyscale, for print.")]
Insets = Annotated[
    list[str] | None,
    Option(metavar="CODE", help="Enlarge this region in a box. Give it up to four times."),
]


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
    zoning: MapName = "bundled",
    parameter: NamedParameter = None,
    show: Annotated[
        str | None,
        Option(
            help="In place of the zones: histograms in a picture, isolines in a layer. "
            "In a .tif, one band alone: mean, deviation or bound."
        ),
    ] = None,
    title: Title = None,
    region: Annotated[
        str | None, Option(metavar="CODE", help="Draw only this region, by its code or name.")
    ] = None,
    inset: Insets = None,
    numerals: Annotated[
        bool, Option("--numerals", help="Label the zones I, II, III, from the mildest.")
    ] = False,
    lang: Lang = "en",
    grey: Grey = False,
    cities: Annotated[bool, Option(help="Name the main cities.")] = True,
    backdrop: Annotated[
        bool, Option(help="Draw seas, main rivers and neighbours in a picture of Ukraine.")
    ] = True,
    region_names: Annotated[
        bool, Option("--region-names", help="Name the regions in a picture, where there is room.")
    ] = False,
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
    warn_of_edits(zoning, lang)


def warn_of_edits(zoning: str, lang: str) -> None:
    if zoning and Path(zoning).suffix.lower() == ".gpkg":
        from ..core.store.zoning_file import read_zoning

        with language(lang):
            for warning in read_zoning(zoning).edit_warnings:
                warn(warning)
