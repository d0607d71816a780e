"""The kernel field on a whole grid, quickly and within a set tolerance.

The grid is halved again and again, and each tile drops the stations too far away to matter in it.

- Gaussian weights are a product of an east and a north factor, so a tile is one matrix product.
- Exponential weights have a cusp at their station but are smooth away from it. Stations clear of a
  tile are therefore summed at a few nodes and interpolated; only the rest are summed at each cell.

If no weight is off by more than a share ε, the mean is off by no more than ε times the values'
half-range. So the error is bounded beforehand, whatever the stations' layout.
"""

from dataclasses import dataclass
from math import ceil, log

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from .spans import Span
from .weights import PAIRS_AT_ONCE, Kernel, weighted_sums

# With a tile's half-side at most _WIDEST smoothing lengths, and a station _CLEAR half-sides from
# it, n × n nodes give that station's weight to a share of 3·2.1⁻ⁿ (measured; see the tests).
_WIDEST = 2.0
_CLEAR = 0.75
_DROPPED = 0.1  # the part of the allowed error that goes to dropping stations
_EXPONENT_ROOM = 300.0  # twice this is still a normal floating-point number
_SINGLE_PRECISION_SHARE = 5e-5  # it is twice as quick, and this good while the decay is small
_SINGLE_PRECISION_DECAY = 10.0
_PRODUCT_CELLS = 20_000
_ONE_THREAD_PRODUCT = 262_144  # multiplications, in OpenBLAS
_THINNEST_STRIP = 4
_NODE_SUM_CELLS = 16_384


def mean_on_grid(
    stations: Floats,
    east_km: Floats,
    north_km: Floats,
    kernel: Kernel,
    share: float,
    *,
    repeatable: bool,
) -> Floats:
    """Return the field [north, east], off by at most ``share`` of the values' half-range.

    ``stations`` has the rows east, north and value. The axes are strictly ascending.
    """
    node_count = ceil(log(3 / share) / log(2.1))
    grid = _Grid(
        field=np.empty((len(north_km), len(east_km))),
        kernel=kernel,
        coarse=not repeatable and share >= _SINGLE_PRECISION_SHARE,
        negligible=log(stations.shape[1] / (share * _DROPPED)),
    )
    grid.fill(_Tile(Span(east_km, 0, node_count), Span(north_km, 0, node_count)), stations)
    return grid.field


@dataclass(frozen=True)
class _Tile:
    east: Span
    north: Span

    @property
    def cells(self) -> int:
        return len(self.east) * len(self.north)

    @property
    def half_km(self) -> float:
        return max(self.east.half_km, self.north.half_km)

    @property
    def is_wide(self) -> bool:
        return self.east.half_km >= self.north.half_km and len(self.east) > 1

    def reach(self, stations: Floats) -> tuple[Floats, Floats]:
        """Return each station's squared distance to the tile's nearest and farthest point."""
        offsets = np.abs(stations[:2] - [[self.east.middle_km], [self.north.middle_km]])
        halves = np.array([[self.east.half_km], [self.north.half_km]])
        nearest, farthest = np.maximum(offsets - halves, 0) ** 2, (offsets + halves) ** 2
        return nearest[0] + nearest[1], farthest[0] + farthest[1]

    def halves(self) -> list["_Tile"]:
        if self.is_wide:
            return [_Tile(half, self.north) for half in self.east.halves]
        return [_Tile(self.east, half) for half in self.north.halves]

    def to_halves(self, at_nodes: Floats) -> list[Floats]:
        """Carry a polynomial [..., north node, east node] over to the nodes of each half."""
        if self.is_wide:
            return [at_nodes @ matrix.T for matrix in self.east.to_halves]
        return [matrix @ at_nodes for matrix in self.north.to_halves]


@dataclass(frozen=True)
class _Grid:
    field: Floats
    kernel: Kernel
    coarse: bool  # whether single precision will do
    negligible: float  # the decay, beyond the nearest station's, past which a station is dropped

    def fill(self, tile: _Tile, stations: Floats) -> None:
        nearest, farthest = map(self.kernel.decay, tile.reach(stations))
        stations = _take(stations, nearest <= farthest.min() + self.negligible)
        count = stations.shape[1]
        place = tile.north.place, tile.east.place
        if count == 1:
            self.field[place] = stations[2, 0]
        elif count * tile.cells <= PAIRS_AT_ONCE or tile.cells == 1:
            squares = _squares(stations, tile.east.cells_km, tile.north.cells_km)
            self.field[place] = self.kernel.mean(squares, stations[2])
        elif self._suits_product(tile, stations):
            self._fill_by_product(tile, stations)
        elif self._suits_nodes(tile):
            at_nodes = np.zeros((2, tile.north.node_count, tile.east.node_count))
            self._fill_by_nodes(tile, stations, at_nodes, float(nearest.min()))
        else:
            for half in tile.halves():
                self.fill(half, stations)

    def _suits_product(self, tile: _Tile, stations: Floats) -> bool:
        if self.kernel.name != "gaussian" or tile.cells > _PRODUCT_CELLS:
            return False
        factors = stations.shape[1] * (len(tile.east) + len(tile.north))
        if factors > 16 * PAIRS_AT_ONCE:
            return False
        swing = np.ptp(stations[:2], axis=1) @ [tile.east.half_km, tile.north.half_km]
        return swing <= _EXPONENT_ROOM * self.kernel.smoothing_km**2

    def _fill_by_product(self, tile: _Tile, stations: Floats) -> None:
        # Relative to the most central station, a weight's exponent is linear in east and north.
        offsets = stations[:2] - [[tile.east.middle_km], [tile.north.middle_km]]
        decay = self.kernel.decay(offsets[0] ** 2 + offsets[1] ** 2)
        central = decay.argmin()
        at_middle = np.maximum(decay[central] - decay, -_EXPONENT_ROOM - self.negligible)
        slopes = (offsets - offsets[:, central, None]) / self.kernel.smoothing_km**2
        east = np.exp(np.outer(slopes[0], tile.east.cells_km - tile.east.middle_km))
        north = np.exp(np.outer(tile.north.cells_km - tile.north.middle_km, slopes[1]) + at_middle)
        out = self.field[tile.north.place, tile.east.place]
        np.divide(_product(north * stations[2], east), _product(north, east), out=out)

    def _suits_nodes(self, tile: _Tile) -> bool:
        return (
            self.kernel.name == "exponential"
            and tile.half_km <= _WIDEST * self.kernel.smoothing_km
            and tile.cells > tile.east.node_count * tile.north.node_count
        )

    def _fill_by_nodes(self, tile: _Tile, stations: Floats, at_nodes: Floats, base: float) -> None:
        """``at_nodes`` has the sums of the stations clear of larger tiles, times exp(base)."""
        east, north = tile.east, tile.north
        clear = tile.reach(stations)[0] >= (_CLEAR * tile.half_km) ** 2
        self._add(at_nodes, _take(stations, clear), east.nodes_km, north.nodes_km, base)
        stations = _take(stations, ~clear)
        few_pairs = stations.shape[1] * tile.cells <= PAIRS_AT_ONCE
        if (few_pairs and tile.cells <= _NODE_SUM_CELLS) or tile.cells <= at_nodes.size:
            sums = north.to_cells @ at_nodes @ east.to_cells.T
            self._add(sums, stations, east.cells_km, north.cells_km, base)
            np.divide(sums[0], sums[1], out=self.field[north.place, east.place])
            return
        for half, at_its_nodes in zip(tile.halves(), tile.to_halves(at_nodes), strict=True):
            self._fill_by_nodes(half, stations, at_its_nodes, base)

    def _add(
        self, sums: Floats, stations: Floats, east_km: Floats, north_km: Floats, base: float
    ) -> None:
        precision = np.float32 if self.coarse and base <= _SINGLE_PRECISION_DECAY else np.float64
        step = max(1, PAIRS_AT_ONCE // sums[0].size)
        for start in range(0, stations.shape[1], step):
            some = stations[:, start : start + step]
            decay = self.kernel.decay(_squares(some, east_km, north_km, precision))
            sums += weighted_sums(np.subtract(base, decay, out=decay), some[2])


def _product(left: Floats, right: Floats) -> Floats:
    """Multiply in strips too small for BLAS to use threads, which stall on a busy machine."""
    rows = _ONE_THREAD_PRODUCT // right.size
    if rows < _THINNEST_STRIP:
        return left @ right
    return np.concatenate([left[top : top + rows] @ right for top in range(0, len(left), rows)])


def _take(stations: Floats, which: NDArray[np.bool_]) -> Floats:
    return stations.compress(which, axis=1)


def _squares(
    stations: Floats, east_km: Floats, north_km: Floats, precision: type = float
) -> Floats:
    """Return squared distances [station, north, east]."""
    across = np.square(east_km - stations[0, :, None], dtype=precision)
    along = np.square(north_km - stations[1, :, None], dtype=precision)
    if stations.shape[1] <= len(east_km):
        return along[:, :, None] + across[:, None, :]
    # NumPy is quickest with the longest axis innermost in memory.
    return (along.T.copy()[:, None] + across.T.copy()).transpose(2, 0, 1)
