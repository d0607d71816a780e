"""The numbers that the procedures take from a country's climate."""

import math
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ..errors import InputError
from ..i18n import tr
from ..option_checks import require_range
from ..standing import Standing

# Where the papers tabulate their factors. Nothing is extrapolated.
LIFE_RANGE_YEARS = (10.0, 200.0)
SHARES = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1)


@dataclass(frozen=True)
class Line:
    """y = intercept + slope·x."""

    intercept: float
    slope: float

    def at(self, x: float) -> float:
        return self.intercept + self.slope * x


@dataclass(frozen=True)
class ShareTable:
    """A service factor for each share η of the service life."""

    factors: tuple[float, ...]
    shares: tuple[float, ...] = SHARES

    def __post_init__(self) -> None:
        rising = all(0 < low < high for low, high in pairwise(self.shares))
        if not (rising and len(self.factors) == len(self.shares) > 1):
            raise InputError(tr("A table of service factors needs one factor for each rising η."))

    def rows_around(self, eta: float) -> tuple[tuple[float, float], tuple[float, float]]:
        """Return the two (η, factor) rows between which ``eta`` lies."""
        require_range("eta", eta, self.shares[0], self.shares[-1])
        upper = min(bisect_right(self.shares, eta), len(self.shares) - 1)
        rows = list(zip(self.shares, self.factors, strict=True))
        return rows[upper - 1], rows[upper]

    def at(self, eta: float) -> float:
        """Interpolate in lg η.

        >>> round(ShareTable((0.701, 0.624), (0.02, 0.05)).at(0.03), 3)
        0.667
        """
        (low, at_low), (high, at_high) = self.rows_around(eta)
        weight = math.log(eta / low) / math.log(high / low)
        return (1 - weight) * at_low + weight * at_high


@dataclass(frozen=True, kw_only=True)
class TemperatureFactors:
    """The four factors on t_c0 and t_w0 that the 2016 text has lost. Always rebuilt."""

    limit_cold: Line  # γ_fmc against lg T
    limit_warm: Line  # γ_fmw against lg T
    service_cold: ShareTable  # t_ec(η) / t_c0
    service_warm: ShareTable  # t_ew(η) / t_w0


@dataclass(frozen=True, kw_only=True)
class Coefficients:
    """A territory's published coefficients, or those that ``calibrate`` derives."""

    standing: Standing = Standing.REBUILT
    source: str = ""  # shown beside each value; empty for the papers', which cite their equations

    # The difference map
    warm_from_cold: Line  # Δw0 against Δc0, near the upper edge of the points
    limit: Line  # γ_fm against lg T
    service_cold: ShareTable  # γ_fec
    service_warm: ShareTable  # γ_few
    closure_warm: float  # t_0w for the whole territory, on the safe side
    closure_cold: float  # t_0c likewise
    quasi_permanent: float  # Δp, positive

    # The two temperature maps
    closure_warm_line: Line  # t_0w against t_w0
    closure_cold_line: Line  # t_0c against t_c0
    quasi_permanent_line: Line  # Δp against t_c0
    temperature_factors: TemperatureFactors | None = None


@dataclass(frozen=True, kw_only=True)
class PublishedCoefficients(Coefficients):
    """The papers' coefficients, with what a calibration does not derive."""

    mean_closures: tuple[float, float]  # t_0w and t_0c


@dataclass(frozen=True, kw_only=True)
class RegionTable:
    """A published proposal of characteristic differences for each region of a territory."""

    rows: Mapping[str, Sequence[float]]  # by the region's code; each begins with Δc0 and Δw0
    year: int
    limit: Line  # γ_fm against lg T
    citation: str  # of the rows
    formulas_citation: str
    reference: str  # the document in full
    borrowed: Mapping[str, str] = field(default_factory=dict)  # a region → whose row it takes
