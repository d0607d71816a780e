"""A sheet's appendix on its site: every method, the zones and the sources."""

from collections.abc import Iterable
from pathlib import Path

from ..actions import quantities as q
from ..errors import InputError
from ..i18n import number, tr
from ..sites.result import SiteResult, ZoneReading
from ..sites.summary import published_grid, side_by_side
from ..standing import Standing
from .document import (
    Column,
    Figure,
    Paragraph,
    Section,
    SheetBlock,
    SheetRow,
    SheetTable,
    Text,
    figures_table,
    paragraphs,
    plain,
    with_symbols,
)
from .locator import locator_caption, locator_map
from .working import Citations, methods_working


def site_appendix(result: SiteResult, citations: Citations) -> list[Section]:
    locator = Figure(locator_map(result), with_symbols(locator_caption(result)))
    return [
        Section(tr("The methods side by side"), _comparison(result)),
        Section(tr("Zones"), [locator, *_zones(result)]),
        Section(
            tr("Working of each method"), [*methods_working(result, citations), *citations.key()]
        ),
    ]


def sources_section(site: SiteResult | None, references: Iterable[str] = ()) -> Section:
    meanings = {
        Standing.IN_FORCE: tr("the code that applies by law"),
        Standing.PUBLISHED: tr("from a research paper, not law"),
        Standing.REBUILT: tr("computed here, not a published map or figure"),
        Standing.SECOND_HAND: tr("not checked against the standard's text"),
    }
    key = [
        span
        for standing, meaning in meanings.items()
        for span in (*plain(standing.label.capitalize(), bold=True), *plain(f": {meaning}. "))
    ]
    listed = dict.fromkeys(map(tr, [*references, *(_references(site) if site else ())]))
    blocks = [Paragraph(plain(f"• {text}")) for text in listed]
    return Section(tr("Sources and standings"), (*blocks, Paragraph(tuple(key))))


def _comparison(result: SiteResult) -> list[SheetBlock]:
    table = side_by_side(result)
    if not table.rows:
        return []
    rows = [
        [tr("Values in °C"), *table.titles],
        [tr("Standing"), *table.standings],
        *([f"{row.title} {row.symbol}", *row.cells] for row in table.rows),
    ]
    notes = [*table.footnotes, *result.headline]
    if any(q.DELTA_EC.key in method for method in result.methods.values()):
        notes.append(
            tr(
                "Service values may be exceeded for the share η = {eta} of the service life.",
                eta=number(result.choices.eta),
            )
        )
    blocks = [figures_table(rows, 0.44, headings=2), *paragraphs(notes)]
    if published := published_grid(result):
        legend = tr(
            "M and S are the mean and the standard deviation over the oblast's stations, in °C; "
            "P is the confidence."
        )
        blocks += [figures_table(published.rows, 0.3, headings=2), *paragraphs([legend])]
    return blocks


def _zones(result: SiteResult) -> list[SheetBlock]:
    if not result.zones:
        return []
    heads = (
        tr("Map"),
        tr("Zone"),
        tr("Nearest edge; value beyond"),
        tr("Nearest station"),
        tr("Zoning's identity and settings"),
    )
    rows = [SheetRow(tuple(plain(head, bold=True) for head in heads), heading=True)]
    rows += [SheetRow(_zone_cells(zone)) for zone in result.zones]
    are_short = all(zone.quantity.is_standard for zone in result.zones)
    widths = (0.08, 0.09, 0.19, 0.13, 0.51) if are_short else (0.18, 0.13, 0.19, 0.13, 0.37)
    columns = tuple(map(Column, widths))
    return [SheetTable(columns, tuple(rows))]


def _zone_cells(zone: ZoneReading) -> tuple[Text, ...]:
    edge = "—"
    if zone.edge_km is not None and zone.value_beyond is not None:
        edge = f"{_km(zone.edge_km)}; {zone.quantity.text(zone.value_beyond)}"
    return (
        with_symbols(zone.symbol),
        plain(zone.quantity.text(zone.value), bold=True),
        plain(edge),
        plain("—" if zone.station_km is None else _km(zone.station_km)),
        (*plain(zone.zoning.identity, bold=True), *plain(f" {_making(zone)}")),
    )


def _km(distance_km: float) -> str:
    return tr("{distance} km", distance=number(distance_km, 1))


def _making(zone: ZoneReading) -> str:
    settings, audit = zone.zoning.settings, zone.zoning.audit
    if zone.zoning.edited:
        return f"({zone.zoning.standing.label}): {tr('edited after the build')}"
    field = tr("smoothing {distance} km", distance=number(settings.smoothing_km))
    parts = [
        tr("by regions")
        if settings.by == "regions"
        else field
        if settings.field == "kernel"
        else tr("kriging"),
        f"P = {number(settings.confidence)}"
        if settings.shift is None
        else tr("fixed shift {shift}", shift=number(settings.shift)),
        tr("stations in the territory: {count}", count=audit.stations_inside),
    ]
    if audit.left_out_share is not None:
        share = number(100 * audit.left_out_share, 0)
        parts.append(tr("safe at {share}% of them when each is left out", share=share))
    return f"({zone.zoning.standing.label}): {'; '.join(parts)}"


def _references(result: SiteResult) -> list[str]:
    references, territory, regions = list(result.references), result.territory, result.regions
    is_near = territory.regions_credit and territory.may_overlap(regions.shapes)
    if is_near and regions.source == territory.regions().source:
        references.append(territory.regions_credit)
    else:
        references.append(tr("Borders: {source}", source=Path(regions.source).name))
    if result.site.code or _is_settlement(result):
        references.append(territory.gazetteer_credit)
    if result.site.elevation_from == "terrain":
        references.append(territory.terrain_credit)
    return references


def _is_settlement(result: SiteResult) -> bool:
    """Tell a place from the gazetteer from a site that the user named and placed."""
    if not (result.site.name and result.territory.gazetteer):
        return False
    try:
        place = result.territory.gazetteer().resolve(result.site.name).settlement
    except InputError:
        return False
    return (place.lon, place.lat) == (result.site.lon, result.site.lat)
