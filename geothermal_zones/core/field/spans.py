"""A stretch of a grid's axis, which can be halved and can carry a polynomial."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from ..arrays import Floats


@dataclass(frozen=True, eq=False)
class Span:
    """Tiles in one row or column share their span, and so all that it has worked out."""

    cells_km: Floats  # strictly ascending
    first: int  # the place of the first cell on the whole axis
    node_count: int

    def __len__(self) -> int:
        return len(self.cells_km)

    @cached_property
    def place(self) -> slice:
        return slice(self.first, self.first + len(self))

    @cached_property
    def half_km(self) -> float:
        return float(self.cells_km[-1] - self.cells_km[0]) / 2

    @cached_property
    def middle_km(self) -> float:
        return float(self.cells_km[0]) + self.half_km

    @cached_property
    def halves(self) -> tuple["Span", "Span"]:
        cut = max(1, int(np.searchsorted(self.cells_km, self.middle_km)))
        return (
            Span(self.cells_km[:cut], self.first, self.node_count),
            Span(self.cells_km[cut:], self.first + cut, self.node_count),
        )

    @cached_property
    def nodes_km(self) -> Floats:
        """Chebyshev's points, between which a polynomial follows a smooth function closely."""
        return self.middle_km + self.half_km * _nodes(self.node_count)

    @cached_property
    def to_cells(self) -> Floats:
        """The matrix [cell, node] that interpolates from the nodes to the cells."""
        return self._interpolation(self.cells_km)

    @cached_property
    def to_halves(self) -> tuple[Floats, ...]:
        """The matrices that interpolate from the nodes to each half's own nodes."""
        return tuple(self._interpolation(half.nodes_km) for half in self.halves)

    def _interpolation(self, at_km: Floats) -> Floats:
        unit = np.clip((at_km - self.middle_km) / (self.half_km or 1.0), -1, 1)
        return _polynomials(unit, self.node_count) @ _to_coefficients(self.node_count)


@cache
def _nodes(count: int) -> Floats:
    return np.cos(np.pi * (np.arange(count) + 0.5) / count)


@cache
def _to_coefficients(count: int) -> Floats:
    return np.linalg.inv(_polynomials(_nodes(count), count)).astype(float)


def _polynomials(unit: Floats, count: int) -> Floats:
    return np.cos(np.arccos(unit)[:, None] * np.arange(count))
