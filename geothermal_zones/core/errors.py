"""Errors that a user can mend. Each message says where, what and what to do."""


class InputError(ValueError):
    """A wrong call or bad input: a ``ValueError``. The command line prints it and exits with 2."""


class OutsideTerritoryError(InputError):
    """An ``InputError`` for a site outside the territory. The command line exits with 3."""
