"""Which places of a zoning rest on doubtful stations."""

import numpy as np
import shapely

from ..arrays import Floats, Indices, Mask, Texts
from ..field.weights import Kernel
from ..geometry.sphere import earth_points_km, nearest_points
from ..quality.doubts import Doubt, parse_doubts
from .result import Zoning
from .screening import FEWEST_STATIONS

# Of a place's weight. An error of 10 °C in a smaller share moves the field by under 1 °C.
LEAST_SHARE = 0.1
NEIGHBOURS = 32


class DoubtReach:
    """A zoning's stations with their doubts. Those that got no value come last."""

    def __init__(self, zoning: Zoning) -> None:
        stations, self._zoning = zoning.stations, zoning
        places = [
            *zip(
                np.where(stations.names != "", stations.names, stations.ids),
                stations.lon,
                stations.lat,
                strict=True,
            ),
            *stations.unmodelled,
        ]
        self.lon, self.lat = np.array([place[1:] for place in places], dtype=float).reshape(-1, 2).T
        self.labels = np.array([name or f"{y:g}, {x:g}" for name, x, y in places], dtype=object)
        cells = [""] * len(stations) if stations.doubts is None else stations.doubts.tolist()
        cells += [Doubt.NO_VALUE] * len(stations.unmodelled)
        parsed = {cell: parse_doubts(cell) for cell in set(cells)}
        self.holders: dict[Doubt, Mask] = {
            doubt: np.array([doubt in parsed[cell] for cell in cells])
            for doubt in Doubt
            if any(doubt in doubts for doubts in parsed.values())
        }
        # A station whose point was deleted in a GIS goes to the Earth's centre, far from all.
        self.points = np.nan_to_num(earth_points_km(lon=self.lon, lat=self.lat))
        # Kriging's own weights are not kept, so the kernel stands in for them.
        self._kernel = Kernel(zoning.settings.kernel, zoning.settings.smoothing_km)

    def at_sites(
        self, *, lon: Floats, lat: Floats, station_km: Floats | None = None
    ) -> dict[Doubt, tuple[Indices, Texts]]:
        """Return the sites that each doubt bears on, and at each the nearest station that has it.

        The distance to the nearest station, if known, saves weighing sites far from any doubt.
        """
        found: dict[Doubt, tuple[Indices, Texts]] = {}
        rows = np.flatnonzero(np.isfinite(lon + lat))
        if not (self.holders and len(rows)):
            return found
        points = earth_points_km(lon=lon[rows], lat=lat[rows])
        by_regions = self._zoning.settings.by == "regions"
        for doubt, holders in self.holders.items():
            km, nearest = nearest_points(self.points[holders], points, 1)
            bears, mixed = np.ones(len(rows), dtype=bool), not holders[: self.rivals(holders)].all()
            if by_regions and mixed:
                bears = self._by_regions(holders, lon[rows], lat[rows], points)
            elif mixed:
                if station_km is not None:
                    lag = self._kernel.decay(km[:, 0] ** 2) - self._kernel.decay(
                        station_km[rows] ** 2
                    )
                    bears = ~(lag > np.log(holders.sum() / LEAST_SHARE) + 1)
                bears[bears] = self._by_weight(holders, points[bears])
            if bears.any():
                found[doubt] = rows[bears], self.labels[holders][nearest[bears, 0]]
        return found

    def rivals(self, holders: Mask) -> int:
        """Return how many of the stations share the weight with those of a doubt.

        Those with no value are weighed for what they would have held, but take none from others.
        """
        valued = len(self._zoning.stations)
        return len(holders) if holders[valued:].any() else valued

    def _by_weight(self, holders: Mask, points: Floats) -> Mask:
        km, stations = nearest_points(self.points[: self.rivals(holders)], points, NEIGHBOURS)
        decay = self._kernel.decay(km**2)
        weights = np.exp(decay[:, :1] - decay)
        return (weights * holders[stations]).sum(axis=1) >= LEAST_SHARE * weights.sum(axis=1)

    def _by_regions(self, holders: Mask, lon: Floats, lat: Floats, points: Floats) -> Mask:
        """One wild station widens its whole region's deviation, however many stand beside it."""
        zoning = self._zoning
        homes = zoning.regions_at(lon=self.lon, lat=self.lat)
        valued = np.arange(len(homes)) < len(zoning.stations)
        regions = zoning.regions_at(lon=lon, lat=lat)
        bears = np.zeros(len(lon), dtype=bool)
        for code, shape in zip(zoning.regions.codes, zoning.regions.shapes, strict=True):
            if not (here := regions == code).any():
                continue
            sample = homes == code
            if (sample & valued).sum() < FEWEST_STATIONS:
                east, north = shapely.get_coordinates(shapely.segmentize(shape, 0.05)).T
                km = nearest_points(earth_points_km(lon=east, lat=north), self.points, 1)[0][:, 0]
                ranked = np.argsort(np.where(sample, -1, km)[valued], kind="stable")
                sample[ranked[:FEWEST_STATIONS]] = True
            bears[here] = holders[sample].any()
        offshore = ~regions.astype(bool)
        bears[offshore] = self._by_weight(holders, points[offshore])
        return bears
