"""Labels of zones and cities, placed so that none covers another."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from matplotlib.patheffects import Stroke

from ...core.arrays import Floats, Shapes
from ...core.backdrop import Backdrop
from ...core.places.settlement import Settlement
from ...core.style.colours import BORDER, INK
from ...core.style.labels import SMALLEST_TYPE_PT, inner_points
from ...core.style.thematic import ThematicMap
from ...core.zoning.inputs import Regions
from ..page import text_width
from .canvas import Canvas

# Sizes and distances are in points.
_ZONE_SIZES = (8.5, 7.0, 6.0)
_CITY_SIZE = 6.0
_REPEAT_EVERY = 150
_NOTICEABLE_AREA, _SMALL_AREA = 20, 300
_MARK_RADIUS = 2.2
# Where a name may stand beside its dot, the best first.
_SIDES = np.array(
    [
        (1, 0),
        (1, 1),
        (0, 1),
        (1, -1),
        (0, -1),
        (-1, 0),
        (-1, 1),
        (-1, -1),
        (0.4, 1),
        (-0.4, 1),
        (0.4, -1),
        (-0.4, -1),
    ]
)


@dataclass(frozen=True, eq=False)
class _Part:
    polygon: shapely.Polygon
    text: str
    points: Floats
    room: Floats


class Labeller:
    """Keeps track of the space that is taken. It works in the canvas's km."""

    def __init__(
        self,
        canvas: Canvas,
        stations_km: Floats,
        edges_km: Shapes,
        hidden_km: Sequence[shapely.Geometry] = (),
    ) -> None:
        self._canvas, self._km = canvas, canvas.km_per_point
        self._taken = list(hidden_km)
        self._stations = shapely.STRtree(self._boxes(stations_km, _MARK_RADIUS, _MARK_RADIUS))
        self._edges = shapely.STRtree(edges_km)
        self._surroundings = shapely.STRtree([])  # of the cities, where their names will go

    def label(self, content: ThematicMap, cities: Sequence[Settlement], *, zones: bool) -> None:
        """Whatever has the least room chooses first."""
        parts = self._parts(content) if zones else []
        sizes = _ZONE_SIZES[1:] if content.region_values is not None else _ZONE_SIZES
        dots = self._canvas.plane.points_km(
            np.array([(c.lon, c.lat) for c in cities]).reshape(-1, 2)
        )
        self._taken += self._boxes(dots, _MARK_RADIUS, _MARK_RADIUS).tolist()
        self._surroundings = shapely.STRtree(self._boxes(dots, 22, 11))
        tight = [part for part in parts if part.room[0] < 20 * self._km]
        cornered = shapely.dwithin(self._canvas.frame.boundary, shapely.points(dots), 30 * self._km)
        for at in np.flatnonzero(cornered).tolist():
            self._name(cities[at].name, dots[at])
        left = [part for part in tight if not self._label_inside(part, sizes)]
        for at in np.flatnonzero(~cornered).tolist():
            self._name(cities[at].name, dots[at])
        left += [
            part for part in parts if part not in tight and not self._label_inside(part, sizes)
        ]
        self._label_from_outside(left, parts)

    def name_regions(self, regions: Regions) -> None:
        """Name each region that still has room inside it."""
        outlines = self._canvas.plane.to_km(regions.shapes)
        for name, outline in zip(regions.names, outlines, strict=True):
            largest = max(shapely.get_parts(outline), key=lambda part: part.area)
            points, room = inner_points(largest)
            self._caption(name, points[room > 4 * self._km], "#404040", italic=True)

    def name_backdrop(self, backdrop: Backdrop, water: str) -> None:
        for name in backdrop.names:
            at = self._canvas.plane.points_km(np.array([[name.lon, name.lat]]))
            self._caption(name.text, at, water if name.is_sea else BORDER, italic=name.is_sea)

    def _caption(self, text: str, points: Floats, colour: str, *, italic: bool) -> None:
        """Write at the first of the points that is free, if any is."""
        lines, size = textwrap.wrap(text, 12, break_long_words=False), SMALLEST_TYPE_PT
        if not (lines and len(points)):
            return
        half_width = max(text_width(line, size) for line in lines) / 2 + 1
        boxes = self._boxes(points, half_width, 0.62 * size * len(lines))
        free = np.flatnonzero(self._are_free(boxes) & (_hits(self._stations, boxes) == 0))
        if not len(free):
            return
        x, y = points[free[0]]
        for effects in ([Stroke(linewidth=1.5, foreground="white", alpha=0.65)], []):
            self._canvas.axes.text(
                x, y, "\n".join(lines),
                size=size, color=colour, style="italic" if italic else "normal",
                ha="center", va="center", path_effects=effects, zorder=7,
                gid=None if effects else f"name-{len(self._taken)}",
            )  # fmt: skip
        self._taken.append(boxes[free[0]])

    def _parts(self, content: ThematicMap) -> list[_Part]:
        shapes, values = content.labelled
        polygons, owners = shapely.get_parts(self._canvas.plane.to_km(shapes), return_index=True)
        areas = shapely.area(polygons)
        largest = {values[owners[at]]: at for at in np.argsort(areas)}.values()
        return [
            _Part(polygons[at], content.label(values[owners[at]]), *inner_points(polygons[at]))
            for at in np.argsort(-areas, kind="stable")
            if at in largest or areas[at] > _NOTICEABLE_AREA * self._km**2
        ]

    def _label_inside(self, part: _Part, sizes: Sequence[float]) -> bool:
        shapely.prepare(part.polygon)
        for size in sizes:
            boxes = self._tag_boxes(part.points, part.text, size)
            fits = shapely.contains(part.polygon, boxes) & self._are_free(boxes)
            merit = part.room / part.room[0] - _hits(self._stations, boxes)
            merit -= 0.5 * _hits(self._surroundings, boxes)
            if not fits.any():
                continue
            while fits.any():
                best = np.flatnonzero(fits)[merit[fits].argmax()]
                self._tag(part.points[best], part.text, size)
                away = np.hypot(*(part.points - part.points[best]).T) > _REPEAT_EVERY * self._km
                fits &= away & (merit > 0.35)
            return True
        return False

    def _label_from_outside(self, left: list[_Part], parts: list[_Part]) -> None:
        """Point at the parts that are too small for a label and could be mistaken without one."""
        done = [part for part in parts if part not in left]
        land = shapely.STRtree([part.polygon for part in parts])
        for part in left:
            near = [parts[at] for at in land.query(part.polygon, "dwithin", self._km / 10)]
            alike = [other for other in done if other.text == part.text]
            small = part.polygon.area < _SMALL_AREA * self._km**2
            if alike and small and (len(near) == 1 or any(other in near for other in alike)):
                continue
            if self._point_at(part, land):
                done.append(part)

    def _point_at(self, part: _Part, land: shapely.STRtree) -> bool:
        size = _ZONE_SIZES[1]
        targets = part.points[part.room >= 0.6 * part.room[0]]
        target = targets[self._are_free(shapely.points(targets)).argmax()]
        reach, angle = (
            a.ravel() for a in np.meshgrid(range(16, 72, 6), np.arange(24) * np.pi / 12)
        )
        points = target + self._km * np.column_stack([reach * np.cos(angle), reach * np.sin(angle)])
        boxes = self._tag_boxes(points, part.text, size)
        leaders = shapely.linestrings([(target, point) for point in points])
        cost = reach + 25 * (_hits(land, boxes) > 0) + 15 * _hits(self._stations, boxes)
        cost = cost + 40 * ~self._are_free(leaders) + 15 * _hits(self._edges, boxes)
        free = np.flatnonzero(self._are_free(boxes) & ~shapely.contains_xy(boxes, *target))
        if not len(free):
            return False
        best = free[cost[free].argmin()]
        leader = np.transpose([target, points[best]])
        self._canvas.axes.plot(*leader, color=INK, linewidth=0.45, zorder=6)
        self._tag(points[best], part.text, size)
        self._taken.append(leaders[best])
        return True

    def _name(self, name: str, dot: Floats) -> None:
        half = np.array([text_width(name, _CITY_SIZE) / 2 + 0.3, _CITY_SIZE * 0.55])
        points = dot + _SIDES * (half + _MARK_RADIUS + 0.2) * self._km
        points[:, 1] -= _SIDES[:, 1] * (abs(_SIDES[:, 0]) == 1) * 2.5 * self._km
        boxes = self._boxes(points, *half)
        cost = np.arange(len(boxes)) / 8 + 3 * _hits(self._stations, boxes)
        cost += 1.5 * _hits(self._edges, boxes)
        free = np.flatnonzero(self._are_free(boxes))
        if not len(free):
            return
        best, axes = free[cost[free].argmin()], self._canvas.axes
        axes.plot(*dot, "o", markersize=2.8, color=INK, mec="white", mew=0.4, zorder=5)
        # An effect turns text into outlines, so the halo is a copy under the real text.
        x, y = points[best] - (0, _CITY_SIZE * 0.33 * self._km)
        for effects in ([Stroke(linewidth=1.5, foreground="white", alpha=0.65)], []):
            axes.text(
                x, y, name,
                size=_CITY_SIZE, ha="center", path_effects=effects, zorder=7,
                gid=None if effects else f"city-{len(self._taken)}",
            )  # fmt: skip
        self._taken.append(boxes[best])

    def _tag(self, point: Floats, text: str, size: float) -> None:
        plate = {"boxstyle": "round,pad=0.2,rounding_size=0.4", "fc": "white", "ec": INK, "lw": 0.4}
        self._canvas.axes.text(
            point[0], point[1], text, size=size, weight="bold", ha="center", va="center_baseline",
            bbox=plate, zorder=8, gid=f"zone-{len(self._taken)}",
        )  # fmt: skip
        self._taken.append(self._tag_boxes(point, text, size)[0])

    def _tag_boxes(self, points: Floats, text: str, size: float) -> Shapes:
        return self._boxes(points, text_width(text, size, "bold") / 2 + 0.3 * size, 0.8 * size)

    def _boxes(self, centres: Floats, half_width: float, half_height: float) -> Shapes:
        half, centres = np.array([half_width, half_height]) * self._km, np.reshape(centres, (-1, 2))
        return shapely.box(*(centres - half).T, *(centres + half).T)

    def _are_free(self, shapes: Shapes) -> np.ndarray:
        unclaimed = _hits(shapely.STRtree(self._taken), shapes) == 0
        return unclaimed & shapely.contains(self._canvas.frame, shapes)


def _hits(tree: shapely.STRtree, shapes: Shapes) -> np.ndarray:
    """Count what each shape touches."""
    return np.bincount(tree.query(shapes, predicate="intersects")[0], minlength=len(shapes))
