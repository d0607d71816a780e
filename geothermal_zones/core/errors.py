"""Errors that a user can mend. Each message says where, what and what to do."""


class InputError(ValueError):
    """A wrong call or bad input. The command line prints it and exits with 2."""


class OutsideTerritoryError(InputError):
    """A site outside the zoned territory. The command line exits with 3."""
