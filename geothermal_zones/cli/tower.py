"""The tower command."""

import re
from typing import Annotated, Any

from typer import Option

from ..api.structures import tower
from ..core.errors import InputError
from ..core.i18n import language, tr
from ..core.structures.tower import Tower
from .console import print_result
from .lookup_options import Expansion, site_from, with_site_options
from .options import Json, Lang, Overwrite, call_with
from .report_options import CalculatedBy, CheckedBy, Project, Report, say_written


@with_site_options
def run(
    height_m: Annotated[
        list[str], Option(metavar="H[,H…]", help="Height H. Several give a table: 100,150,200.")
    ],
    diameter_m: Annotated[float, Option(help="Outer diameter D.")],
    wind_kpa: Annotated[float | None, Option(help="Wind pressure p; 1 if not given.")] = None,
    yield_mpa: Annotated[float, Option(help="Design resistance R_y.")] = Tower.yield_mpa,
    modulus_mpa: Annotated[float | None, Option(help="Modulus E; 200000 if not given.")] = None,
    density_t_m3: Annotated[float, Option(help="Density.")] = Tower.density_t_m3,
    drift_ratio: Annotated[
        float, Option(help="The top may move by H over this.")
    ] = Tower.drift_ratio,
    thickness_mm: Annotated[float | None, Option(help="Check this wall; do not size one.")] = None,
    fabrication_class: Annotated[
        str, Option(metavar="A|B|C", help="For buckling: excellent, high or normal quality.")
    ] = Tower.fabrication_class,
    sun_difference_c: Annotated[
        float | None, Option(help="Sunlit side less shaded side, °C; the site's θ4 if not given.")
    ] = None,
    as_published: Annotated[
        bool, Option("--as-published", help="Repeat the paper's unsafe section modulus.")
    ] = False,
    expansion_per_c: Expansion = None,
    report: Report = None,
    project: Project = None,
    calculated_by: CalculatedBy = None,
    checked_by: CheckedBy = None,
    lang: Lang = "en",
    as_json: Json = False,
    overwrite: Overwrite = False,
    **site: Any,
) -> None:
    """The least wall of a tower for drift, strength and buckling, and its thermal movement."""
    with language(lang):
        result = call_with(tower, locals(), height_m=_heights(height_m), site=site_from(site))
        print_result(result, as_json and result.to_dict())
        say_written(report, as_json=as_json)


def _heights(texts: list[str]) -> float | list[float]:
    heights = []
    for text in texts:
        try:
            listed = [float(part) for part in re.split(r"[,;]", text.strip(" ,;"))]
        except ValueError:
            raise InputError(
                tr("{@height_m} cannot be {value}. Give 100, or 100,150,200.", value=text)
            ) from None
        if re.fullmatch(r"\d+,\d\d?", text.strip()) and listed[1] < listed[0]:
            raise InputError(
                tr(
                    "{value} may be one height or two. Write {decimal}, or repeat {@height_m}.",
                    value=text,
                    decimal=text.replace(",", "."),
                )
            )
        heights += listed
    return heights[0] if len(heights) == 1 else heights
