"""A QGIS expression for the spots where a zone's labels stand, in whichever frame draws it.

It uses only QGIS's own functions, so that a project is labelled where the plugin is missing too.
"""

import shapely

_SPECK_MM2 = 4  # a smaller piece is labelled only if it is its zone's largest in the frame


def _steps(values: dict[str, str], result: str) -> dict[str, str]:
    """Return a layer variable for each step, which names its value and goes on to the next.

    Nested in one expression, each step would double the time that QGIS takes to prepare it.
    """
    then = [*(f"eval(@zones_{name})" for name in list(values)[1:]), result]
    return {
        f"zones_{name}": f"with_variable('{name}', {value}, {after})"
        for (name, value), after in zip(values.items(), then, strict=True)
    }


def _proj_number(key: str) -> str:
    return f"to_real(regexp_substr(@map_crs_definition, '{key}=([-0-9.]+)'))"


# In QGIS 3.40 an expression cannot transform from a system that has no code, as a map's own plane
# has none. So this inverts Lambert's azimuthal equal-area projection on WGS 84 (Snyder 1987, Map
# Projections: A Working Manual, chapter 24), with the first term of the authalic latitude.
_EAST, _NORTH = "(x(@element) / @d)", "(y(@element) * @d)"
_RHO = f"max(sqrt({_EAST} ^ 2 + {_NORTH} ^ 2), 0.001)"
_ARC = f"2 * asin(min({_RHO} / 12742014, 1))"
_BETA = f"asin(cos({_ARC}) * sin(@beta0) + {_NORTH} * sin({_ARC}) * cos(@beta0) / {_RHO})"
_OUTLINE = "densify_by_count(@map_extent, 5)"
_PLANE_IN_DEGREES = _steps(
    {
        "lat0": f"radians({_proj_number('lat_0')})",
        "beta0": "@lat0 - 0.002239 * sin(2 * @lat0)",
        "d": "1.001119 * cos(@lat0) / sqrt(1 - 0.00669438 * sin(@lat0) ^ 2) / cos(@beta0)",
    },
    f"make_polygon(make_line(array_foreach(geometries_to_array(nodes_to_points({_OUTLINE}, true)), "
    f"make_point({_proj_number('lon_0')} + degrees(atan2({_EAST} * sin({_ARC}), "
    f"{_RHO} * cos(@beta0) * cos({_ARC}) - {_NORTH} * sin(@beta0) * sin({_ARC}))), "
    f"degrees({_BETA} + 0.002239 * sin(2 * {_BETA}))))))",
)
# The search for a spot is slow, so it is no finer than the piece's size calls for.
_GRAIN = "max(0.1, area(@element) / perimeter(@element) / 4)"
_SPOT = (
    f"with_variable('clear', difference(buffer(simplify(@element, {_GRAIN} / 2), 0), @marks), "
    "pole_of_inaccessibility("
    f"if(coalesce(area(@clear), 0) > area(@element) / 4, @clear, @element), {_GRAIN}))"
)


def _on_paper(shape: str) -> str:
    return f"affine_transform({shape}, 0, 0, 0, @across, @up)"


_SPOTS = {
    "frame": f"CASE WHEN @map_crs LIKE '%:%' THEN transform({_OUTLINE}, @map_crs, 'EPSG:4326') "
    "WHEN @map_crs_definition LIKE '+proj=laea %' THEN eval(@zones_lat0) END",
    # A frame round a pole has no outline in degrees; one across 180° shows land on both sides.
    "seen": "if(coalesce(bounds_width(@frame), 360) > 180, $geometry, intersection("
    "if(x_min(@frame) >= -180 AND x_max(@frame) <= 180, $geometry, "
    "combine(combine($geometry, translate($geometry, 360, 0)), translate($geometry, -360, 0))), "
    "@frame))",
    # Millimetres of paper in a degree.
    "up": "111200000 / @map_scale",
    "across": "@up * cos(radians(coalesce(try(y(centroid(@seen))), 0)))",
    # An atlas may clip the map to its feature, so what lies inside that has labels of its own.
    "page": "try(make_valid(transform(@atlas_geometry, "
    "layer_property(@atlas_layerid, 'crs'), 'EPSG:4326')))",
    "sides": "if(coalesce(area(@page), 0) > 0, "
    "array(intersection(@seen, @page), difference(@seen, @page)), array(@seen, NULL))",
    "parts": "array_cat(coalesce(geometries_to_array(@sides[0]), array()), "
    "coalesce(geometries_to_array(@sides[1]), array()))",
    "pieces": "array_filter("
    f"array_foreach(@parts, {_on_paper('@element')}), area(@element) > 0.01)",
    "least": f"min({_SPECK_MM2}, array_max(array_foreach(@pieces, area(@element))))",
    "marks": "if(array_length(@pieces), "
    f"buffer({_on_paper('intersection(geom_from_wkt(@zones_points), @seen)')}, 3, 2), NULL)",
    "spots": "array_foreach(array_filter(@pieces, area(@element) >= @least), "
    f"with_variable('spot', {_SPOT}, array(@spot, distance(@spot, boundary(@element)))))",
}
_WITH_ROOM = (
    "collect_geometries(array_foreach(array_filter(@spots, "
    "@element[1] >= @room[0] AND @element[1] < @room[1]), "
    "make_point(x(@element[0]) / @across, y(@element[0]) / @up)))"
)


def spot_variables(lon_lat: list[tuple[float, float]]) -> dict[str, str]:
    """Return the variables that the labelled layer needs, given the points to keep clear of."""
    points = str(shapely.to_wkt(shapely.MultiPoint(lon_lat), 3))
    return {"zones_points": points} | _PLANE_IN_DEGREES | _steps(_SPOTS, _WITH_ROOM)


def spots_with_room(least_mm: float, most_mm: float) -> str:
    """Return the expression for the spots that are this far from their piece's edge."""
    return f"with_variable('room', array({least_mm:g}, {most_mm:g}), eval(@zones_frame))"
