"""Shapes written in cells as well-known text, as a GIS exports them."""

import re

import numpy as np
import shapely

from ..errors import InputError
from ..i18n import tr
from .cells import cell_text, quoted

_BEGINNING = re.compile(
    r"\s*(?:srid=([0-9]+);\s*)?"
    r"(?=(?:(?:multi)?(?:point|linestring|polygon)|geometrycollection)\s*z?m?\s*(?:\(|empty))",
    re.IGNORECASE,
)
_WGS_84 = "4326"


def looks_like_wkt(cell: object) -> bool:
    return isinstance(cell, str) and bool(_BEGINNING.match(cell))


def parse_wkt(cell: object, *, any_system: bool = False) -> shapely.Geometry:
    """Read a shape whose x is east. Unless ``any_system`` will do, it must be in degrees.

    >>> parse_wkt("LineString Z (30 50 0, 31 50 0)").wkt
    'LINESTRING (30 50, 31 50)'
    """
    text = cell_text(cell)
    start = _BEGINNING.match(text)
    with np.errstate(invalid="ignore"):
        shape = start and shapely.from_wkt(text[start.end() :], on_invalid="ignore")
    if (
        start is None
        or shape is None
        or not np.isfinite(xy := shapely.get_coordinates(shape)).all()
    ):
        raise InputError(
            tr(
                "{cell} is not a whole shape in WKT. A spreadsheet cuts long cells short; export "
                "the layer as a GeoPackage.",
                cell=quoted(cell),
            )
        )
    if not any_system and (start[1] not in (None, _WGS_84) or (abs(xy) > (360, 90)).any()):
        raise InputError(
            tr(
                "{cell} is not in degrees of WGS 84, the longitude first. Convert it[, or give its "
                "system with {@crs}].",
                cell=quoted(cell),
            )
        )
    return shapely.force_2d(shape)
