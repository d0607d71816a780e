"""A layer's shapes in WGS 84."""

import numpy as np
import shapely

from ..arrays import Floats, Shapes
from ..errors import InputError
from ..geometry.coordinate_system import CoordinateSystem
from ..i18n import tr
from .table import Table


def shapes_in_lonlat(table: Table, crs: CoordinateSystem | None = None) -> Shapes:
    """Return flat shapes. ``crs`` serves a layer that names no system."""
    shapes, own = shapely.force_2d(table.shapes), table.crs()
    system = own or crs
    x, y = shapely.get_coordinates(shapes).T
    if (not system or system.is_geographic) and ((np.abs(x) > 360) | (np.abs(y) > 90)).any():
        raise InputError(
            tr(
                "{path}: the coordinates are not degrees, and the layer does not name their true "
                "system. Assign its CRS in a GIS and save it, or add its .prj file.",
                path=table.source,
            )
        )
    if system is None:
        note = tr("{path} names no coordinate system. WGS 84 was assumed.", path=table.source)
        table.add_notes([note])
        return shapes
    if (
        own
        and crs
        and not np.allclose(crs.to_lonlat(x=x, y=y), own.to_lonlat(x=x, y=y), rtol=0, atol=1e-7)
    ):
        note = tr(
            "{path} names its own coordinate system, {crs}, so {@crs} was not used for it.",
            path=table.source,
            crs=own.name,
        )
        table.add_notes([note])
    shapes = system.shapes_to_lonlat(shapes)
    note_missing_shift(table, system, *shapely.get_coordinates(shapes).T)
    return shapes


def note_missing_shift(table: Table, system: CoordinateSystem, lon: Floats, lat: Floats) -> None:
    table.add_notes(f"{table.source}: {text}" for text in system.datum_warnings(lon=lon, lat=lat))
