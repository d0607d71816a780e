"""The field of a zoning's stations, on the scale and with the height rule that its settings ask."""

from dataclasses import replace
from functools import partial

import numpy as np

from ..arrays import Floats
from ..errors import InputError
from ..field.fitted import FieldFitter, FittedField, fit_kernel, reduce_to_map
from ..field.fitting import LENGTHS_KM, PUBLISHED_KM, Fit, best_fit, fits_for, off_scale, on_scale
from ..i18n import tr
from .inputs import Stations
from .settings import Settings


def fitter_for(settings: Settings, lent: FieldFitter | None) -> FieldFitter:
    """Return the engine's own kernel, or the fitter that the host lends for another field."""
    if settings.field == "kernel" or settings.by == "regions":
        return partial(fit_kernel, smoothing_km=settings.smoothing_km, kernel=settings.kernel)
    if lent is None:
        raise InputError(tr("Kriging needs scikit-learn. Use the command line for it."))
    return lent


def learn(east_km: Floats, north_km: Floats, stations: Stations, settings: Settings) -> Fit | None:
    """Learn the height rule and the smoothing length, if the settings leave either to the data."""
    fits_height = settings.height == "fit"
    if not (fits_height or settings.smoothing_from_data):
        return None
    values = reduce_to_map(stations.values, stations.elevation_m, settings.usual_height_rule)
    own_km = PUBLISHED_KM if settings.auto_smoothing else settings.smoothing_km
    chooses = settings.smoothing_from_data and np.ptp(values) > 0
    fits = fits_for(
        np.stack([east_km, north_km]),
        values,
        stations.elevation_m if fits_height else None,
        scale=settings.scale,
        kernel=settings.kernel,
        lengths_km=sorted({*LENGTHS_KM, own_km}) if chooses else [own_km],
    )
    best = best_fit(fits)
    if settings.auto_smoothing or best.smoothing_km == own_km:
        return best
    return next(fit for fit in fits if fit.smoothing_km == own_km)  # a recipe's length stands


def station_field(
    east_km: Floats,
    north_km: Floats,
    stations: Stations,
    settings: Settings,
    fit: Fit | None,
    lent: FieldFitter | None,
) -> FittedField:
    """Return the field in the parameter's unit, whatever the scale that it is smoothed on."""
    fitter, scale, heights_m = fitter_for(settings, lent), settings.scale, stations.elevation_m
    values, rule = stations.values, settings.usual_height_rule
    if fit and fit.rule:
        # The rule has used the heights up, so kriging must not use them again.
        values, heights_m = fit.rule.reduce(values, heights_m), heights_m * np.nan
    field = fitter(east_km, north_km, on_scale(values, scale), heights_m, rule)
    left_out = field.left_out + (fit.residuals - fit.unseen_residuals) if fit else field.left_out
    return replace(
        field,
        on_grid=lambda east, north: off_scale(field.on_grid(east, north), scale),
        values=values if scale == "log" else field.values,
        left_out=off_scale(left_out, scale),
        height_rule=(fit and fit.rule) or rule,
    )
