"""Reading a zoning at sites: the zone, the next zone, the nearest station and corrections."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Floats, Indices, Texts
from ..geometry.coverage import Coverage, project_points
from ..geometry.projection import Projector
from ..geometry.segments import Segments
from ..quality.doubts import Doubt
from ..zoning.doubt_reach import DoubtReach
from ..zoning.result import Zoning
from ..zoning.settings import Correction

# Ports, piers and spits lie off a drawn coastline by up to this much.
OUTLINE_REACH_KM = 5.0


@dataclass(frozen=True, eq=False, kw_only=True)
class Readings:
    """One zoning at each site. NaN marks a site that it does not reach."""

    zoning: Zoning
    own: bool  # the user's, not bundled
    zone: Indices
    value: Floats
    site_value: Floats  # at the site's height, once ``at_site_heights`` has applied it
    gap_km: Floats
    edge_km: Floats
    value_beyond: Floats
    station_km: Floats
    station_elevation_m: Floats
    doubts: dict[Doubt, tuple[Indices, Texts]]  # the sites of each, and the nearest such station
    corrections: tuple[tuple[Correction, Indices], ...]  # each with the sites that it affects
    touched: tuple[Indices, Indices]  # each site that has an extent, with each of its zones


def at_height(zoning: Zoning, values: Floats, elevation_m: Floats) -> Floats:
    """Return the zones' values at these heights; unchanged where the height is NaN."""
    rule = zoning.height_rule
    return rule.apply(values, elevation_m) if rule else values


class ZoneMap:
    def __init__(self, zoning: Zoning, projector: Projector, *, own: bool) -> None:
        self.zoning, self.own = zoning, own
        self.parameter = zoning.settings.parameter
        self.projection = projector(zoning.metric_crs)
        self.zones = Coverage(zoning.shapes, self.projection)

    @property
    def is_on_the_safe_side(self) -> bool:
        """Whether it is a standard parameter zoned to the side that the procedures need."""
        return self.zoning.settings.quantity.side == self.zoning.settings.side

    def read(self, lon: Floats, lat: Floats) -> Readings:
        zone, gap_km = self.zones.place(lon, lat, OUTLINE_REACH_KM)
        lon = np.where(zone < 0, np.nan, lon)
        beyond, edge_km = self.zones.nearest_other(lon, lat, zone)
        values = np.append(self.zoning.values, np.nan)
        station, station_km = self._stations.nearest(project_points(self.projection, lon, lat))
        return Readings(
            zoning=self.zoning,
            own=self.own,
            zone=zone,
            touched=(zone[:0], zone[:0]),
            value=values[zone],
            site_value=values[zone],
            gap_km=gap_km,
            edge_km=edge_km,
            value_beyond=values[beyond],
            station_km=station_km,
            station_elevation_m=np.append(self.zoning.stations.elevation_m, np.nan)[station],
            doubts=self._doubts.at_sites(lon=lon, lat=lat, station_km=station_km),
            corrections=tuple(
                (
                    correction,
                    self._affected(area, lon, lat, values[zone] == correction.value, gap_km),
                )
                for correction, area in self._corrected_areas
            ),
        )

    @staticmethod
    def _affected(
        area: Coverage, lon: Floats, lat: Floats, has_its_value: Indices, gap_km: Floats
    ) -> Indices:
        rows = np.flatnonzero(has_its_value)
        _, off_km = area.place(lon[rows], lat[rows], OUTLINE_REACH_KM)
        # A site off the coast belongs to the area that its nearest shore belongs to.
        return rows[off_km <= gap_km[rows] + 0.01]

    @cached_property
    def _doubts(self) -> DoubtReach:
        return DoubtReach(self.zoning)

    @cached_property
    def _stations(self) -> Segments:
        stations = self.zoning.stations
        points = project_points(self.projection, stations.lon, stations.lat)
        placed = np.flatnonzero(np.isfinite(points))
        return Segments(points[placed], points[placed], placed)

    @cached_property
    def _corrected_areas(self) -> list[tuple[Correction, Coverage]]:
        return [
            (correction, Coverage(np.array([correction.shape], dtype=object), self.projection))
            for correction in self.zoning.settings.corrections
            if correction.shape is not None
        ]
