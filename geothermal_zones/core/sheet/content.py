"""Turn a site's result into a calculation sheet. Nothing is computed here."""

from datetime import date
from pathlib import Path
from textwrap import shorten

from ..actions import quantities as q
from ..errors import InputError
from ..i18n import current_language, number, tr
from ..sites.result import SiteResult, ZoneReading
from ..sites.summary import side_by_side
from ..standing import Standing
from ..version import __version__
from .document import (
    NO_BREAK,
    Column,
    Paragraph,
    Section,
    Sheet,
    SheetRow,
    SheetTable,
    Text,
    plain,
    with_symbols,
)
from .locator import locator_caption, locator_map
from .working import working


def calculation_sheet(result: SiteResult) -> Sheet:
    """Return the sheet in the current language, which should be that of the lookup."""
    sections = [_results(result), _warnings(result), _zones(result)]
    if result.methods:
        sections.append(working(result))
    sections.append(_sources(result))
    place = plain(_place(result))[0].text
    short_place = shorten(place, 80, placeholder="…")
    return Sheet(
        language=current_language(),
        title=tr("Calculation sheet: air temperature actions on structures"),
        subtitle=place,
        inputs=_inputs(result),
        locator=locator_map(result),
        locator_caption=with_symbols(locator_caption(result)),
        sections=tuple(section for section in sections if section.blocks),
        signatures=(tr("Project"), tr("Calculated by"), tr("Checked by")),
        footer=f"{short_place} · geothermal-zones {__version__} · {date.today()}",
    )


def _place(result: SiteResult) -> str:
    return result.site.name or ", ".join(filter(None, (_coordinates(result), result.region_name)))


def _coordinates(result: SiteResult) -> str:
    lon, lat = result.site.lon, result.site.lat
    if lon is None or lat is None:
        return ""
    north = tr("{degrees}° N") if lat >= 0 else tr("{degrees}° S")
    east = tr("{degrees}° E") if lon >= 0 else tr("{degrees}° W")
    return ", ".join(
        side.format(degrees=number(abs(degrees), 5)).replace(" ", NO_BREAK)
        for side, degrees in ((north, lat), (east, lon))
    )


def _inputs(result: SiteResult) -> Section:
    site, choices = result.site, result.choices
    region = result.region_name
    if site.region and site.region != region:
        region += f" ({site.region})"
    height = site.height_text or tr("not given")
    items = {
        tr("Site"): site.name,
        tr("Region"): region,
        tr("Coordinates, WGS 84"): _coordinates(result) or tr("not known"),
        f"{tr(q.ELEVATION.title)} h": height,
    }
    if any(q.DELTA_MC.key in method for method in result.methods.values()):  # else they are unused
        items |= {
            f"{tr(q.LIFE.title)} T, {tr(q.LIFE.unit)}": number(choices.life_years),
            f"{tr(q.ETA.title)} η": number(choices.eta),
            tr("Element"): choices.element.description if choices.element else tr("none: air only"),
        }
    rows = [
        SheetRow((plain(name, muted=True), plain(text))) for name, text in items.items() if text
    ]
    notes = [Paragraph(with_symbols(note), "small") for note in result.notes]
    return Section(tr("Inputs"), (SheetTable((Column(0.48), Column(0.52)), tuple(rows)), *notes))


def _results(result: SiteResult) -> Section:
    blocks: list[Paragraph | SheetTable] = [
        Paragraph(with_symbols(sentence, bold=not index), "lead")
        for index, sentence in enumerate(result.headline)
    ]
    table = side_by_side(result)
    if table.rows:
        heads = [plain(title, bold=True) for title in table.titles]
        standings = [plain(standing, muted=True) for standing in table.standings]
        rows = [
            SheetRow((plain(tr("Values in °C"), bold=True), (), *heads), heading=True),
            SheetRow((plain(tr("Standing"), muted=True), (), *standings), heading=True),
        ]
        rows += [
            SheetRow((with_symbols(row.title), with_symbols(row.symbol), *map(plain, row.cells)))
            for row in table.rows
        ]
        columns = (Column(0.39), Column(0.05), *[Column(0.56 / len(heads), "center")] * len(heads))
        blocks.append(SheetTable(columns, tuple(rows)))
        blocks += [Paragraph(plain(note), "small") for note in table.footnotes]
    return Section(tr("Results"), tuple(blocks))


def _warnings(result: SiteResult) -> Section:
    blocks = [Paragraph(with_symbols(warning), "warning") for warning in result.warnings]
    return Section(tr("Warnings"), tuple(blocks or [Paragraph(plain(tr("None.")))]))


def _zones(result: SiteResult) -> Section:
    if not result.zones:
        return Section("", ())
    heads = (
        tr("Map"),
        tr("Zone"),
        tr("Nearest edge; value beyond"),
        tr("Nearest station"),
        tr("Zoning's identity and settings"),
    )
    rows = [SheetRow(tuple(plain(head, muted=True) for head in heads), heading=True)]
    rows += [SheetRow(_zone_cells(zone)) for zone in result.zones]
    columns = (Column(0.08), Column(0.08), Column(0.16), Column(0.12), Column(0.56))
    return Section(tr("Zones"), (SheetTable(columns, tuple(rows)),))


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


def _sources(result: SiteResult) -> Section:
    meanings = {
        Standing.IN_FORCE: tr("the code that applies by law"),
        Standing.PUBLISHED: tr("from a research paper, not law"),
        Standing.REBUILT: tr("computed from station records, not a published map or figure"),
        Standing.SECOND_HAND: tr("not checked against the standard's text"),
    }
    key = [
        span
        for standing, meaning in meanings.items()
        for span in (*plain(standing.label.capitalize(), bold=True), *plain(f": {meaning}. "))
    ]
    references, territory, regions = list(result.references), result.territory, result.regions
    is_near = territory.regions_credit and territory.may_overlap(regions.shapes)
    if is_near and regions.source == territory.regions().source:
        references.append(territory.regions_credit)
    else:
        references.append(tr("Borders: {source}", source=Path(regions.source).name))
    if _is_settlement(result):
        references.append(territory.gazetteer_credit)
    if result.site.elevation_from == "terrain":
        references.append(territory.terrain_credit)
    blocks = [Paragraph(plain(f"• {text}"), "small") for text in dict.fromkeys(map(tr, references))]
    return Section(tr("Sources and standings"), (*blocks, Paragraph(tuple(key), "small")))


def _is_settlement(result: SiteResult) -> bool:
    """Tell a place from the gazetteer from a site that the user named and placed."""
    if not (result.site.name and result.territory.gazetteer):
        return False
    try:
        place = result.territory.gazetteer().resolve(result.site.name).settlement
    except InputError:
        return False
    return (place.lon, place.lat) == (result.site.lon, result.site.lat)
