"""The safe share for each kind of land. A share that is right on average can fail one kind."""

from dataclasses import dataclass

import numpy as np
import shapely

from ..arrays import Floats, Mask
from ..field.confidence import share_interval
from ..geometry.projection import Projection
from ..i18n import mark, number, tr
from ..parameters import MOUNTAIN_ABOVE_M

COAST_KM = 10.0  # the groups are those of Pashynskyi et al. 2024
_NEARLY_ALL = 0.8
_THIRDS = ("lowest third", "middle third", "highest third")
_NAMES = {
    "coast": mark("the coast"),
    "plain": mark("the plain"),
    "mountain": mark("the mountains"),
    "lowest third": mark("the lowest third"),
    "middle third": mark("the middle third"),
    "highest third": mark("the highest third"),
}


@dataclass(frozen=True, kw_only=True)
class LandShare:
    """How a map fares at the left-out stations of one kind of land."""

    land: (
        str  # "coast", "plain", "mountain", or the "lowest third", "middle third", "highest third"
    )
    above_m: float | None
    up_to_m: float | None
    stations: int
    share: float
    interval: tuple[float, float]  # 95%
    falls_short: bool  # the whole interval lies below the confidence

    @property
    def label(self) -> str:
        if self.land == "coast":
            where = tr("within {km} km of the sea", km=number(COAST_KM))
        elif self.above_m is None:
            where = tr("up to {high} m", high=number(self.up_to_m or 0))
        elif self.up_to_m is None:
            where = tr("above {low} m", low=number(self.above_m))
        else:
            where = tr("{low} to {high} m", low=number(self.above_m), high=number(self.up_to_m))
        return f"{tr(_NAMES[self.land])} ({where})"

    def holds(self, elevation_m: Floats) -> Mask:
        """Say which heights are of this land; NaN is of none."""
        low = -np.inf if self.above_m is None else self.above_m
        return (elevation_m > low) & (
            elevation_m <= (np.inf if self.up_to_m is None else self.up_to_m)
        )

    def shortfall(self, confidence: float) -> str:
        return tr(
            "The map falls short of the {confidence:.0%} asked on one kind of land, {land}: it is "
            "safe at only {share:.0%} of the {count} left-out stations there.",
            confidence=confidence,
            land=self.label,
            share=self.share,
            count=self.stations,
        )


def on_coast(
    coastline: shapely.Geometry | None, projection: Projection, *, lon: Floats, lat: Floats
) -> Mask:
    if coastline is None or not len(lon):
        return np.zeros(len(lon), dtype=bool)
    shore_km = shapely.transform(coastline, lambda xy: np.column_stack(projection.forward(*xy.T)))
    shapely.prepare(shore_km)
    return np.asarray(
        shapely.dwithin(shore_km, shapely.points(*projection.forward(lon, lat)), COAST_KM)
    )


def land_shares(
    safe: Mask, elevation_m: Floats, coastal: Mask, confidence: float | None
) -> tuple[LandShare, ...]:
    """Return a share for each kind of land that has stations; none unless there are two kinds."""
    inland_m = np.where(coastal & ~(elevation_m > MOUNTAIN_ABOVE_M), np.nan, elevation_m)
    groups = [("coast", None, None, coastal & np.isnan(inland_m))] + [
        (land, low, high, (inland_m > (low or -np.inf)) & (inland_m <= (high or np.inf)))
        for land, low, high in _height_bands(inland_m[np.isfinite(inland_m)])
    ]
    shares = []
    for land, low, high, members in groups:
        if count := int(members.sum()):
            hits = int(safe[members].sum())
            interval = share_interval(hits, count)
            shares.append(
                LandShare(
                    land=land,
                    above_m=low,
                    up_to_m=high,
                    stations=count,
                    share=hits / count,
                    interval=interval,
                    falls_short=confidence is not None and interval[1] < confidence,
                )
            )
    return tuple(shares) if len(shares) > 1 else ()


def _height_bands(elevation_m: Floats) -> list[tuple[str, float | None, float | None]]:
    if not len(elevation_m) or np.mean(elevation_m > MOUNTAIN_ABOVE_M) < _NEARLY_ALL:
        return [("plain", None, MOUNTAIN_ABOVE_M), ("mountain", MOUNTAIN_ABOVE_M, None)]
    low, high = np.quantile(elevation_m, [1 / 3, 2 / 3]).round().tolist()
    return list(zip(_THIRDS, (None, low, high), (low, high, None), strict=True))
