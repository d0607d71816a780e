"""The legend and the scale bar under a map."""

import math
from collections.abc import Sequence
from typing import Any

from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from ...core.i18n import number, tr
from ...core.style.colours import INK
from ...core.style.framing import Framing
from ..page import Page, text_width, wrapped

Key = tuple[str, dict[str, Any]]  # its text, and the look of its line, marker or hatching

_SCALE_ROOM = 150
_SIZE = 7.5


def draw_legend(
    page: Page, framing: Framing, keys: Sequence[Key], km_per_point: float, *, grey: bool
) -> None:
    heading = framing.main.wording.legend_heading
    if framing.main.by_numeral:
        heading = tr("Zone and its value: {heading}", heading=heading)
    for line in wrapped(heading, page.width, 8.5, "bold"):
        page.y += 11
        page.write(0, page.y, line, 8.5, weight="bold")
    page.y += 6
    _draw_scale(page, km_per_point)
    _draw_swatches(page, framing, grey=grey)
    _draw_keys(page, keys)


def _draw_swatches(page: Page, framing: Framing, *, grey: bool) -> None:
    content, room = framing.main, page.width - _SCALE_ROOM
    colours = {value: content.colours(grey=grey)[value] for value in framing.values}
    if not colours:
        return
    labels = (label for v in colours for label in (content.label(v), content.quantity.label(v)))
    least = max(text_width(label, _SIZE) for label in labels) + 7
    rows = math.ceil(len(colours) / max(room // least, 1))
    across = math.ceil(len(colours) / rows)
    width = max(least, min(40, room / across))
    for index, (value, colour) in enumerate(colours.items()):
        x, y = index % across * width, page.y + index // across * 26
        page.add(Rectangle((x, y), width, 10, facecolor=colour, edgecolor=INK, linewidth=0.4))
        page.write(x + width / 2, y + 19.5, content.quantity.label(value), _SIZE, centred=True)
        if content.by_numeral:
            page.write(x + width / 2, y + 7.6, content.label(value), 7, weight="bold", centred=True)
    page.y += rows * 26 + 2


def round_length_km(most_km: float) -> float:
    power = 10.0 ** math.floor(math.log10(most_km))
    return max(lead * power for lead in (1, 2, 3, 4, 5) if lead * power <= most_km)


def _draw_scale(page: Page, km_per_point: float) -> None:
    length_km = round_length_km((_SCALE_ROOM - 45) * km_per_point)
    half = length_km / km_per_point / 2
    unit, y = tr("km"), page.y
    end = page.width - text_width(f"{number(length_km)}  {unit}", _SIZE) + 8
    for start, colour in ((end - 2 * half, INK), (end - half, "white")):
        page.add(Rectangle((start, y + 6.5), half, 3.5, fc=colour, ec=INK, linewidth=0.4))
    for halves in range(3):
        text = number(length_km * halves / 2)
        x = end - (2 - halves) * half - text_width(text, _SIZE) / 2
        page.write(x, y + 19.5, f"{text} {unit}" if halves == 2 else text, _SIZE)


def _draw_keys(page: Page, keys: Sequence[Key]) -> None:
    x = 0.0
    for text, look in keys:
        sample = 5 if "marker" in look else 16
        width = sample + 4 + text_width(text, 7)
        if x + width > page.width:
            x, page.y = 0, page.y + 12
        middle = page.y + 4.5
        if "hatch" in look:
            page.add(Rectangle((x, middle - 4), sample, 8, **{"linewidth": 0.3, **look}))
        elif "marker" in look:
            page.add(Line2D([x + sample / 2], [middle], **look))
        else:
            page.add(Line2D([x, x + sample], [middle, middle], **look))
        page.write(x + sample + 4, middle + 2.5, text, 7)
        x += width + 14
    page.y += 17 if keys else 0
