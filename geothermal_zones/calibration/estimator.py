"""The published kernel as a scikit-learn estimator, and the choice of its smoothing length."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils.validation import check_is_fitted, validate_data

from ..core.arrays import Floats
from ..core.field.checks import checked_kernel, checked_stations
from ..core.field.fitting import PUBLISHED_KM, best_length_km


class KernelRegressor(RegressorMixin, BaseEstimator):
    """The published field, a weighted mean of the stations, as a scikit-learn estimator.

    Parameters
    ----------
    smoothing_km
        The kernel's length a, or "auto" for the one that best predicts each station from the
        others. After ``fit``, ``smoothing_km_`` holds the length in use.
    kernel
        A station at distance d weighs exp(−d/a) if "exponential", exp(−d²/2a²) if "gaussian".

    Examples
    --------
    >>> KernelRegressor().fit([[0, 0], [60, 0]], [-40, -44]).predict([[0, 0], [30, 0]]).round(2)
    array([-40.48, -42.  ])
    """

    def __init__(
        self, smoothing_km: float | str = PUBLISHED_KM, kernel: str = "exponential"
    ) -> None:
        self.smoothing_km = smoothing_km
        self.kernel = kernel

    def fit(self, X: ArrayLike, y: ArrayLike) -> Self:
        """Fit the field to the stations.

        Parameters
        ----------
        X
            A row for each station: east and north in km.
        y
            The stations' values.

        Returns
        -------
        self
        """
        places, values = validate_data(self, X, y, dtype=np.float64, y_numeric=True)
        self.places_km_, self.values_ = places.T.copy(), values.astype(float)
        length_km: Any = self.smoothing_km
        if length_km == "auto":
            checked_kernel(self.kernel, PUBLISHED_KM)
            length_km = best_length_km(self.places_km_, self.values_, self.kernel)
        self.kernel_ = checked_kernel(self.kernel, length_km)
        self.smoothing_km_ = self.kernel_.smoothing_km
        return self

    def predict(self, X: ArrayLike) -> Floats:
        """Read the field.

        Parameters
        ----------
        X
            A row for each point, with the columns given to ``fit``.

        Returns
        -------
        numpy.ndarray
            A value for each row.
        """
        check_is_fitted(self)
        at_km = validate_data(self, X, dtype=np.float64, reset=False)
        return self.kernel_.mean_at(self.places_km_, self.values_, at_km.T)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        # scikit-learn scores on data a few units across, which 30 km smooths flat.
        tags.regressor_tags.poor_score = self.smoothing_km != "auto"
        return tags


def best_smoothing_km(
    east_km: ArrayLike, north_km: ArrayLike, values: ArrayLike, kernel: str = "exponential"
) -> float:
    """Return the round length with the least squared error at left-out stations."""
    checked_kernel(kernel, PUBLISHED_KM)
    east, north, known = checked_stations(east_km, north_km, values)
    return best_length_km(np.stack([east, north]), known, kernel)
