"""The smoothed field: a mean of the stations, weighted by a kernel of their distance."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats
from .checks import checked_grid, checked_kernel, checked_stations
from .tiles import mean_on_grid

GRID_TOLERANCE = 0.002  # in the values' unit
_COARSEST_SHARE = 1e-4  # of the values' half-range, for values in a large unit
_FINEST_SHARE = 1e-12  # rounding allows no better


def smooth_to_grid(
    east_km: ArrayLike,
    north_km: ArrayLike,
    values: ArrayLike,
    grid_east_km: ArrayLike,
    grid_north_km: ArrayLike,
    smoothing_km: float = 30.0,
    kernel: str = "exponential",
    *,
    repeatable: bool = False,
) -> Floats:
    """Return the stations' weighted mean on a grid.

    Parameters
    ----------
    east_km, north_km
        The stations' positions on a plane.
    values
        One for each station.
    grid_east_km, grid_north_km
        The grid's axes. They may be uneven and in any order.
    smoothing_km
        The kernel's length a.
    kernel
        A station at distance d weighs exp(−d/a) if "exponential", exp(−d²/2a²) if "gaussian".
    repeatable
        Use double precision throughout, which is slower. Otherwise the last digits depend on the
        processor and on numpy's version.

    Returns
    -------
    numpy.ndarray
        Indexed [north, east]. Every cell is within 0.002 of the exact mean, however far from the
        stations it lies.

    Examples
    --------
    >>> smooth_to_grid([0, 60], [0, 0], [-40, -44], [0, 30, 60], [0]).round(2)
    array([[-40.48, -42.  , -43.52]])
    """
    east, north, known = checked_stations(east_km, north_km, values)
    grid_east, grid_north = checked_grid(grid_east_km, grid_north_km)
    weights = checked_kernel(kernel, smoothing_km)
    low, high = known.min(), known.max()
    if low == high or not (len(grid_east) and len(grid_north)):
        return np.full((len(grid_north), len(grid_east)), low)

    half_range = (high - low) / 2
    middle = low + half_range
    share = GRID_TOLERANCE / np.clip(
        half_range, GRID_TOLERANCE / _COARSEST_SHARE, GRID_TOLERANCE / _FINEST_SHARE
    )
    east_axis, columns = np.unique(grid_east, return_inverse=True)
    north_axis, rows = np.unique(grid_north, return_inverse=True)
    # Sorted, so that not even the rounding depends on the stations' order.
    stations = np.stack([east, north, (known - middle) / half_range])
    stations = stations[:, np.lexsort(stations[::-1])]
    field = mean_on_grid(stations, east_axis, north_axis, weights, share, repeatable=repeatable)
    field *= half_range
    field += middle
    np.clip(field, low, high, out=field)
    if not np.array_equal(north_axis, grid_north):
        field = field.take(rows, axis=0)
    if not np.array_equal(east_axis, grid_east):
        field = field.take(columns, axis=1)
    return field


def leave_one_out(
    east_km: ArrayLike,
    north_km: ArrayLike,
    values: ArrayLike,
    smoothing_km: float = 30.0,
    kernel: str = "exponential",
) -> Floats:
    """Return the exact field at each station, made without that station."""
    east, north, known = checked_stations(east_km, north_km, values, at_least=2)
    weights = checked_kernel(kernel, smoothing_km)
    return weights.mean_at(np.stack([east, north]), known, None)
