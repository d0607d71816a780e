"""The terrain in the mountains, where it changes values. All of it would not fit the page."""

from typing import Any

import numpy as np

from ...core.arrays import Floats, Indices
from ...core.parameters import MOUNTAIN_ABOVE_M
from ...core.terrain import CELLS_PER_DEGREE, HIGHEST
from ...core.territory import Territory

STEP_M = 10  # as the library rounds a range, and a height that it quotes


def in_steps(ground: Floats) -> Indices:
    return np.rint(ground / STEP_M).astype(int)


def upland_runs(territory: Territory) -> dict[str, Any] | None:
    """Return each row's runs of cells: the first column, then height, lowest and highest.

    Each of the three is given as steps from the cell before, which pack well.
    """
    if territory.terrain is None:
        return None
    west, south, east, north = territory.bounds
    rows: dict[int, list[list[Any]]] = {}
    for cells, lon, lat in territory.terrain.windows((west - 1, south - 1, east + 1, north + 1)):
        turns = np.diff(cells[HIGHEST] > MOUNTAIN_ABOVE_M, prepend=False, append=False)
        bottom, left = (int(np.floor(each[0] * CELLS_PER_DEGREE)) for each in (lat, lon))
        for row, start, _, end in np.argwhere(turns).reshape(-1, 4).tolist():
            steps = np.diff(in_steps(cells[:, row, start:end].astype(float)), prepend=0)
            rows.setdefault(bottom + row, []).append([left + start, *steps.tolist()])
    return {"cellsPerDegree": CELLS_PER_DEGREE, "stepM": STEP_M, "rows": rows}
