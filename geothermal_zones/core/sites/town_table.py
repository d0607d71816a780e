"""A user's places to keep whole: outlines, points, or names of settlements."""

import numpy as np
import shapely

from ..geometry.polygons import polygons_in
from ..i18n import tr
from ..tables.shapes import shapes_in_lonlat
from ..tables.table import Table
from ..territory import Territory
from ..zoning.inputs import Town
from .rows import SiteReader


def towns_in(table: Table, territory: Territory) -> tuple[Town, ...]:
    """A named settlement has its own population; a point without one is the least disc."""
    sites = SiteReader(territory).read(table)
    shapes = shapely.points(sites.lon, sites.lat)
    drawn = sites.extent if table.shapes is None else shapes_in_lonlat(table)
    outlined = (shapely.get_dimensions(drawn) == 2) & (sites.names == "")
    shapes[outlined] = [polygons_in(shapely.make_valid(shape)) for shape in drawn[outlined]]
    unplaced = ~outlined & (np.isnan(sites.lon) | ~shapely.is_missing(sites.extent))
    reason = tr("a place to keep whole needs an outline, a point or one settlement's name.")
    found = {at: sites.problems[at] or reason for at in np.flatnonzero(unplaced).tolist()}
    table.report(found, None)

    label = next(filter(table.has, ("name", "place")), None)
    names = table.texts(label) if label else sites.names
    people = table.numbers("population") if table.has("population") else sites.lon * np.nan
    known = {town.shape: town.population for town in territory.towns()} if sites.names.any() else {}
    return tuple(
        Town(
            name_en=name or tr("row {row}", row=row),
            name_uk=name or tr("row {row}", row=row),
            shape=shape,
            population=float(count) if count > 0 else known.get(shape, 0.0),
        )
        for name, row, shape, count in zip(names, table.rows, shapes, people, strict=True)
    )
