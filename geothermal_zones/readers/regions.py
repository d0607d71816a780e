"""A polygon layer of regions, with their codes and names."""

from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.tables.cells import cell_text
from ..core.tables.headers import ColumnChoices, check_column_names, column_choices
from ..core.zoning.inputs import Regions
from ..core.zoning.region_fields import region_labels
from .layers import read_layer, shapes_in_lonlat
from .tables import frame_table, read_table
from .unpacking import FileSource

_FIELDS = ("code", "name", "name_en", "name_uk")


def read_regions(
    source: FileSource | pd.DataFrame,
    *,
    layer: str | None = None,
    encoding: str | None = None,
    columns: ColumnChoices = None,
    crs: Any = None,
) -> Regions:
    """Read regions in WGS 84, not yet cleaned.

    ``columns`` may name the fields ``code``, ``name``, ``name_en`` and ``name_uk``.
    ``crs`` serves a layer that names no coordinate system.
    """
    if isinstance(source, pd.DataFrame):
        table = frame_table(source, "GeoDataFrame")
    else:
        frame, notes = read_layer(source, layer=layer, encoding=encoding)
        table = frame_table(frame, getattr(source, "label", str(source)), notes=notes)
    check_column_names(column_choices(columns), _FIELDS)
    table = read_table(table, columns=columns, needs=_FIELDS)
    if table.geometry is None or not (shapely.get_dimensions(table.geometry.array) == 2).any():
        raise InputError(
            tr("{path} holds no polygons. Give the regions as a polygon layer.", path=table.source)
        )
    shapes, crs_notes = shapes_in_lonlat(table.geometry, crs, table.source)
    flat = np.flatnonzero((shapely.get_dimensions(shapes) < 2) | shapely.is_empty(shapes))
    reason = tr("the region has no polygon. Draw it or delete the row.")
    table.report(dict.fromkeys(flat.tolist(), reason), None)
    fields = {
        label: [cell_text(cell) for cell in column.astype(object).where(column.notna(), None)]
        for label, column in table.cells.items()
    }
    chosen = {name: table.require(name) for name in table.choices}
    codes, names_en, names_uk = region_labels(fields, len(table), chosen)
    return Regions(
        codes=codes,
        names_en=names_en,
        names_uk=names_uk,
        shapes=shapes,
        source=table.source,
        notes=(*table.notes, *crs_notes),
    )
