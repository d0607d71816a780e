"""A revision as one self-contained page."""

from collections.abc import Sequence
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from ...core.i18n import current_language, tr
from ...core.revision.changed_places import PlaceChange, only_changed
from ...core.revision.comparison import Comparison
from ...core.revision.place_tables import place_table, settlements_line
from ...core.revision.summary import comparison_rows, name_with_standing, region_table
from ...core.store.atomic import atomic_output
from ...core.ukraine import settlements as settlement_data
from .maps import draw_comparison

_TEMPLATE = Path(__file__).with_suffix(".html.jinja")
_SHOWN_AT_ONCE = 15


def write_report(
    comparison: Comparison,
    path: Path,
    *,
    settlements: Sequence[PlaceChange],
    sites: Sequence[PlaceChange],
) -> None:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    changed = only_changed(settlements)
    page = environment.from_string(_TEMPLATE.read_text("utf-8")).render(
        tr=tr,
        language=current_language(),
        titles=[name_with_standing(comparison.old), name_with_standing(comparison.new)],
        notes=comparison.notes,
        summary=comparison_rows(comparison),
        maps=draw_comparison(comparison, sites),
        regions=region_table(comparison),
        settlements_line=settlements and settlements_line(settlements),
        largest=place_table(changed[:_SHOWN_AT_ONCE]),
        others=place_table(changed[_SHOWN_AT_ONCE:]),
        settlements_credit=settlements and tr(settlement_data.CREDIT),
        sites=place_table(sites),
    )
    with atomic_output(path) as draft:
        draft.write_text(page, "utf-8")
