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
from .namesake_units import codes_apart
from .region_fields import parents_of, region_labels
from .screening import name_some
from .valued_map import ValuedMap

REGION_COLUMNS = ("code", "name", "name_en", "name_uk")


def regions_in(table: Table, crs: CoordinateSystem | None = None) -> Regions:
    """Return regions in WGS 84, not yet cleaned. ``crs`` serves a layer that names none."""
    table = _polygon_rows(table)
    shapes = wrapped(with_continuous_rings(shapes_in_lonlat(table, crs)))
    fields = {label: list(map(cell_text, column.tolist())) for label, column in table.cells.items()}
    chosen = {name: table.require(name) for name in table.choices}
    codes, names_en, names_uk = region_labels(fields, len(table), chosen)
    if not chosen and all(
        code in names for code, *names in zip(codes, names_en, names_uk, strict=True)
    ):
        named, codes = codes, codes_apart(codes, parents_of(fields, len(table)), shapes)
        if shared := [name for name, code in zip(named, codes, strict=True) if name != code]:
            note = tr(
                "Different units share a name, and are kept apart under numbered codes: {names}.",
                names=name_some(dict.fromkeys(shared)),
            )
            table.add_notes([note])
    return Regions(
        codes=codes,
        names_en=names_en,
        names_uk=names_uk,
        shapes=shapes,
        source=table.source,
        notes=tuple(table.notes),
    )


def _polygon_rows(table: Table) -> Table:
    """Leave out points and lines, such as the centres and borders in an OpenStreetMap export."""
    if table.shapes is None or not (shapely.get_dimensions(table.shapes) == 2).any():
        raise InputError(
            tr("{path} holds no polygons. Give the regions as a polygon layer.", path=table.source)
        )
    blank = np.flatnonzero(shapely.get_num_coordinates(table.shapes) == 0)
    reason = tr("the region has no polygon. Draw it or delete the row.")
    table.report(dict.fromkeys(blank.tolist(), reason), None)
    flat = shapely.get_dimensions(table.shapes) < 2
    if not flat.any():
        return table
    note = tr(
        "{path}: points and lines are no regions, and are left out ({count}): rows {rows}.",
        path=table.source,
        count=flat.sum(),
        rows=name_some(map(str, table.rows[flat])),
    )
    table.add_notes([note])
    return table.take(~flat)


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
