"""A tower's shell as a cantilever tube under wind, sized by its drift (Golobokov 2021)."""

import math
from dataclasses import dataclass

from ..errors import InputError
from ..i18n import number, tr
from ..option_checks import require_choice, require_range
from ..standing import Standing
from .buckling import FABRICATION_QUALITY

GRAVITY = 10.0  # m/s², as the paper takes it
THINNEST_MM = 0.1


@dataclass(frozen=True, kw_only=True)
class Tower:
    """The defaults are those of the paper's example."""

    height_m: float
    diameter_m: float
    wind_kpa: float = 1.0
    yield_mpa: float = 180.0
    modulus_mpa: float = 2e5
    density_t_m3: float = 7.8
    drift_ratio: float = 500.0  # the top may move by the height over this
    fabrication_class: str = "B"  # for buckling, which the paper does not check

    def __post_init__(self) -> None:
        require_range("height_m", self.height_m, 1, 3000)
        require_range("diameter_m", self.diameter_m, 0.1, 500)
        require_range("wind_kpa", self.wind_kpa, 0.01, 50)
        require_range("yield_mpa", self.yield_mpa, 1, 3000)
        require_range("modulus_mpa", self.modulus_mpa, 500, 1e6)
        require_range("density_t_m3", self.density_t_m3, 0.1, 25)
        require_range("drift_ratio", self.drift_ratio, 10, 10_000)
        require_choice("fabrication_class", self.fabrication_class, FABRICATION_QUALITY)

    @property
    def drift_limit_mm(self) -> float:
        return 1000 * self.height_m / self.drift_ratio

    def inertia_m4(self, thickness_mm: float) -> float:
        """Return π(D⁴ − d⁴)/64, factored so that a very thin wall does not cancel to zero."""
        diameter, wall = self.diameter_m, thickness_mm / 1000
        return math.pi * wall * (diameter - wall) * (diameter**2 + (diameter - 2 * wall) ** 2) / 16

    def bowing_mm(self, difference_c: float, expansion_per_c: float) -> float:
        """Return the top's movement under a linear difference across the tower: α·Δ·H²/(2·D).

        >>> round(Tower(height_m=400, diameter_m=20).bowing_mm(10, 1.2e-5))
        480
        """
        return 1000 * expansion_per_c * difference_c * self.height_m**2 / (2 * self.diameter_m)


@dataclass(frozen=True, kw_only=True)
class Shell:
    """The wall, and the stresses at its base."""

    thickness_mm: float
    mass_t: float
    bending_mpa: float
    self_weight_mpa: float
    shear_mpa: float
    utilisation: float  # (bending + self-weight) / R_y
    drift_mm: float
    standing: Standing

    @property
    def compression_mpa(self) -> float:
        """On the lee side."""
        return self.bending_mpa + self.self_weight_mpa


def least_thickness_mm(tower: Tower) -> float:
    """Solve D⁴ − (D − 2δ)⁴ = 8·p·D·H³/(π·E·k) for δ (eq. 3).

    >>> round(least_thickness_mm(Tower(height_m=400, diameter_m=20)))
    130
    """
    load = 8 * tower.wind_kpa / 1000 * tower.height_m**3 * tower.drift_ratio
    share = load / (math.pi * tower.modulus_mpa * tower.diameter_m**3)  # of a solid section's D⁴
    if share >= 1:
        raise InputError(
            tr(
                "At {height} m even a solid section drifts too far. Give a {@diameter_m} above "
                "{least:.1f}.",
                height=number(tower.height_m),
                least=math.ceil(10 * tower.diameter_m * share ** (1 / 3)) / 10,
            )
        )
    return -500 * tower.diameter_m * math.expm1(math.log1p(-share) / 4)


def design_shell(
    tower: Tower, *, thickness_mm: float | None = None, as_published: bool = False
) -> Shell:
    """Size the wall for the drift limit, or check a given one.

    A tube's section modulus is π(D⁴ − d⁴)/(32·D). The paper has 12·D, which understates the
    bending stress 2.67 times; ``as_published`` repeats that error.
    """
    if thickness_mm is None:
        thickness_mm = least_thickness_mm(tower)
    else:
        require_range("thickness_mm", thickness_mm, THINNEST_MM, 500 * tower.diameter_m)
    height, diameter, wall = tower.height_m, tower.diameter_m, thickness_mm / 1000
    wind_mpa = tower.wind_kpa / 1000
    inertia = tower.inertia_m4(thickness_mm)
    section_modulus = 64 * inertia / ((12 if as_published else 32) * diameter)
    bending = wind_mpa * diameter * height**2 / 2 / section_modulus
    self_weight = tower.density_t_m3 * GRAVITY * height / 1000
    stiffness = tower.modulus_mpa * inertia
    return Shell(
        thickness_mm=thickness_mm,
        mass_t=math.pi * diameter * wall * height * tower.density_t_m3,
        bending_mpa=bending,
        self_weight_mpa=self_weight,
        shear_mpa=wind_mpa * height / (math.pi * wall),
        utilisation=(bending + self_weight) / tower.yield_mpa,
        drift_mm=1000 * wind_mpa * diameter * height**4 / (8 * stiffness),
        standing=Standing.PUBLISHED if as_published else Standing.REBUILT,
    )
