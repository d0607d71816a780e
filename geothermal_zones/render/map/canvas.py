"""A Matplotlib Axes that shows a territory in its metric plane, in km."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from ...core.arrays import Floats
from ...core.geometry.plane import Plane

_PADDING = 0.045  # of the territory's longer side


@dataclass(frozen=True, eq=False)
class Canvas:
    axes: Axes
    plane: Plane
    km_per_point: float

    @classmethod
    def showing(cls, axes: Axes, plane: Plane, shapes: Any) -> "Canvas":
        """Fit the shapes into the Axes, which must keep its size from now on."""
        centre, span_km = padded_extent(plane, shapes)
        size = (
            np.multiply(axes.get_position(original=True).size, axes.figure.bbox.size)
            * 72
            / axes.figure.dpi
        )
        km_per_point = float(max(span_km / size))
        (west, south), (east, north) = centre + np.outer([-0.5, 0.5], size * km_per_point)
        axes.set(xlim=(west, east), ylim=(south, north), xticks=[], yticks=[], aspect="equal")
        axes.set_frame_on(False)
        return cls(axes, plane, km_per_point)

    @property
    def frame(self) -> shapely.Polygon:
        (west, east), (south, north) = self.axes.get_xlim(), self.axes.get_ylim()
        return shapely.box(west, south, east, north)

    def fill(self, shapes: Any, **look: Any) -> None:
        """Fill WGS 84 polygons; ``look`` goes to Matplotlib's PathPatch."""
        # Normalising winds holes against their shells, which is how Matplotlib tells them.
        polygons = shapely.get_parts(shapely.normalize(self._drawable(shapes)))
        rings = [Path(shapely.get_coordinates(r), closed=True) for r in shapely.get_rings(polygons)]
        if rings:
            path = Path.make_compound_path(*rings)
            self.axes.add_artist(PathPatch(path, **{"linewidth": 0, **look}))

    def stroke(self, lines: Any, **look: Any) -> None:
        """Draw WGS 84 lines; ``look`` goes to Matplotlib's LineCollection."""
        paths = [shapely.get_coordinates(line) for line in shapely.get_parts(self._drawable(lines))]
        look = {"capstyle": "round", "joinstyle": "round", **look}
        self.axes.add_collection(LineCollection(paths, **look), autolim=False)

    def outlines(self, shapes: Any) -> Any:
        """Return polygons' outlines, without the cut along 180°."""
        return shapely.boundary(self.plane.unwrapped(shapes))

    def _drawable(self, shapes: Any) -> Any:
        """Project, and drop the detail that no printer shows."""
        return shapely.simplify(self.plane.to_km(shapes), self.km_per_point / 30)


def padded_extent(plane: Plane, shapes: Any) -> tuple[Floats, Floats]:
    """Return the centre of the shapes, and their width and height with a margin, in km."""
    low, high = shapely.total_bounds(plane.to_km(shapes)).reshape(2, 2)
    return (low + high) / 2, high - low + 2 * _PADDING * max(high - low)
