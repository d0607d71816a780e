"""Polygons with a value each: a zoning, a published table on its regions, or a digitised map."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ..arrays import Floats, Shapes
from ..errors import InputError
from ..geometry.point_index import LonLatIndex
from ..geometry.polygons import polygons_in
from ..i18n import tr
from ..parameters import Parameter, parameter_of
from ..standing import Standing
from .doubt_wording import map_doubts
from .inputs import Regions
from .result import Zoning


@dataclass(frozen=True, eq=False, kw_only=True)
class ValuedMap:
    name: str
    values: Floats
    shapes: Shapes  # WGS 84
    standing: Standing
    parameter: str | None = None  # None for a plain layer, which does not say
    regions: Regions | None = None
    zoning: Zoning | None = None
    notes: tuple[str, ...] = ()
    description: str = ""  # of a published map; in English, as are its credits
    credits: tuple[str, ...] = ()

    @classmethod
    def of(cls, zoning: Zoning, name: str) -> "ValuedMap":
        return cls(
            name=name,
            values=zoning.values,
            shapes=zoning.shapes,
            standing=zoning.standing,
            parameter=zoning.settings.parameter,
            regions=zoning.regions,
            zoning=zoning,
            notes=tuple(
                f"{name}: {x}" if name else x
                for x in (*zoning.edit_warnings, *map_doubts(zoning).values())
            ),
        )

    @classmethod
    def of_layer(
        cls, name: str, shapes: Shapes, values: Floats, rows: Sequence[int]
    ) -> "ValuedMap":
        """Check a user's polygons, such as a digitised older map. ``rows`` numbers them."""
        shapes = np.array([polygons_in(s) for s in shapely.make_valid(shapes)], dtype=object)
        if (bad := ~np.isfinite(values) | shapely.is_empty(shapes)).any():
            raise InputError(
                tr(
                    "{name}, feature {number}: it lacks a value or a polygon. Fill it in, or "
                    "delete it.",
                    name=name,
                    number=rows[int(bad.argmax())],
                )
            )
        overlapping = shapely.area(shapes).sum() > 1.001 * shapely.union_all(shapes).area
        note = tr("Polygons of {name} overlap; the severer value counts there.", name=name)
        return cls(
            name=name,
            values=values,
            shapes=shapes,
            standing=Standing.SECOND_HAND,
            notes=(note,) if overlapping else (),
        )

    @property
    def quantity(self) -> Parameter:
        """What is mapped. A plain layer's is called by the layer's name, and has no unit."""
        if self.zoning:
            return self.zoning.settings.quantity
        return parameter_of(self.parameter) if self.parameter else Parameter(self.name, self.name)

    def values_at(self, *, lon: ArrayLike, lat: ArrayLike, sign: int) -> Floats:
        """Return the value at each point: NaN outside, the severer where polygons meet."""
        order = np.argsort(sign * self.values, kind="stable")
        return np.append(self.values[order], np.nan)[
            LonLatIndex(self.shapes[order]).locate(lon, lat)
        ]
