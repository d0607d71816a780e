"""Valued polygons with their wording: all that a renderer needs to draw a map."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Shapes
from ..backdrop import Backdrop
from ..parameters import Parameter, Side
from ..places.settlement import Settlement
from ..standing import Standing
from ..zoning.inputs import Regions
from ..zoning.result import Zoning
from .colours import zone_colours
from .hatching import Hatch, zone_hatches
from .numerals import zone_numerals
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
    backdrop: Backdrop | None = None
    by_numeral: bool = False  # whether zones are labelled I, II, III
    part_of: "ThematicMap | None" = None  # whose colours and numerals it keeps

    def colours(self, *, grey: bool = False) -> dict[float, str]:
        return zone_colours((self.part_of or self).values, self.side, grey=grey)

    @property
    def hatches(self) -> dict[float, Hatch]:
        return zone_hatches((self.part_of or self).values, self.side)

    @property
    def numerals(self) -> dict[float, str]:
        return zone_numerals((self.part_of or self).values, self.side)

    def label(self, value: float) -> str:
        return self.numerals[value] if self.by_numeral else self.quantity.label(value)

    @property
    def labelled(self) -> tuple[Shapes, Floats]:
        """The shapes that each take a label, and their values."""
        if self.regions is None or self.region_values is None:
            return self.shapes, self.values
        return self.regions.shapes, self.region_values

    @property
    def land(self) -> Shapes:
        """What a frame must hold: the zones, and any land that an edit has left without one."""
        return np.append(self.shapes, self.regions.shapes) if self.regions else self.shapes
