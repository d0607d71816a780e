"""A zoning before corrections and audit, whichever method drew it."""

from dataclasses import dataclass

from ..parameters import HeightRule
from .faces import Faces, Flags, Shapes
from .inputs import Floats, Regions, Stations
from .result import Move
from .settings import Settings


@dataclass(frozen=True, eq=False, kw_only=True)
class Survey:
    """Checked inputs, placed in their plane."""

    settings: Settings
    regions: Regions
    faces: Faces
    stations: Stations
    points: Shapes
    east_km: Floats
    north_km: Floats
    inside: Flags


@dataclass(frozen=True, eq=False, kw_only=True)
class Draft:
    faces: Faces
    face_values: Floats
    station_values: Floats  # reduced to the height at which the map holds
    residuals: Floats
    left_out_zone_values: Floats  # for the stations inside the territory
    height_rule: HeightRule | None
    shift: float | None = None
    moves: tuple[Move, ...] = ()
    specks_km2: float = 0.0
    notes: tuple[str, ...] = ()
