"""An annex's tables: the zones, the regions and the towns."""

import math
from collections.abc import Sequence
from itertools import groupby

import numpy as np
import shapely

from ..arrays import Floats
from ..i18n import number, tr
from ..style.thematic import ThematicMap
from ..terrain import HEIGHT, Terrain
from ..zoning.inputs import Regions
from .report import Chapter, Listing
from .zone_shares import Pieces, ZonedTown

_CUT, _HIGH = "*", "†"
_ALPHABET = "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя"
_IN_ORDER = str.maketrans(
    {letter: chr(0xE000 + at) for at, letter in enumerate(_ALPHABET)} | dict.fromkeys("'’ʼ", "")
)


def zones_chapter(content: ThematicMap, pieces: Pieces, reading: Sequence[str]) -> Chapter:
    rows = [(tr("Zone"), content.wording.legend_heading, tr("Area, km²"), tr("Share, %"))]
    for value in [*content.values.tolist(), *[math.nan] * int(np.isnan(pieces.values).any())]:
        area_km2 = pieces.areas_km2[np.isclose(pieces.values, value, 0, 0, equal_nan=True)].sum()
        share = _share(area_km2 / pieces.areas_km2.sum())
        rows.append((*_zone(content, value), number(area_km2, 0 if area_km2 >= 10 else 2), share))
    return Chapter(
        heading=tr("Zones"),
        tab=tr("Zones"),
        lead=[" ".join([tr("Zone I is the mildest."), *reading])],
        listing=Listing(rows, "^>>>"),
    )


def regions_chapter(
    content: ThematicMap, regions: Regions, pieces: Pieces, reading: Sequence[str]
) -> Chapter:
    header = tr("Region"), tr("Code"), tr("Zones, with their shares"), tr("Severest zone")
    rows = [(*header, content.wording.legend_heading)]
    for at in sorted(range(len(regions)), key=lambda at: _alphabetical(regions.names[at])):
        values, areas = (each[pieces.region == at] for each in (pieces.values, pieces.areas_km2))
        shares = "; ".join(
            _zone(content, value)[0] + f" ({_share(area / areas.sum())}%)" * (len(values) > 1)
            for value, area in zip(values.tolist(), areas, strict=True)
        )
        severest = _zone(content, values[-1] if len(values) else math.nan)
        rows.append((regions.names[at], regions.codes[at], shares, *severest))
    lead = tr("The value is that of the region's severest zone, however small.")
    return Chapter(
        heading=tr("Zones by region"),
        tab=tr("Regions"),
        lead=[" ".join([lead, *reading])],
        listing=Listing(rows, "<<<^>"),
    )


def towns_chapter(
    content: ThematicMap,
    regions: Regions,
    towns: Sequence[ZonedTown],
    terrain: Terrain | None,
    reading: Sequence[str],
) -> Chapter:
    heading = tr("Towns by zone")
    if not towns:
        lead = tr(
            "No towns are known here. Build the zoning with places to keep whole to list them."
        )
        return Chapter(heading=heading, lead=[lead])
    rank = {value: at for at, value in enumerate(content.values.tolist())}
    towns = sorted(
        towns,
        key=lambda each: (
            rank.get(each.value, len(rank)),
            _alphabetical(regions.names[each.region]),
            _alphabetical(each.town.name),
        ),
    )
    remarks = {
        _CUT: tr("A zone edge cuts the town, which takes the severer zone."),
        _HIGH: tr("The height rule changes the value at the town's centre."),
    }
    marks = [
        _CUT * each.cut + _HIGH * bool(high)
        for each, high in zip(towns, _height_matters(content, towns, terrain), strict=True)
    ]
    places = [(*_zone(content, each.value), regions.names[each.region]) for each in towns]
    header = tr("Zone"), content.wording.legend_heading, tr("Region")
    rows = [
        (*place, each.town.name, " ".join(f"{sign} {remarks[sign]}" for sign in mark))
        for place, each, mark in zip(places, towns, marks, strict=True)
    ]
    named = zip(places, (t.town.name + m for t, m in zip(towns, marks, strict=True)), strict=True)
    grouped = [
        (*place, ", ".join(name for _, name in members))
        for place, members in groupby(named, key=lambda pair: pair[0])
    ]
    return Chapter(
        heading=heading,
        tab=tr("Towns"),
        lead=[
            " ".join([tr("Towns listed: {count}.", count=len(towns)), *reading]),
            *(f"{sign} {text}" for sign, text in remarks.items() if sign in "".join(marks)),
        ],
        listing=Listing([(*header, tr("Town"), tr("Remark")), *rows], "^><<<"),
        on_paper=Listing([(*header, tr("Towns")), *grouped], "^><<"),
    )


def _height_matters(
    content: ThematicMap, towns: Sequence[ZonedTown], terrain: Terrain | None
) -> Floats:
    rule = content.zoning and content.zoning.height_rule
    if not (rule and terrain):
        return np.zeros(len(towns))
    lon, lat = shapely.get_coordinates(shapely.centroid([each.town.shape for each in towns])).T
    return np.array([rule.correction(height) for height in terrain.at(lon=lon, lat=lat)[HEIGHT]])


def _zone(content: ThematicMap, value: float) -> tuple[str, str]:
    """Return a zone's numeral and value."""
    if math.isnan(value):
        return tr("no zone"), "—"
    return content.numerals[value], content.quantity.label(value)


def _share(share: float) -> str:
    """Write a percentage, never rounded to nothing or to the whole."""
    if 0.9995 <= share < 1:
        return f">{number(99.9)}"
    return number(100 * share, 1) if share >= 0.0005 else f"<{number(0.1)}"


def _alphabetical(name: str) -> str:
    """Unicode puts ґ, є, і and ї after я."""
    return name.casefold().translate(_IN_ORDER)
