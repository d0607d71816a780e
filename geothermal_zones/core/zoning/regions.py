"""Make users' regions an exact coverage, or say why they cannot be one."""

from dataclasses import replace

import numpy as np
import shapely

from ..errors import InputError
from ..geometry.longitudes import with_continuous_rings, wrapped
from ..geometry.plane import Plane, fitted_crs
from ..geometry.polygons import polygons_in
from ..geometry.projection import Projector
from ..i18n import tr
from .coverage import mend_coverage
from .extent import check_extent
from .inputs import Regions


def clean_regions(
    regions: Regions, projector: Projector, *, allow_holes: bool = False
) -> tuple[Regions, list[str]]:
    """Return the regions as a clean coverage, and a note on each repair."""
    notes = list(regions.notes)
    regions = _one_for_each_code(_valid_polygons(regions, notes), notes)
    check_extent(regions)
    plane = Plane.of(fitted_crs(regions.shapes), projector)
    regions, repairs = mend_coverage(regions, plane, allow_holes=allow_holes)
    return regions, notes + repairs


def _valid_polygons(regions: Regions, notes: list[str]) -> Regions:
    if not len(regions):
        raise InputError(tr("{source} holds no regions. Give polygons.", source=regions.source))
    shapes = shapely.force_2d(regions.shapes)
    corners = shapely.get_coordinates(shapes)
    if not (np.abs(corners) <= (360, 90)).all():
        raise InputError(
            tr(
                "{source}: the coordinates are not degrees. Assign the layer its true CRS.",
                source=regions.source,
            )
        )
    shapes = with_continuous_rings(shapes)
    for at, name in enumerate(regions.names):
        if shapes[at] is not None and not shapes[at].is_valid:
            parts = shapely.make_valid(shapely.get_parts(shapes[at]))
            shapes[at] = shapely.union_all([polygons_in(part) for part in parts])
            notes.append(tr("The outline of {name} was invalid and is repaired.", name=name))
        shapes[at] = polygons_in(shapes[at])
        if shapes[at].is_empty:
            raise InputError(
                tr(
                    "{source}, feature {number}: {name} is not a polygon. Redraw or delete it.",
                    source=regions.source,
                    number=at + 1,
                    name=name,
                )
            )
    return replace(regions, shapes=wrapped(shapes))


def _one_for_each_code(regions: Regions, notes: list[str]) -> Regions:
    features: dict[str, list[int]] = {}
    for at, code in enumerate(regions.codes):
        features.setdefault(code, []).append(at)
    if len(features) == len(regions):
        return regions
    repeated = ", ".join(code for code, found in features.items() if len(found) > 1)
    notes.append(tr("Features with the same code are joined: {codes}.", codes=repeated))
    joined = [polygons_in(shapely.union_all(regions.shapes[found])) for found in features.values()]
    return replace(
        regions,
        codes=tuple(features),
        names_en=tuple(regions.names_en[found[0]] for found in features.values()),
        names_uk=tuple(regions.names_uk[found[0]] for found in features.values()),
        shapes=np.array(joined, dtype=object),
    )
