"""The fields behind a zoning, remade from the stations that it holds."""

from dataclasses import dataclass

import numpy as np
import shapely

from ..arrays import Floats
from ..errors import InputError
from ..field.fitted import FieldFitter
from ..field.grid import covering_grid
from ..field.kernels import smooth_to_grid
from ..geometry.plane import Plane
from ..geometry.projection import Projector
from ..i18n import tr
from .result import Zoning
from .shift import shifted_severity
from .station_field import learn, station_field


@dataclass(frozen=True, eq=False, kw_only=True)
class Surfaces:
    """Grids [north, east] in the zoning's ``metric_crs``; NaN outside the territory."""

    east_km: Floats
    north_km: Floats
    mean: Floats
    deviation: Floats  # the left-out residuals' local root mean square
    bound: Floats  # the mean shifted to the safe side: what the isolines are drawn on


def surfaces(
    zoning: Zoning, projector: Projector, fit_field: FieldFitter | None = None
) -> Surfaces:
    settings, stations = zoning.settings, zoning.stations
    if (shift := zoning.field_shift) is None:
        if settings.by != "regions":
            raise InputError(
                tr("The zoning was edited, and its field cannot be remade. Build it again.")
            )
        raise InputError(tr("A zoning by regions has no smoothed field. Build one by isolines."))
    plane = Plane.of(zoning.metric_crs, projector)
    regions_km = plane.to_km(zoning.regions.shapes)
    east_km, north_km = covering_grid(shapely.total_bounds(regions_km), settings.cell_km)
    at = plane.projection.forward(stations.lon, stations.lat)
    fit = learn(*at, stations, settings)
    field = station_field(*at, stations, settings, fit, fit_field)
    variance = smooth_to_grid(
        *at, zoning.checks.residuals**2, east_km, north_km, settings.smoothing_km, settings.kernel
    )
    territory = shapely.union_all(regions_km)
    shapely.prepare(territory)
    blank = np.where(shapely.intersects_xy(territory, east_km, north_km[:, None]), 0, np.nan)
    mean = field.on_grid(east_km, north_km) + blank
    return Surfaces(
        east_km=east_km,
        north_km=north_km,
        mean=mean,
        deviation=np.sqrt(np.maximum(variance, 0)) + blank,
        bound=settings.sign * shifted_severity(mean, shift, settings),
    )
