"""A tower's wall against drift, strength and buckling, and the least wall that meets all three."""

import math
from dataclasses import dataclass

from ..i18n import mark
from .buckling import Buckling, meridional_buckling
from .tower import THINNEST_MM, Shell, Tower, design_shell

DRIFT, STRENGTH, BUCKLING = mark("drift"), mark("strength"), mark("buckling")
_ROUNDING = 1e-9  # a wall sized for the drift uses exactly all of it


@dataclass(frozen=True, kw_only=True)
class CheckedWall:
    """Always with the true section modulus."""

    shell: Shell
    buckling: Buckling
    utilisations: dict[str, float]  # fractions, by check

    @property
    def failed(self) -> tuple[str, ...]:
        return tuple(name for name, used in self.utilisations.items() if used > 1 + _ROUNDING)

    @property
    def deciding(self) -> str:
        """The check with the least to spare."""
        return max(self.utilisations, key=self.utilisations.__getitem__)


def check_wall(tower: Tower, thickness_mm: float | None = None) -> CheckedWall:
    """Check a given wall, or the paper's, which is sized for the drift alone.

    R_y stands for the yield strength f_y, which it does not exceed.
    """
    shell = design_shell(tower, thickness_mm=thickness_mm)
    buckling = meridional_buckling(
        radius_mm=(1000 * tower.diameter_m - shell.thickness_mm) / 2,
        thickness_mm=shell.thickness_mm,
        modulus_mpa=tower.modulus_mpa,
        yield_mpa=tower.yield_mpa,
        fabrication_class=tower.fabrication_class,
    )
    utilisations = {
        DRIFT: shell.drift_mm / tower.drift_limit_mm,
        STRENGTH: shell.utilisation,
        BUCKLING: shell.compression_mpa / buckling.resistance_mpa,
    }
    return CheckedWall(shell=shell, buckling=buckling, utilisations=utilisations)  # nosec B604


def least_wall(tower: Tower) -> CheckedWall | None:
    """Return the thinnest wall that meets every check; None if even a solid section fails.

    >>> wall = least_wall(Tower(height_m=100, diameter_m=20))
    >>> rounded_up_mm(wall.shell.thickness_mm), wall.deciding
    (14.0, 'buckling')
    """
    # Every utilisation falls as the wall thickens, so halving finds the limit.
    thin, thick = THINNEST_MM, 500 * tower.diameter_m
    if check_wall(tower, thick).failed:
        return None
    while thick - thin > 1e-12 * thick:
        middle = (thin + thick) / 2
        if max(check_wall(tower, middle).utilisations.values()) > 1:
            thin = middle
        else:
            thick = middle
    return check_wall(tower, thick)


def rounded_up_mm(thickness_mm: float) -> float:
    """A least wall is shown so that the figure, typed back, still passes."""
    return math.ceil(10 * thickness_mm - _ROUNDING) / 10
