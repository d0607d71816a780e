"""A straight member under a uniform change of temperature (Pashynskyi et al. 2024)."""

from dataclasses import dataclass

from ..option_checks import require_range

# Usual values for structural steel; they give the paper's 20 MPa for 8 °C.
STEEL_MODULUS_MPA = 2.06e5
STEEL_EXPANSION_PER_C = 1.2e-5


@dataclass(frozen=True)
class Response:
    """The two limits between which a real member lies."""

    delta: float
    stress_mpa: float  # between rigid supports; tension is positive
    movement_mm: float | None  # free to move; lengthening is positive


@dataclass(frozen=True, kw_only=True)
class Member:
    length_m: float | None = None
    modulus_mpa: float = STEEL_MODULUS_MPA
    expansion_per_c: float = STEEL_EXPANSION_PER_C

    def __post_init__(self) -> None:
        if self.length_m is not None:
            require_range("length_m", self.length_m, 0.001, 100_000)
        require_range("modulus_mpa", self.modulus_mpa, 500, 1e6)
        require_range("expansion_per_c", self.expansion_per_c, 1e-7, 5e-4)

    def response(self, delta: float) -> Response:
        """Return σ = −E·α·Δ and the free movement α·L·Δ.

        >>> cooled = Member(length_m=60).response(-8)
        >>> round(cooled.stress_mpa), round(cooled.movement_mm, 2)
        (20, -5.76)
        """
        require_range("delta", delta, -200, 200)
        strain = self.expansion_per_c * delta
        movement = None if self.length_m is None else 1000 * self.length_m * strain
        return Response(delta, -self.modulus_mpa * strain, movement)
