"""What the page asks of its user. Each control is named by the keyword of ``lookup``."""

from dataclasses import dataclass, field

from ...core.actions import elements
from ...core.actions.choices import BUILDINGS, GIVEN_TEMPERATURE_RANGE_C, Choices
from ...core.actions.coefficients import LIFE_RANGE_YEARS, SHARES
from ...core.actions.finishes import FINISHES
from ...core.i18n import number, tr
from ...core.sites.lookup_maps import LookupMaps
from ...core.sites.site import ELEVATION_RANGE_M

THICKNESS_RANGE_CM = (0.01, 2000.0)
THICKNESS_CLASSES_CM = [
    min(limit, THICKNESS_RANGE_CM[1]) for limit in elements.THICKNESS_CLASSES_CM
]


@dataclass(frozen=True)
class Control:
    """A list of ``options`` (value → text), or else a number within ``limits``."""

    name: str
    label: str
    options: dict[str, str] = field(default_factory=dict)
    limits: tuple[float, float] = (0, 0)
    default: str = ""
    # It is shown only while each of these controls is shown and has one of these values.
    needs: dict[str, list[str]] = field(default_factory=dict)

    @property
    def refusal(self) -> str:
        low, high = map(number, self.limits)
        return tr(
            "{name}: give a number from {low} to {high}.", name=self.label, low=low, high=high
        )


def closures(maps: LookupMaps) -> dict[str, str]:
    mean = {} if maps.calibration else {"mean": tr("means of the 2016 paper")}
    return {"usual": tr("each method's own"), **mean, "known": tr("known")}


def height_control() -> Control:
    return Control("elevation_m", tr("Height above sea level, m"), limits=ELEVATION_RANGE_M)


def design_controls(maps: LookupMaps) -> list[Control]:
    """Each comes after those that it needs."""
    materials, given = list(elements.MATERIALS), GIVEN_TEMPERATURE_RANGE_C
    outdoors = [each for each in elements.EXPOSURES if each != elements.PROTECTED]
    finishes = {name: f"{tr(name)}, ρ = {number(value)}†" for name, value in FINISHES.items()}
    return [
        Control(
            "life_years",
            tr("Service life, years"),
            limits=LIFE_RANGE_YEARS,
            default=number(Choices.life_years),
        ),
        Control(
            "eta",
            tr("Share of the life, η"),
            limits=(SHARES[0], SHARES[-1]),
            default=number(Choices.eta),
        ),
        Control(
            "element", tr("Element"), {"": tr("none: the air")} | {x: tr(x) for x in materials}
        ),
        Control(
            "surface",
            tr("Surface in the sun"),
            {each: tr(each) for each in elements.EXPOSURES},
            needs={"element": materials},
        ),
        Control(
            "thickness_cm",
            tr("Thickness, cm"),
            limits=THICKNESS_RANGE_CM,
            needs={"element": [x for x in materials if x != "metal"], "surface": outdoors},
        ),
        Control(
            "finish",
            tr("Finish"),
            {"": tr("ρ of your own")} | finishes,
            needs={"surface": list(elements.SURFACES)},
        ),
        Control("absorptance", tr("Solar absorptance, ρ"), limits=(0, 1), needs={"finish": [""]}),
        Control(
            "building",
            tr("Building"),
            {name: tr(text) for name, text in BUILDINGS.items()},
            needs={"element": materials},
        ),
        Control(
            "inside_winter_c",
            tr("Inside air in winter, °C"),
            limits=given,
            needs={"building": ["heated", "conditioned"]},
        ),
        Control(
            "inside_summer_c",
            tr("Inside air in summer, °C"),
            limits=given,
            needs={"building": ["conditioned"]},
        ),
        Control("closure", tr("Closure temperatures"), closures(maps)),
        Control("closure_c", tr("Closure at, °C"), limits=given, needs={"closure": ["known"]}),
    ]
