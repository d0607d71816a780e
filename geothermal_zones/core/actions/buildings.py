"""An element's mean temperature in each kind of building: the DBN's table 11.1."""

from typing import NamedTuple

from ..standing import Standing
from . import quantities as q
from . import sources
from .choices import Choices
from .values import DesignValue, Origin, Quantity

_PROTECTED = Origin(Standing.SECOND_HAND, sources.DBN_UNSEEN)
_HEATED = Origin(Standing.SECOND_HAND, sources.BUILDINGS_UNSEEN)
_OUTSIDE_SHARE = 0.6  # of the step from the inside air to the outside air


class Extremes(NamedTuple):
    """The lowest and the highest temperature, and the values that led to them."""

    steps: tuple[DesignValue, ...]
    lowest: DesignValue
    highest: DesignValue


def element_temperatures(
    origin: Origin,
    coldest: DesignValue,
    warmest: DesignValue,
    choices: Choices,
    *,
    half_swing: bool,
) -> Extremes:
    """Return t_c and t_w from the outside air's daily means; those themselves for the air alone.

    With ``half_swing`` the night is 0.5·θ1 below the mean, as in the DBN; otherwise θ6.
    """
    element = choices.element
    if element is None:
        return Extremes((), coldest, warmest)
    winter = _inside(q.T_IC, choices.inside_winter_c)
    summer = _inside(q.T_IW, choices.inside_summer_c if choices.building == "conditioned" else None)
    inside = tuple(filter(None, (winter, summer)))
    if element.is_protected:
        origin = _HEATED if choices.is_heated else _PROTECTED
        coldest, warmest = winter or coldest, summer or warmest
        lowest = origin.derive(q.T_C, coldest.value, "{0}", coldest)
        highest = origin.derive(q.T_W, warmest.value, "{0}", warmest)
        return Extremes((*inside, lowest, highest), lowest, highest)

    theta1, theta2, _, theta4, theta6 = element.increments()
    if winter:
        origin = _HEATED
        value = _between(winter, coldest) - 0.5 * theta2.value
        formula = "{0} + 0.6·({1} − {0}) − 0.5·{2}"
        lowest = origin.derive(q.T_C, value, formula, winter, coldest, theta2)
    elif half_swing:
        value = coldest.value - 0.5 * theta1.value
        lowest = origin.derive(q.T_C, value, "{0} − 0.5·{1}", coldest, theta1)
    else:
        lowest = origin.difference(q.T_C, coldest, theta6)
    if summer:
        value = _between(summer, warmest) + theta2.value + theta4.value
        formula = "{0} + 0.6·({1} − {0}) + {2} + {3}"
        highest = origin.derive(q.T_W, value, formula, summer, warmest, theta2, theta4)
    else:
        value = warmest.value + theta1.value + theta4.value
        highest = origin.derive(q.T_W, value, "{0} + {1} + {2}", warmest, theta1, theta4)
    used = {operand.key for operand in (*lowest.operands, *highest.operands)}
    thetas = [theta for theta in (theta1, theta2, theta4, theta6) if theta.key in used]
    return Extremes((*thetas, *inside, lowest, highest), lowest, highest)


def _inside(quantity: Quantity, value: float | None) -> DesignValue | None:
    return None if value is None else DesignValue(quantity, float(value), None)


def _between(inside: DesignValue, outside: DesignValue) -> float:
    return inside.value + _OUTSIDE_SHARE * (outside.value - inside.value)
