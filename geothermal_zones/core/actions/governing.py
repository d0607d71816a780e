"""The values to design for: on each side, the severest limit value among the methods."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ..standing import Standing
from .values import Calculation, DesignValue

# The sign of the severe direction. A known closure temperature can turn a fall into a rise.
SIDES = {"delta_mc": -1, "delta_mw": 1}


@dataclass(frozen=True, kw_only=True, repr=False)
class Governing:
    """The severest limit value on one side.

    Attributes
    ----------
    design_value
        The number with its formula and source.
    calculation
        All the values of the method that gives it.
    code
        The same value by the code in force; None where no code applies.
    """

    design_value: DesignValue
    calculation: Calculation
    code: DesignValue | None

    def __repr__(self) -> str:
        code = f"; {self.code.value:.5g} by the code in force" if self.code else ""
        return f"<{self.value:.5g} °C by {self.method} ({self.standing}){code}>"

    @property
    def value(self) -> float:
        """In °C, unrounded."""
        return self.design_value.value

    @property
    def method(self) -> str:
        """The method's name, such as "oblast-table"."""
        return self.calculation.key

    @property
    def standing(self) -> Standing:
        """The value's own, which a second-hand figure in it makes weaker than its method's."""
        return self.design_value.standing or self.calculation.standing

    def to_dict(self) -> dict[str, Any]:
        """Return its part of the JSON document."""
        return {
            "value": self.value,
            "method": self.method,
            "standing": self.standing.value,
            "method_standing": self.calculation.standing.value,
            "code_value": self.code and self.code.value,
        }


def governing_values(
    methods: Iterable[Calculation], code: Calculation | None
) -> dict[str, Governing]:
    """Choose for one site. Of equal values the first method's is taken."""
    methods, governing = list(methods), {}
    for key, sign in SIDES.items():
        candidates = [(value, method) for method in methods if (value := method.get(key))]
        if candidates:
            value, method = max(candidates, key=lambda pair: sign * pair[0].value)
            beside = code.get(key) if code else None
            governing[key] = Governing(design_value=value, calculation=method, code=beside)
    return governing
