"""As much as an address tells of where a site is."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ..errors import InputError
from .settlement import Settlement


class AmbiguousPlaceError(InputError):
    """A name that several settlements share."""

    def __init__(self, message: str, candidates: Iterable[Settlement] = ()) -> None:
        super().__init__(message)
        self.candidates = tuple(candidates)


@dataclass(frozen=True, kw_only=True)
class Whereabouts:
    """One settlement, several that the site may be in, or only an oblast."""

    region: str  # ISO 3166-2
    settlement: Settlement | None = None
    possible: Sequence[Settlement] = ()  # where else it may be, all within the oblast
    label: str = ""  # of the place, where no one settlement is taken
    code: str = ""  # likewise: the KATOTTG code that was given for a raion or hromada
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    # A batch goes on with a warning where someone who typed one address is asked to mend it.
    objection: Callable[[], InputError] | None = None
