"""Factors that turn characteristic values into design values."""

import math

from ..option_checks import require_range
from ..standing import Standing
from . import quantities as q
from .coefficients import LIFE_RANGE_YEARS, Line, ShareTable
from .values import DesignValue, Quantity, derive, line_template


def limit_factor(life_years: float, line: Line) -> float:
    """Return γ_fm, a line against lg T (Pashynskyi et al. 2017, eq. 3).

    >>> round(limit_factor(100, Line(0.839, 0.095)), 2)
    1.03
    """
    require_range("life_years", life_years, *LIFE_RANGE_YEARS)
    return line.at(math.log10(life_years))


def eurocode_factors(return_period_years: float) -> tuple[float, float]:
    """Return the factors on the 50-year minimum and maximum of EN 1991-1-5, Annex A.

    Second-hand, and for comparison only: they scale hourly shade temperatures, not daily means,
    and the first holds only for a minimum below 0 °C.

    Parameters
    ----------
    return_period_years
        From 2 to 10,000.

    Returns
    -------
    tuple of float
        The factor on the minimum, and that on the maximum.

    Examples
    --------
    >>> on_minimum, on_maximum = eurocode_factors(100)
    >>> round(-11.9 * on_minimum, 3), round(44 * on_maximum, 3)
    (-13.216, 45.699)
    """
    require_range("return_period_years", return_period_years, 2, 10_000)
    reduced = math.log(-math.log(1 - 1 / return_period_years))
    return 0.393 - 0.156 * reduced, 0.781 - 0.056 * reduced


def limit_value(
    quantity: Quantity, line: Line, life_years: float, standing: Standing, citation: str
) -> DesignValue:
    return derive(
        quantity,
        limit_factor(life_years, line),
        line_template(line, "lg {0}"),
        DesignValue(q.LIFE, life_years, None),
        standing=standing,
        citation=citation,
    )


def service_value(
    quantity: Quantity, table: ShareTable, eta: float, standing: Standing, citation: str
) -> DesignValue:
    if eta in table.shares:
        return DesignValue(quantity, table.at(eta), standing, citation)
    (low, at_low), (high, at_high) = table.rows_around(eta)
    return derive(
        quantity,
        table.at(eta),
        line_template(Line(at_low, at_high - at_low), f"lg({{0}}/{low:g})/lg({high:g}/{low:g})"),
        DesignValue(q.ETA, eta, None),
        standing=standing,
        citation=citation,
    )
