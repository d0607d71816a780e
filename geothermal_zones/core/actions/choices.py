"""What the engineer chooses: service life, η, the element and the methods."""

from dataclasses import dataclass

from ..option_checks import require_choice, require_range
from .coefficients import LIFE_RANGE_YEARS, SHARES
from .elements import Element

METHODS = ("oblast-table", "difference-map", "temperature-maps", "dbn-2006")


@dataclass(frozen=True, kw_only=True)
class Choices:
    life_years: float = 50.0
    eta: float = 0.02
    element: Element | None = None
    method: str | None = None  # None asks for every method that applies to the site

    def __post_init__(self) -> None:
        require_range("life_years", self.life_years, *LIFE_RANGE_YEARS)
        require_range("eta", self.eta, SHARES[0], SHARES[-1])
        if self.method is not None:
            require_choice("method", self.method, METHODS)

    def wants(self, method: str) -> bool:
        return self.method in (None, method)
