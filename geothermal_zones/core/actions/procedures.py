"""The procedures, from characteristic values to design values.

A site's own values enter by plain arithmetic only, so the same functions serve whole columns
of sites when ``DesignValue.value`` holds an array.
"""

from typing import NamedTuple

from ..i18n import mark
from ..standing import Standing
from . import quantities as q
from . import sources
from .choices import Choices
from .coefficients import Coefficients, Line, RegionTable
from .elements import Element
from .factors import limit_value, line_template, service_value
from .values import Calculation, DesignValue, Quantity, derive, weakest

TITLES = {
    "oblast-table": mark("Oblast table"),
    "difference-map": mark("Difference map"),
    "temperature-maps": mark("Temperature maps"),
    "dbn-2006": mark("DBN 2006"),
}


class Origin(NamedTuple):
    """Whose formula it is."""

    standing: Standing
    citation: str

    def read(self, quantity: Quantity, value: float) -> DesignValue:
        return DesignValue(quantity, value, self.standing, self.citation)

    def derive(
        self, quantity: Quantity, value: float, template: str, *operands: DesignValue
    ) -> DesignValue:
        return derive(
            quantity, value, template, *operands, standing=self.standing, citation=self.citation
        )

    def product(self, quantity: Quantity, factor: DesignValue, base: DesignValue) -> DesignValue:
        return self.derive(quantity, factor.value * base.value, "{0}·{1}", factor, base)

    def difference(self, quantity: Quantity, first: DesignValue, less: DesignValue) -> DesignValue:
        return self.derive(quantity, first.value - less.value, "{0} − {1}", first, less)

    def on_line(self, quantity: Quantity, line: Line, x: DesignValue) -> DesignValue:
        return self.derive(quantity, line.at(x.value), line_template(line), x)


def oblast_table(
    table: RegionTable, delta_c0: float, delta_w0: float, choices: Choices
) -> Calculation:
    """Pashynskyi et al. 2024, eq. 2 to 4, from an oblast's row of the table."""
    row = Origin(Standing.PUBLISHED, table.citation)
    paper = Origin(Standing.PUBLISHED, table.formulas_citation)
    cold, warm = row.read(q.DELTA_C0, delta_c0), row.read(q.DELTA_W0, delta_w0)
    factor = limit_value(q.GAMMA_FM, table.limit, choices.life_years, *paper)
    limits = limit_values(paper, cold, warm, factor, choices.element, half_swing=True)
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
    service_cold = service_value(q.GAMMA_FEC, coefficients.service_cold, choices.eta, *origin)
    service_warm = service_value(q.GAMMA_FEW, coefficients.service_warm, choices.eta, *origin)
    return _calculation(
        "difference-map",
        weakest(cold.standing, origin.standing) or origin.standing,
        cold,
        warm,
        *limit_values(origin, cold, warm, factor, choices.element, half_swing=False),
        service_cold,
        service_warm,
        origin.product(q.DELTA_EC, service_cold, cold),
        origin.product(q.DELTA_EW, service_warm, warm),
        origin.read(q.DELTA_P, coefficients.quasi_permanent),
        origin.read(q.T_0W, coefficients.closure_warm),
        origin.read(q.T_0C, coefficients.closure_cold),
    )


def temperature_maps(
    coldest: DesignValue, warmest: DesignValue, coefficients: Coefficients, choices: Choices
) -> Calculation:
    """Dorofieiev et al. 2016, table 1, from t_c0 and t_w0 at the site's height."""
    origin = Origin(coefficients.standing, coefficients.source or sources.PAPER_2016)
    summer = origin.on_line(q.T_0W, coefficients.closure_warm_line, warmest)
    winter = origin.on_line(q.T_0C, coefficients.closure_cold_line, coldest)
    values = [
        coldest,
        warmest,
        summer,
        winter,
        origin.difference(q.DELTA_C0, coldest, summer),
        origin.difference(q.DELTA_W0, warmest, winter),
    ]
    if factors := coefficients.temperature_factors:
        model = Origin(Standing.REBUILT, coefficients.source or sources.STATION_MODEL)
        limit_cold = limit_value(q.GAMMA_FMC, factors.limit_cold, choices.life_years, *model)
        limit_warm = limit_value(q.GAMMA_FMW, factors.limit_warm, choices.life_years, *model)
        t_mc = origin.product(q.T_MC, limit_cold, coldest)
        t_mw = origin.product(q.T_MW, limit_warm, warmest)
        values += [limit_cold, limit_warm, t_mc, t_mw]
        values += _limits_from_temperatures(origin, t_mc, t_mw, summer, winter, choices.element)
        service_cold = service_value(q.GAMMA_FEC, factors.service_cold, choices.eta, *model)
        service_warm = service_value(q.GAMMA_FEW, factors.service_warm, choices.eta, *model)
        t_ec = origin.product(q.T_EC, service_cold, coldest)
        t_ew = origin.product(q.T_EW, service_warm, warmest)
        values += [service_cold, service_warm, t_ec, t_ew]
        values.append(origin.difference(q.DELTA_EC, t_ec, summer))
        values.append(origin.difference(q.DELTA_EW, t_ew, winter))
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


def limit_values(
    origin: Origin,
    cold: DesignValue,
    warm: DesignValue,
    factor: DesignValue,
    element: Element | None,
    *,
    half_swing: bool,
) -> list[DesignValue]:
    steps: list[DesignValue] = []
    if element:
        theta1, theta2, theta3, theta4, theta6 = element.increments()
        steps = [theta1, theta2, theta3, theta4]
        if half_swing:
            fall = cold.value - 0.5 * theta1.value
            cold = origin.derive(q.DELTA_C, fall, "{0} − 0.5·{1}", cold, theta1)
        else:
            steps.append(theta6)
            cold = origin.difference(q.DELTA_C, cold, theta6)
        rise = warm.value + theta1.value + theta4.value
        warm = origin.derive(q.DELTA_W, rise, "{0} + {1} + {2}", warm, theta1, theta4)
        steps += [cold, warm]
    return [
        *steps,
        factor,
        origin.product(q.DELTA_MC, factor, cold),
        origin.product(q.DELTA_MW, factor, warm),
    ]


def _limits_from_temperatures(
    origin: Origin,
    t_mc: DesignValue,
    t_mw: DesignValue,
    summer: DesignValue,
    winter: DesignValue,
    element: Element | None,
) -> list[DesignValue]:
    if not element:
        return [
            origin.difference(q.DELTA_MC, t_mc, summer),
            origin.difference(q.DELTA_MW, t_mw, winter),
        ]
    thetas = element.increments()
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
