"""Where zones that were edited by hand differ from the built ones, as corrections."""

import numpy as np
import shapely

from ..arrays import Shapes
from ..geometry.polygons import polygons_in
from .corrections import OVERREACH_DEGREES
from .result import Zoning
from .settings import Correction

_ROUNDING_DEGREES = 5e-8  # a difference under twice this wide, about a centimetre, is no edit
_MOST_CORRECTIONS = 20  # beyond this, the areas of one value make one correction


def edited_areas(edited: Zoning, built: Zoning) -> dict[float, Shapes]:
    """Return the polygons that only ``edited`` gives to each value, the mildest value first."""
    before = dict(zip(built.values.tolist(), built.shapes, strict=True))
    found = {}
    for value, shape in zip(edited.values.tolist(), edited.shapes, strict=True):
        gained = polygons_in(shape.difference(before[value])) if value in before else shape
        solid = _grown(_grown(gained, -_ROUNDING_DEGREES), _ROUNDING_DEGREES + OVERREACH_DEGREES)
        if not solid.is_empty:
            found[value] = shapely.get_parts(shapely.normalize(solid))
    return found


def corrections_for(edited: Zoning, built: Zoning, reason: str) -> tuple[Correction, ...]:
    """Return the corrections that make ``built`` into ``edited``. A whole region is named."""
    areas, regions = edited_areas(edited, built), built.regions
    singly = sum(map(len, areas.values())) <= _MOST_CORRECTIONS
    corrections = []
    for value, parts in areas.items():
        for shape in parts if singly else [shapely.multipolygons(parts)]:
            held = shapely.covers(_grown(shape, _ROUNDING_DEGREES), regions.shapes)
            rest = shape.difference(shapely.union_all(regions.shapes[held])) if held.any() else None
            if rest is not None and _grown(rest, -_ROUNDING_DEGREES).is_empty:
                corrections += [
                    Correction(value=value, reason=reason, region=regions.codes[at])
                    for at in np.flatnonzero(held)
                ]
            else:
                corrections.append(
                    Correction(value=value, reason=reason, shape=shape, adopted=True)
                )
    return tuple(corrections)


def _grown(shape: shapely.Geometry, degrees: float) -> shapely.Geometry:
    return shapely.buffer(shape, degrees, join_style="mitre", mitre_limit=50)
