"""Checks of the arrays that a field is made from."""

from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats
from ..errors import InputError
from ..limits import MAX_GRID_CELLS
from .weights import KERNELS, Kernel

_LARGEST = 1e100  # so that squares and sums cannot overflow
_SHORTEST_KM, _LONGEST_KM = 1e-6, 1e12


def checked_stations(
    east_km: ArrayLike, north_km: ArrayLike, values: ArrayLike, at_least: int = 1
) -> tuple[Floats, Floats, Floats]:
    east = _flat_numbers("east_km", east_km)
    north = _flat_numbers("north_km", north_km)
    known = _flat_numbers("values", values)
    if not len(east) == len(north) == len(known):
        raise InputError(
            f"east_km, north_km and values have {len(east)}, {len(north)} and {len(known)} "
            "items. Give one of each for every station."
        )
    if len(known) < at_least:
        raise InputError(f"There are {len(known)} stations. Give at least {at_least}.")
    return east, north, known


def checked_grid(grid_east_km: ArrayLike, grid_north_km: ArrayLike) -> tuple[Floats, Floats]:
    east = _flat_numbers("grid_east_km", grid_east_km)
    north = _flat_numbers("grid_north_km", grid_north_km)
    if len(east) * len(north) > MAX_GRID_CELLS:
        raise InputError(
            f"The grid has {len(east) * len(north):,} cells; the limit is {MAX_GRID_CELLS:,}. "
            "Give a coarser grid, or smooth it in parts."
        )
    return east, north


def checked_kernel(kernel: str, smoothing_km: float) -> Kernel:
    if kernel not in KERNELS:
        raise InputError(f"kernel cannot be {kernel!r}. Choose one of: {', '.join(KERNELS)}.")
    is_number = isinstance(smoothing_km, Real) and not isinstance(smoothing_km, bool)
    if not (is_number and _SHORTEST_KM <= smoothing_km <= _LONGEST_KM):
        raise InputError(f"smoothing_km cannot be {smoothing_km!r}. Give a positive length in km.")
    return Kernel(kernel, float(smoothing_km))


def _flat_numbers(name: str, given: ArrayLike) -> Floats:
    numbers = _numbers(name, given)
    if numbers.ndim != 1:
        raise InputError(f"{name} has {numbers.ndim} dimensions. Give a flat list of numbers.")
    return numbers


def _numbers(name: str, given: ArrayLike) -> Floats:
    try:
        numbers: Floats = np.ma.asarray(given, dtype=float).filled(np.nan)
    except (TypeError, ValueError):
        raise InputError(f"{name} must hold numbers only.") from None
    bad = np.flatnonzero(~(np.abs(numbers) <= _LARGEST))
    if len(bad):
        raise InputError(
            f"{name}[{bad[0]}] is {numbers.flat[bad[0]]}. Give a finite number, or leave it out."
        )
    return np.asarray(numbers)
