"""What a zoning is built from. Coordinates are WGS 84 longitude and latitude."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Geometry

from ..arrays import Floats, Shapes, Texts
from ..geometry.projection import Projector
from ..i18n import current_language
from ..quality.doubts import Doubt, doubt_cells

LEAST_TOWN_RADIUS_KM = 2.0
_PEOPLE_PER_KM2 = 3000.0


@dataclass(frozen=True, eq=False, kw_only=True)
class Stations:
    """One parameter at each station. NaN marks a blank."""

    ids: Texts
    names: Texts
    lon: Floats
    lat: Floats
    values: Floats
    elevation_m: Floats
    standard_errors: Floats  # of the values, from the station model
    rows: NDArray[np.int64]  # as the user sees them in the source, for messages; 0 if it has none
    countries: Texts | None = None  # as the source lists them
    doubts: Texts | None = None  # each station's codes, as from ``quality.doubts.doubts_text``
    # Name, longitude and latitude of those left out as too far outside the model's climate.
    unmodelled: tuple[tuple[str, float, float], ...] = ()
    unit: str = ""  # of the values, as their table states it
    source: str = "stations"
    notes: tuple[str, ...] = ()  # what the reader had to assume or skip

    def __len__(self) -> int:
        return len(self.values)

    def take(self, which: NDArray[np.bool_] | NDArray[np.integer]) -> "Stations":
        columns: dict[str, Any] = {
            k: v[which] for k, v in vars(self).items() if isinstance(v, np.ndarray)
        }
        return replace(self, **columns)

    def with_doubts(self, doubts: Iterable[set[Doubt]], parameter: str) -> "Stations":
        return replace(self, doubts=doubt_cells(doubts, parameter))


@dataclass(frozen=True, kw_only=True)
class Town:
    """An outline, or a centre that stands for a disc. A border may divide only a disc."""

    name_en: str
    name_uk: str
    shape: Geometry
    population: float = 0.0

    @property
    def name(self) -> str:
        return self.name_uk if current_language() == "uk" else self.name_en

    @property
    def radius_km(self) -> float:
        """Of the disc; 0 for an outline."""
        disc_km = math.sqrt(self.population / _PEOPLE_PER_KM2 / math.pi)
        return 0.0 if self.shape.area else max(disc_km, LEAST_TOWN_RADIUS_KM)


@dataclass(frozen=True, eq=False, kw_only=True)
class Regions:
    """Administrative units. ``zoning.regions.clean_regions`` makes them an exact coverage."""

    codes: tuple[str, ...]
    names_en: tuple[str, ...]
    names_uk: tuple[str, ...]
    shapes: Shapes
    towns: tuple[Town, ...] = ()  # that no zone edge may cut
    source: str = "regions"
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.codes)

    @property
    def names(self) -> tuple[str, ...]:
        """The names in the user's language."""
        return self.names_uk if current_language() == "uk" else self.names_en


def towns_within(towns: Sequence[Town], regions: Shapes) -> tuple[Town, ...]:
    shapes = np.array([town.shape for town in towns], dtype=object)
    inside = shapely.STRtree(regions).query(shapes, predicate="intersects")[0]
    return tuple(towns[at] for at in np.unique(inside))


# (east_km, north_km, field[north, east], level) → the polygons where the field exceeds the level.
Contourer = Callable[[Floats, Floats, Floats, float], Geometry]


@dataclass(frozen=True)
class Toolbox:
    """What the host lends the engine: pyproj and contourpy, or QGIS's own GDAL."""

    projector: Projector
    contourer: Contourer
