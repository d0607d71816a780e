"""A zoning before corrections and audit, whichever method drew it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import cKDTree

from ..arrays import Floats, Ints
from ..geometry.faces import Faces, Flags, Shapes
from ..geometry.point_index import PointIndex
from ..parameters import HeightRule
from .inputs import Regions, Stations
from .result import Move
from .settings import Settings

_SAMPLES_ACROSS = 160


@dataclass(frozen=True, eq=False, kw_only=True)
class PlacedInputs:
    """Checked inputs, placed in their plane."""

    settings: Settings
    regions: Regions
    faces: Faces
    stations: Stations
    points: Shapes  # of the stations, in the faces' longitudes
    east_km: Floats
    north_km: Floats
    home: Ints  # each station's region, or -1

    @property
    def inside(self) -> Flags:
        return self.home >= 0

    @cached_property
    def land_shares(self) -> Floats:
        """The share of the territory that is nearest to each station inside it."""
        west, south, east, north = shapely.total_bounds(self.faces.shapes_km)
        centres = (np.arange(_SAMPLES_ACROSS) + 0.5) / _SAMPLES_ACROSS
        x, y = np.meshgrid(west + centres * (east - west), south + centres * (north - south))
        on_land = PointIndex(self.faces.shapes_km).locate(x, y) >= 0
        network = cKDTree(np.column_stack([self.east_km, self.north_km])[self.inside])
        nearest = network.query(np.column_stack([x[on_land], y[on_land]]))[1]
        # Every station counts a little, also on an island that the samples miss.
        counts = np.bincount(nearest, minlength=network.n) + 1e-3
        return counts / counts.sum()


@dataclass(frozen=True, eq=False, kw_only=True)
class GriddedField:
    """The shifted field that isolines are drawn on."""

    east_km: Floats
    north_km: Floats
    severity: Floats  # [north, east]
    mildest_grade: int  # no zone is milder, whatever the field


@dataclass(frozen=True, eq=False, kw_only=True)
class Draft:
    source: GriddedField | Floats  # what the zones are drawn from: a field, or each region's value
    faces: Faces
    face_values: Floats
    station_values: Floats  # reduced to the height at which the map holds
    residuals: Floats
    left_out_zone_values: Floats  # for the stations inside the territory
    height_rule: HeightRule | None
    shift: float | None = None
    moves: tuple[Move, ...] = ()
    town_moves: tuple[Move, ...] = ()
    specks: tuple[Move, ...] = ()
    specks_km2: float = 0.0
    notes: tuple[str, ...] = ()
