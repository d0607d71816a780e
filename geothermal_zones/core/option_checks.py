"""Refusals of senseless options, by the option's keyword."""

from collections.abc import Collection
from numbers import Real

from .errors import InputError
from .i18n import tr
from .option_names import option


def require_range(keyword: str, value: object, low: float, high: float) -> None:
    """Refuse anything but a number from ``low`` to ``high``; NaN fails too."""
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    if not (is_number and low <= value <= high):  # type: ignore[operator]
        shown = f"{value:.10g}" if isinstance(value, float) else value
        shown = repr(value) if isinstance(value, str) else shown  # "100" is not the number
        raise InputError(
            tr(
                "{option} cannot be {value}. Give a number from {low:g} to {high:g}.",
                option=option(keyword),
                value=shown,
                low=low,
                high=high,
            )
        )


def require_choice(keyword: str, value: object, choices: Collection[str]) -> None:
    if value not in choices:
        raise InputError(
            tr(
                "{option} cannot be {value}. Choose one of: {choices}.",
                option=option(keyword),
                value=value,
                choices=", ".join(choices),
            )
        )
