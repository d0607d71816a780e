"""The values that zones may take: multiples of a step, or uneven levels.

All values here are severities: signed so that the severer is the larger. Grades number the zones,
from milder to severer.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints
from .confidence import JUST_PAST, ROUNDING, grade_of, upper_edge

_ADDED_LEVELS = 100  # enough to pass any number that a station may have


@dataclass(frozen=True)
class Steps:
    """With ``levels``, ``step`` is their least gap, and only says what counts as rounding.

    The first level holds all that is milder. Beyond the last, more are added, so that no value is
    ever cut down: four at the last gap, and each further gap twice as wide.

    >>> steps = Steps(0.4, (0.8, 1.2, 1.6))
    >>> steps.severity_of(steps.grade_of([0.1, 1.2, 1.7, 3.3])).round(9).tolist()
    [0.8, 1.2, 2.0, 4.0]
    """

    step: float
    levels: tuple[float, ...] = ()  # rising

    def grade_of(self, severity: ArrayLike) -> Ints:
        """Return the mildest grade that is safe for each severity."""
        if not self.levels:
            return grade_of(severity, self.step)
        return np.searchsorted(self._ladder[:-1], np.asarray(severity) - ROUNDING * self.step)

    def severity_of(self, grade: ArrayLike) -> Floats:
        if not self.levels:
            return np.asarray(np.asarray(grade) * float(self.step))
        return np.asarray(self._ladder[np.asarray(grade)])

    def upper_edge(self, grade: int) -> float:
        """Return the severity at which a grade ends and the next begins."""
        if not self.levels:
            return upper_edge(grade, self.step)
        return float(self._ladder[grade] + ROUNDING * self.step)

    def least_safe(self, severity: Floats) -> Floats:
        """Return the least that a field may be, to give each severity a safe zone."""
        grade = self.grade_of(severity)
        if not self.levels:
            return (grade - 1 + JUST_PAST) * self.step
        return np.where(grade > 0, self._ladder[grade - 1] + JUST_PAST * self.step, -np.inf)

    @cached_property
    def _ladder(self) -> Floats:
        gaps = (self.levels[-1] - self.levels[-2]) * 2.0 ** np.maximum(
            np.arange(_ADDED_LEVELS) - 3, 0
        )
        return np.concatenate([self.levels, self.levels[-1] + gaps.cumsum()])


def round_steps(at_least: float) -> list[float]:
    """Return a few of the steps 1, 2, 5, 10 …, from the first that is ``at_least``.

    >>> round_steps(0.13)[:3]
    [0.2, 0.5, 1.0]
    """
    power = math.floor(math.log10(at_least))
    steps = (float(f"{digit}e{power + more}") for more in range(4) for digit in (1, 2, 5))
    return [step for step in steps if step >= at_least * (1 - ROUNDING)]
