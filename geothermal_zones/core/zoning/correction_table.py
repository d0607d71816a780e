"""A committee's corrections, from a layer of polygons."""

import numpy as np
import shapely

from ..errors import InputError
from ..i18n import tr
from ..tables.shapes import shapes_in_lonlat
from ..tables.table import Table
from .settings import Correction


def corrections_in(table: Table) -> tuple[Correction, ...]:
    """Read the columns ``value`` and ``reason``. Where two rows overlap, the later holds."""
    if table.shapes is None:
        raise InputError(tr("{path} holds no polygons. Give a polygon layer.", path=table.source))
    for column in ("value", "reason"):
        table.require(column)
    values, reasons = table.numbers("value"), [x.strip() for x in table.texts("reason")]
    shapes = shapes_in_lonlat(table)
    whole = np.isfinite(values) & (shapely.area(shapes) > 0) & np.array(list(map(bool, reasons)))
    lacking = tr("a correction needs a polygon, a value and a reason. Add what it lacks.")
    table.report(dict.fromkeys(np.flatnonzero(~whole).tolist(), lacking), None)
    return tuple(
        Correction(value=value, reason=reason, shape=shape)
        for value, reason, shape in zip(values.tolist(), reasons, shapes, strict=True)
    )
