"""The tower command."""

from typing import Annotated, Any

from typer import Option

from ..api.structures import tower
from ..core.i18n import language
from ..core.structures.tower import Tower
from .console import print_result
from .lookup_options import Expansion, site_from, with_site_options
from .options import Json, Lang, call_with


@with_site_options
def run(
    height_m: Annotated[float, Option(help="Height H.")],
    diameter_m: Annotated[float, Option(help="Outer diameter D.")],
    wind_kpa: Annotated[float | None, Option(help="Wind pressure p; 1 if not given.")] = None,
    yield_mpa: Annotated[float, Option(help="Design resistance R_y.")] = Tower.yield_mpa,
    modulus_mpa: Annotated[float | None, Option(help="Modulus E; 200000 if not given.")] = None,
    density_t_m3: Annotated[float, Option(help="Density.")] = Tower.density_t_m3,
    drift_ratio: Annotated[
        float, Option(help="The top may move by H over this.")
    ] = Tower.drift_ratio,
    thickness_mm: Annotated[float | None, Option(help="Check this wall; do not size one.")] = None,
    as_published: Annotated[
        bool, Option("--as-published", help="Repeat the paper's unsafe section modulus.")
    ] = False,
    expansion_per_c: Expansion = None,
    lang: Lang = "en",
    as_json: Json = False,
    **site: Any,
) -> None:
    """Size a tower's shell for its drift under wind, and add a site's thermal movement."""
    with language(lang):
        result = call_with(tower, locals(), site=site_from(site))
        print_result(result, as_json and result.to_dict())
