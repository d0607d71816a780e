"""Daily mean temperature as a quasi-stationary random process (Pashynskyi et al. 2017).

Arrays are [station, step of the year]. Every function here looks at the upper tail; for the cold
side use ``Process.mirrored``.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats

FREQUENCY_PER_DAY = 0.6
DAYS_A_YEAR = 365.25
STEPS_A_YEAR = 36  # the year is smooth: daily steps move a 50-year value by under 0.01 °C
_LEAST_SKEWNESS = 1e-3  # Pearson III is the normal law at 0, where its formula divides by zero


def _harmonics(phase: Floats) -> Floats:
    """Twelve Fourier terms at phases given in years; the sixth cosine has no monthly mean."""
    angle = 2 * np.pi * phase[:, None] * np.arange(1, 7)
    return np.column_stack([np.ones(len(phase)), np.sin(angle), np.cos(angle[:, :5])])


def annual_curve(monthly_means: Floats, phase: Floats) -> Floats:
    """Return the Fourier series that keeps each monthly mean, at phases from 0 to 1."""
    fine = _harmonics((np.arange(12 * 30) + 0.5) / (12 * 30))
    month_averages = fine.reshape(12, 30, 12).mean(axis=1)
    return monthly_means @ (_harmonics(phase) @ np.linalg.inv(month_averages)).T


@dataclass(frozen=True)
class Process:
    """The mean, standard deviation and skewness of a Pearson III law through the year."""

    mean: Floats
    deviation: Floats
    skewness: Floats

    def mirrored(self) -> "Process":
        return Process(-self.mean, self.deviation, -self.skewness)

    def level_crossed_once_in(self, years: float) -> Floats:
        """Solve N(x) = Σ ω·f(z)/√(2π) = 1/T, the sum taken over the days of a year."""
        from scipy.special import gammaln  # here, because a lookup reads models but runs none

        shape, sign = self._gamma_law()
        constant = 0.5 * np.log(shape) - gammaln(shape)

        def crossings_a_year(level: Floats) -> Floats:
            variate = self._gamma_variate(level, shape, sign)
            density = np.exp(constant + (shape - 1) * np.log(variate) - variate)
            return density.mean(axis=1) * DAYS_A_YEAR * FREQUENCY_PER_DAY / np.sqrt(2 * np.pi)

        return self._solve(crossings_a_year, 1 / years, self.mean.max(axis=1))

    def level_passed_for(self, share: float) -> Floats:
        """Return the level that the temperature stays above for this share of all time."""
        from scipy.special import gammainc, gammaincc

        shape, sign = self._gamma_law()
        long_tail = sign > 0

        def share_above(level: Floats) -> Floats:
            variate = self._gamma_variate(level, shape, sign)
            above = np.empty_like(variate)
            above[long_tail] = gammaincc(shape[long_tail], variate[long_tail])
            above[~long_tail] = gammainc(shape[~long_tail], variate[~long_tail])
            return above.mean(axis=1)

        return self._solve(share_above, share, self.mean.min(axis=1))

    def _gamma_law(self) -> tuple[Floats, Floats]:
        size = np.maximum(np.abs(self.skewness), _LEAST_SKEWNESS)
        return 4 / size**2, np.where(self.skewness < 0, -1.0, 1.0)

    def _gamma_variate(self, level: Floats, shape: Floats, sign: Floats) -> Floats:
        standardised = (level[:, None] - self.mean) / self.deviation
        return np.maximum(shape + sign * np.sqrt(shape) * standardised, 1e-300)

    def _solve(self, falling: Callable[[Floats], Floats], target: float, low: Floats) -> Floats:
        """Bisect for every station at once, to 0.0001 °C."""
        high = (self.mean + 15 * self.deviation).max(axis=1)
        for _ in range(20):
            middle = (low + high) / 2
            too_low = falling(middle) > target
            low, high = np.where(too_low, middle, low), np.where(too_low, high, middle)
        return (low + high) / 2
