"""The formulas behind a member's and a tower's figures. The values are those of the result."""

from ..actions.values import DesignValue, Quantity, derive
from ..i18n import mark
from ..sites.tower_result import TowerResult
from ..standing import Standing
from ..structures.buckling import FABRICATION_QUALITY, SQUASH_SLENDERNESS
from ..structures.member import Member
from ..structures.wall_checks import CheckedWall
from .working import Steps

_MECHANICS = mark("strength of materials")
_TOWER_PAPER = mark("Golobokov 2021, with the section modulus corrected")
_EUROCODE = mark("EN 1993-1-6:2007, annex D")
TOWER_REFERENCES = (
    mark(
        "Golobokov (2021). Analysis of the stress-strain state of the steel shell structure in the "
        "bearing systems of the frames of ultra-high buildings. doi:10.32782/2225-6733.43.2021.3"
    ),
    mark("EN 1993-1-6:2007. Eurocode 3, part 1-6: strength and stability of shell structures."),
)
_M, _MM, _MPA = mark("m"), mark("mm"), mark("MPa")


def _quantity(symbol: str, title: str, unit: str = "", digits: int = 1) -> Quantity:
    return Quantity(symbol, symbol, title, unit, digits, signed=False)


# No symbol here has another meaning in ``actions.quantities``.
DIFFERENCE = Quantity("delta", "Δ", mark("Temperature difference"))
_STRESS = Quantity("stress_mpa", "σ", mark("Stress if held"), _MPA)
_MOVEMENT = Quantity("movement_mm", "u", mark("Movement if free"), _MM)
_MODULUS = _quantity("E", mark("Modulus"), _MPA)
_EXPANSION = _quantity("α", mark("Thermal expansion"), "°C⁻¹")
_LENGTH = _quantity("L", mark("Length"), _M)
_TOWER_INPUTS = {
    "height_m": _quantity("H", mark("Tower's height"), _M),
    "diameter_m": _quantity("D", mark("Outer diameter"), _M),
    "wind_kpa": _quantity("p", mark("Wind pressure"), mark("kPa")),
    "yield_mpa": _quantity("R_y", mark("Design resistance"), _MPA),
    "modulus_mpa": _MODULUS,
    "density_t_m3": _quantity("ρ_s", mark("Shell's density"), mark("t/m³")),
    "drift_ratio": _quantity("n", mark("Divisor of the drift limit")),
}
_WALL = _quantity("δ", mark("Wall thickness"), _MM, 2)


def member_inputs(member: Member) -> dict[str, DesignValue]:
    """Steel's usual values are second-hand."""

    def usual(quantity: Quantity, value: float, steel: float) -> DesignValue:
        return DesignValue(quantity, value, Standing.SECOND_HAND if value == steel else None)

    inputs = {
        "modulus_mpa": usual(_MODULUS, member.modulus_mpa, Member.modulus_mpa),
        "expansion_per_c": usual(_EXPANSION, member.expansion_per_c, Member.expansion_per_c),
    }
    if member.length_m is not None:
        inputs["length_m"] = DesignValue(_LENGTH, member.length_m, None)
    return inputs


def tower_inputs(result: TowerResult) -> dict[str, DesignValue]:
    inputs = {
        name: DesignValue(quantity, getattr(result.tower, name), None)
        for name, quantity in _TOWER_INPUTS.items()
    }
    return inputs | {"expansion_per_c": member_inputs(result.member)["expansion_per_c"]}


def response_steps(
    inputs: dict[str, DesignValue], difference: DesignValue, member: Member
) -> Steps:
    """``inputs`` are a member's or a tower's."""
    response = member.response(difference.value)
    modulus, expansion = inputs["modulus_mpa"], inputs["expansion_per_c"]
    steps = [_step(_STRESS, response.stress_mpa, "−{0}·{1}·{2}", modulus, expansion, difference)]
    if response.movement_mm is not None:
        operands = (expansion, inputs.get("length_m") or inputs["height_m"], difference)
        steps.append(_step(_MOVEMENT, response.movement_mm, "1000·{0}·{1}·{2}", *operands))
    return steps


def bowing_steps(result: TowerResult) -> Steps:
    sun, inputs = result.sun_difference, tower_inputs(result)
    if sun is None or result.bowing_mm is None:
        return []
    operands = (inputs["expansion_per_c"], sun, inputs["height_m"], inputs["diameter_m"])
    bowing = _quantity("f_s", mark("Top's movement in the sun"), _MM, 0)
    return [sun, _step(bowing, result.bowing_mm, "1000·{0}·{1}·{2}²/(2·{3})", *operands)]


def wall_steps(result: TowerResult, wall: CheckedWall) -> tuple[Steps, Steps]:
    """Drift and stress, then buckling. A formula names its operands by their symbols."""
    tower, shell, buckling = result.tower, wall.shell, wall.buckling
    known = {each.symbol: each for each in tower_inputs(result).values()}
    known["δ"] = DesignValue(_WALL, shell.thickness_mm, None)
    steps: Steps = []
    origin = (Standing.REBUILT, _TOWER_PAPER)

    def step(
        symbol: str, title: str, formula: str, value: float, unit: str = "", digits: int = 3
    ) -> None:
        used = [name for name in known if f"{{{name}}}" in formula]
        template = formula.format(**{name: f"{{{index}}}" for index, name in enumerate(used)})
        operands = tuple(known[name] for name in used)
        quantity = _quantity(symbol, title, unit, digits)
        known[symbol] = DesignValue(quantity, value, *origin, template, operands)
        steps.append(known[symbol])

    step("r", mark("Wall's middle radius"), "(1000·{D} − {δ})/2", buckling.radius_mm, _MM, 0)
    inertia = tower.inertia_m4(shell.thickness_mm)
    formula = "π·{r}·{δ}·({r}² + {δ}²/4)·10⁻¹²"
    step("J", mark("Moment of inertia"), formula, inertia, mark("m⁴"))
    step("f", mark("Drift at the top"), "{p}·{D}·{H}⁴/(8·{E}·{J})", shell.drift_mm, _MM, 0)
    step("f_u", mark("Drift limit"), "1000·{H}/{n}", tower.drift_limit_mm, _MM, 0)
    step("σ_p", mark("Bending stress"), "{p}·{D}²·{H}²/(4000·{J})", shell.bending_mpa, _MPA, 1)
    step("σ_g", mark("Self-weight stress"), "10·{ρ_s}·{H}/1000", shell.self_weight_mpa, _MPA, 1)
    step("σ_max", mark("Compression at the base"), "{σ_p} + {σ_g}", shell.compression_mpa, _MPA, 2)

    stresses, steps, origin = steps, [], (Standing.SECOND_HAND, _EUROCODE)
    step(
        "Q", mark("Quality of fabrication"), "", FABRICATION_QUALITY[tower.fabrication_class], "", 0
    )
    step("σ_cr", mark("Ideal buckling stress"), "0.605·{E}·{δ}/{r}", buckling.critical_mpa, _MPA, 1)
    imperfection = "0.62/(1 + 1.91·(√({r}/{δ})/{Q})^1.44)"
    step("α_x", mark("Imperfection factor"), imperfection, buckling.imperfection)
    step("λ", mark("Relative slenderness"), "√({R_y}/{σ_cr})", buckling.slenderness)
    step("λ_p", mark("Plastic limit of slenderness"), "√({α_x}/0.4)", buckling.plastic_slenderness)
    reduction = ""
    if buckling.slenderness >= buckling.plastic_slenderness:
        reduction = "{α_x}/{λ}²"
    elif buckling.slenderness > SQUASH_SLENDERNESS:
        reduction = "1 − 0.6·({λ} − 0.2)/({λ_p} − 0.2)"
    step("χ", mark("Buckling factor"), reduction, buckling.reduction, "", 4)
    step("σ_Rd", mark("Buckling resistance"), "{χ}·{R_y}/1.1", buckling.resistance_mpa, _MPA, 2)
    return stresses, steps


def _step(quantity: Quantity, value: float, template: str, *operands: DesignValue) -> DesignValue:
    return derive(
        quantity, value, template, *operands, standing=Standing.REBUILT, citation=_MECHANICS
    )
