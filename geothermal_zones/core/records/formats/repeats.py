"""A time that one station has twice, with different values, shows that two series are mixed."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ...arrays import Dates, Floats, Indices
from ...errors import InputError
from ...i18n import number, tr
from ...tables.cells import quoted
from ...tables.table import Table, factorize

# Fewer conflicts than this are slips of typing, which the quality checks remove.
MIXED_SHARE, MIXED_COUNT = 0.1, 6


def conflicts(times: Dates, values: Floats) -> NDArray[np.intp]:
    """Return [pair, 2]: the places of values that differ although their time is the same."""
    known = np.flatnonzero(np.isfinite(values) & ~np.isnat(times))
    order = known[np.argsort(times[known], kind="stable")]
    differ = (times[order][1:] == times[order][:-1]) & (np.abs(np.diff(values[order])) > 1e-6)
    return np.column_stack([order[:-1][differ], order[1:][differ]])


def refuse_mixed_series(
    table: Table, stations: Sequence[Indices], times: Dates, values: Floats
) -> None:
    """``stations`` holds the rows of each. ``times`` and ``values`` are [row] or [row, column]."""
    times, values = times.reshape(len(table), -1), values.reshape(len(table), -1)
    cells = np.arange(values.size).reshape(values.shape)
    pairs = np.concatenate(
        [cells[r].ravel()[conflicts(times[r].ravel(), values[r].ravel())] for r in stations]
    )
    if len(pairs) < max(MIXED_COUNT, MIXED_SHARE * np.isfinite(values).sum()):
        return
    rows = pairs // values.shape[1]
    raise InputError(
        tr(
            "{where}: {time} occurs again with another value, {second} °C after {first} °C, and "
            "so do {count} more. The table mixes several places, elements or times of day. Keep "
            "one[, or name the column that tells places apart with {@columns=}].",
            where=table.where(int(rows[0, 1])),
            time=quoted(str(times.flat[pairs[0, 0]]).replace("T", " ")),
            first=number(values.flat[pairs[0, 0]], 1),
            second=number(values.flat[pairs[0, 1]], 1),
            count=len(pairs) - 1,
            columns={"station_id": _telling_column(table, rows)},
        )
    )


def _telling_column(table: Table, pairs: NDArray[np.intp]) -> str:
    """Return the column of few values that differs within every pair of rows."""
    for label, cells in table.cells.items():
        codes, different = factorize(cells)
        if len(different) <= len(table) / 12 and (codes[pairs[:, 0]] != codes[pairs[:, 1]]).all():
            return label
    return "HEADER"
