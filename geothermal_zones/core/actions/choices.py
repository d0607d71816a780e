"""What the engineer chooses: service life, η, the element, its building and the methods."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from ..errors import InputError
from ..i18n import mark, number, tr
from ..option_checks import require_choice, require_range
from ..option_names import option
from .coefficients import LIFE_RANGE_YEARS, SHARES
from .elements import ELEMENT_DETAILS, Element, element_from

METHODS = ("oblast-table", "difference-map", "temperature-maps", "dbn-2006")
BUILDINGS = {
    "unheated": mark("unheated or open"),
    "heated": mark("heated building"),
    "conditioned": mark("air-conditioned building"),
}
GIVEN_TEMPERATURE_RANGE_C = (-40.0, 60.0)


@dataclass(frozen=True, kw_only=True)
class Choices:
    life_years: float = 50.0
    eta: float = 0.02
    element: Element | None = None
    method: str | None = None  # None asks for every method that applies to the site
    building: str = "unheated"
    inside_winter_c: float | None = None  # no source gives a usual value, so there is none
    inside_summer_c: float | None = None
    closure_c: float | None = None  # known, in place of each method's summer and winter ones
    mean_closure: bool = False  # the map methods take the 2016 paper's mean ones

    def __post_init__(self) -> None:
        require_range("life_years", self.life_years, *LIFE_RANGE_YEARS)
        require_range("eta", self.eta, SHARES[0], SHARES[-1])
        if self.method is not None:
            require_choice("method", self.method, METHODS)
        for keyword in ("inside_winter_c", "inside_summer_c", "closure_c"):
            if (value := getattr(self, keyword)) is not None:
                require_range(keyword, value, *GIVEN_TEMPERATURE_RANGE_C)
        if self.mean_closure and self.closure_c is not None:
            raise InputError(tr("Give either {@closure_c} or {@mean_closure}."))
        self._check_building()
        if self.method in self.unserved:
            raise InputError(self.unserved[self.method] + " " + tr("Choose another {@method}."))

    def _check_building(self) -> None:
        require_choice("building", self.building, BUILDINGS)
        if not self.is_heated:
            for keyword in ("inside_winter_c", "inside_summer_c"):
                if getattr(self, keyword) is not None:
                    message = tr(
                        "{option} needs {@building} heated or conditioned.", option=option(keyword)
                    )
                    raise InputError(message)
        elif self.element is None:
            message = tr(
                "{option} needs {@element} metal, concrete or masonry.", option=option("building")
            )
            raise InputError(message)
        elif self.building == "conditioned":
            if self.inside_winter_c is None or self.inside_summer_c is None:
                raise InputError(
                    tr(
                        "An air-conditioned building needs its inside air's temperatures: "
                        "{@inside_winter_c} and {@inside_summer_c}."
                    )
                )
        elif self.inside_winter_c is None:
            raise InputError(
                tr("A heated building needs its inside air's temperature: {@inside_winter_c}.")
            )

    @property
    def is_heated(self) -> bool:
        """An air-conditioned building is heated too."""
        return self.building != "unheated"

    @property
    def needs_temperatures(self) -> bool:
        """Whether the work starts from the air's temperatures, since differences do not do."""
        protected = self.element is not None and self.element.is_protected
        return self.is_heated or protected or self.closure_c is not None

    @property
    def unserved(self) -> dict[str, str]:
        """Why each method that was asked for but cannot serve these choices gives nothing."""
        if not self.needs_temperatures or self.method not in (None, "oblast-table"):
            return {}
        return {
            "oblast-table": tr(
                "The oblast table has no closure temperatures, so it cannot serve a heated "
                "building, a protected element or a known closure temperature."
            )
        }

    @property
    def conditions(self) -> str:
        """The building and the closure in words; empty for the air with the usual closure."""
        parts = [tr(BUILDINGS[self.building])] if self.element else []
        if self.inside_winter_c is not None:
            parts.append(f"t_ic = {number(self.inside_winter_c, signed=True)} °C")
        if self.inside_summer_c is not None and self.building == "conditioned":
            parts.append(f"t_iw = {number(self.inside_summer_c, signed=True)} °C")
        if self.closure_c is not None:
            parts.append(tr("closure at {value} °C", value=number(self.closure_c, signed=True)))
        if self.mean_closure:
            parts.append(tr("mean closure temperatures"))
        return ", ".join(parts)

    def wants(self, method: str) -> bool:
        return self.method in (None, method) and method not in self.unserved


def choices_from(options: Mapping[str, Any]) -> Choices:
    """Return the choices among the keywords of ``lookup``. None stands for one not given."""
    details = {name: options.get(name) for name in ELEMENT_DETAILS}
    given = {each.name: options.get(each.name) for each in fields(Choices)}
    given["element"] = element_from(options.get("element"), **details)
    chosen: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
    return Choices(**chosen)
