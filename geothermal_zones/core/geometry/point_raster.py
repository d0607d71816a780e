"""A raster of polygons that answers only for the cells that no edge touches."""

from collections.abc import Callable
from dataclasses import dataclass
from math import sqrt

import numpy as np
import shapely
from numpy.typing import NDArray

from ..arrays import Floats, Shapes

Places = NDArray[np.intp]

UNSURE = -2
_CELLS = 2_000_000
_LONGEST_SIDE = 4096
_FRAME = 2  # cells around the polygons; the outer ones stand for everything beyond
_SLACK = 1e-3  # of a cell: far more than rounding can move a point or an edge
_AT_ONCE = 32_768  # points or edge pieces: few enough to stay in the processor's cache


@dataclass(frozen=True)
class _Axis:
    origin: float
    cells_per_unit: float
    count: int

    @classmethod
    def over(cls, low: float, high: float, count: float) -> "_Axis":
        inner = int(np.clip(count, 1, _LONGEST_SIDE))
        return cls(low - _FRAME * (high - low) / inner, inner / (high - low), inner + 2 * _FRAME)

    def scale(self, coordinates: Floats) -> Floats:
        return (coordinates - self.origin) * self.cells_per_unit

    def cell(self, coordinates: Floats) -> NDArray[np.int32]:
        scaled = self.scale(coordinates)
        np.fmax(scaled, 0, out=scaled)  # unlike clip, this also sends NaN to the frame
        return np.fmin(scaled, self.count - 1, out=scaled).astype(np.int32)

    def centre(self, cells: Places) -> Floats:
        return self.origin + (cells + 0.5) / self.cells_per_unit


@dataclass(frozen=True, eq=False)
class PointRaster:
    across: _Axis
    up: _Axis
    labels: NDArray[np.signedinteger]  # row after row

    @classmethod
    def over(
        cls, polygons: Shapes, locate: Callable[[Floats, Floats], Places]
    ) -> "PointRaster | None":
        """Label the cells by asking ``locate``. None if there is no area to divide into cells."""
        if set(shapely.get_type_id(polygons)) != {shapely.GeometryType.POLYGON}:
            return None
        bounds = shapely.total_bounds(polygons)
        west, south, east, north = bounds
        if not min(east - west, north - south) > 1e-8 * np.abs(bounds).max():
            return None
        aspect = (east - west) / (north - south)
        across = _Axis.over(west, east, sqrt(_CELLS * aspect))
        up = _Axis.over(south, north, sqrt(_CELLS / aspect))
        touched = _touched_cells(polygons, across, up)
        return cls(across, up, _labels(touched, across, up, locate))

    def read(self, x: Floats, y: Floats) -> Places:
        """Return each point's label, or ``UNSURE`` near an edge."""
        found = np.empty(len(x), dtype=np.intp)
        with np.errstate(over="ignore"):
            for start in range(0, len(x), _AT_ONCE):
                part = slice(start, start + _AT_ONCE)
                cells = self.up.cell(y[part]) * self.across.count + self.across.cell(x[part])
                found[part] = self.labels.take(cells)
        return found


def _touched_cells(polygons: Shapes, across: _Axis, up: _Axis) -> NDArray[np.bool_]:
    corners, rings = shapely.get_coordinates(shapely.get_rings(polygons), return_index=True)
    x, y = across.scale(corners[:, 0]), up.scale(corners[:, 1])
    in_ring = rings[1:] == rings[:-1]
    run, rise = np.diff(x) * in_ring, np.diff(y) * in_ring
    # A piece of an edge that is shorter than a cell touches only the cells at its box's corners.
    pieces = (np.maximum(np.abs(run), np.abs(rise)) / (1 - 4 * _SLACK)).astype(np.intp) + 1
    firsts = np.cumsum(pieces) - pieces
    touched = np.zeros(up.count * across.count, dtype=bool)
    cuts = np.flatnonzero(np.diff(firsts // _AT_ONCE)) + 1
    for some in np.split(np.arange(len(pieces)), cuts):
        edges = np.repeat(some, pieces[some])
        steps = np.arange(len(edges)) + firsts[some[0]] - firsts[edges]
        columns = _cells_at_ends(x[edges], run[edges] / pieces[edges], steps)
        for row in _cells_at_ends(y[edges], rise[edges] / pieces[edges], steps):
            for column in columns:
                touched[row * across.count + column] = True
    return touched


def _cells_at_ends(start: Floats, stride: Floats, steps: Places) -> tuple[Places, Places]:
    middle, reach = start + (steps + 0.5) * stride, np.abs(stride) / 2 + _SLACK
    return (middle - reach).astype(np.intp), (middle + reach).astype(np.intp)


def _labels(
    touched: NDArray[np.bool_], across: _Axis, up: _Axis, locate: Callable[[Floats, Floats], Places]
) -> NDArray[np.signedinteger]:
    """Untouched cells that adjoin lie in the same polygon, so few of them need asking about."""
    # Runs along the rows are untouched and touched in turn; the frame joins each row to the next.
    starts = np.append(0, np.flatnonzero(touched[1:] != touched[:-1]) + 1)
    lengths = np.diff(starts, append=len(touched))
    middles = (starts + lengths // 2)[::2]
    below = np.maximum(middles - across.count, 0)
    run_below = np.searchsorted(starts, below, side="right") - 1
    own = np.arange(len(middles))
    source = np.where(touched[below], own, run_below // 2)
    while not np.array_equal(farther := source[source], source):
        source = farther
    asked = np.flatnonzero(source == own)
    rows, columns = np.divmod(middles[asked], across.count)
    answers = np.empty(len(middles), dtype=np.intp)
    answers[asked] = locate(across.centre(columns), up.centre(rows))

    smallest_type = np.min_scalar_type(min(UNSURE, -1 - answers[asked].max()))
    labels = np.full(len(starts), UNSURE, dtype=smallest_type)
    labels[::2] = answers[source]
    return np.repeat(labels, lengths)
