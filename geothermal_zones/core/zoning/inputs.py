"""What a zoning is built from. Coordinates are WGS 84 longitude and latitude."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from shapely import Geometry

from ..arrays import Floats, Shapes, Texts
from ..geometry.projection import Projector
from ..i18n import current_language
from ..quality.doubts import Doubt, doubt_cells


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


@dataclass(frozen=True, eq=False, kw_only=True)
class Regions:
    """Administrative units. ``zoning.regions.clean_regions`` makes them an exact coverage."""

    codes: tuple[str, ...]
    names_en: tuple[str, ...]
    names_uk: tuple[str, ...]
    shapes: Shapes
    source: str = "regions"
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.codes)

    @property
    def names(self) -> tuple[str, ...]:
        """The names in the user's language."""
        return self.names_uk if current_language() == "uk" else self.names_en


# (east_km, north_km, field[north, east], level) → the polygons where the field exceeds the level.
Contourer = Callable[[Floats, Floats, Floats, float], Geometry]


@dataclass(frozen=True)
class Toolbox:
    """What the host lends the engine: pyproj and contourpy, or QGIS's own GDAL."""

    projector: Projector
    contourer: Contourer
