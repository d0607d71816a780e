"""The smoothed field: a mean of the stations, weighted by a kernel of their distance."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .checks import checked_axis, checked_kernel, checked_points, checked_stations

Floats = NDArray[np.float64]

_PAIRS_AT_ONCE = 32_768  # of point and station: few enough to stay in the processor's cache


def smooth_to_grid(
    east_km: ArrayLike,
    north_km: ArrayLike,
    values: ArrayLike,
    grid_east_km: ArrayLike,
    grid_north_km: ArrayLike,
    smoothing_km: float = 30.0,
    kernel: str = "exponential",
) -> Floats:
    """Return the field on a grid, as an array [north, east]."""
    east, north = np.meshgrid(
        checked_axis("grid_east_km", grid_east_km), checked_axis("grid_north_km", grid_north_km)
    )
    return smooth_at(east_km, north_km, values, east, north, smoothing_km, kernel)


def smooth_at(
    east_km: ArrayLike,
    north_km: ArrayLike,
    values: ArrayLike,
    at_east_km: ArrayLike,
    at_north_km: ArrayLike,
    smoothing_km: float = 30.0,
    kernel: str = "exponential",
) -> Floats:
    """Return the exact field at any points, in the shape that they have."""
    east, north, known = checked_stations(east_km, north_km, values)
    at_east, at_north = checked_points(at_east_km, at_north_km)
    checked_kernel(kernel, smoothing_km)
    field = _sum(east, north, known, at_east.ravel(), at_north.ravel(), smoothing_km, kernel, False)
    return field.reshape(at_east.shape)


def leave_one_out(
    east_km: ArrayLike,
    north_km: ArrayLike,
    values: ArrayLike,
    smoothing_km: float = 30.0,
    kernel: str = "exponential",
) -> Floats:
    """Return the field at each station, made without that station."""
    east, north, known = checked_stations(east_km, north_km, values, at_least=2)
    checked_kernel(kernel, smoothing_km)
    return _sum(east, north, known, east, north, smoothing_km, kernel, True)


def _sum(
    east: Floats,
    north: Floats,
    values: Floats,
    at_east: Floats,
    at_north: Floats,
    smoothing_km: float,
    kernel: str,
    leave_out: bool,
) -> Floats:
    middle = values.min() / 2 + values.max() / 2
    terms = np.column_stack([values - middle, np.ones(len(values))])
    field = np.empty(len(at_east))
    step = max(1, _PAIRS_AT_ONCE // len(values))
    for start in range(0, len(field), step):
        part = slice(start, start + step)
        squares = (at_east[part, None] - east) ** 2 + (at_north[part, None] - north) ** 2
        if leave_out:
            np.fill_diagonal(squares[:, start:], np.inf)
        if kernel == "gaussian":
            decay = squares / (2 * smoothing_km**2)
        else:
            decay = np.sqrt(squares) / smoothing_km
        sums = np.exp(decay.min(axis=1, keepdims=True) - decay) @ terms
        field[part] = sums[:, 0] / sums[:, 1]
    return field + middle
