"""Local buckling of a steel cylinder under meridional compression.

EN 1993-1-6:2007, annex D. Second-hand: the formulas are those on which four implementations
agree, and were not checked against the standard's text.
"""

import math
from dataclasses import dataclass

# The quality parameter Q, by fabrication class: excellent, high and normal.
FABRICATION_QUALITY = {"A": 40.0, "B": 25.0, "C": 16.0}
PARTIAL_FACTOR = 1.1
SQUASH_SLENDERNESS = 0.2  # up to it the wall yields before it buckles


@dataclass(frozen=True, kw_only=True)
class Buckling:
    radius_mm: float  # of the wall's middle surface
    critical_mpa: float  # σ_cr, of a perfect shell
    imperfection: float  # α
    slenderness: float  # λ
    plastic_slenderness: float  # λ_p, from which the wall buckles elastically
    reduction: float  # χ
    resistance_mpa: float


def meridional_buckling(
    *,
    radius_mm: float,
    thickness_mm: float,
    modulus_mpa: float,
    yield_mpa: float,
    fabrication_class: str = "B",
) -> Buckling:
    """Return the design resistance, with C_x = 1: floors or rings keep the shell round.

    >>> tube = meridional_buckling(radius_mm=251, thickness_mm=6, modulus_mpa=2.1e5, yield_mpa=355)
    >>> round(tube.imperfection, 3), round(tube.reduction, 3)
    (0.487, 0.906)
    """
    critical = 0.605 * modulus_mpa * thickness_mm / radius_mm
    amplitude = math.sqrt(radius_mm / thickness_mm) / FABRICATION_QUALITY[fabrication_class]
    imperfection = 0.62 / (1 + 1.91 * amplitude**1.44)
    slenderness = math.sqrt(yield_mpa / critical)
    plastic = math.sqrt(imperfection / 0.4)
    # The elastic range first: a foil's λ_p is below the squash limit.
    if slenderness >= plastic:
        reduction = imperfection / slenderness**2
    elif slenderness > SQUASH_SLENDERNESS:
        reduction = 1 - 0.6 * (slenderness - SQUASH_SLENDERNESS) / (plastic - SQUASH_SLENDERNESS)
    else:
        reduction = 1.0
    return Buckling(
        radius_mm=radius_mm,
        critical_mpa=critical,
        imperfection=imperfection,
        slenderness=slenderness,
        plastic_slenderness=plastic,
        reduction=reduction,
        resistance_mpa=reduction * yield_mpa / PARTIAL_FACTOR,
    )
