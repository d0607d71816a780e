"""What each parameter means, in the words of the library's keywords where it has one.

A name that means one thing everywhere is listed bare; "algorithm NAME" overrules it.
A parameter that is declared with help of its own needs no line here.
"""

from geothermal_zones.core.i18n import mark, tr

_HELP = {
    "ABSORPTANCE": mark("Solar absorptance ρ of the sunlit surface, from 0 to 1."),
    "ADDRESS_FIELD": mark("Postal addresses. A row is placed at its settlement, not its street."),
    "ALLOW_HOLES": mark("Take large gaps between regions as lakes or enclaves."),
    "BRIEF": mark("Write a few columns under readable names, in place of every method's values."),
    "BUILDING": mark(
        "Unheated (or an open structure), heated or conditioned. The last two need an element and "
        "the inside air."
    ),
    "BY": mark("Zones between isolines, or one value in each region."),
    "CALIBRATION": mark(
        "A file from the command line's “calibrate”, in place of Ukraine's coefficients."
    ),
    "CELL_KM": mark(
        "The cell of the grid on which the field is computed. A smaller one is slower."
    ),
    "CITIES": mark("Mark and name each region's largest city, where the map covers Ukraine."),
    "CLOSURE_C": mark("The temperature at which the structure is closed, if it is known."),
    "CONFIDENCE": mark("The share P of the territory where the map is to be safe."),
    "DATE_FIELD": mark("The day of each daily record. If empty, it is found by its name."),
    "DEGREES_MINUTES": mark(
        "Read 50.27 as 50°27′ at the stations of this country, or at “all”. Part several by "
        "semicolons."
    ),
    "DROP": mark("Leave out STATION, or one day: STATION:DATE. Part several by semicolons."),
    "ELEMENT": mark("The material adds the increments θ. Without one, values are for the air."),
    "ELEVATION_FIELD": mark(
        "Height above sea level, in metres. If empty, it is found by its name."
    ),
    "ESTIMATOR": mark(
        "The monthly model needs only twelve means. Annual extremes need many years of daily "
        "records."
    ),
    "ETA": mark(
        "The share η of the life for which service values may be exceeded, from 0.001 to 0.1."
    ),
    "EXTRAPOLATE": mark(
        "Model stations far outside the fitted climate too, though they may be 10 °C off or more."
    ),
    "FIELD_RASTER": mark("A GeoTIFF with three bands: mean, deviation and the safe bound."),
    "FINDINGS": mark("A table of what the quality checks found, and what was done about it."),
    "FINISH": mark("The surface's finish, in place of the absorptance."),
    "ID_FIELD": mark("The code that tells stations apart. If empty, it is found by its name."),
    "INSIDE_SUMMER_C": mark("The inside air in summer, which a conditioned building needs."),
    "INSIDE_WINTER_C": mark(
        "The inside air in winter, which a heated or conditioned building needs."
    ),
    "KEEP": mark(
        "Overrule the quality checks for STATION, STATION:DATE, a check's name, or “all”. Part "
        "several by semicolons."
    ),
    "KEEP_TOWNS": mark("No zone edge cuts a town of Ukraine with 10,000 people or more."),
    "KEEP_WHOLE": mark("Places that no zone edge may cut: outlines, points or names."),
    "KERNEL": mark(
        "How a station's weight falls with distance. The exponential one is as published."
    ),
    "LIFE": mark("Service life T, from 10 to 200 years."),
    "MAP": mark("The map to use if no layer is chosen."),
    "MEAN_CLOSURE": mark(
        "Let the map methods take the 2016 paper's mean closure temperatures, +16 and 0 °C."
    ),
    "METHOD": mark("Answer by one method only, or by all that apply."),
    "MONTH_FIELDS": mark(
        "Twelve fields in calendar order. If empty, they are found by their names."
    ),
    "NAME_FIELD": mark(
        "The names to show in results and messages. If empty, it is found by its name."
    ),
    "NEW": mark("The map after the revision: a zoning, or any polygons with values."),
    "NEW_FIELD": mark("The field of values, if the layer is not a zoning; “value” if empty."),
    "NEW_MAP": mark("The map to use if no layer is chosen."),
    "OLD": mark("The map before the revision: a zoning, or any polygons with values."),
    "OLD_FIELD": mark("The field of values, if the layer is not a zoning; “value” if empty."),
    "OLD_MAP": mark("The map to use if no layer is chosen."),
    "OVERWRITE": mark(
        "Replace the output if it exists. Its layers in the project then show the new file."
    ),
    "PAPER": mark("The page is turned to suit the territory."),
    "PARAMETER": mark("The quantity to zone: a standard one, or the value field's own."),
    "PERIOD": mark("Use only these years of a series."),
    "PLACE_FIELD": mark("Names of settlements in Ukraine. If empty, it is found by its name."),
    "REGIONS_CREDIT": mark("Whom maps credit for the regions."),
    "REGION_CODE_FIELD": mark(
        "Each region's code, such as UA-53. If empty, it is found by its name."
    ),
    "REGION_FIELD": mark(
        "The oblast, by name or code. It overrules the drawn borders, and tells namesakes apart."
    ),
    "REGION_NAME_FIELD": mark(
        "The names to show in results and messages. If empty, it is found by its name."
    ),
    "SAFE_MOVES_ONLY": mark(
        "Move a zone's edge to a border only where that makes the map severer."
    ),
    "SHIFT": mark(
        "A fixed shift to the safe side, in the parameter's unit, in place of the confidence."
    ),
    "SIDE": mark("Which values are severer. It is known for the standard parameters."),
    "SITES": mark(
        "Points, or rows with coordinates or a settlement's name. Each gets its old and new value."
    ),
    "SMOOTHING_KM": mark("The kernel's length. A longer one gives a smoother map."),
    "SNAP_KM": mark("Snap zone edges to borders this near; 0 is off."),
    "STATIONS_CREDIT": mark("Whom maps credit for the stations."),
    "STATION_LIST": mark("A table of names and positions, if the records lack them."),
    "STEP": mark(
        "Between zones, in the parameter's unit; 2 if not given, and 1 for warm values and by "
        "regions."
    ),
    "STYLE": mark(
        "Colours for a screen or a colour printer, greys, or hatching for black and white."
    ),
    "SURFACE": mark(
        "The way the sunlit surface faces. One that is protected from the sun, or inside, takes no"
        " increments θ."
    ),
    "TEMPERATURE_FIELD": mark(
        "The mean air temperature of each day. If empty, it is found by its name."
    ),
    "THETA4": mark("The solar increment θ4, in place of the surface and its absorptance."),
    "THICKNESS_CM": mark("Thickness of concrete or masonry."),
    "TITLE": mark("The heading of the page and the layout's name; the map's own if empty."),
    "UNIT": mark("The unit of temperatures whose fields state none."),
    "VALUE_FIELD": mark("The field of values, if the layer is not a zoning; “value” if empty."),
    "ZONING": mark("The zones of a zoning file, or any polygons with values."),
    "ZONINGS": mark(
        "Your own zonings, one for each parameter. Each takes the place of the bundled map."
    ),
    "build AUTO_SMOOTHING": mark(
        "Take the kernel's length with the least error at stations left out in turn."
    ),
    "build HEIGHT": mark(
        "How values change with height. As usual, only t_c0 and t_w0 have a rule."
    ),
    "build LEVELS": mark("The zones' values, in place of a step. More are added if needed."),
    "build OUTPUT": mark("A GeoPackage with the zones, regions, stations, settings and audit."),
    "build REGIONS": mark(
        "The polygons that make up the territory. Zone edges snap to their borders."
    ),
    "build SCALE": mark("Smooth the logarithm of a skewed quantity, such as snow."),
    "build STATIONS": mark(
        "Station values or twelve monthly means, as points or as rows with coordinates."
    ),
    "build TITLE": mark("What maps and sheets call the quantity."),
    "build UNIT": mark(
        "The unit of a quantity of your own, such as kPa; as its field's name says if not given."
    ),
    "build VALUE_FIELD": mark(
        "The numeric field to zone. If empty, it is found by the parameter's name."
    ),
    "compare OUTPUT": mark("A GeoPackage with the areas, regions and places that change."),
    "compare REGIONS": mark("Polygons to total the changes by, in place of the maps' own regions."),
    "layout OUTPUT": mark("A PDF, SVG or PNG file. Without one, only the layout is made."),
    "layout STATIONS": mark("Mark the stations from which the zoning was built."),
    "lookup INPUT": mark(
        "Points, lines or footprints, or rows with coordinates, an address or a settlement's name."
    ),
    "lookup OUTPUT": mark(
        "The same rows with their design values and warnings. A Shapefile would cut both names and"
        " texts."
    ),
    "lookup REGIONS": mark("Precise borders in place of the drawn ones."),
    "split_by_zone INPUT": mark("Lines or polygons in any CRS."),
    "split_by_zone OUTPUT": mark(
        "A feature for each stretch of a route, or for a plot's part in each zone."
    ),
    "stations INPUT": mark(
        "A feature for each station with twelve monthly means, or one for each station and day."
    ),
    "stations OUTPUT": mark(
        "A point for each station, with its parameters. “Build a zoning” takes this layer."
    ),
}


def parameter_help(algorithm: str, name: str) -> str:
    form = "build" if algorithm == "sweep" else algorithm  # they share their controls
    text = _HELP.get(f"{form} {name}") or _HELP.get(name)
    return tr(text) if text else ""
