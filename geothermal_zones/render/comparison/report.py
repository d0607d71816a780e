"""A revision as one self-contained page, a Word document or a workbook."""

from collections.abc import Sequence
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from ...core.i18n import current_language, tr
from ...core.reports.revision import basis_note, revision_report
from ...core.revision.changed_places import PlaceChange, only_changed
from ...core.revision.comparison import Comparison
from ...core.revision.place_tables import place_table, settlements_line
from ...core.revision.summary import comparison_rows, name_with_standing, region_table
from ...core.store.atomic import atomic_output
from ...core.ukraine import settlements as settlement_data
from ..figures import svg_text
from ..report_file import picture_of, save_report
from .maps import draw_comparison, with_legend

_TEMPLATE = Path(__file__).with_suffix(".html.jinja")
_SHOWN_AT_ONCE = 15


def write_report(
    comparison: Comparison,
    path: Path,
    *,
    settlements: Sequence[PlaceChange],
    sites: Sequence[PlaceChange],
) -> None:
    maps = draw_comparison(comparison, sites)
    credits = list(dict.fromkeys(maps.credits + [tr(settlement_data.CREDIT)] * bool(settlements)))
    if path.suffix.lower() != ".html":
        heading = comparison.settings.quantity.heading
        figures = [with_legend(each, maps.value_keys, heading) for each in (maps.old, maps.new)]
        pictures = list(map(picture_of, [*figures, with_legend(maps.changes, maps.change_keys)]))
        report = revision_report(
            comparison, pictures, settlements=settlements, sites=sites, credits=credits
        )
        save_report(report, path)
        return
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    changed = only_changed(settlements)
    page = environment.from_string(_TEMPLATE.read_text("utf-8")).render(
        tr=tr,
        language=current_language(),
        titles=[name_with_standing(comparison.old), name_with_standing(comparison.new)],
        notes=comparison.notes,
        summary=comparison_rows(comparison),
        maps=maps,
        svg=svg_text,
        basis=basis_note(comparison),
        regions=region_table(comparison),
        settlements_line=settlements and settlements_line(settlements),
        largest=place_table(changed[:_SHOWN_AT_ONCE]),
        others=place_table(changed[_SHOWN_AT_ONCE:]),
        credits=credits,
        sites=place_table(sites),
    )
    with atomic_output(path) as draft:
        draft.write_text(page, "utf-8")
