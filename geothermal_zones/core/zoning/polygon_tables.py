"""A polygon layer as regions, or as a map of values."""

from dataclasses import replace

import numpy as np
import shapely

from ..errors import InputError
from ..geometry.coordinate_system import CoordinateSystem
from ..geometry.longitudes import with_continuous_rings, wrapped
from ..i18n import tr
from ..tables.cells import cell_text
from ..tables.shapes import shapes_in_lonlat
from ..tables.table import Table
from .inputs import Regions
from .region_fields import region_labels
from .valued_map import ValuedMap

REGION_COLUMNS = ("code", "name", "name_en", "name_uk")


def regions_in(table: Table, crs: CoordinateSystem | None = None) -> Regions:
    """Return regions in WGS 84, not yet cleaned. ``crs`` serves a layer that names none."""
    if table.shapes is None or not (shapely.get_dimensions(table.shapes) == 2).any():
        raise InputError(
            tr("{path} holds no polygons. Give the regions as a polygon layer.", path=table.source)
        )
    shapes = wrapped(with_continuous_rings(shapes_in_lonlat(table, crs)))
    flat = np.flatnonzero((shapely.get_dimensions(shapes) < 2) | shapely.is_empty(shapes))
    reason = tr("the region has no polygon. Draw it or delete the row.")
    table.report(dict.fromkeys(flat.tolist(), reason), None)
    fields = {label: list(map(cell_text, column.tolist())) for label, column in table.cells.items()}
    chosen = {name: table.require(name) for name in table.choices}
    codes, names_en, names_uk = region_labels(fields, len(table), chosen)
    return Regions(
        codes=codes,
        names_en=names_en,
        names_uk=names_uk,
        shapes=shapes,
        source=table.source,
        notes=tuple(table.notes),
    )


def valued_map_in(table: Table, column: str = "value") -> ValuedMap:
    if table.shapes is None:
        raise InputError(tr("{path} holds no polygons. Give a polygon layer.", path=table.source))
    if not table.has(column):
        raise InputError(
            tr(
                "{path} has no column {column}. Its columns are: {columns}. Choose one with "
                "{@value_column}.",
                path=table.source,
                column=column,
                columns=table.listed_headers(),
            )
        )
    shapes = wrapped(with_continuous_rings(shapes_in_lonlat(table)))
    valued = ValuedMap.of_layer(table.source, shapes, table.numbers(column), table.rows.tolist())
    return replace(valued, notes=(*table.notes, *valued.notes))
