"""What a revision changes, as a report."""

from collections.abc import Sequence

from ..i18n import current_language, tr
from ..revision.changed_places import PlaceChange, only_changed
from ..revision.comparison import Comparison
from ..revision.place_tables import place_table, settlements_line
from ..revision.summary import comparison_rows, name_with_standing, region_table
from .report import Chapter, Listing, Picture, Plate, Report, credit_line

_MOST_ON_PAPER = 100


def revision_report(
    comparison: Comparison,
    pictures: Sequence[Picture],
    *,
    settlements: Sequence[PlaceChange],
    sites: Sequence[PlaceChange],
    credits: Sequence[str],
) -> Report:
    """``pictures`` are the old map, the new one and the changes, each with its legend."""
    captions = (
        f"{tr('Old')}: {name_with_standing(comparison.old)}",
        f"{tr('New')}: {name_with_standing(comparison.new)}",
        f"{tr('Old')} → {tr('New')}" + f". ▲ {tr('Your sites')}" * bool(sites),
    )
    plates = [Plate(*pair) for pair in zip(pictures, captions, strict=True)]
    regions = region_table(comparison)
    chapters = [
        Chapter(heading=tr("Where the value changes"), tab=tr("Map"), plates=plates[2:]),
        Chapter(heading=tr("Before and after"), tab=tr("Before and after"), plates=plates[:2]),
        Chapter(
            heading=tr("By region"),
            tab=tr("Regions"),
            listing=Listing(regions, "<".ljust(len(regions[0]), ">")),
        ),
    ]
    if sites:
        chapters += [
            Chapter(heading=tr("Your sites"), tab=tr("Your sites"), listing=_places(sites))
        ]
    if settlements:
        changed, lead = only_changed(settlements), [settlements_line(settlements)]
        if len(changed) > _MOST_ON_PAPER:
            cut_short = tr(
                "The Word report lists the first {count}, and the spreadsheet all.",
                count=_MOST_ON_PAPER,
            )
            lead.append(cut_short)
        chapters.append(
            Chapter(
                heading=tr("Settlements"),
                tab=tr("Settlements"),
                lead=lead,
                listing=_places(changed),
                on_paper=_places(changed[:_MOST_ON_PAPER]),
            )
        )
    chapters.append(
        Chapter(heading=tr("Credits"), lead=[basis_note(comparison), credit_line(credits)])
    )
    return Report(
        language=current_language(),
        title=tr("What the revision changes"),
        subtitle=comparison.settings.quantity.heading,
        facts=comparison_rows(comparison),
        warnings=comparison.notes,
        chapters=chapters,
        footer=" → ".join(map(name_with_standing, (comparison.old, comparison.new))),
    )


def basis_note(comparison: Comparison) -> str:
    if comparison.whole.mean_stress_mpa is None:
        return tr("Areas and safety are computed here (rebuilt).")
    return tr(
        "Areas, stresses and safety are computed here (rebuilt). The stress is the change in "
        "E·α·Δ of a steel member between rigid supports; plus means more stress."
    )


def _places(places: Sequence[PlaceChange]) -> Listing | None:
    rows = place_table(places)
    return Listing(rows, "<<>><>"[: len(rows[0])]) if places else None
