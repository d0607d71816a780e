"""The kriged field that a zoning is drawn from.

A map is read without a site's height, and we have no terrain model. So the field is taken at the
height of the ground, itself kriged from the stations' heights. A left-out station's height is
withheld in the same way, and so the confidence holds for a site that gives none. Above the height
rule's threshold a kriged map is read just like a kernel's.
"""

import numpy as np

from ..core.arrays import Floats
from ..core.field.fitted import FittedField, reduce_to_map
from ..core.parameters import HeightRule
from .kriging_model import KrigingRegressor

_FEWEST_HEIGHTS = 5


def fit_kriging(
    east_km: Floats, north_km: Floats, values: Floats, elevation_m: Floats, rule: HeightRule | None
) -> FittedField:
    """Fit kriging with height as a covariate. NaN marks an unknown height."""
    reduced = reduce_to_map(values, elevation_m, rule)
    places = np.column_stack([east_km, north_km])
    heights_m = np.minimum(elevation_m, rule.above_m) if rule else elevation_m
    # A guessed height brings an error of its own. The mean of the fields with and without it did
    # better at unseen stations than either, or than choosing between them.
    fields: list[_ByPlace | _OnGround] = [_ByPlace(places, reduced)]
    if np.isfinite(heights_m).sum() >= _FEWEST_HEIGHTS:
        fields.append(_OnGround(places, reduced, heights_m))

    def on_grid(grid_east_km: Floats, grid_north_km: Floats) -> Floats:
        east, north = np.meshgrid(grid_east_km, grid_north_km)
        cells = np.column_stack([east.ravel(), north.ravel()])
        return np.mean([field.at(cells) for field in fields], axis=0).reshape(east.shape)

    left_out = np.mean([field.left_out for field in fields], axis=0)
    return FittedField(on_grid=on_grid, values=reduced, left_out=left_out, height_rule=rule)


class _ByPlace:
    """Kriging on position alone."""

    def __init__(self, places: Floats, values: Floats) -> None:
        model = KrigingRegressor().fit(places, values)
        self.at = model.predict
        self.left_out = model.predict_left_out(places)


class _OnGround:
    """Kriging on position and height, taken at the ground's kriged height."""

    def __init__(self, places: Floats, values: Floats, heights_m: Floats) -> None:
        known = np.isfinite(heights_m)
        self._ground = _ByPlace(places[known], heights_m[known])
        self._range_m = heights_m[known].min(), heights_m[known].max()
        guessed_m = self._ground.at(places)
        guessed_m[known] = self._ground.left_out
        guessed = self._columns(places, guessed_m)
        measured = self._columns(places, np.where(known, heights_m, guessed_m))
        self._model = KrigingRegressor().fit(measured, values)
        self.left_out = self._model.predict_left_out(guessed)

    def at(self, places: Floats) -> Floats:
        return self._model.predict(self._columns(places, self._ground.at(places)))

    def _columns(self, places: Floats, heights_m: Floats) -> Floats:
        return np.column_stack([places, np.clip(heights_m, *self._range_m)])
