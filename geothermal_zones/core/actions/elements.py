"""How far an element's temperature strays from the air's daily mean."""

from dataclasses import dataclass
from typing import NamedTuple

from ..errors import InputError
from ..i18n import mark, number, tr
from ..option_checks import require_choice, require_range
from ..option_names import option
from ..standing import Standing
from . import quantities as q
from . import sources
from .values import DesignValue, derive

MATERIALS = (mark("metal"), mark("concrete"), mark("masonry"))

# S_max in W/m², and k. Second-hand.
SURFACES = {
    mark("horizontal"): (890.0, 1.0),
    mark("south"): (540.0, 1.0),
    mark("west"): (780.0, 0.9),
    mark("east"): (780.0, 0.7),
}
SHADED = mark("shaded")


class _Row(NamedTuple):
    theta1: float
    theta6: float
    theta2: float
    theta3: float
    k1: float  # second-hand


# Dorofieiev et al. 2016. It leaves 39 to 40 cm open; the thinner class is the safe one.
_METAL = _Row(8.0, 5.0, 6.0, 4.0, 0.7)
_UP_TO_CM = {
    15.0: _Row(8.0, 5.0, 6.0, 4.0, 0.6),
    40.0: _Row(6.0, 4.0, 4.0, 6.0, 0.4),
    float("inf"): _Row(2.0, 2.0, 2.0, 4.0, 0.3),
}


class Increments(NamedTuple):
    theta1: DesignValue
    theta2: DesignValue
    theta3: DesignValue
    theta4: DesignValue
    theta6: DesignValue


@dataclass(frozen=True)
class Element:
    """A structural element outdoors or in an unheated building; shaded unless told otherwise."""

    material: str
    thickness_cm: float | None = None
    surface: str | None = None
    absorptance: float | None = None
    theta4: float | None = None

    def __post_init__(self) -> None:
        require_choice("element", self.material, MATERIALS)
        if self.thickness_cm is not None:
            require_range("thickness_cm", self.thickness_cm, 0.01, 2000)
        elif self.material != "metal":
            raise InputError(tr("Concrete and masonry need {@thickness_cm}."))
        if self.surface is not None:
            require_choice("surface", self.surface, (*SURFACES, SHADED))
        if self.absorptance is not None:
            require_range("absorptance", self.absorptance, 0, 1)
        if self.theta4 is not None:
            require_range("theta4", self.theta4, 0, 60)
            if self.surface is not None or self.absorptance is not None:
                raise InputError(tr("Give either {@theta4} or {@surface} with {@absorptance}."))
        if (self.surface in SURFACES) != (self.absorptance is not None):
            raise InputError(
                tr(
                    "Solar heating needs both {@surface} ({choices}) and {@absorptance} (0 to 1).",
                    choices=", ".join(SURFACES),
                )
            )

    @property
    def description(self) -> str:
        parts = [tr(self.material)]
        if self.thickness_cm is not None:
            parts.append(tr("{thickness} cm", thickness=number(self.thickness_cm)))
        if self.theta4 is not None:
            parts.append(f"θ4 = {number(self.theta4)} °C")
        elif self.absorptance is not None:
            parts.append(f"{tr(self.surface or SHADED)}, ρ = {number(self.absorptance)}")
        else:
            parts.append(tr(SHADED))
        return ", ".join(parts)

    def increments(self) -> Increments:
        row = self._row()
        return Increments(
            DesignValue(q.THETA1, row.theta1, Standing.IN_FORCE, sources.DBN_TABLE),
            DesignValue(q.THETA2, row.theta2, Standing.IN_FORCE, sources.DBN_TABLE),
            DesignValue(q.THETA3, row.theta3, Standing.IN_FORCE, sources.DBN_TABLE),
            self._solar_increment(),
            DesignValue(q.THETA6, row.theta6, Standing.PUBLISHED, sources.PAPER_2016),
        )

    def _row(self) -> _Row:
        if self.material == "metal" or self.thickness_cm is None:
            return _METAL
        return next(row for limit, row in _UP_TO_CM.items() if self.thickness_cm <= limit)

    def _solar_increment(self) -> DesignValue:
        if self.theta4 is not None:
            return DesignValue(q.THETA4, float(self.theta4), None)
        if self.surface is None or self.absorptance is None:
            return DesignValue(q.THETA4, 0.0, None, SHADED)
        radiation, orientation = SURFACES[self.surface]
        k1 = self._row().k1
        return derive(
            q.THETA4,
            0.05 * self.absorptance * radiation * orientation * k1,
            "0.05·{0}·{1}·{2}·{3}",
            DesignValue(q.ABSORPTANCE, self.absorptance, None),
            DesignValue(q.RADIATION, radiation, Standing.SECOND_HAND),
            DesignValue(q.ORIENTATION, orientation, Standing.SECOND_HAND),
            DesignValue(q.MASSIVENESS, k1, Standing.SECOND_HAND),
            citation=sources.DBN_UNSEEN if self.material == "metal" else sources.SP_UNSEEN,
        )


def element_from(
    material: str | None,
    *,
    thickness_cm: float | None = None,
    surface: str | None = None,
    absorptance: float | None = None,
    theta4: float | None = None,
) -> Element | None:
    """Return the element that these options describe; None for the air alone."""
    if material is not None:
        return Element(material, thickness_cm, surface, absorptance, theta4)
    details = {
        "thickness_cm": thickness_cm,
        "surface": surface,
        "absorptance": absorptance,
        "theta4": theta4,
    }
    for keyword, value in details.items():
        if value is not None:
            raise InputError(
                tr("{option} needs {@element} metal, concrete or masonry.", option=option(keyword))
            )
    return None
