"""A site's result as short text and a side-by-side table, for the terminal and the QGIS panel."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..actions import quantities as q
from ..actions.values import Calculation, DesignValue
from ..display import Block, Grid
from ..i18n import mark, number, tr
from ..places.oblast_names import REGION_CODES, oblast_name
from ..standing import Standing
from .result import SiteResult

_ROWS = {
    q.DELTA_C0: mark("characteristic fall"),
    q.DELTA_W0: mark("characteristic rise"),
    q.THETA4: mark("solar heating"),
    q.DELTA_C: mark("element's fall"),
    q.DELTA_W: mark("element's rise"),
    q.DELTA_MC: mark("limit fall"),
    q.DELTA_MW: mark("limit rise"),
    q.DELTA_EC: mark("service fall"),
    q.DELTA_EW: mark("service rise"),
    q.DELTA_P: mark("quasi-permanent, ±"),
    q.T_C0: mark("coldest day"),
    q.T_W0: mark("warmest day"),
    q.T_0W: mark("summer closure"),
    q.T_0C: mark("winter closure"),
}


@dataclass(frozen=True)
class MethodRow:
    symbol: str
    title: str
    short_title: str
    cells: tuple[str, ...]  # one for each of ``result.methods``; "—" where it has no such value


@dataclass(frozen=True)
class MethodTable:
    titles: tuple[str, ...]
    standings: tuple[str, ...]
    rows: tuple[MethodRow, ...]
    footnotes: tuple[str, ...]


def side_by_side(result: SiteResult) -> MethodTable:
    """Return the main values in °C, a column for each method."""
    methods = list(result.methods.values())
    rows = tuple(
        MethodRow(
            without_subscripts(quantity.symbol),
            tr(quantity.title),
            tr(short_title),
            tuple(daggered_text(method.get(quantity.key)) for method in methods),
        )
        for quantity, short_title in _ROWS.items()
        if any(quantity.key in method for method in methods)
    )
    return MethodTable(
        titles=tuple(method.title for method in methods),
        standings=tuple(method.standing.label for method in methods),
        rows=rows,
        footnotes=footnotes_for(cell for row in rows for cell in row.cells),
    )


def site_blocks(result: SiteResult, *, explain: bool) -> Iterator[Block]:
    yield site_line(result)
    yield from (*(zone.sentence for zone in result.zones if zone.own), *result.headline)
    footnotes: tuple[str, ...] = ()
    if any(len(method.values) > 2 for method in result.methods.values()):
        yield from ("", choices_line(result))
        if explain:
            for method in result.methods.values():
                yield from _workings(method)
        else:
            table = side_by_side(result)
            footnotes = table.footnotes
            yield _narrow(table)
    closing = (*footnotes, *(zone.sentence for zone in result.zones if not zone.own), *result.notes)
    if closing:
        yield from ("", *closing)


def _narrow(table: MethodTable) -> Grid:
    # Headings take two lines each, so that four methods fit in 80 columns.
    titles = zip(*map(_in_two, table.titles), strict=True)
    standings = zip(*(_in_two(f"({text})") for text in table.standings), strict=True)
    rows = [["", *map(aligned, line)] for line in (*titles, *standings) if any(line)]
    rows[0][0] = "°C"
    rows += [[f"{row.symbol:<4} {row.short_title}", *map(aligned, row.cells)] for row in table.rows]
    return Grid(rows, "<" + ">" * len(table.titles))


def _in_two(text: str) -> tuple[str, str]:
    first, _, second = text.partition(" ")
    return (first, second) if len(text) > 10 else (text, "")


def _workings(method: Calculation) -> Iterator[str]:
    yield f"\n{method.title} ({method.standing.label})"
    for value in method:
        yield f"  {value.title} ({'; '.join(filter(None, [value.standing_label, value.source]))})"
        yield f"    {without_subscripts(value.worked)}"


def aligned(cell: str) -> str:
    """Leave room for a dagger, so that a column's digits line up."""
    return cell if cell.endswith("†") else f"{cell} "


def footnotes_for(cells: Iterable[str]) -> tuple[str, ...]:
    if not any(cell.endswith("†") for cell in cells):
        return ()
    return (tr("† second-hand: rests on a figure not checked against the standard's text."),)


def site_line(result: SiteResult) -> str:
    """Say where the site is."""
    site = result.site
    region = result.region_name
    # A settlement's label may call its region by a shorter name: Crimea.
    short = oblast_name(site.region) if site.region in REGION_CODES else region
    has_region = region in site.name or site.name.endswith(short) or f", {short}," in site.name
    name = site.name if has_region else ", ".join(filter(None, [site.name, region]))
    parts = [name if site.region == result.region_name else f"{name} ({site.region})"]
    if site.lat is not None and site.lon is not None:
        lat, lon = number(round(site.lat, 5)), number(round(site.lon, 5))
        parts.append(tr("lat {lat}, lon {lon}", lat=lat, lon=lon))
    if site.elevation_m is not None:
        parts.append(f"{number(site.elevation_m)} {tr('m')}")
    return "; ".join(parts)


def choices_line(result: SiteResult) -> str:
    choices = result.choices
    line = tr(
        "T = {life} years, η = {eta}", life=number(choices.life_years), eta=number(choices.eta)
    )
    element = choices.element.description if choices.element else ""
    return "; ".join(filter(None, [line, element, choices.conditions]))


def without_subscripts(text: str) -> str:
    """Drop the subscript marks of Greek symbols, where nothing can be set as a subscript.

    >>> without_subscripts("Δ_mc = γ_fm·t_c0")
    'Δmc = γfm·t_c0'
    """
    return text.replace("Δ_", "Δ").replace("γ_", "γ").replace("θ_", "θ")


def daggered_text(value: DesignValue | None) -> str:
    if value is None:
        return "—"
    return value.text + ("†" if value.standing is Standing.SECOND_HAND else "")
