"""The procedures, from characteristic values to design values.

A site's own values enter by plain arithmetic only, so the same functions serve whole columns
of sites when ``DesignValue.value`` holds an array.
"""

from ..errors import InputError
from ..i18n import mark, tr
from ..standing import Standing
from . import quantities as q
from . import sources
from .buildings import element_temperatures
from .choices import Choices
from .coefficients import Coefficients, PublishedCoefficients, RegionTable
from .elements import Element
from .factors import limit_value, service_value
from .values import Calculation, DesignValue, Origin, weakest

TITLES = {
    "oblast-table": mark("Oblast table"),
    "difference-map": mark("Difference map"),
    "temperature-maps": mark("Temperature maps"),
    "dbn-2006": mark("DBN 2006"),
}
Pair = tuple[DesignValue, DesignValue]  # the cold side's, then the warm side's


def oblast_table(
    table: RegionTable, delta_c0: float, delta_w0: float, choices: Choices
) -> Calculation:
    """Pashynskyi et al. 2024, eq. 2 to 4, from an oblast's row of the table."""
    row = Origin(Standing.PUBLISHED, table.citation)
    paper = Origin(Standing.PUBLISHED, table.formulas_citation)
    cold, warm = row.read(q.DELTA_C0, delta_c0), row.read(q.DELTA_W0, delta_w0)
    factor = limit_value(q.GAMMA_FM, table.limit, choices.life_years, *paper)
    steps = with_increments(paper, cold, warm, choices.element, half_swing=True)
    limits = with_limits(paper, steps, factor, cold, warm)
    key = "oblast-table"
    return Calculation(key, TITLES[key], row.standing, (cold, warm, *limits), table.reference)


def difference_map(
    cold: DesignValue,
    coefficients: Coefficients,
    choices: Choices,
    mapped_warm: DesignValue | None = None,
) -> Calculation:
    """Pashynskyi et al. 2017, table 2. A map of Δw0, if there is one, replaces the line."""
    origin = Origin(coefficients.standing, coefficients.source or sources.PAPER_2017)
    warm = mapped_warm or origin.on_line(q.DELTA_W0, coefficients.warm_from_cold, cold)
    factor = limit_value(q.GAMMA_FM, coefficients.limit, choices.life_years, *origin)
    summer = origin.read(q.T_0W, coefficients.closure_warm)
    winter = origin.read(q.T_0C, coefficients.closure_cold)
    if choices.mean_closure:
        summer, winter = _mean_closures(coefficients)
    # The 2017 paper has no increments θ, and leaves the kinds of building to the 2016 one.
    elements = Origin(origin.standing, sources.PAPER_2016)
    if choices.needs_temperatures:
        ours = Origin(Standing.REBUILT, sources.FROM_DIFFERENCES)
        coldest = ours.derive(q.T_C0, cold.value + summer.value, "{0} + {1}", cold, summer)
        warmest = ours.derive(q.T_W0, warm.value + winter.value, "{0} + {1}", warm, winter)
        steps = element_differences(
            elements, (coldest, warmest), (summer, winter), choices, half_swing=False
        )
        values = [summer, winter, coldest, warmest, *with_limits(origin, steps, factor, cold, warm)]
    else:
        steps = with_increments(elements, cold, warm, choices.element, half_swing=False)
        values = with_limits(origin, steps, factor, cold, warm)
    if not choices.is_heated:
        values += _service_differences(
            origin, (cold, warm), (summer, winter), coefficients, choices
        )
    if not choices.needs_temperatures:
        values += [summer, winter]
    standing = weakest(cold.standing, origin.standing) or origin.standing
    return _calculation("difference-map", standing, cold, warm, *values)


def _service_differences(
    origin: Origin, differences: Pair, closures: Pair, coefficients: Coefficients, choices: Choices
) -> list[DesignValue]:
    factors = [
        service_value(q.GAMMA_FEC, coefficients.service_cold, choices.eta, *origin),
        service_value(q.GAMMA_FEW, coefficients.service_warm, choices.eta, *origin),
    ]
    sides = zip((q.DELTA_EC, q.DELTA_EW), factors, differences, closures, strict=True)
    known = _known_closure(choices)
    if known is None:
        products = [origin.product(quantity, factor, base) for quantity, factor, base, _ in sides]
        return [*factors, *products, origin.read(q.DELTA_P, coefficients.quasi_permanent)]
    # The factor scales the weather, and not the step from the usual closure to the known one.
    ours, formula = Origin(Standing.REBUILT, sources.FROM_DIFFERENCES), "{0}·{1} + {2} − {3}"
    values = list(factors)
    for quantity, factor, base, usual in sides:
        value = factor.value * base.value + usual.value - known.value
        values.append(ours.derive(quantity, value, formula, factor, base, usual, known))
    return values


def temperature_maps(
    coldest: DesignValue, warmest: DesignValue, coefficients: Coefficients, choices: Choices
) -> Calculation:
    """Dorofieiev et al. 2016, table 1, from t_c0 and t_w0 at the site's height."""
    origin = Origin(coefficients.standing, coefficients.source or sources.PAPER_2016)
    summer = origin.on_line(q.T_0W, coefficients.closure_warm_line, warmest)
    winter = origin.on_line(q.T_0C, coefficients.closure_cold_line, coldest)
    if choices.mean_closure:
        summer, winter = _mean_closures(coefficients)
    values = [
        coldest,
        warmest,
        summer,
        winter,
        origin.difference(q.DELTA_C0, coldest, summer),
        origin.difference(q.DELTA_W0, warmest, winter),
    ]
    if known := _known_closure(choices):
        summer = winter = known
        values.append(known)
    if factors := coefficients.temperature_factors:
        model = Origin(Standing.REBUILT, coefficients.source or sources.STATION_MODEL)
        limit_cold = limit_value(q.GAMMA_FMC, factors.limit_cold, choices.life_years, *model)
        limit_warm = limit_value(q.GAMMA_FMW, factors.limit_warm, choices.life_years, *model)
        t_mc = origin.product(q.T_MC, limit_cold, coldest)
        t_mw = origin.product(q.T_MW, limit_warm, warmest)
        values += [limit_cold, limit_warm, t_mc, t_mw]
        values += _limits_from_temperatures(origin, t_mc, t_mw, summer, winter, choices)
        if not choices.is_heated:
            service_cold = service_value(q.GAMMA_FSC, factors.service_cold, choices.eta, *model)
            service_warm = service_value(q.GAMMA_FSW, factors.service_warm, choices.eta, *model)
            t_sc = origin.product(q.T_SC, service_cold, coldest)
            t_sw = origin.product(q.T_SW, service_warm, warmest)
            values += [service_cold, service_warm, t_sc, t_sw]
            values.append(origin.difference(q.DELTA_EC, t_sc, summer))
            values.append(origin.difference(q.DELTA_EW, t_sw, winter))
    if not (choices.is_heated or known):
        values.append(origin.on_line(q.DELTA_P, coefficients.quasi_permanent_line, coldest))
    return _calculation("temperature-maps", Standing.REBUILT, *values)


def map_values_alone(method: str, *values: DesignValue) -> Calculation:
    """What is left of a map procedure where no coefficients apply."""
    standing = weakest(*(value.standing for value in values)) or Standing.REBUILT
    return _calculation(method, standing, *values)


def excess_over_code(table: Calculation, code: Calculation) -> tuple[DesignValue, ...]:
    """Return by how much the oblast's characteristic differences exceed the code's."""
    return tuple(
        DesignValue(excess, abs(table[excess.key]) - abs(code[excess.key]), table.standing)
        for excess in (q.EXCESS_COLD, q.EXCESS_WARM)
    )


def with_increments(
    origin: Origin,
    cold: DesignValue,
    warm: DesignValue,
    element: Element | None,
    *,
    half_swing: bool,
) -> list[DesignValue]:
    """Return the steps from the air's differences to an exposed unheated element's Δc and Δw."""
    if element is None:
        return []
    theta1, theta2, theta3, theta4, theta6 = element.increments()
    steps = [theta1, theta2, theta3, theta4]
    if half_swing:
        fall = cold.value - 0.5 * theta1.value
        steps.append(origin.derive(q.DELTA_C, fall, "{0} − 0.5·{1}", cold, theta1))
    else:
        steps += [theta6, origin.difference(q.DELTA_C, cold, theta6)]
    rise = warm.value + theta1.value + theta4.value
    return [*steps, origin.derive(q.DELTA_W, rise, "{0} + {1} + {2}", warm, theta1, theta4)]


def element_differences(
    origin: Origin, air: Pair, closures: Pair, choices: Choices, *, half_swing: bool
) -> list[DesignValue]:
    """Return the steps from the air's temperatures to Δc and Δw, for any building and closure."""
    steps, lowest, highest = element_temperatures(origin, *air, choices, half_swing=half_swing)
    summer, winter = closures
    if known := _known_closure(choices):
        summer = winter = known
        steps = (*steps, known)
    cold, warm = (q.DELTA_C, q.DELTA_W) if choices.element else (q.AIR_DELTA_C, q.AIR_DELTA_W)
    return [
        *steps,
        origin.difference(cold, lowest, summer),
        origin.difference(warm, highest, winter),
    ]


def with_limits(
    origin: Origin,
    steps: list[DesignValue],
    factor: DesignValue,
    cold: DesignValue,
    warm: DesignValue,
) -> list[DesignValue]:
    """Follow the steps with limit values: of their last two, or of the air's differences."""
    cold, warm = steps[-2:] or (cold, warm)
    limits = origin.product(q.DELTA_MC, factor, cold), origin.product(q.DELTA_MW, factor, warm)
    return [*steps, factor, *limits]


def _known_closure(choices: Choices) -> DesignValue | None:
    known = choices.closure_c
    return None if known is None else DesignValue(q.T_0, float(known), None)


def _mean_closures(coefficients: Coefficients) -> Pair:
    if not isinstance(coefficients, PublishedCoefficients):
        raise InputError(
            tr("{@mean_closure} takes the 2016 paper's values and does not go with {@calibration}.")
        )
    paper = Origin(Standing.PUBLISHED, sources.PAPER_2016)
    summer, winter = coefficients.mean_closures
    return paper.read(q.T_0W, summer), paper.read(q.T_0C, winter)


def _limits_from_temperatures(
    origin: Origin,
    t_mc: DesignValue,
    t_mw: DesignValue,
    summer: DesignValue,
    winter: DesignValue,
    choices: Choices,
) -> list[DesignValue]:
    if choices.needs_temperatures or not choices.element:
        steps, lowest, highest = element_temperatures(origin, t_mc, t_mw, choices, half_swing=False)
        return [
            *steps,
            origin.difference(q.DELTA_MC, lowest, summer),
            origin.difference(q.DELTA_MW, highest, winter),
        ]
    thetas = choices.element.increments()
    fall = t_mc.value - thetas.theta6.value - summer.value
    rise = t_mw.value + thetas.theta1.value + thetas.theta4.value - winter.value
    heating = (thetas.theta1, thetas.theta4)
    return [
        *thetas,
        origin.derive(q.DELTA_MC, fall, "{0} − {1} − {2}", t_mc, thetas.theta6, summer),
        origin.derive(q.DELTA_MW, rise, "{0} + {1} + {2} − {3}", t_mw, *heating, winter),
    ]


def _calculation(method: str, standing: Standing, *values: DesignValue) -> Calculation:
    return Calculation(method, TITLES[method], standing, values, sources.REFERENCES[method])
