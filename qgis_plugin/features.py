"""Features as the core's ``Table``. NULL is a blank, never 0."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import NULL, Qgis, QgsCoordinateTransformContext, QgsFeature, QgsFeatureSource
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from geothermal_zones.core.i18n import mark
from geothermal_zones.core.tables.cells import cell_text
from geothermal_zones.core.tables.grids import FITS, Grid, grid_tables, unique_labels
from geothermal_zones.core.tables.layout import HEAD_ROWS, find_header
from geothermal_zones.core.tables.table import Table

from .geometry import coordinate_system, flat_shape

# What QGIS calls a column that has no header.
_UNNAMED = re.compile(r"field_?[0-9]+", re.IGNORECASE)


def feature_table(
    source: QgsFeatureSource,
    features: Sequence[QgsFeature],
    transforms: QgsCoordinateTransformContext,
) -> Table:
    """Return a row for each feature."""
    names = source.fields().names()
    cells = np.full((len(features), len(names)), None)
    for row, feature in zip(cells, features, strict=True):
        row[:] = list(map(_plain, feature.attributes()))
    kept = [at for at, name in enumerate(names) if (at, name) != (0, "fid")]  # a GeoPackage's key
    headers = tuple(cell_text(names[at]) for at in kept)
    spatial = source.wkbType() != Qgis.WkbType.NoGeometry
    return Table(
        source=source.sourceName(),
        cells=dict(zip(unique_labels(headers), cells.T[kept], strict=True)),
        headers=headers,
        rows=np.array([feature.id() for feature in features], dtype=np.int64),
        row_wording=mark("{path}, feature {row}"),
        shapes=np.array([flat_shape(each.geometry()) for each in features], object)
        if spatial
        else None,
        crs=lambda: coordinate_system(source.sourceCrs(), transforms),
    )


def without_heading(table: Table, wanted: Iterable[str]) -> Table:
    """QGIS takes a sheet's title, units and totals for features. Find the table among them."""
    grid = np.array([*table.cells.values(), np.full(len(table), FITS, object)]).T
    grid[np.equal(grid, None)] = ""  # type: ignore[call-overload]
    wanted = list(wanted)
    names = [
        "" if _UNNAMED.fullmatch(name) and name not in wanted else name for name in table.headers
    ]
    header = find_header([names, *grid[:HEAD_ROWS, :-1]], wanted)
    if table.shapes is not None or header is None:
        return table
    (found,) = grid_tables(Grid(table.source, header, [grid[header.first_data - 1 :]]))
    return replace(found, rows=table.rows[found.rows - 2], row_wording=table.row_wording)


def _plain(cell: Any) -> Any:
    if isinstance(cell, QDate | QDateTime | QTime):
        return cell.toString(Qt.DateFormat.ISODate) or None
    if isinstance(cell, list | dict):
        return str(cell)
    return None if cell is None or cell == NULL or cell != cell else cell
