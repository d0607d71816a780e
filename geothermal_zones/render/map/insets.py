"""Insets: in the corners of a map that hold no land, or else in a row under it."""

from collections.abc import Sequence

import shapely
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from ...core.i18n import number, tr
from ...core.style.colours import BORDER, INK
from ...core.style.framing import MOST_INSETS, Inset
from ...core.style.thematic import ThematicMap
from ..page import Page, text_width, wrapped
from .canvas import Canvas
from .legend import round_length_km

# In points.
_WIDTH, _HEIGHT, _GAP = 112, 104, 4
_HEAD, _FOOT = 12, 11  # for the name and the scale
_SIZE = 6.5

Spot = tuple[float, float]  # an inset's top left corner on the page


def place_insets(
    canvas: Canvas, content: ThematicMap, count: int, top_left: Spot, row_y: float
) -> tuple[list[Spot], list[shapely.Geometry]]:
    """Return each inset's spot, and the ground that they hide on the map."""
    west, south, east, north = canvas.frame.bounds
    km, (left, top) = canvas.km_per_point, top_left
    across, down = (east - west) / km, (north - south) / km
    spots, hidden = list[Spot](), list[shapely.Geometry]()
    land_km = canvas.plane.to_km(content.land) if count else []
    for y in (down - _HEIGHT - _GAP, _GAP):
        for x in (_GAP, across - _WIDTH - _GAP):
            ground = shapely.box(
                west + x * km, north - (y + _HEIGHT) * km, west + (x + _WIDTH) * km, north - y * km
            )
            if len(spots) < count and not shapely.dwithin(ground, [*land_km, *hidden], km).any():
                spots.append((left + x, top + y))
                hidden.append(ground)
    pitch = (across - _WIDTH) / (MOST_INSETS - 1)
    return spots + [(left + at * pitch, row_y) for at in range(count - len(spots))], hidden


def lowest_edge(spots: Sequence[Spot]) -> float:
    return max((y + _HEIGHT + _GAP for _, y in spots), default=0.0)


def inset_axes(page: Page, inset: Inset, spot: Spot) -> Axes:
    """Draw an inset's box and name, and return the Axes for its map."""
    x, y = spot
    page.add(Rectangle(spot, _WIDTH, _HEIGHT, fc="white", ec=BORDER, linewidth=0.5, zorder=1))
    size = max(min(_SIZE, _SIZE * (_WIDTH - 10) / text_width(inset.name or " ", _SIZE, "bold")), 5)
    first, *more = wrapped(inset.name, _WIDTH - 9, size, "bold") or [""]
    page.write(x + 3, y + 8.5, first + "…" * bool(more), size, weight="bold")
    axes = page.axes(x + 1, y + _HEAD, _WIDTH - 2, _HEIGHT - _HEAD - _FOOT)
    axes.set_zorder(2)
    return axes


def draw_inset_scale(page: Page, spot: Spot, km_per_point: float) -> None:
    length_km = round_length_km(_WIDTH / 2.5 * km_per_point)
    x, y, length = spot[0] + 4, spot[1] + _HEIGHT - 3.5, length_km / km_per_point
    page.add(Rectangle((x, y - 3), length, 2, fc=INK, linewidth=0, zorder=3))
    page.write(x + length + 3, y, f"{number(length_km)} {tr('km')}", 6)
