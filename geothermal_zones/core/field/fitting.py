"""What is learnt from the stations before smoothing: a height rule, and a smoothing length.

Each is also learnt without each station in turn, so that the station stays a fair test of the map.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats, Indices
from ..parameters import HeightRule
from .weights import Kernel, left_out_means

PUBLISHED_KM = 30.0
# Round lengths, which a standard can print. The error changes little between neighbours.
LENGTHS_KM = (1, 1.5, 2, 3, 5, 7, 10, 15, 20, 30, 40, 50, 70, 100, 150, 200, 300, 500)
FEWEST_HEIGHTS = 10
LEAST_RISE_M = 100.0
_MOST_THRESHOLDS = 12


@dataclass(frozen=True, eq=False, kw_only=True)
class Fit:
    """Residuals are a station's value less its neighbours' mean, on the field's scale."""

    smoothing_km: float
    rule: HeightRule | None  # the fitted one
    residuals: Floats
    unseen_residuals: Floats  # with the rule and the length learnt without the station too


def on_scale(values: Floats, scale: str) -> Floats:
    return np.log(values) if scale == "log" else values


def off_scale(values: Floats, scale: str) -> Floats:
    return np.exp(values) if scale == "log" else values


def can_fit_heights(elevation_m: Floats) -> bool:
    known = np.sort(elevation_m[np.isfinite(elevation_m)])
    # One station alone on a hill cannot be checked by another.
    return len(known) >= FEWEST_HEIGHTS and known[-2] - known[1] >= LEAST_RISE_M


def height_terms(elevation_m: Floats) -> tuple[Floats, Floats]:
    """Return round heights up to the stations' median, and each station's km above each."""
    low, middle = np.floor(np.percentile(elevation_m, [0, 50]) / 100)
    stride = np.ceil((middle - low + 1) / _MOST_THRESHOLDS)
    thresholds_m = 100 * np.arange(low, middle + 1, stride)
    return thresholds_m, np.maximum(elevation_m - thresholds_m[:, None], 0) / 1000


def kernel_residuals(
    places_km: Floats, columns: Floats, kernel: str, lengths_km: Sequence[float], rows: Indices
) -> Floats:
    """Return what each length leaves over of columns [column, station]: [length, column, row]."""
    kernels = [Kernel(kernel, float(length)) for length in lengths_km]
    return np.asarray(columns[:, rows] - left_out_means(kernels, places_km, columns, rows))


def plain_fit(smoothing_km: float, residuals: Floats) -> Fit:
    return Fit(
        smoothing_km=float(smoothing_km), rule=None, residuals=residuals, unseen_residuals=residuals
    )


def height_fit(
    smoothing_km: float, residuals: Floats, of_terms: Floats, elevation_m: Floats, scale: str
) -> Fit:
    """Fit the rule to what the kernel leaves over, so that it takes up no regional pattern.

    ``of_terms`` is what the kernel leaves over of the ``height_terms``.
    """
    products, squares = of_terms * residuals, of_terms**2
    product, square = products.sum(axis=1), squares.sum(axis=1) + 1e-12
    best = int(np.argmax(product**2 / square))
    per_km = float(f"{product[best] / square[best]:.3g}")  # as a legend prints it
    product_without, square_without = product[:, None] - products, square[:, None] - squares
    slopes = product_without / np.maximum(square_without, 1e-12)
    own = np.argmax(slopes * product_without, axis=0), np.arange(len(residuals))
    heights = float(elevation_m.min()), float(elevation_m.max())
    return Fit(
        smoothing_km=float(smoothing_km),
        rule=HeightRule(per_km, float(height_terms(elevation_m)[0][best]), scale, heights),
        residuals=residuals - per_km * of_terms[best],
        unseen_residuals=residuals - slopes[own] * of_terms[own],
    )


def fits_for(
    places_km: Floats,
    values: Floats,
    elevation_m: Floats | None,
    *,
    scale: str = "linear",
    kernel: str,
    lengths_km: Sequence[float],
) -> list[Fit]:
    """Fit at each length; with ``elevation_m``, a height rule too."""
    terms: Iterable[Floats] = [] if elevation_m is None else height_terms(elevation_m)[1]
    columns = np.vstack([on_scale(values, scale), *terms])
    left = kernel_residuals(places_km, columns, kernel, lengths_km, np.arange(len(values)))
    return [
        plain_fit(km, each[0])
        if elevation_m is None
        else height_fit(km, each[0], each[1:], elevation_m, scale)
        for km, each in zip(lengths_km, left, strict=True)
    ]


def best_fit(fits: Sequence[Fit]) -> Fit:
    """Return the fit with the least squared error; of equals, the last."""
    fits = fits[::-1]
    unseen = np.array([fit.unseen_residuals for fit in fits])
    errors = unseen**2
    best = fits[int(errors.sum(axis=1).argmin())]
    without = (errors.sum(axis=1, keepdims=True) - errors).argmin(axis=0)
    return replace(best, unseen_residuals=unseen[without, np.arange(len(without))])


def best_length_km(places_km: Floats, values: Floats, kernel: str) -> float:
    """Return the round length with the least squared error at left-out stations."""
    # Two stations predict each other, and equal values each other, alike at any length.
    if len(values) < 3 or values.min() == values.max():
        return PUBLISHED_KM
    fits = fits_for(places_km, values, None, kernel=kernel, lengths_km=LENGTHS_KM)
    return best_fit(fits).smoothing_km
