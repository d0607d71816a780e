"""Features of any layer as columns that the engine's parsers read. NULL is a blank, never 0."""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any, TypeVar

import numpy as np
from qgis.core import (
    NULL,
    Qgis,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureSource,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt

from geothermal_zones.core.arrays import Floats, Shapes
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.tables.cells import cell_text
from geothermal_zones.core.tables.coordinates import Position, parse_coordinate
from geothermal_zones.core.tables.footprints import TOO_LARGE, footprint_centre
from geothermal_zones.core.tables.headers import header_unit, matching_columns
from geothermal_zones.core.tables.numbers import decimal_marks, parse_number
from geothermal_zones.core.tables.units import agrees

from .geometry import in_degrees, shape_in_degrees, wgs84

_Read = TypeVar("_Read")
NOWHERE = Position(lon=math.nan, lat=math.nan)


class FeatureTable:
    """A column is asked for by its standard name: the field chosen for it, else one so named."""

    def __init__(
        self,
        source: QgsFeatureSource,
        features: Iterable[QgsFeature],
        transforms: QgsCoordinateTransformContext,
        chosen: Mapping[str, str],
    ) -> None:
        self.name: str = source.sourceName()
        self.fields: list[str] = source.fields().names()
        self.features = list(features)
        self.chosen = {name: field for name, field in chosen.items() if field}
        self.is_spatial = source.wkbType() != Qgis.WkbType.NoGeometry
        self._to_wgs84 = QgsCoordinateTransform(source.sourceCrs(), wgs84(), transforms)
        self._found: dict[str, str | None] = {}
        for field in self.chosen.values():
            if field not in self.fields:
                raise self._absent(field)

    def __len__(self) -> int:
        return len(self.features)

    @property
    def ids(self) -> list[int]:
        return [feature.id() for feature in self.features]

    @property
    def has_positions(self) -> bool:
        return self.is_spatial or self.has("lon", "lat")

    def where(self, row: int) -> str:
        return tr("{layer}, feature {id}", layer=self.name, id=self.features[row].id())

    def field(self, name: str) -> str | None:
        if name not in self._found:
            self._found[name] = self.chosen.get(name) or self._field_named(name)
        return self._found[name]

    def has(self, *names: str) -> bool:
        return all(map(self.field, names))

    def require(self, name: str) -> str:
        if (field := self.field(name)) is None:
            raise self._absent(name)
        return field

    def cell(self, row: int, name: str) -> Any:
        """Return a plain Python value; None for NULL, and where the layer has no such field."""
        field = self.field(name)
        return _plain(self.features[row][field]) if field else None

    def texts(self, name: str) -> list[str]:
        return [cell_text(self.cell(row, name)) for row in range(len(self))]

    def field_texts(self) -> dict[str, list[str]]:
        return {
            field: [cell_text(_plain(feature[field])) for feature in self.features]
            for field in self.fields
        }

    def number_reader(self, name: str, unit: str | None) -> Callable[[int], float]:
        """Return the function that gives a row's number, or NaN."""
        if (field := self.field(name)) is None:
            return lambda row: math.nan
        if not agrees(stated := header_unit(field), unit):
            raise InputError(
                tr(
                    "{layer}: the field “{field}” is in {stated}. Convert it to {unit}.",
                    layer=self.name,
                    field=field,
                    stated=stated,
                    unit=unit,
                )
            )
        cells = [self.cell(row, name) for row in range(len(self))]
        marks = decimal_marks({cell for cell in cells if isinstance(cell, str)})
        parse = partial(parse_number, unit=unit, decimal=marks.pop() if len(marks) == 1 else None)
        return lambda row: parse(cells[row])

    def numbers(self, name: str, unit: str | None) -> Floats:
        return np.array(self.each(self.number_reader(name, unit), name), dtype=float)

    def position(self, row: int) -> Position:
        """Return where a feature is: by its geometry or, in a plain table, by its fields."""
        if not self.is_spatial:
            return Position(
                lon=parse_coordinate(self.cell(row, "lon"), "lon"),
                lat=parse_coordinate(self.cell(row, "lat"), "lat"),
            )
        geometry = self.features[row].geometry()
        if geometry.isEmpty():
            return NOWHERE
        box = in_degrees(geometry, self._to_wgs84).boundingBox()
        bounds = box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
        lon, lat, too_large = footprint_centre(*bounds)
        if too_large:
            raise InputError(tr(TOO_LARGE))
        return Position(lon=lon, lat=lat)

    def positions(self) -> list[Position]:
        self.require_positions()
        return self.each(self.position)

    def require_positions(self) -> None:
        if not self.has_positions:
            raise InputError(
                tr(
                    "{layer} has neither points nor the fields lat and lon. Add one or the other.",
                    layer=self.name,
                )
            )

    def shapes(self) -> Shapes:
        """Return the geometries in WGS 84; None for a feature without one."""
        shapes = self.each(
            lambda row: shape_in_degrees(self.features[row].geometry(), self._to_wgs84)
        )
        return np.array(shapes, dtype=object)

    def each(self, read: Callable[[int], _Read], name: str | None = None) -> list[_Read]:
        """Read every row. The first that cannot be read is named, with its field."""
        results = []
        for row in range(len(self)):
            try:
                results.append(read(row))
            except InputError as error:
                field = f", {self.field(name)}" if name else ""
                raise InputError(f"{self.where(row)}{field}: {error}") from error
        return results

    def _field_named(self, name: str) -> str | None:
        found = [self.fields[index] for index in matching_columns(self.fields, name)]
        if len(found) > 1:
            raise InputError(
                tr(
                    "{layer}: the fields {fields} could each be {name}. Choose or rename one.",
                    layer=self.name,
                    fields=", ".join(found),
                    name=name,
                )
            )
        return found[0] if found else None

    def _absent(self, name: str) -> InputError:
        return InputError(
            tr(
                "{layer} has no field {name}. Choose one of: {fields}.",
                layer=self.name,
                name=name,
                fields=", ".join(self.fields),
            )
        )


def _plain(cell: Any) -> Any:
    if isinstance(cell, QDate | QDateTime):
        return cell.toString(Qt.DateFormat.ISODate)[:10] or None
    return None if cell is None or cell == NULL else cell
