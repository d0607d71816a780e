"""A finished map: title, zones, legend, scale, method note and credits."""

import numpy as np
from matplotlib.figure import Figure

from ...core.i18n import tr
from ...core.style import wording
from ...core.style.thematic import ThematicMap
from ..figures import figure_style
from ..page import Page
from . import axes as map_axes
from .canvas import padded_extent
from .frame import draw_frame
from .legend import Key, draw_legend

_DEGREES_ROOM = 22
_HEIGHT_RANGE = (170, 480)  # points; with its notes, the tallest map still fits an A4 page


def map_figure(
    content: ThematicMap, *, grey: bool = False, stations: bool = True, strips: bool = False
) -> Figure:
    with figure_style():
        page = Page()
        page.heading(content.wording.title, content.wording.subtitle)
        width = page.width - _DEGREES_ROOM
        _, (across_km, up_km) = padded_extent(map_axes.plane_of(content), content.shapes)
        height = float(np.clip(width * up_km / across_km, *_HEIGHT_RANGE))
        axes = page.axes(_DEGREES_ROOM, page.y, width, height)
        canvas = map_axes.draw_zones(
            axes, content, grey=grey, cities=True, stations=stations, strips=strips
        )
        draw_frame(canvas)
        page.y += height + 14
        keys = _keys(content, grey=grey, stations=stations, strips=strips)
        draw_legend(page, content, keys, canvas.km_per_point, grey=grey)
        page.small_print(content.wording.notes, content.wording.credits)
        return page.finish()


def _keys(content: ThematicMap, *, grey: bool, stations: bool, strips: bool) -> list[Key]:
    keys, zoning = [], content.zoning
    if len(content.values) > 1:
        keys.append((tr(wording.ZONE_EDGE), map_axes.EDGE_LOOK))
    if content.regions and len(content.regions) > 1:
        keys.append((tr(wording.REGION_BORDER), map_axes.BORDER_LOOK))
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
