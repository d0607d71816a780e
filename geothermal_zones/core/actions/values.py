"""A number with all that a checker needs: its symbol, formula, standing and source.

Text is made when it is read, in the language of that moment.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..i18n import current_language, number, tr
from ..standing import Standing
from .coefficients import Line

PRIME = "′"  # marks a quantity at another height or in another zone
_STRONGEST_FIRST = (Standing.IN_FORCE, Standing.PUBLISHED, Standing.REBUILT, Standing.SECOND_HAND)


@dataclass(frozen=True)
class Quantity:
    """What a number means. ``symbol`` marks its subscript with "_", as in Δ_mc."""

    key: str
    symbol: str
    title: str
    unit: str = "°C"
    digits: int = 1
    signed: bool = True


@dataclass(frozen=True, repr=False)
class DesignValue:
    quantity: Quantity
    value: float  # unrounded
    standing: Standing | None  # None for what the user gave
    citation: str = ""
    template: str = ""  # the formula, with {0}, {1}... for the operands
    operands: tuple["DesignValue", ...] = ()

    def __repr__(self) -> str:
        return f"<{self.key} = {self.value:.5g} ({self.standing or 'given'})>"

    @property
    def key(self) -> str:
        return self.quantity.key

    @property
    def symbol(self) -> str:
        return self.quantity.symbol

    @property
    def title(self) -> str:
        return tr(self.quantity.title)

    @property
    def unit(self) -> str:
        return tr(self.quantity.unit) if self.quantity.unit else ""

    @property
    def source(self) -> str:
        return tr(self.citation) if self.citation else ""

    @property
    def standing_label(self) -> str:
        return self.standing.label if self.standing else tr("given")

    @property
    def text(self) -> str:
        """The value rounded for reading, without its unit."""
        return number(self.value, self.quantity.digits, signed=self.quantity.signed)

    @property
    def formula(self) -> str:
        """The right-hand side in symbols; empty for a value that is read, not computed."""
        return self._fill([operand.symbol for operand in self.operands])

    @property
    def substituted(self) -> str:
        """The right-hand side with its numbers put in."""
        numbers = [number(float(f"{operand.value:.5g}")) for operand in self.operands]
        return self._fill([f"({text})" if text.startswith("−") else text for text in numbers])

    @property
    def worked(self) -> str:
        """The whole line, such as "Δ_mc = γ_fm·Δ_c0 = 1.0004·(−43) = −43.0 °C"."""
        steps = dict.fromkeys([self.symbol, self.formula, self.substituted])
        return " = ".join([*filter(None, steps), f"{self.text} {self.unit}".rstrip()])

    def _fill(self, operands: list[str]) -> str:
        template = self.template
        if current_language() == "uk":
            template = re.sub(r"(?<=\d)\.(?=\d)", ",", template)
        return template.format(*operands)


@dataclass(frozen=True, repr=False)
class Calculation:
    """Values in the order in which they are worked out. ``calculation["delta_mc"]`` is a float."""

    key: str
    heading: str
    standing: Standing
    values: tuple[DesignValue, ...]
    reference: str = ""  # the document behind the method, in full

    def __repr__(self) -> str:
        numbers = ", ".join(f"{value.key} = {value.value:.5g}" for value in self.values)
        return f"<{self.key} ({self.standing}): {numbers}>"

    @property
    def title(self) -> str:
        return tr(self.heading)

    def get(self, key: str) -> DesignValue | None:
        return next((value for value in self.values if value.key == key), None)

    def __getitem__(self, key: str) -> float:
        return self.numbers()[key]

    def __contains__(self, key: str) -> bool:
        return self.get(key) is not None

    def __iter__(self) -> Iterator[DesignValue]:
        return iter(self.values)

    def numbers(self) -> dict[str, float]:
        return {value.key: value.value for value in self.values}

    def standings(self) -> dict[str, str]:
        return {value.key: str(value.standing or "given") for value in self.values}


def prime_notes(steps: Iterable[DesignValue]) -> list[str]:
    """Explain the prime, if a formula has one."""
    if not any(PRIME in step.formula for step in steps):
        return []
    return [
        tr(
            "A prime (′) marks the same quantity as the map gives it, or at another height or in "
            "another zone that the site may have."
        )
    ]


def weakest(*standings: Standing | None) -> Standing | None:
    """Return the standing with the least authority; a user's own number does not count."""
    return max(filter(None, standings), key=_STRONGEST_FIRST.index, default=None)


def derive(
    quantity: Quantity,
    value: float,
    template: str,
    *operands: DesignValue,
    standing: Standing | None = None,
    citation: str = "",
) -> DesignValue:
    """Record a computed value. It stands no higher than its formula or any of its operands."""
    standing = weakest(standing, *(operand.standing for operand in operands))
    return DesignValue(quantity, value, standing, citation, template, operands)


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


def line_template(line: Line, variable: str = "{0}") -> str:
    """Write a line as a formula.

    >>> line_template(Line(-24, 1.3), "t"), line_template(Line(11, -0.5), "Δ")
    ('−24 + 1.3·t', '11 − 0.5·Δ')
    """
    sign = "−" if line.slope < 0 else "+"
    intercept = f"{round(line.intercept, 4):g}".replace("-", "−")
    return f"{intercept} {sign} {round(abs(line.slope), 4):g}·{variable}"
