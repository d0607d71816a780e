"""A finished zoning: all that its file holds."""

from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from shapely import Geometry

from ..arrays import Floats, Shapes
from ..geometry.point_index import PointIndex
from ..parameters import HeightRule
from ..standing import Standing
from .inputs import Regions, Stations
from .settings import Settings


def corner_bytes(shape: Geometry) -> bytes:
    """Return a shape's vertices to 1e-7°, in an order that does not depend on how it is drawn."""
    lon, lat = np.rint(shapely.get_coordinates(shape) * 1e7).astype("<i8").T
    keys = np.sort(lon * 2**31 + lat)
    return keys[np.diff(keys, prepend=keys[:1] - 1) != 0].astype("<i8").tobytes()


@dataclass(frozen=True)
class Move:
    """A strip that snapping gave to the neighbouring zone."""

    shape: Geometry
    from_value: float
    to_value: float
    severer: bool
    area_km2: float
    region: str


@dataclass(frozen=True, eq=False, kw_only=True)
class StationChecks:
    """How the map fares at each station. Values are reduced to the lowland where the map is."""

    inside: NDArray[np.bool_]
    values: Floats
    residuals: Floats  # the value less the field made without the station
    zone_values: Floats  # NaN outside the territory
    left_out_zone_values: Floats  # what the finished map gives when made without the station


@dataclass(frozen=True, kw_only=True)
class Audit:
    """Figures by which to judge a zoning. Shares are fractions; None means not applicable."""

    stations_used: int
    stations_inside: int
    shift: float | None
    deviation: float | None  # root mean square of the left-out residuals
    left_out_share: float | None
    left_out_interval: tuple[float, float] | None  # 95%
    left_out_area_share: float | None  # each station counted by the land nearest to it
    mean_reserve: float | None
    worst_miss: float | None
    in_sample_share: float | None
    station_error: float | None
    territory_km2: float
    edge_km: float
    edge_on_borders_km: float
    moved_severer_km2: float
    moved_milder_km2: float
    specks_km2: float


@dataclass(frozen=True, kw_only=True)
class Provenance:
    """Where a zoning came from."""

    software: str = ""
    input_hashes: dict[str, str] = field(default_factory=dict)
    attributions: tuple[str, ...] = ()
    recipe: str = ""  # TOML
    # What the recipe's file names are relative to. Saving makes them relative to the saved file.
    folder: Path | None = field(default=None, compare=False)


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Zoning:
    """Zones that cover a territory, in WGS 84, with the inputs and audit that explain them."""

    settings: Settings
    values: Floats  # one for each zone, from the mildest to the severest
    shapes: Shapes
    areas_km2: Floats
    regions: Regions
    stations: Stations
    checks: StationChecks
    moves: tuple[Move, ...]
    audit: Audit
    metric_crs: str  # PROJ string of the projection that distances and areas are measured in
    height_rule: HeightRule | None
    notes: tuple[str, ...]
    provenance: Provenance
    standing: Standing = Standing.REBUILT
    edited: bool = False  # its file's zones were changed after the build, so the audit is stale

    def values_at(self, *, lon: ArrayLike, lat: ArrayLike) -> Floats:
        """Return the zone value at each point: NaN outside, the severer zone on an edge."""
        return np.append(self.values, np.nan)[self._zone_index.locate(lon, lat)]

    def regions_at(self, *, lon: ArrayLike, lat: ArrayLike) -> NDArray[np.object_]:
        """Return the region's code at each point; None outside."""
        codes = np.array([*self.regions.codes, None], dtype=object)
        return codes[self._region_index.locate(lon, lat)]

    @property
    def sign(self) -> int:
        """The factor that makes the severer of two values the larger."""
        return self.settings.sign

    @cached_property
    def identity(self) -> str:
        """A short fingerprint of the zones: equal for equal values and outlines, to 1e-7°."""
        digest = sha256(f"{self.settings.parameter} {self.settings.side}".encode())
        for value, shape in zip(self.values, self.shapes, strict=True):
            digest.update(f"{value:.9g}".encode() + corner_bytes(shape))
        return digest.hexdigest()[:12]

    def to_geodataframe(self) -> Any:
        """Return the zones as a GeoDataFrame with ``value`` and ``area_km2``."""
        # By name, because QGIS loads this module and has no GeoPandas.
        frame = import_module("geopandas").GeoDataFrame
        columns = {"value": self.values, "area_km2": self.areas_km2}
        return frame(columns, geometry=list(self.shapes), crs="EPSG:4326")

    def __repr__(self) -> str:
        values = ", ".join(f"{value:g}" for value in self.values)
        return f"<Zoning {self.identity} of {self.settings.parameter}: {values}>"

    @cached_property
    def _zone_index(self) -> PointIndex:
        return PointIndex(self.shapes)

    @cached_property
    def _region_index(self) -> PointIndex:
        return PointIndex(self.regions.shapes)
