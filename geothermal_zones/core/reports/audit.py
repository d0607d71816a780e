"""The evidence for a zoning: its audit, the stations that it misses, and its corrections."""

from collections.abc import Sequence

import numpy as np

from ..i18n import current_language, figure, tr
from ..style.wording import map_wording
from ..zoning.result import Zoning
from ..zoning.summary import audit_rows, percent
from ..zoning.valued_map import ValuedMap
from .annex import corrections_chapter, omissions_chapters
from .report import Chapter, Listing, Report, credit_line

_ROUNDING = 1e-9


def audit_report(
    zoning: Zoning, *, before: Zoning | None = None, warnings: Sequence[str] = ()
) -> Report:
    """``before`` is the zoning that this one revises, whose figures then stand beside its own."""
    wording = map_wording(ValuedMap.of(zoning, ""))
    figures = Listing(audit_rows(zoning), "<<", headed=False)
    if before:
        old = dict(audit_rows(before))
        rows = [(label, old.get(label, ""), text) for label, text in audit_rows(zoning)]
        figures = Listing([("", tr("Before the edits"), tr("After the edits")), *rows], "<<<")
    return Report(
        language=current_language(),
        title=tr("Audit. {title}", title=wording.title),
        subtitle=wording.subtitle,
        facts=[(tr("Identity"), zoning.identity), (tr("Standing"), zoning.standing.label)],
        warnings=[*warnings, *zoning.warnings],
        chapters=[
            Chapter(heading=tr("Audit"), lead=[" ".join(wording.method)], listing=figures),
            _misses(zoning),
            _zones(zoning),
            corrections_chapter(zoning),
            *omissions_chapters(zoning),
            Chapter(heading=tr("Credits"), lead=[credit_line(wording.credits)]),
        ],
        footer=tr("Zoning {identity}", identity=zoning.identity),
    )


def _zones(zoning: Zoning) -> Chapter:
    quantity, total = zoning.settings.quantity, zoning.audit.territory_km2
    rows = [
        (quantity.label(value), f"{area:.0f}", percent(area / total))
        for value, area in zip(zoning.values, zoning.areas_km2, strict=True)
    ]
    header = (quantity.heading, tr("km²"), tr("Share"))
    return Chapter(heading=tr("Zones"), listing=Listing([header, *rows], ">>>"))


def _misses(zoning: Zoning) -> Chapter:
    checks, stations, heading = zoning.checks, zoning.stations, tr("Unsafe stations")
    own, left_out = (
        zoning.sign * (values - checks.values)
        for values in (checks.zone_values, checks.left_out_zone_values)
    )
    worst = np.fmin(own, left_out)
    missed = [at for at in np.argsort(worst, kind="stable") if worst[at] < -_ROUNDING]
    if not missed:
        return Chapter(heading=heading, lead=[tr("The map is safe at every station inside it.")])
    header = (tr("Station"), tr("Value"), tr("Zone"), tr("Reserve"), tr("Reserve when left out"))
    rows = [
        (
            " ".join(dict.fromkeys([stations.names[at], stations.ids[at]])).strip()
            or tr("row {row}", row=stations.rows[at]),
            *(
                figure(x) if np.isfinite(x) else "–"
                for x in (checks.values[at], checks.zone_values[at], own[at], left_out[at])
            ),
        )
        for at in missed
    ]
    lead = tr(
        "A negative reserve means that the station is severer than its zone. The last column is "
        "for the map made without that station. Values are {quantity}, at the height at which the "
        "map holds.",
        quantity=zoning.settings.quantity.heading,
    )
    return Chapter(heading=heading, lead=[lead], listing=Listing([header, *rows], "<>>>>"))
