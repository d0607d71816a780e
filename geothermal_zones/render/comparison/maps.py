"""The three maps of a revision: before, after, and what changes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ...core.i18n import number, tr
from ...core.revision.changed_places import PlaceChange
from ...core.revision.comparison import Comparison
from ...core.style.colours import BORDER, INK, MILDER, SEVERER, zone_colours
from ...core.style.map_content import thematic_map
from ..figures import figure_style, new_figure
from ..map.axes import draw_zones
from ..map.canvas import Canvas
from ..page import text_width

_UNCHANGED = "#f4f4f4"
_MOST_SHADES = 4
_LEAST_INCHES = 4.0  # across a figure with a legend

Key = tuple[str, str]  # colour, label


@dataclass(frozen=True)
class ComparisonMaps:
    """Figures without legends, and the keys for those."""

    old: Figure
    new: Figure
    value_keys: list[Key]
    changes: Figure
    change_keys: list[Key]
    credits: list[str]


def draw_comparison(comparison: Comparison, sites: Sequence[PlaceChange]) -> ComparisonMaps:
    side = comparison.settings.side
    contents = [thematic_map(one, side=side) for one in (comparison.old, comparison.new)]
    colours = zone_colours(np.concatenate([content.values for content in contents]), side)
    with figure_style():
        old, new, changes = (_axes(comparison, width_mm) for width_mm in (110, 110, 180))
        for axes, content in zip((old, new), contents, strict=True):
            draw_zones(axes, content, colours=colours)
        change_keys = _draw_changes(changes, comparison, sites)
    return ComparisonMaps(
        old=old.figure.figure,
        new=new.figure.figure,
        value_keys=[(colour, contents[1].label(value)) for value, colour in colours.items()],
        changes=changes.figure.figure,
        change_keys=change_keys,
        credits=list(dict.fromkeys(line for one in contents for line in one.wording.credits)),
    )


def _axes(comparison: Comparison, longer_side_mm: float) -> Axes:
    west, south, east, north = shapely.total_bounds(
        comparison.plane.to_km(comparison.regions.shapes)
    )
    scale = longer_side_mm / max(east - west, north - south)
    axes = new_figure((east - west) * scale, (north - south) * scale).add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    return axes


def with_legend(figure: Figure, keys: Sequence[Key], heading: str = "") -> Figure:
    """Add a legend under the map, and make room for it."""
    handles = [Patch(fc=colour, ec=INK, linewidth=0.4, label=label) for colour, label in keys]
    (axes,), (width, height) = figure.axes, figure.get_size_inches()
    wide = max(width, _LEAST_INCHES)
    with figure_style():
        across = int(72 * wide / (max(text_width(label, 7.5) for _, label in keys) + 32)) or 1
        rows = math.ceil(len(keys) / across)
        room = (12 * (rows + bool(heading)) + 10) / 72
        figure.set_size_inches(wide, height + room)
        below = room / (height + room)
        axes.set_position(((1 - width / wide) / 2, below, width / wide, 1 - below))
        figure.legend(
            handles=handles, title=heading or None, loc="lower center", frameon=False,
            ncols=math.ceil(len(keys) / rows), columnspacing=1, handletextpad=0.4,
        )  # fmt: skip
    return figure


def _draw_changes(axes: Axes, comparison: Comparison, sites: Sequence[PlaceChange]) -> list[Key]:
    regions = comparison.regions.shapes
    canvas = Canvas.showing(axes, comparison.plane, regions)
    canvas.fill(regions, facecolor=_UNCHANGED)
    sizes = np.round([abs(change.new - change.old) for change in comparison.changes], 6)
    # Each class holds the sizes up to its top; few distinct sizes each get their own.
    classes = [c for c in np.array_split(np.unique(sizes), _MOST_SHADES) if len(c)]
    keys = [(_UNCHANGED, tr("unchanged"))]
    for severer, colour, wording in (
        (False, MILDER, tr("milder by {size}")),
        (True, SEVERER, tr("severer by {size}")),
    ):
        for rank, members in enumerate(classes, start=1):
            shapes = [
                change.shape
                for change, size in zip(comparison.changes, sizes, strict=True)
                if change.severer == severer and size in members
            ]
            if shapes:
                shade = _tint(colour, 0.2 + 0.6 * rank / len(classes))
                canvas.fill(shapes, facecolor=shade)
                span = "…".join(dict.fromkeys(map(number, members[[0, -1]])))
                label = wording.format(size=f"{span} {comparison.settings.unit}".rstrip())
                keys.insert(len(keys) if severer else 0, (shade, label))
    canvas.stroke(canvas.outlines(regions), color=BORDER, linewidth=0.4, zorder=2)
    placed = [(site.lon, site.lat) for site in sites if site.direction != "outside"]
    axes.plot(
        *canvas.plane.points_km(np.reshape(placed, (-1, 2))).T, "^", color=INK, ms=4, zorder=3
    )
    return keys


def _tint(colour: str, strength: float) -> str:
    red, green, blue = 1 - strength * (1 - np.array(to_rgb(colour)))
    return to_hex((red, green, blue))
