"""The rectangular grid that a field is computed on."""

import math

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..i18n import tr
from ..limits import MAX_GRID_CELLS

# Isolines must run past the territory's outline before the grid's frame closes them.
MARGIN_CELLS = 2


def covering_grid(
    bounds_km: tuple[float, float, float, float], cell_km: float
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Return east and north axes at multiples of the cell, so no node depends on the extent."""
    west, south, east, north = (bound / cell_km for bound in bounds_km)
    columns = range(math.floor(west) - MARGIN_CELLS, math.ceil(east) + MARGIN_CELLS + 1)
    rows = range(math.floor(south) - MARGIN_CELLS, math.ceil(north) + MARGIN_CELLS + 1)
    cells = len(columns) * len(rows)
    if cells > MAX_GRID_CELLS:
        raise InputError(
            tr(
                "{@cell_km} {cell:g} needs {cells} grid cells; the limit is {limit}. Use "
                "{@cell_km} {enough:g} or more.",
                cell=cell_km,
                cells=cells,
                limit=MAX_GRID_CELLS,
                enough=math.ceil(cell_km * math.sqrt(cells / MAX_GRID_CELLS) * 10.1) / 10,
            )
        )
    return np.array(columns) * float(cell_km), np.array(rows) * float(cell_km)
