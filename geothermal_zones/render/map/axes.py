"""Draw valued polygons into a Matplotlib Axes."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from ...core.arrays import Floats, Shapes
from ...core.geometry.plane import Plane
from ...core.geometry.point_index import LonLatIndex
from ...core.geometry.polygons import polygons_in
from ...core.style.colours import BORDER, INK, MILDER, SEVERER, WATER
from ...core.style.edges import zone_edges
from ...core.style.thematic import ThematicMap
from ...core.zoning.result import Zoning
from ...toolbox import TOOLBOX
from .backdrop import draw_backdrop
from .canvas import Canvas
from .labels import Labeller

EDGE_LOOK: dict[str, Any] = {"color": INK, "linewidth": 0.9}
BORDER_LOOK: dict[str, Any] = {"color": "#4d4d4d", "linewidth": 0.3}
STATION_LOOK: dict[str, Any] = {
    "marker": "^", "markersize": 3.4, "mfc": "white", "mec": INK, "mew": 0.45, "linestyle": "none",
}  # fmt: skip
CORRECTED_LOOK: dict[str, Any] = {"fill": False, "hatch": "....", "edgecolor": BORDER}


def strip_look(*, severer: bool, grey: bool) -> dict[str, Any]:
    colour = INK if grey else SEVERER if severer else MILDER
    hatch = ("/" if severer else "\\") * 9
    return {"fill": False, "hatch": hatch, "edgecolor": colour, "linewidth": 0.3}


def plane_of(content: ThematicMap) -> Plane:
    return Plane.of(content.metric_crs, TOOLBOX.projector)


def draw_zones(
    axes: Axes,
    content: ThematicMap,
    *,
    colours: Mapping[float, str] | None = None,
    grey: bool = False,
    labels: bool = True,
    cities: bool = False,
    region_names: bool = False,
    stations: bool = False,
    strips: bool = False,
    legend: bool = False,
    hidden_km: Sequence[shapely.Geometry] = (),
) -> Canvas:
    """Draw the zones with their borders. The Axes must keep its size: labels are fitted to it."""
    canvas = Canvas.showing(axes, plane_of(content), content.land)
    if content.backdrop:
        draw_backdrop(canvas, content.backdrop, grey=grey)
    if content.part_of and content.part_of.regions:
        _draw_neighbours(canvas, content.part_of.regions.shapes)
    colours = colours or content.colours(grey=grey)
    for value, shape in zip(content.values.tolist(), content.shapes, strict=True):
        canvas.fill(shape, facecolor=colours[value])
    if content.regions:
        borders = shapely.union_all(canvas.outlines(content.regions.shapes))
        canvas.stroke(shapely.line_merge(borders), zorder=2, **BORDER_LOOK)
    zones = canvas.plane.unwrapped(content.shapes)
    edges = np.array([edge.line for edge in zone_edges(content.values, zones)], object)
    canvas.stroke(canvas.outlines(zones), color=INK, linewidth=0.4, zorder=3)
    canvas.stroke(edges, zorder=3, **EDGE_LOOK)
    stations_km = np.empty((0, 2))
    if zoning := content.zoning:
        _draw_changes(canvas, content, zoning, strips=strips, grey=grey)
        stations_km = _draw_stations(canvas, content, zoning) if stations else stations_km
    labeller = Labeller(canvas, stations_km, canvas.plane.to_km(edges), hidden_km)
    labeller.label(content, content.cities if cities else (), zones=labels)
    if region_names and content.regions:
        labeller.name_regions(content.regions)
    if content.backdrop:
        labeller.name_backdrop(content.backdrop, BORDER if grey else WATER)
    if legend:
        _draw_legend(axes, content, colours)
    return canvas


def _draw_neighbours(canvas: Canvas, regions: Shapes) -> None:
    """Outline them only: any fill would pass for a zone in greyscale."""
    canvas.stroke(canvas.outlines(regions), color="#a6a6a6", linewidth=0.3, zorder=0.5)


def _draw_changes(
    canvas: Canvas, content: ThematicMap, zoning: Zoning, *, strips: bool, grey: bool
) -> None:
    for correction in zoning.settings.corrections:
        if correction.shape is not None:
            on_land = polygons_in(correction.shape & shapely.union_all(content.shapes))
            canvas.fill(on_land, zorder=1.5, **CORRECTED_LOOK)
    for severer in (True, False) if strips else ():
        moved = [move.shape for move in zoning.moves if move.severer == severer]
        if content.part_of:
            shown = shapely.union_all(content.shapes)
            moved = [polygons_in(shape & shown) for shape in moved]
        canvas.fill(moved, zorder=1.5, **strip_look(severer=severer, grey=grey))


def _draw_stations(canvas: Canvas, content: ThematicMap, zoning: Zoning) -> Floats:
    """Draw the stations inside the territory, the smaller the more there are."""
    inside = zoning.stations.take(zoning.checks.inside)
    if content.part_of:
        inside = inside.take(LonLatIndex(content.land).locate(inside.lon, inside.lat) >= 0)
    points_km = canvas.plane.points_km(np.column_stack([inside.lon, inside.lat]))
    shrink = float(np.clip((120 / max(len(inside), 1)) ** 0.25, 0.45, 1))
    look = STATION_LOOK | {key: STATION_LOOK[key] * shrink for key in ("markersize", "mew")}
    canvas.axes.plot(*points_km.T, zorder=4, **look)
    return points_km


def _draw_legend(axes: Axes, content: ThematicMap, colours: Mapping[float, str]) -> None:
    keys = [
        Patch(facecolor=colour, edgecolor=INK, linewidth=0.4, label=content.label(value))
        for value, colour in colours.items()
    ]
    axes.legend(
        handles=keys,
        title=content.wording.legend_heading,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=min(len(keys), 6),
        frameon=False,
        columnspacing=1,
        handletextpad=0.4,
    )
