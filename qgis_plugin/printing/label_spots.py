"""A QGIS expression for the spots where a zone's labels stand, in whichever frame draws it.

It uses only QGIS's own functions, so that a project is labelled where the plugin is missing too.
"""

import shapely

MARKS_VARIABLE = "zones_marks"  # of the layer: the points to keep clear of, as WKT in degrees
_SPECK_MM2 = 4  # a smaller piece is labelled only if it is its zone's largest in the frame


def _with(variables: dict[str, str], expression: str) -> str:
    """Each variable may use those before it."""
    for name, value in reversed(variables.items()):
        expression = f"with_variable('{name}', {value},\n{expression})"
    return expression


def _proj_number(key: str) -> str:
    return f"to_real(regexp_substr(@map_crs_definition, '{key}=([-0-9.]+)'))"


# In QGIS 3.40 an expression cannot transform from a system that has no code, as a map's own plane
# has none. So this inverts Lambert's azimuthal equal-area projection on WGS 84 (Snyder 1987, Map
# Projections: A Working Manual, chapter 24), with the first term of the authalic latitude.
_CORNER_IN_DEGREES = _with(
    {
        "east": "x(@element) / @d",
        "north": "y(@element) * @d",
        "rho": "max(sqrt(@east ^ 2 + @north ^ 2), 0.001)",
        "c": "2 * asin(min(@rho / 12742014, 1))",
        "beta": "asin(cos(@c) * sin(@beta0) + @north * sin(@c) * cos(@beta0) / @rho)",
    },
    "make_point(@lon0 + degrees(atan2(@east * sin(@c), "
    "@rho * cos(@beta0) * cos(@c) - @north * sin(@beta0) * sin(@c))), "
    "degrees(@beta + 0.002239 * sin(2 * @beta)))",
)
_PLANE_IN_DEGREES = _with(
    {
        "lon0": _proj_number("lon_0"),
        "lat0": f"radians({_proj_number('lat_0')})",
        "beta0": "@lat0 - 0.002239 * sin(2 * @lat0)",
        "d": "1.001119 * cos(@lat0) / sqrt(1 - 0.00669438 * sin(@lat0) ^ 2) / cos(@beta0)",
    },
    "make_polygon(make_line(array_foreach(geometries_to_array(nodes_to_points(@outline, true)), "
    f"{_CORNER_IN_DEGREES})))",
)
FRAME_IN_DEGREES = _with(
    {"outline": "densify_by_count(@map_extent, 5)"},
    "CASE WHEN @map_crs LIKE '%:%' THEN transform(@outline, @map_crs, 'EPSG:4326') "
    f"WHEN @map_crs_definition LIKE '+proj=laea %' THEN {_PLANE_IN_DEGREES} END",
)


def _on_paper(shape: str) -> str:
    return f"affine_transform({shape}, 0, 0, 0, @across, @up)"


_SPOTS = {
    "frame": FRAME_IN_DEGREES,
    # A frame round a pole has no outline in degrees; one across 180° shows land on both sides.
    "seen": "if(coalesce(bounds_width(@frame), 360) > 180, $geometry, intersection($geometry, "
    "collect_geometries(array_foreach(array(-360, 0, 360), translate(@frame, @element, 0)))))",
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
    f"buffer({_on_paper(f'intersection(geom_from_wkt(@{MARKS_VARIABLE}), @seen)')}, 3, 2), NULL)",
    "spots": "array_foreach(array_filter(@pieces, area(@element) >= @least), "
    + _with(
        {
            # The search is slow, so it is no finer than the piece's size calls for.
            "grain": "max(0.1, area(@element) / perimeter(@element) / 4)",
            "plain": "buffer(simplify(@element, @grain / 2), 0)",
            "clear": "difference(@plain, @marks)",
            "spot": "pole_of_inaccessibility("
            "if(coalesce(area(@clear), 0) > area(@element) / 4, @clear, @element), @grain)",
        },
        "array(@spot, distance(@spot, boundary(@element)))",
    )
    + ")",
}


def spots_with_room(least_mm: float, most_mm: float) -> str:
    """Return the expression for the spots that are this far from their piece's edge."""
    return _with(
        _SPOTS,
        "collect_geometries(array_foreach(array_filter(@spots, "
        f"@element[1] >= {least_mm:g} AND @element[1] < {most_mm:g}), "
        "make_point(x(@element[0]) / @across, y(@element[0]) / @up)))",
    )


def marks_text(lon_lat: list[tuple[float, float]]) -> str:
    return str(shapely.to_wkt(shapely.MultiPoint(lon_lat), 3))
