"""Steps, and the shift that makes a stepped map reach a confidence.

All values here are severities: signed so that the severer is the larger. A zone's grade is its
severity in whole steps.
"""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

# In steps. A value that equals a multiple of the step but for rounding belongs to that zone.
ROUNDING = 1e-9
JUST_PAST = 1e-6


def grade_of(severity: ArrayLike, step: float) -> NDArray[np.int64]:
    """Return the mildest grade that is safe for each severity.

    >>> grade_of([39.9, 40.0, 40.1], step=2).tolist()
    [20, 20, 21]
    """
    return np.ceil(np.asarray(severity) / step - ROUNDING).astype(np.int64)


def upper_edge(grade: int, step: float) -> float:
    """Return the level at which a grade ends and the next begins."""
    return (grade + ROUNDING) * step


def stations_needed(confidence: float) -> int:
    """Return the fewest stations that can vouch for a confidence.

    >>> stations_needed(0.9), stations_needed(0.95)
    (9, 19)
    """
    return math.ceil(confidence / (1 - confidence) - ROUNDING)


def calibrated_shift(
    severity: NDArray[np.float64], left_out: NDArray[np.float64], step: float, confidence: float
) -> float:
    """Return the ⌈(n+1)P⌉-th smallest of the least shifts that make each station safe.

    ``left_out`` is the field at each station, made without it. Stepping is itself a reserve, so
    the shift can be negative. With too few stations for P it is the largest.
    """
    return shift_reaching((grade_of(severity, step) - 1 + JUST_PAST) * step - left_out, confidence)


def shift_reaching(least: NDArray[np.float64], confidence: float) -> float:
    """Return the ⌈(n+1)P⌉-th smallest of the least shifts; −∞ stands for a station safe at any."""
    rank = math.ceil((len(least) + 1) * confidence - ROUNDING)
    shift = float(np.sort(least)[min(rank, len(least)) - 1])
    return shift if math.isfinite(shift) else 0.0


def share_interval(hits: float, count: float) -> tuple[float, float]:
    """Return the 95% Clopper–Pearson interval of a share."""
    from scipy.special import betaincinv  # here, because a lookup must not wait for scipy

    low = betaincinv(hits, count - hits + 1, 0.025) if hits else 0.0
    high = betaincinv(hits + 1, count - hits, 0.975) if hits < count else 1.0
    return float(low), float(high)
