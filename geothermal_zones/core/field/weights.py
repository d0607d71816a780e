"""The kernels, and their exact weighted sums."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Indices

KERNELS = ("exponential", "gaussian")
PAIRS_AT_ONCE = 65_536  # of point and station: few enough to stay in the processor's cache
_FAINTEST = -300.0  # the exponent of a weight that adds nothing; denormal numbers are slow


@dataclass(frozen=True)
class Kernel:
    """Weights exp(−d/a) or exp(−d²/2a²), with a the smoothing length."""

    name: str
    smoothing_km: float

    def decay(self, squares_km2: Floats) -> Floats:
        """Turn squared distances into −ln(weight), in place."""
        if self.name == "gaussian":
            return np.multiply(squares_km2, 0.5 / self.smoothing_km**2, out=squares_km2)
        distances_km = np.sqrt(squares_km2, out=squares_km2)
        return np.multiply(distances_km, 1 / self.smoothing_km, out=distances_km)

    def mean(self, squares_km2: Floats, values: Floats) -> Floats:
        """Return the weighted mean at each point, using up squared distances [station, ...]."""
        decay = self.decay(squares_km2)
        # Relative to the nearest station, so that far from all of them nothing underflows.
        exponents = np.subtract(decay.min(axis=0), decay, out=decay)
        total, weight = weighted_sums(np.maximum(exponents, _FAINTEST, out=exponents), values)
        return total / weight

    def mean_at(self, places_km: Floats, values: Floats, at_km: Floats | None) -> Floats:
        """Return the weighted mean at points; for None, at each station, made without it.

        Coordinates are [axis, station] and [axis, point].
        """
        points_km = places_km if at_km is None else at_km
        field = np.empty(points_km.shape[1])
        step = max(1, PAIRS_AT_ONCE // len(values))
        for start in range(0, len(field), step):
            offsets = points_km[:, start : start + step, None] - places_km[:, None, :]
            squares = np.square(offsets, out=offsets).sum(axis=0)
            if at_km is None:
                np.fill_diagonal(squares[:, start:], np.inf)
            field[start : start + step] = self.mean(squares.T, values)
        # Rounding must not carry a flat field across a zone's edge.
        return np.clip(field, values.min(), values.max())


def left_out_means(
    kernels: Sequence[Kernel], places_km: Floats, columns: Floats, rows: Indices
) -> Floats:
    """Return [kernel, column, row]: the mean at these stations, each made without itself.

    The kernels are of one shape, so they share the distances.
    """
    means = np.empty((len(kernels), len(columns), len(rows)))
    terms = np.vstack([columns, np.ones(columns.shape[1])]).T
    step = max(1, PAIRS_AT_ONCE // len(terms))
    unit = Kernel(kernels[0].name, 1.0)
    for start in range(0, len(rows), step):
        part = rows[start : start + step]
        squares = np.square(places_km[:, part, None] - places_km[:, None, :]).sum(axis=0)
        squares[np.arange(len(part)), part] = np.inf
        decay = unit.decay(squares)
        np.subtract(decay.min(axis=1, keepdims=True), decay, out=decay)
        weights = np.empty_like(decay)
        for at, kernel in enumerate(kernels):
            rate = kernel.decay(np.ones(1)) / unit.decay(np.ones(1))
            np.maximum(np.multiply(decay, rate, out=weights), _FAINTEST, out=weights)
            sums = (np.exp(weights, out=weights) @ terms).T
            means[at, :, start : start + step] = sums[:-1] / sums[-1]
    return means


def weighted_sums(exponents: Floats, values: Floats) -> Floats:
    """Return Σ w·value and Σ w, stacked, for w = exp(exponents[station, ...]), made in place."""
    weights = np.exp(exponents, out=exponents).reshape(len(values), -1)
    terms = np.ones((2, len(values)), dtype=weights.dtype)
    terms[0] = values
    return (terms @ weights).reshape(2, *exponents.shape[1:])
