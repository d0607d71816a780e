"""How long work reports to whoever started it."""

from collections.abc import Callable

# Called with the stage's name and the share of the whole job that is done. Raise in it to cancel.
Progress = Callable[[str, float], None]


def silent(stage: str, share: float) -> None:
    """Report nothing."""
