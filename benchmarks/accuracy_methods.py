"""Our fields and their peers, each as a function from stations to predictions.

The columns of ``known`` and ``at`` are east and north in km, then height in km if it is given.
"""

import warnings
from collections.abc import Callable
from functools import partial

import numpy as np
import verde
from pykrige import OrdinaryKriging, UniversalKriging
from scipy.spatial import KDTree
from sklearn.linear_model import LinearRegression

from geothermal_zones.core.arrays import Floats

Method = Callable[[Floats, Floats, Floats], Floats]  # known, values, at → predictions

VARIOGRAMS = ("linear", "exponential", "spherical")


def ordinary_kriging(known: Floats, values: Floats, at: Floats, variogram: str) -> Floats:
    model = OrdinaryKriging(*known.T, values, variogram_model=variogram, nlags=20, weight=True)
    return np.asarray(model.execute("points", *at.T)[0])


def universal_kriging(known: Floats, values: Floats, at: Floats, variogram: str) -> Floats:
    model = UniversalKriging(
        *known.T[:2],
        values,
        variogram_model=variogram,
        drift_terms=["regional_linear", "specified"] if known.shape[1] > 2 else ["regional_linear"],
        specified_drift=list(known.T[2:]),
    )
    predicted, _ = model.execute("points", *at.T[:2], specified_drift_arrays=list(at.T[2:]))
    return np.asarray(predicted)


def spline(known: Floats, values: Floats, at: Floats, damping: float) -> Floats:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FutureWarning)
        return verde.Spline(damping=damping).fit(tuple(known.T), values).predict(tuple(at.T))


def inverse_distance(known: Floats, values: Floats, at: Floats, power: float) -> Floats:
    distances, nearest = KDTree(known).query(at, k=12)
    return np.average(values[nearest], axis=1, weights=np.maximum(distances, 1e-6) ** -power)


def after_trend(method: Method) -> Method:
    """Let a method that knows only position interpolate what a linear trend in all columns left."""

    def predict(known: Floats, values: Floats, at: Floats) -> Floats:
        trend = LinearRegression().fit(known, values)
        return trend.predict(at) + method(known[:, :2], values - trend.predict(known), at[:, :2])

    return predict


# Each peer is scored by whichever of its settings did best at the left-out stations.
PEERS: dict[str, list[Method]] = {
    "PyKrige": [
        *(after_trend(partial(ordinary_kriging, variogram=name)) for name in VARIOGRAMS),
        *(partial(universal_kriging, variogram=name) for name in VARIOGRAMS),
    ],
    "Verde": [after_trend(partial(spline, damping=10.0**power)) for power in range(-8, 1)],
    "Inverse distance": [after_trend(partial(inverse_distance, power=p)) for p in (1, 2, 3)],
}
