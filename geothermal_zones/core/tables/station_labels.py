"""What to call a station whose code or name is missing."""

import numpy as np

from ..arrays import Texts
from .table import Table


def read_labels(table: Table) -> tuple[Texts, Texts]:
    """Return codes and names. Each stands in for the other, and the row's number for both."""
    rows = table.rows.astype(str).astype(object)
    ids, names = (
        table.texts(name) if table.has(name) else np.full(len(table), "", dtype=object)
        for name in ("station_id", "name")
    )
    ids = np.where(ids != "", ids, np.where(names != "", names, rows))
    return ids, np.where(names != "", names, ids)
