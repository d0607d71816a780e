"""A finished map: title, zones, legend, scale, method note and credits."""

from dataclasses import replace
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from ...core.i18n import tr
from ...core.style import wording
from ...core.style.framing import Framing
from ...core.style.thematic import ThematicMap
from ..figures import figure_style
from ..page import Page
from . import axes as map_axes
from .backdrop import STATE_BORDER_LOOK, river_look
from .canvas import Canvas, padded_extent
from .frame import draw_frame
from .insets import draw_inset_scale, inset_axes, lowest_edge, place_insets
from .legend import Key, draw_legend

_DEGREES_ROOM = 22
_INSET_CITIES = 2
_HEIGHT_RANGE = (170, 480)  # points; with its notes, the tallest map still fits an A4 page


def map_figure(
    shown: Framing | ThematicMap,
    *,
    grey: bool = False,
    stations: bool = True,
    strips: bool = False,
    region_names: bool = False,
    worded: bool = True,
) -> Figure:
    """Without ``worded`` it has no title or notes: a document then prints them as text."""
    framing = shown if isinstance(shown, Framing) else Framing(shown)
    content, plane = framing.main, map_axes.plane_of(framing.main)
    draw = partial(map_axes.draw_zones, grey=grey, cities=True, stations=stations, strips=strips)
    with figure_style():
        page = Page()
        if worded:
            page.heading(content.wording.title, content.wording.subtitle)
        width = page.width - _DEGREES_ROOM
        _, (across_km, up_km) = padded_extent(plane, content.land)
        height = float(np.clip(width * up_km / across_km, *_HEIGHT_RANGE))
        axes = page.axes(_DEGREES_ROOM, page.y, width, height)
        top_left, page.y = (_DEGREES_ROOM, page.y), page.y + height + 14
        canvas = Canvas.showing(axes, plane, content.land)
        spots, hidden_km = place_insets(canvas, content, len(framing.insets), top_left, page.y)
        draw_frame(draw(axes, content, hidden_km=hidden_km, region_names=region_names))
        for inset, spot in zip(framing.insets, spots, strict=True):
            small = replace(inset.content, cities=inset.content.cities[:_INSET_CITIES])
            draw_inset_scale(page, spot, draw(inset_axes(page, inset, spot), small).km_per_point)
        page.y = max(page.y, lowest_edge(spots))
        keys = _keys(content.part_of or content, grey=grey, stations=stations, strips=strips)
        draw_legend(page, framing, keys, canvas.km_per_point, grey=grey)
        if worded:
            page.small_print([*framing.notes, *content.wording.notes], content.wording.credits)
        return page.finish()


def _keys(content: ThematicMap, *, grey: bool, stations: bool, strips: bool) -> list[Key]:
    keys, zoning = [], content.zoning
    if len(content.values) > 1:
        keys.append((tr(wording.ZONE_EDGE), map_axes.EDGE_LOOK))
    if content.regions and len(content.regions) > 1:
        keys.append((tr(wording.REGION_BORDER), map_axes.BORDER_LOOK))
    if content.backdrop:
        keys.append((tr(wording.STATE_BORDER), STATE_BORDER_LOOK))
        keys.append((tr(wording.RIVER), river_look(grey=grey)))
    if zoning and stations:
        keys.append((tr(wording.STATION), map_axes.STATION_LOOK))
    if zoning and zoning.settings.corrections:
        keys.append((tr(wording.CORRECTED), map_axes.CORRECTED_LOOK))
    if zoning and strips:
        keys += [
            (tr(wording.SNAPPED[severer]), map_axes.strip_look(severer=severer, grey=grey))
            for severer in sorted({move.severer for move in zoning.moves}, reverse=True)
        ]
    return keys
