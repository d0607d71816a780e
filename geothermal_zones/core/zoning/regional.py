"""Zoning by regions (Pashynskyi et al. 2024): one value for each region."""

import math
from statistics import NormalDist

import numpy as np
import shapely

from ..arrays import Floats, Ints
from ..field.fitted import reduce_to_map
from ..field.fitting import on_scale
from ..i18n import tr
from ..parameters import HeightRule
from .draft import Draft, PlacedInputs
from .screening import FEWEST_STATIONS, describe
from .settings import Settings


def regional_value(mean: float, deviation: float, settings: Settings) -> float:
    """Return M ± t_P·S to the nearest step (Pashynskyi et al. 2024, eq. 1 and table 1).

    >>> regional_value(-41.6, 1.11, Settings(parameter="delta_c0", side="lower", step=1))
    -43.0
    """
    severity = settings.sign * mean + NormalDist().inv_cdf(settings.confidence) * deviation
    if settings.scale == "log":
        severity = settings.sign * math.exp(settings.sign * severity)
    if settings.levels or settings.scale == "log":  # the nearest may be far too mild, or nothing
        return float(settings.value_of(settings.steps.grade_of(severity)))
    return float(settings.value_of(math.floor(severity / settings.step + 0.5)))


def draw_by_regions(inputs: PlacedInputs, rule: HeightRule | None) -> Draft:
    settings, regions = inputs.settings, inputs.regions
    values = reduce_to_map(inputs.stations.values, inputs.stations.elevation_m, rule)
    points_km = shapely.points(inputs.east_km, inputs.north_km)
    region_values = np.empty(len(regions))
    residuals, left_out = np.full((2, len(values)), np.nan)
    notes = []

    def value_of(sample: Floats) -> float:
        sample = on_scale(sample, settings.scale)
        return regional_value(sample.mean(), sample.std(ddof=1), settings)

    for at, shape_km in enumerate(inputs.faces.plane.to_km(regions.shapes)):
        own = np.flatnonzero(inputs.home == at)
        ranked = own if len(own) > FEWEST_STATIONS else _nearest_first(own, shape_km, points_km)
        sample = ranked[: max(len(own), FEWEST_STATIONS)]
        region_values[at] = value_of(values[sample])
        for station in own:
            others = ranked[ranked != station][: max(len(own) - 1, FEWEST_STATIONS)]
            residuals[station] = values[station] - values[others].mean()
            left_out[station] = value_of(values[others])
        if len(own) < FEWEST_STATIONS:
            borrowed = inputs.stations.take(sample[len(own) :])
            notes.append(
                tr(
                    "{region} has too few stations ({count} of {fewest}), so it borrows the "
                    "nearest: {stations}.",
                    region=regions.names[at],
                    count=len(own),
                    fewest=FEWEST_STATIONS,
                    stations=describe(borrowed),
                )
            )
    return Draft(
        source=region_values,
        faces=inputs.faces,
        face_values=region_values[inputs.faces.region],
        station_values=values,
        residuals=residuals,
        left_out_zone_values=left_out[inputs.inside],
        height_rule=rule,
        notes=tuple(notes),
    )


def _nearest_first(own: Ints, shape_km: shapely.Geometry, points_km: Floats) -> Ints:
    distance = shapely.distance(shape_km, points_km)
    distance[own] = -1
    return np.argsort(distance, kind="stable")
