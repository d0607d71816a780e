"""A site's result as short text and a side-by-side table, for the terminal and the QGIS panel."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..actions import quantities as q
from ..actions.published_row import OTHER_CONFIDENCES, PRINTED_CONFIDENCE
from ..actions.values import Calculation, DesignValue, prime_notes
from ..display import Block, Grid
from ..i18n import mark, number, tr
from ..places.oblast_names import REGION_CODES, oblast_name
from ..standing import Standing
from .conventions import heating_notes
from .result import SiteResult

_ROWS = {
    q.DELTA_C0: mark("characteristic fall"),
    q.DELTA_W0: mark("characteristic rise"),
    q.THETA4: mark("solar heating"),
    q.T_C: mark("element in winter"),
    q.T_W: mark("element in summer"),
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
_STEPS = (q.THETA4, q.T_C, q.T_W, q.DELTA_C, q.DELTA_W, q.T_C0, q.T_W0, q.T_0W, q.T_0C)
_GOVERNING_TITLES = {"delta_mc": mark("fall"), "delta_mw": mark("rise")}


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


class GoverningRow(NamedTuple):
    symbol: str
    title: str
    value: str
    method: str  # with its standing
    code: str  # the code's value; "—" where no code applies


def side_by_side(result: SiteResult, *, differences_only: bool = False) -> MethodTable:
    """Return the main values in °C, a column for each method."""
    methods = list(result.methods.values())
    left_out = set(_STEPS if differences_only else ())
    if result.choices.closure_c is not None:
        left_out |= {q.T_0W, q.T_0C}  # they would pass for the closure that is used
    rows = tuple(
        MethodRow(
            without_subscripts(quantity.symbol),
            tr(quantity.title),
            tr(short_title),
            tuple(daggered_text(method.get(quantity.key)) for method in methods),
        )
        for quantity, short_title in _ROWS.items()
        if quantity not in left_out and any(quantity.key in method for method in methods)
    )
    return MethodTable(
        titles=tuple(method.title for method in methods),
        standings=tuple(method.standing.label for method in methods),
        rows=rows,
        footnotes=footnotes_for(cell for row in rows for cell in row.cells),
    )


def governing_rows(result: SiteResult) -> tuple[GoverningRow, ...]:
    """Return the values to design for, in °C."""
    return tuple(
        GoverningRow(
            without_subscripts(each.design_value.symbol),
            tr(_GOVERNING_TITLES[key]),
            daggered_text(each.design_value),
            f"{each.calculation.title} ({each.calculation.standing.label})",
            daggered_text(each.code),
        )
        for key, each in result.governing.items()
    )


def code_heading(result: SiteResult) -> str:
    """Head the code's values beside the governing ones; empty where no code applies."""
    has_code = any(each.code for each in result.governing.values())
    return tr("{code} in force", code=tr(result.territory.code_name)) if has_code else ""


def reversed_signs(result: SiteResult) -> Iterator[str]:
    """Explain a fall above zero, or a rise below it."""
    values = {key: each.value for key, each in result.governing.items()}
    if values.get("delta_mc", 0) > 0:
        yield tr("Δmc is above zero: the element is never colder than at its closure.")
    if values.get("delta_mw", 0) < 0:
        yield tr("Δmw is below zero: the element is never warmer than at its closure.")


def published_grid(result: SiteResult) -> Grid | None:
    """Return the oblast's row in full: two rows of headings, then Δc0 and Δw0."""
    row, table = result.published_row, result.territory.table
    if row is None or table is None:
        return None
    confidences = (PRINTED_CONFIDENCE, *OTHER_CONFIDENCES)
    rebuilt = [f"({Standing.REBUILT.label})"] * len(OTHER_CONFIDENCES)
    title = tr("Oblast table of {year}", year=table.year)
    rows = [
        [title, "M", "S", *(f"P = {number(each)}" for each in confidences)],
        [tr("stations: N = {count}", count=row.stations), "", "", f"({tr('published')})", *rebuilt],
    ]
    cold = ("Δc0", row.mean_cold, row.std_cold, row.delta_c0)
    warm = ("Δw0", row.mean_warm, row.std_warm, row.delta_w0)
    for side, (symbol, mean, std, printed) in enumerate((cold, warm)):
        others = [number(row.at(each)[side], 1, signed=True) for each in OTHER_CONFIDENCES]
        figures = [number(mean, 1, signed=True), number(std, 2), number(printed, signed=True)]
        rows.append([symbol, *figures, *others])
    return Grid(rows, "<" + ">" * (len(rows[0]) - 1))


def site_blocks(result: SiteResult, *, explain: bool, brief: bool = False) -> Iterator[Block]:
    has_methods = any(len(method.values) > 2 for method in result.methods.values())
    yield site_line(result)
    yield from (zone.sentence for zone in result.zones if zone.own)
    if has_methods:
        yield choices_line(result)
    governing = governing_rows(result)
    cells = [cell for row in governing for cell in (row.value, row.code)]
    if governing:
        yield from ("", _decision(governing, code_heading(result)))
        yield from reversed_signs(result)
        if brief:
            yield from (*footnotes_for(cells), *heating_notes(result.choices))
            return
    if has_methods and explain:
        for method in result.methods.values():
            yield from _workings(method)
    elif has_methods and (table := side_by_side(result, differences_only=bool(governing))).rows:
        cells += [cell for row in table.rows for cell in row.cells]
        yield from ("", _narrow(table))
    if published := published_grid(result):
        yield from ("", published)
    bundled_zones = [zone.sentence for zone in result.zones if not zone.own]
    if closing := (*footnotes_for(cells), *bundled_zones, *result.notes):
        yield from ("", *closing)


def _decision(governing: Iterable[GoverningRow], code: str) -> Grid:
    rows = [[tr("Design for"), aligned("°C"), tr("Governing method"), aligned(code)]]
    rows += [
        [f"{row.symbol}  {row.title}", aligned(row.value), row.method, aligned(row.code)]
        for row in governing
    ]
    return Grid(rows, "<><>") if code else Grid([row[:-1] for row in rows], "<><")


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
    yield from (f"  {note}" for note in prime_notes(method))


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
        parts.append(site.height_text)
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
