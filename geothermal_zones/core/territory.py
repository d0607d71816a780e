"""What a country supplies. The front ends choose one and pass it in."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
import shapely

from .actions.choices import Choices
from .actions.coefficients import Coefficients, RegionTable
from .actions.values import Calculation
from .arrays import Shapes
from .backdrop import Backdrop
from .terrain import Terrain
from .zoning.inputs import Regions, Stations, Town, towns_within
from .zoning.result import Zoning

if TYPE_CHECKING:  # a lookup by coordinates need not import the address rules
    from .places.gazetteer import Gazetteer


@dataclass(frozen=True, eq=False, kw_only=True)
class Territory:
    """Whatever needs a file is a function, called only when the work touches the territory.

    Names and credits are in English, and shown through ``tr``.
    """

    name: str  # the Ukrainian sentences take its translation in the genitive
    bounds: tuple[float, float, float, float]  # west, south, east and north of the regions
    regions: Callable[[], Regions]
    region_code: Callable[[str], str | None] = lambda text: None  # knows more than their names
    stations: Callable[[str], Stations] | None = None  # with the values of a parameter
    stations_edition: int | None = None  # a recipe names it, to outlast a remake
    zonings: Mapping[str, Callable[[], Zoning]] = field(default_factory=dict)  # by parameter
    table: RegionTable | None = None
    code: Callable[[Choices], Calculation] | None = None  # the values of the design code in force
    code_name: str = ""
    coefficients: Callable[[], Coefficients] | None = None
    gazetteer: Callable[[], "Gazetteer"] | None = None
    towns: Callable[[], tuple[Town, ...]] = tuple  # that a zoning keeps whole
    terrain: Terrain | None = None
    coastline: Callable[[], shapely.Geometry] | None = None  # of every sea within ``bounds``
    backdrop: Callable[[], Backdrop] | None = None
    regions_credit: str = ""
    stations_credit: str = ""
    gazetteer_credit: str = ""
    terrain_credit: str = ""

    def towns_in(self, regions: Regions) -> tuple[Town, ...]:
        return (
            towns_within(self.towns(), regions.shapes) if self.may_overlap(regions.shapes) else ()
        )

    def coastline_around(self, regions: Regions) -> shapely.Geometry | None:
        """Return the coastline if it is known for all of these regions."""
        within = shapely.box(*self.bounds).buffer(0.1).covers(shapely.envelope(regions.shapes))
        return self.coastline() if self.coastline and np.all(within) else None

    def may_overlap(self, shapes: Shapes) -> bool:
        """Rule out distant shapes, without loading anything."""
        return bool(shapely.intersects(shapely.box(*self.bounds), shapes).any())
