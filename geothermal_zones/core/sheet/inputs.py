"""The head of a sheet: the project, who signs, the site and the inputs."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..actions import quantities as q
from ..actions.values import DesignValue
from ..i18n import mark, number, tr
from ..sites.result import SiteResult
from .document import NO_BREAK, Column, Section, SheetRow, SheetTable, Text, plain, with_symbols
from .working import with_powers

Item = tuple[str, Text]  # a name and its value
TITLE_BLOCK_LABELS = {
    "project": mark("Project"),
    "calculated_by": mark("Calculated by"),
    "checked_by": mark("Checked by"),
}
_SHORT = 24  # a value of up to so many characters shares its row


@dataclass(frozen=True, kw_only=True)
class TitleBlock:
    """What is not given stays blank, to be filled in by hand."""

    project: str | None = None
    calculated_by: str | None = None
    checked_by: str | None = None


def title_table(block: TitleBlock) -> SheetTable:
    def row(keyword: str, *blanks: str) -> SheetRow:
        name, text = tr(TITLE_BLOCK_LABELS[keyword]), getattr(block, keyword)
        cells = (plain(name, muted=True), plain(str(text or ""), bold=not blanks))
        return SheetRow((*cells, *(plain(each, muted=True) for each in blanks)), to_fill=True)

    blanks = (tr("Signature"), tr("Date"))
    rows = (row("project"), row("calculated_by", *blanks), row("checked_by", *blanks))
    return SheetTable((Column(0.13), Column(0.39), Column(0.28), Column(0.2)), rows)


def inputs_section(items: Sequence[Item]) -> Section:
    """Short values stand two in a row."""
    rows: list[list[Text]] = []
    has_room = False
    for name, value in items:
        is_short = sum(len(run.text) for run in value) <= _SHORT
        if not (has_room and is_short):
            rows.append([])
        rows[-1] += [with_symbols(name, muted=True), value]
        has_room = is_short and len(rows[-1]) == 2
    columns = (Column(0.31), Column(0.2), Column(0.31), Column(0.18))
    return Section(tr("Inputs"), [SheetTable(columns, tuple(SheetRow(tuple(r)) for r in rows))])


def given_item(value: DesignValue) -> Item:
    text = f"{with_powers(number(value.value))} {value.unit}".rstrip()
    standing = f" ({value.standing_label})" if value.standing else ""
    return f"{value.title} {value.symbol}", plain(text + standing)


def site_items(result: SiteResult) -> list[Item]:
    site, choices = result.site, result.choices
    region = [result.region_name] * (result.region_name not in place_of(result))
    region += [site.region or ""] * (site.region != result.region_name)
    position = _coordinates(result) or tr("not known")
    if site.accuracy_km:
        position += " ± " + tr("{distance} km", distance=number(round(site.accuracy_km, 1)))
    height = site.height_text or tr("not given")
    code = site.code and tr("settlement {code}", code=site.code)
    items = [
        (tr("Coordinates, WGS 84"), plain("; ".join(filter(None, [position, *region, code])))),
        (f"{tr(q.ELEVATION.title)} h", plain(height)),
    ]
    if result.governing:  # else they are unused
        element = choices.element.description if choices.element else tr("none: air only")
        element = "; ".join(filter(None, [element, choices.conditions]))
        items.insert(1, (tr("Element"), with_symbols(element)))
        items.append(given_item(DesignValue(q.LIFE, choices.life_years, None)))
    return items


def place_of(result: SiteResult) -> str:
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
