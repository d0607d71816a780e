"""DBN V.1.2-2:2006, Ukraine's code of loads and actions."""

from ..actions import quantities as q
from ..actions import sources
from ..actions.choices import Choices
from ..actions.procedures import TITLES, element_differences, with_increments, with_limits
from ..actions.values import Calculation, DesignValue, Origin
from ..i18n import mark
from ..standing import Standing

CITATION = mark("DBN V.1.2-2:2006, as the papers quote it")
_REFERENCE = mark("DBN V.1.2-2:2006. Loads and actions. Design standard. Kyiv, 2007.")


def dbn_2006(choices: Choices) -> Calculation:
    """The code in force: one set of temperatures for the whole of Ukraine and any life.

    >>> dbn = dbn_2006(Choices())
    >>> dbn["delta_c0"], dbn["delta_w0"]
    (-35.0, 28.0)
    """
    code = Origin(Standing.IN_FORCE, CITATION)
    coldest, warmest = code.read(q.DBN_T_EC, -20.0), code.read(q.DBN_T_EW, 28.0)
    summer, winter = code.read(q.T_0W, 15.0), code.read(q.T_0C, 0.0)
    cold = code.difference(q.DELTA_C0, coldest, summer)
    warm = code.difference(q.DELTA_W0, warmest, winter)
    factor = DesignValue(q.GAMMA_FM, 1.1, Standing.SECOND_HAND, sources.DBN_UNSEEN)
    if choices.needs_temperatures:
        air, closures = (coldest, warmest), (summer, winter)
        steps = element_differences(code, air, closures, choices, half_swing=True)
    else:
        steps = with_increments(code, cold, warm, choices.element, half_swing=True)
    limits = with_limits(code, steps, factor, cold, warm)
    values = (coldest, warmest, summer, winter, cold, warm, *limits)
    return Calculation("dbn-2006", TITLES["dbn-2006"], Standing.IN_FORCE, values, _REFERENCE)
