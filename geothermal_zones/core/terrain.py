"""The ground's height from a grid, with the range in which the true height lies."""

import zlib
from collections.abc import Iterator
from functools import reduce
from pathlib import Path

import numpy as np
import shapely
from numpy.typing import NDArray

from .arrays import Floats

CELLS_PER_DEGREE = 120
# A grid flattens summits and fills valleys. The true height is sought among the cells this far
# around, and beyond their range by a fixed margin and a share of that range.
RIM_CELLS = 2
MARGIN_M = 50
MARGIN_OF_RELIEF = 0.5
_ROUNDING_M = 10
_SIDE = CELLS_PER_DEGREE + 2 * RIM_CELLS

HEIGHT, LOWEST, HIGHEST = range(3)


class Terrain:
    """A folder of square degrees, each read when it is first needed."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._tiles: dict[tuple[int, int], NDArray[np.int16] | None] = {}

    def at(self, *, lon: Floats, lat: Floats) -> Floats:
        """Return rows of ``HEIGHT``, ``LOWEST`` and ``HIGHEST`` in metres; NaN off the grid."""
        found = np.full((3, len(lon)), np.nan)
        given = np.flatnonzero((abs(lon) <= 180) & (abs(lat) <= 90))
        west, column = np.divmod(_cell(lon[given]), CELLS_PER_DEGREE)
        south, row = np.divmod(_cell(lat[given]), CELLS_PER_DEGREE)
        keys = ((west + 180) * 181 + south + 90).astype(np.uint16)  # which sorts in linear time
        order = np.argsort(keys, kind="stable")
        for points in np.split(order, np.flatnonzero(np.diff(keys[order])) + 1):
            if len(points) and (tile := self._tile(west[points[0]], south[points[0]])) is not None:
                found[:, given[points]] = tile[:, row[points], column[points]]
        return found

    def within(self, polygon: shapely.Geometry) -> Floats:
        """Return the greatest height and the widest range of the cells whose middles it holds."""
        found = np.full(3, np.nan)
        shapely.prepare(polygon)
        for cells, lon, lat in self.windows(polygon.bounds):
            held = cells[:, shapely.intersects_xy(polygon, lon, lat[:, None])]
            if held.size:
                found = widest(found, np.array([held[0].max(), held[1].min(), held[2].max()]))
        return found

    def windows(
        self, bounds: tuple[float, float, float, float]
    ) -> Iterator[tuple[NDArray[np.int16], Floats, Floats]]:
        """Yield each tile's cells within the bounds, and their longitudes and latitudes."""
        left, bottom, right, top = _cell(np.array(bounds)).tolist()
        size = CELLS_PER_DEGREE
        for west in range(left // size, right // size + 1):
            for south in range(bottom // size, top // size + 1):
                if (tile := self._tile(west, south)) is not None:
                    columns = slice(max(left - west * size, 0), right - west * size + 1)
                    rows = slice(max(bottom - south * size, 0), top - south * size + 1)
                    yield tile[:, rows, columns], west + _MIDDLES[columns], south + _MIDDLES[rows]

    def _tile(self, west: int, south: int) -> NDArray[np.int16] | None:
        if (west, south) not in self._tiles:
            path = self._folder / tile_name(west, south)
            self._tiles[west, south] = _with_range(_unpacked(path)) if path.exists() else None
        return self._tiles[west, south]


_MIDDLES = (np.arange(CELLS_PER_DEGREE) + 0.5) / CELLS_PER_DEGREE


def widest(one: Floats, other: Floats) -> Floats:
    """Join two of the results of ``Terrain``."""
    joined = np.fmax(one, other)
    joined[LOWEST] = np.fmin(one[LOWEST], other[LOWEST])
    return joined


def tile_name(west: int, south: int) -> str:
    return f"{south}_{west}.zz"


def packed_tile(heights_m: NDArray[np.int16]) -> bytes:
    """Pack a square degree with its rim. Steps between neighbours pack better than heights."""
    return zlib.compress(np.diff(heights_m, prepend=0).astype("<i2").tobytes(), 9)


def _unpacked(path: Path) -> NDArray[np.int64]:
    steps = np.frombuffer(zlib.decompress(path.read_bytes()), "<i2")
    return steps.reshape(_SIDE, _SIDE).cumsum(axis=1, dtype=np.int64)


def _with_range(heights: NDArray[np.int64]) -> NDArray[np.int16]:
    def around(extreme: np.ufunc) -> NDArray[np.int64]:
        shifts = [slice(at, at + CELLS_PER_DEGREE) for at in range(2 * RIM_CELLS + 1)]
        rows = reduce(extreme, (heights[shift] for shift in shifts))
        return reduce(extreme, (rows[:, shift] for shift in shifts))

    low, high = around(np.minimum), around(np.maximum)
    margin = MARGIN_M + MARGIN_OF_RELIEF * (high - low)
    lowest = np.floor((low - margin) / _ROUNDING_M) * _ROUNDING_M
    highest = np.ceil((high + margin) / _ROUNDING_M) * _ROUNDING_M
    inner = slice(RIM_CELLS, -RIM_CELLS)
    return np.array([heights[inner, inner], lowest, highest], dtype=np.int16)


def _cell(degrees: Floats) -> NDArray[np.int64]:
    return np.floor(degrees * CELLS_PER_DEGREE).astype(np.int64)
