"""The areas in a geometry."""

import shapely


def polygons_in(shape: shapely.Geometry) -> shapely.MultiPolygon:
    """Return a geometry's polygons as one multipolygon, without stray lines and points."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return shapely.MultiPolygon([p for p in parts if p.geom_type == "Polygon" and not p.is_empty])
