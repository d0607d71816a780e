"""Kriging with covariates, as a scikit-learn estimator."""

import warnings
from collections.abc import Callable
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.optimize import minimize
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.exceptions import ConvergenceWarning
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import ConstantKernel, DotProduct, Kernel, Matern, WhiteKernel
from sklearn.utils.validation import check_is_fitted, validate_data

from ..core.arrays import Floats
from ..core.errors import InputError
from ..core.field.weights import PAIRS_AT_ONCE
from ..core.i18n import tr
from ..core.option_names import naming_own_keywords

Rows = NDArray[np.intp]

MAX_STATIONS = 3000  # memory grows with the square of their number, and time with the cube
_TUNING_STATIONS = 600
_TOO_MANY_TO_FLATTER = 200
_FOLDS = 5
_PRIOR_SPREAD = 2.0  # of each setting's logarithm about its first guess


class KrigingRegressor(RegressorMixin, BaseEstimator):
    """Universal kriging, as a scikit-learn estimator, for up to 3,000 stations.

    It takes no arguments, since it fits its own ranges and nugget. The field is a linear trend in
    all columns, plus a smooth and a rough Matérn part. Covariates, such as height, enter those
    too, so a summit learns more from other summits than from the valley below it.

    Examples
    --------
    >>> stations = [[0, 0, 100], [90, 0, 600], [0, 80, 1100], [70, 90, 100], [40, 40, 350]]
    >>> model = KrigingRegressor().fit(stations, [30, 27, 24, 30, 28.5])
    >>> model.predict([[50, 20, 850]]).round(1)
    array([25.5])
    """

    @naming_own_keywords
    def fit(self, X: ArrayLike, y: ArrayLike) -> Self:
        """Fit the field to the stations.

        Parameters
        ----------
        X
            A row for each station: east and north in one unit, then any covariates.
        y
            The stations' values.

        Returns
        -------
        self
        """
        columns, values = validate_data(self, X, y, dtype=np.float64, y_numeric=True)
        if len(values) > MAX_STATIONS:
            raise InputError(
                tr(
                    "Kriging takes at most {limit} stations, and there are {count}. Use fewer[, or"
                    " {@field=kernel}].",
                    limit=MAX_STATIONS,
                    count=len(values),
                )
            )
        spreads = np.where(np.ptp(columns, axis=0) > 0, columns.std(axis=0), 0)
        spreads[:2] = np.linalg.norm(spreads[:2])
        self.centre_, self.spreads_ = columns.mean(axis=0), np.where(spreads > 0, spreads, np.inf)
        self.level_, self.scale_ = float(np.median(values)), float(values.std()) or 1.0
        columns, values = self._scaled(columns), (values - self.level_) / self.scale_
        covariance = _tuned(columns, values, _shuffled(columns, values)[:_TUNING_STATIONS])
        self.process_ = GaussianProcessRegressor(covariance, optimizer=None).fit(columns, values)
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
        columns, process = self._checked(X), self.process_
        step = 1 + PAIRS_AT_ONCE // len(process.alpha_)
        parts = np.split(columns, range(step, len(columns), step))
        scaled = [process.kernel_(part, process.X_train_) @ process.alpha_ for part in parts]
        return self.level_ + self.scale_ * np.concatenate(scaled)

    def predict_left_out(self, X: ArrayLike) -> Floats:
        """Predict row i without station i.

        Ranges and a nugget fitted to a few stations flatter those stations, so below 200 they are
        fitted again without each fifth of them.

        Parameters
        ----------
        X
            A row for each station, in the order given to ``fit``.

        Returns
        -------
        numpy.ndarray
            A value for each row.
        """
        at, columns, values = self._checked(X), self.process_.X_train_, self.process_.y_train_
        if not len(at) == len(values) > 1:
            raise InputError("Give one row of X for each station, and two stations or more.")
        if len(values) >= _TOO_MANY_TO_FLATTER:
            scaled = _left_out(self.process_.kernel_, columns, values, at)
        else:
            scaled, order = np.empty(len(values)), _shuffled(columns, values)
            for fold in np.array_split(order, min(_FOLDS, len(order))):
                covariance = _tuned(columns, values, order[~np.isin(order, fold)])
                scaled[fold] = _left_out(covariance, columns, values, at)[fold]
        return self.level_ + self.scale_ * scaled

    def _checked(self, X: ArrayLike) -> Floats:
        check_is_fitted(self)
        return self._scaled(validate_data(self, X, dtype=np.float64, reset=False))

    def _scaled(self, columns: Floats) -> Floats:
        return (columns - self.centre_) / self.spreads_


def _left_out(covariance: Kernel, columns: Floats, values: Floats, at: Floats) -> Floats:
    # Block inversion gives the weights without each station; its own comes out as zero.
    precision = np.linalg.inv(covariance(columns))
    weights = precision @ values
    without = weights - precision * (weights / np.diag(precision))[:, None]
    return (covariance(at, columns) * without).sum(axis=1)


def _shuffled(columns: Floats, values: Floats) -> Rows:
    """Return the stations in a seeded order, in which the order of their rows has no say."""
    return np.random.default_rng(0).permutation(np.lexsort([values, *columns.T[::-1]]))


def _tuned(columns: Floats, values: Floats, rows: Rows) -> Kernel:
    """Return the covariance that best explains these stations."""
    process = GaussianProcessRegressor(_first_guess(columns.shape[1]), optimizer=_most_probable)
    with warnings.catch_warnings():
        # A part of the field that the stations do not show rightly shrinks to its bound.
        warnings.simplefilter("ignore", ConvergenceWarning)
        return process.fit(columns[rows], values[rows]).kernel_


def _first_guess(column_count: int) -> Kernel:
    def part(variance: float, horizontal_range: float, nu: float) -> Kernel:
        ranges = np.where(np.arange(column_count) < 2, horizontal_range, 5.0)
        return ConstantKernel(variance, (1e-5, 100)) * Matern(ranges, (1e-3, 1e3), nu=nu)

    trend = ConstantKernel(10, "fixed") * DotProduct(1, "fixed")
    return trend + part(0.2, 0.7, nu=1.5) + part(0.05, 0.3, nu=0.5) + WhiteKernel(0.02, (1e-4, 10))


def _most_probable(
    misfit: Callable[[Floats], tuple[float, Floats]], guess: Floats, bounds: Floats
) -> tuple[Floats, float]:
    """Maximise the likelihood under a weak prior, which keeps a few stations from overfitting."""

    def with_prior(settings: Floats) -> tuple[float, Floats]:
        cost, gradient = misfit(settings)
        away = (settings - guess) / _PRIOR_SPREAD
        return cost + float(away @ away) / 2, gradient + away / _PRIOR_SPREAD

    best = minimize(with_prior, guess, jac=True, bounds=bounds, options={"gtol": 0.05})
    return best.x, best.fun
