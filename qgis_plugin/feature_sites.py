"""A layer's features as the rows that the engine finds sites in."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from geothermal_zones.core.arrays import Floats, Texts
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.sites.rows import Problems
from geothermal_zones.core.tables.headers import matching_columns
from geothermal_zones.core.tables.units import METRES

from .features import NOWHERE, FeatureTable

_Read = TypeVar("_Read")
_UNREAD_POSITIONS = (("x", "y"), ("easting", "northing"), ("coordinates",))


@dataclass(frozen=True)
class FeatureRows:
    table: FeatureTable
    notes: list[str]

    def __len__(self) -> int:
        return len(self.table)

    def has(self, name: str) -> bool:
        return self.is_chosen(name) or bool(matching_columns(self.table.fields, name))

    def is_chosen(self, name: str) -> bool:
        return name in self.table.chosen

    def header(self, name: str) -> str:
        return self.table.require(name)

    def has_positions(self) -> bool:
        # Coordinates that are not read here get the table refused, and never placed by name.
        unread = any(all(map(self.has, names)) for names in _UNREAD_POSITIONS)
        return self.table.has_positions or unread

    def positions(self, problems: Problems) -> tuple[Floats, Floats]:
        self.table.require_positions()
        found = self._each(self.table.position, NOWHERE, problems)
        return np.array([at.lon for at in found]), np.array([at.lat for at in found])

    def heights_m(self, problems: Problems) -> Floats:
        height = self.table.number_reader("elevation_m", METRES)
        return np.array(self._each(height, math.nan, problems))

    def texts(self, name: str, problems: Problems) -> Texts:
        return np.array(self.table.texts(name), dtype=object)

    def note(self, text: str) -> None:
        self.notes.append(text)

    def _each(self, read: Callable[[int], _Read], blank: _Read, problems: Problems) -> list[_Read]:
        cells = [blank] * len(self)
        for row in range(len(self)):
            try:
                cells[row] = read(row)
            except InputError as error:
                problems.setdefault(row, str(error))
        return cells
