"""How far an element's temperature strays from the air's daily mean."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ..errors import InputError
from ..i18n import mark, number, tr
from ..option_checks import require_choice, require_range
from ..option_names import option
from ..standing import Standing
from . import quantities as q
from . import sources
from .finishes import FINISHES, finish_named
from .values import DesignValue, derive

MATERIALS = (mark("metal"), mark("concrete"), mark("masonry"))

# S_max in W/m², and k. Second-hand.
SURFACES = {
    mark("horizontal"): (890.0, 1.0),
    mark("south"): (540.0, 1.0),
    mark("west"): (780.0, 0.9),
    mark("east"): (780.0, 0.7),
}
SHADED = mark("shaded")  # outdoors, so it follows the daily swing
PROTECTED = mark("protected")  # from the sun, or inside: it takes no increments
EXPOSURES = (SHADED, *SURFACES, PROTECTED)  # QGIS models store a position here, so only append
ELEMENT_DETAILS = ("thickness_cm", "surface", "absorptance", "theta4", "finish")


class _Row(NamedTuple):
    theta1: float
    theta6: float
    theta2: float
    theta3: float
    k1: float  # second-hand


# Dorofieiev et al. 2016. It leaves 39 to 40 cm open; the thinner class is the safe one.
_METAL = _Row(8.0, 5.0, 6.0, 4.0, 0.7)
THICKNESS_CLASSES_CM = {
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
    """A structural element; exposed to the outside air but shaded, unless told otherwise."""

    material: str
    thickness_cm: float | None = None
    surface: str | None = None
    absorptance: float | None = None
    theta4: float | None = None
    finish: str | None = None  # sets the absorptance

    def __post_init__(self) -> None:
        require_choice("element", self.material, MATERIALS)
        if self.thickness_cm is not None:
            require_range("thickness_cm", self.thickness_cm, 0.01, 2000)
        elif self.material != "metal" and not self.is_protected:
            raise InputError(tr("Concrete and masonry need {@thickness_cm}."))
        if self.surface is not None:
            require_choice("surface", self.surface, EXPOSURES)
        if self.finish is not None:
            self._take_finish(finish_named(self.finish))
        if self.absorptance is not None:
            require_range("absorptance", self.absorptance, 0, 1)
        if self.theta4 is not None:
            require_range("theta4", self.theta4, 0, 60)
            if self.surface is not None or self.absorptance is not None:
                raise InputError(tr("Give either {@theta4} or {@surface} with {@absorptance}."))
        if (self.surface in SURFACES) != (self.absorptance is not None):
            raise InputError(
                tr(
                    "Solar heating needs both {@surface} ({choices}) and {@absorptance} (0 to 1)"
                    "[ or {@finish}].",
                    choices=", ".join(SURFACES),
                )
            )

    def _take_finish(self, finish: str) -> None:
        if self.absorptance not in (None, FINISHES[finish]) or self.theta4 is not None:
            raise InputError(tr("Give only one of {@finish}, {@absorptance} and {@theta4}."))
        object.__setattr__(self, "finish", finish)
        object.__setattr__(self, "absorptance", FINISHES[finish])

    @property
    def is_protected(self) -> bool:
        return self.surface == PROTECTED

    @property
    def description(self) -> str:
        parts = [tr(self.material)]
        if self.thickness_cm is not None:
            parts.append(tr("{thickness} cm", thickness=number(self.thickness_cm)))
        if self.theta4 is not None:
            parts.append(f"θ4 = {number(self.theta4)} °C")
        elif self.absorptance is not None:
            finish = f" ({tr(self.finish)})" if self.finish else ""
            parts.append(f"{tr(self.surface or SHADED)}, ρ = {number(self.absorptance)}{finish}")
        else:
            parts.append(tr(self.surface or SHADED))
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
        return next(
            row for limit, row in THICKNESS_CLASSES_CM.items() if self.thickness_cm <= limit
        )

    def _solar_increment(self) -> DesignValue:
        if self.theta4 is not None:
            return DesignValue(q.THETA4, float(self.theta4), None)
        if self.surface is None or self.absorptance is None:
            return DesignValue(q.THETA4, 0.0, None, SHADED)
        radiation, orientation = SURFACES[self.surface]
        k1 = self._row().k1
        k1_source = sources.DBN_UNSEEN if self.material == "metal" else sources.RELATED_CODE_UNSEEN
        absorptance = DesignValue(q.ABSORPTANCE, self.absorptance, None)
        if self.finish:
            absorptance = replace(
                absorptance, standing=Standing.SECOND_HAND, citation=sources.RELATED_CODE_UNSEEN
            )
        return derive(
            q.THETA4,
            0.05 * self.absorptance * radiation * orientation * k1,
            "0.05·{0}·{1}·{2}·{3}",
            absorptance,
            DesignValue(q.RADIATION, radiation, Standing.SECOND_HAND, sources.DBN_UNSEEN),
            DesignValue(q.ORIENTATION, orientation, Standing.SECOND_HAND, sources.DBN_UNSEEN),
            DesignValue(q.MASSIVENESS, k1, Standing.SECOND_HAND, k1_source),
            citation=sources.DBN_UNSEEN if self.material == "metal" else sources.SP_UNSEEN,
        )


def element_from(material: str | None, **details: Any) -> Element | None:
    """Return the element that these ``ELEMENT_DETAILS`` describe; None for the air alone."""
    if material is not None:
        return Element(material, **details)
    for keyword, value in details.items():
        if value is not None:
            raise InputError(
                tr("{option} needs {@element} metal, concrete or masonry.", option=option(keyword))
            )
    return None
