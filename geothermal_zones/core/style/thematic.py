"""Valued polygons with their wording: all that a renderer needs to draw a map."""

from dataclasses import dataclass

from ..arrays import Floats, Shapes
from ..parameters import Parameter, Side
from ..places.settlement import Settlement
from ..standing import Standing
from ..zoning.inputs import Regions
from ..zoning.result import Zoning
from .colours import zone_colours
from .wording import Wording


@dataclass(frozen=True, eq=False, kw_only=True)
class ThematicMap:
    """Make one with ``map_content.thematic_map``. Shapes are in WGS 84."""

    quantity: Parameter
    side: Side
    values: Floats  # distinct, from the mildest to the severest
    shapes: Shapes  # one for each value
    regions: Regions | None
    metric_crs: str
    standing: Standing
    wording: Wording
    cities: tuple[Settlement, ...] = ()  # the most populous first
    region_values: Floats | None = None  # where each region has one value, and so its own label
    zoning: Zoning | None = None  # with its stations, snapped strips and corrections

    def colours(self, *, grey: bool = False) -> dict[float, str]:
        return zone_colours(self.values, self.side, grey=grey)

    def label(self, value: float) -> str:
        return self.quantity.label(value)

    @property
    def labelled(self) -> tuple[Shapes, Floats]:
        """The shapes that each take a label, and their values."""
        if self.regions is None or self.region_values is None:
            return self.shapes, self.values
        return self.regions.shapes, self.region_values
