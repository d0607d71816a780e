"""The lines along which zones meet: a finished map's isolines."""

from dataclasses import dataclass

import shapely

from ..arrays import Floats, Shapes


@dataclass(frozen=True, kw_only=True)
class ZoneEdge:
    line: shapely.LineString
    milder: float
    severer: float


def zone_edges(values: Floats, shapes: Shapes) -> list[ZoneEdge]:
    """Return each unbroken edge between two zones, which run from the mildest to the severest."""
    outlines = shapely.boundary(shapes)
    pairs = sorted(shapely.STRtree(shapes).query(shapes, predicate="intersects").T.tolist())
    return [
        ZoneEdge(line=line, milder=float(values[mild]), severer=float(values[severe]))
        for mild, severe in pairs
        if mild < severe
        for line in shapely.get_parts(shapely.line_merge(outlines[mild] & outlines[severe]))
    ]
