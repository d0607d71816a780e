"""A zoning as a standard prints it."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ..errors import present
from ..geometry.plane import Plane
from ..geometry.projection import Projector
from ..i18n import current_language, tr
from ..parameters import severity_sign
from ..style.framing import Framing, framed
from ..style.map_content import thematic_map
from ..style.wording import standing_note
from ..territory import Territory
from ..zoning.doubt_wording import map_doubts
from ..zoning.result import Zoning
from ..zoning.summary import audit_rows
from ..zoning.valued_map import ValuedMap
from .annex_tables import regions_chapter, towns_chapter, zones_chapter
from .mild_zones import mild_zone_warnings
from .report import Chapter, Listing, Picture, Plate, Report, credit_line
from .zone_shares import in_registered_regions, pieces_of, zoned_towns


def annex_report(
    valued: ValuedMap,
    territory: Territory,
    projector: Projector,
    draw: Callable[[Framing], Picture],
    *,
    title: str | None = None,
    insets: str | Sequence[str] = (),
) -> Report:
    """Word a zoning, or a published table on its regions. ``draw`` adds the map's legend."""
    content = replace(thematic_map(valued, cities_of=territory), by_numeral=True)
    zoning, regions, wording = valued.zoning, present(valued.regions), content.wording
    framing = framed(content, projector, territory, insets=insets)
    pieces = pieces_of(content, regions)
    plane = Plane.of(content.metric_crs, projector)
    towns = regions.towns or territory.towns_in(regions)
    zoned = zoned_towns(towns, pieces, plane, severity_sign(content.side))
    zoned = in_registered_regions(zoned, regions, territory)
    terrain = (
        territory.terrain if wording.height and territory.may_overlap(regions.shapes) else None
    )

    warnings = [*map_doubts(zoning).values(), *zoning.warnings] if zoning else []
    warnings += mild_zone_warnings(content, territory) if zoning else []
    standing = standing_note(content.standing)
    # A table may be read, or copied, on its own.
    reading = [*wording.height, *[tr("Read the warnings first.")] * bool(warnings)]
    caption = " ".join([f"{wording.title}.", *wording.height, standing, *framing.notes])
    credits = [*wording.credits]
    credits += [tr(territory.gazetteer_credit)] if towns and not regions.towns else []
    credits += [tr(territory.terrain_credit)] if towns and terrain else []
    quantity = content.quantity
    subject = wording.title.removesuffix(f", {quantity.symbol}")
    untold = bool(quantity.title) and subject not in quantity.heading
    no_rule = tr("None is stated here: the values take no account of a site's height.")
    return Report(
        language=current_language(),
        title=title or tr("Annex. {title}", title=subject),
        subtitle=wording.subtitle,
        facts=[
            (tr("Quantity"), ", ".join([subject] * untold + [quantity.heading])),
            (tr("Standing"), _capitalised(standing.split(": ", 1)[-1])),
        ],
        warnings=list(dict.fromkeys(warnings)),
        chapters=[
            Chapter(heading=tr("Map"), tab=tr("Map"), plates=[Plate(draw(framing), caption)]),
            zones_chapter(content, pieces, reading),
            regions_chapter(content, regions, pieces, reading),
            towns_chapter(content, regions, zoned, terrain, reading),
            Chapter(heading=tr("Height rule"), lead=wording.height or [no_rule]),
            *(_basis(zoning, wording.method) if zoning else _source(valued)),
            Chapter(heading=tr("Credits"), lead=[credit_line(credits)]),
        ],
        footer=" · ".join(
            [
                tr("Zoning {identity}", identity=zoning.identity) if zoning else valued.name,
                content.standing.label,
            ]
        ),
    )


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def _source(valued: ValuedMap) -> list[Chapter]:
    return [Chapter(heading=tr("Source"), lead=[tr(valued.description)])] * bool(valued.description)


def _basis(zoning: Zoning, method: Sequence[str]) -> list[Chapter]:
    if zoning.edited:
        audit = Chapter(heading=tr("Audit"), lead=zoning.edit_warnings[:1])
    else:
        rows = Listing(audit_rows(zoning), "<<", headed=False)
        audit = Chapter(heading=tr("Audit"), tab=tr("Audit"), lead=[" ".join(method)], listing=rows)
    return [corrections_chapter(zoning), *omissions_chapters(zoning), audit]


def corrections_chapter(zoning: Zoning) -> Chapter:
    settings, regions, heading = zoning.settings, zoning.regions, tr("Corrections")
    if not settings.corrections:
        return Chapter(heading=heading, lead=[tr("No corrections are recorded.")])
    names, rows = dict(zip(regions.codes, regions.names, strict=True)), []
    for each in settings.corrections:
        area = names.get(each.region or "", each.region)
        if area is None and each.shape is not None:
            inner = each.shape.point_on_surface()
            area = tr("A drawn area around {lat:.3f}, {lon:.3f}", lat=inner.y, lon=inner.x)
        rows.append(
            (area or "", settings.quantity.label(each.value), " ".join(each.reason.split()))
        )
    lead = tr("They are applied in this order; where two overlap, the later holds.")
    return Chapter(
        heading=heading,
        tab=heading,
        lead=[lead] * (len(rows) > 1),
        listing=Listing([(tr("Place"), settings.quantity.heading, tr("Reason")), *rows], "<><"),
    )


def omissions_chapters(zoning: Zoning) -> list[Chapter]:
    rows = [(each.station, " ".join(each.reason.split())) for each in zoning.settings.omissions]
    heading, listing = (
        tr("Stations left out"),
        Listing([(tr("Station"), tr("Reason")), *rows], "<<"),
    )
    return [Chapter(heading=heading, tab=heading, listing=listing)] * bool(rows)
