"""The member command."""

from typing import Annotated, Any

from typer import Option

from ..api.structures import member
from ..core.i18n import language
from .console import print_result
from .lookup_options import Expansion, site_from, with_site_options
from .options import Json, Lang, Overwrite, call_with
from .report_options import CalculatedBy, CheckedBy, Project, Report, say_written


@with_site_options
def run(
    delta: Annotated[
        float | None, Option(help="A temperature difference in °C, in place of a site.")
    ] = None,
    length_m: Annotated[float | None, Option(help="Length, for the free movement.")] = None,
    modulus_mpa: Annotated[
        float | None, Option(help="Modulus E; steel's 206000 if not given.")
    ] = None,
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
    """Thermal stress in a held member, and the movement of a free one."""
    with language(lang):
        result = call_with(member, locals(), site=site_from(site))
        print_result(result, as_json and result.to_dict())
        say_written(report, as_json=as_json)
