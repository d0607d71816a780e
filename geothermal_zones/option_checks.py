"""Refusals of senseless options, by the option's name."""

from collections.abc import Collection
from numbers import Real

from .errors import InputError
from .i18n import tr


def require_range(option: str, value: object, low: float, high: float) -> None:
    """Refuse anything but a number from ``low`` to ``high``; NaN fails too."""
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    if not (is_number and low <= value <= high):  # type: ignore[operator]
        shown = f"{value:.10g}" if isinstance(value, float) else value
        raise InputError(
            tr(
                "--{name} cannot be {value}. Give a number from {low:g} to {high:g}.",
                name=option,
                value=shown,
                low=low,
                high=high,
            )
        )


def require_choice(option: str, value: object, choices: Collection[str]) -> None:
    if value not in choices:
        raise InputError(
            tr(
                "--{name} cannot be {value}. Choose one of: {choices}.",
                name=option,
                value=value,
                choices=", ".join(choices),
            )
        )
