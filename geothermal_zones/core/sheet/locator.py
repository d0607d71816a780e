"""A small map of the territory with its zones and the site."""

import math
from collections.abc import Callable

import numpy as np
import shapely
from shapely import Geometry

from ..arrays import Floats
from ..geometry.longitudes import unwrapped
from ..i18n import number, tr
from ..sites.result import SiteResult
from ..style.colours import BORDER, zone_colours
from ..zoning.result import Zoning
from .drawing import INK, SHADE, Drawing, Label, Point, Shape, box, line

WIDTH_MM, HEIGHT_MM = 140.0, 80.0
_MAP_WIDTH_MM = 118.0  # the legend takes the rest
_MARGIN_MM = 2.5
_TEXT_MM = 3.2  # 9 pt
_DETAIL_MM = 0.05
_LEGEND_LABELS = 12
_EARTH_KM = 6371.0
SITE_COLOUR, _REGION_COLOUR = "#d7191c", "#fdc980"

ToPaper = Callable[[Floats], Floats]


def locator_map(result: SiteResult) -> Drawing:
    """Draw the first zoning that was read or, where there is none, the site's region."""
    zoning = result.zones[0].zoning if result.zones else None
    regions = zoning.regions if zoning else result.regions
    to_paper, mm_per_km = _fitted(shapely.get_coordinates(regions.shapes))
    marks: list[Label | Shape] = []
    if zoning:
        fills = list(zip(zoning.shapes, _colours(zoning), strict=True))
        marks += _legend(zoning, result.zones[0].value)
    else:
        fills = [
            (shape, _REGION_COLOUR if code == result.site.region else SHADE)
            for code, shape in zip(regions.codes, regions.shapes, strict=True)
        ]
    marks += [Shape(_rings(shape, to_paper), fill, fill, 0.1) for shape, fill in fills]
    marks += [Shape(_rings(shape, to_paper), None, BORDER, 0.1) for shape in regions.shapes]
    if result.site.lon is not None and result.site.lat is not None:
        x, y = to_paper(np.array([[result.site.lon, result.site.lat]]))[0].tolist()
        marks += [_disc(x, y, 1.3, "#ffffff", INK), _disc(x, y, 0.7, SITE_COLOUR, None)]
    return Drawing(WIDTH_MM, HEIGHT_MM, (*marks, *_scale_bar(mm_per_km)))


def locator_caption(result: SiteResult) -> str:
    if result.zones:
        zone = result.zones[0]
        caption = tr(
            "The site on the map of {symbol} ({standing}).",
            symbol=zone.symbol,
            standing=zone.zoning.standing.label,
        )
    elif result.site.lon is None:
        caption = tr("The site's region. Its position within the region is not known.")
    else:
        caption = tr("The site and its region.")
    return caption


def _colours(zoning: Zoning) -> list[str]:
    colours = zone_colours(zoning.values, zoning.settings.side)
    return [colours[value] for value in zoning.values.tolist()]


def _fitted(corners: Floats) -> tuple[ToPaper, float]:
    """Return an azimuthal equal-area projection that fills the frame, and its scale."""
    lon, lat = np.radians(corners).T
    lon0 = math.atan2(np.sin(lon).mean(), np.cos(lon).mean())
    lat0 = (lat.min() + lat.max()) / 2

    def to_km(points: Floats) -> Floats:
        lon, lat = np.radians(points).T
        towards = np.cos(lat) * np.cos(lon - lon0)
        east = np.cos(lat) * np.sin(lon - lon0)
        south = np.sin(lat0) * towards - np.cos(lat0) * np.sin(lat)
        stretch = np.sqrt(2 / (1 + np.sin(lat0) * np.sin(lat) + np.cos(lat0) * towards))
        return np.column_stack([east, south]) * (_EARTH_KM * stretch)[:, None]

    km = to_km(corners)
    low, high = km.min(axis=0), km.max(axis=0)
    frame = np.array([_MAP_WIDTH_MM, HEIGHT_MM - 4])  # less the scale bar's line
    mm_per_km = float(((frame - 2 * _MARGIN_MM) / (high - low)).min())
    return lambda points: (to_km(points) - (low + high) / 2) * mm_per_km + frame / 2, mm_per_km


def _rings(shape: Geometry, to_paper: ToPaper) -> tuple[tuple[Point, ...], ...]:
    # An edge that is straight in degrees is a curve on paper.
    on_paper = shapely.transform(shapely.segmentize(unwrapped(shape), 0.5), to_paper)
    # Holes run against their shells, for a painter that lacks the even-odd rule.
    parts = shapely.get_parts(shapely.normalize(shapely.simplify(on_paper, _DETAIL_MM)))
    rings = shapely.get_rings(parts)
    return tuple(tuple(map(tuple, shapely.get_coordinates(ring)[:-1].tolist())) for ring in rings)


def _disc(x: float, y: float, radius: float, fill: str, stroke: str | None) -> Shape:
    turns = [step * math.tau / 24 for step in range(24)]
    ring = tuple((x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in turns)
    return Shape((ring,), fill, stroke, 0.25)


def _legend(zoning: Zoning, site_value: float) -> list[Label | Shape]:
    values, x, top = zoning.values.tolist(), _MAP_WIDTH_MM + 1.5, 7.0
    pitch = min(5.0, (HEIGHT_MM - top - 4) / len(values))
    quantity = zoning.settings.quantity
    marks: list[Label | Shape] = (
        [Label(x, top - 1.5, quantity.unit, _TEXT_MM)] if quantity.unit else []
    )
    every = math.ceil(len(values) / _LEGEND_LABELS)
    at_site = values.index(site_value)
    for index, (value, colour) in enumerate(zip(values, _colours(zoning), strict=True)):
        marks.append(
            box(x, top + index * pitch, 3.5, pitch, colour, BORDER if every == 1 else None)
        )
        if (index - at_site) % every == 0:
            baseline = top + (index + 0.5) * pitch + 0.35 * _TEXT_MM
            text = quantity.label(float(f"{value:.5g}"))
            marks.append(Label(x + 4.3, baseline, text, _TEXT_MM, bold=index == at_site))
    return marks


def _scale_bar(mm_per_km: float) -> list[Label | Shape]:
    most_km = 18 / mm_per_km
    decade = 10.0 ** math.floor(math.log10(most_km))
    km = max(step * decade for step in (1, 2, 5) if step * decade <= most_km * 1.001)
    x, y, length = _MARGIN_MM, HEIGHT_MM - 2.5, km * mm_per_km
    return [
        line((x, y), (x + length, y), INK, 0.25),
        *(line((end, y - 0.6), (end, y + 0.6), INK, 0.25) for end in (x, x + length)),
        Label(x + length + 1.2, y + 1.1, tr("{distance} km", distance=number(km)), _TEXT_MM),
    ]
