"""Errors that a user can mend. Each message says where, what and what to do."""

from typing import TypeVar

_Value = TypeVar("_Value")


class InputError(ValueError):
    """A wrong call or bad input: a ``ValueError``. The command line prints it and exits with 2."""


class OutsideTerritoryError(InputError):
    """An ``InputError`` for a site outside the territory. The command line exits with 3."""


def present(value: _Value | None) -> _Value:
    """Return what the caller knows to be there. QGIS's plugin repository forbids ``assert``."""
    if value is None:
        raise RuntimeError("A value is missing through a fault of the program. Please report it.")
    return value
