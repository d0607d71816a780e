"""Zones between the isolines of a field."""

import numpy as np
import shapely

from ..arrays import Floats, Ints
from ..errors import InputError
from ..field.steps import Steps
from ..geometry.faces import Faces
from ..i18n import tr
from ..limits import MAX_ZONES
from .inputs import Contourer


def draw_bands(
    regions: Faces,
    east_km: Floats,
    north_km: Floats,
    severity: Floats,
    *,
    steps: Steps,
    mildest_grade: int,
    contourer: Contourer,
) -> tuple[Faces, Ints]:
    """Cut the regions along the isolines of the steps, and grade each face."""
    lowest, highest = np.maximum(steps.grade_of([severity.min(), severity.max()]), mildest_grade)
    if highest - lowest >= MAX_ZONES:
        raise InputError(
            tr(
                "{@step} {step:g} would give {count} zones; the limit is {limit}. Use a larger "
                "step, and look for a station value that is far from the others.",
                step=steps.step,
                count=highest - lowest + 1,
                limit=MAX_ZONES,
            )
        )
    severer_sides = regions.plane.polygons_to_degrees(
        np.array(
            [
                contourer(east_km, north_km, severity, steps.upper_edge(grade))
                for grade in range(lowest, highest)
            ],
            dtype=object,
        )
    )
    faces, _ = regions.split(shapely.get_rings(shapely.get_parts(severer_sides)))
    grades = np.full(len(faces), lowest, dtype=np.int64)
    shapely.prepare(severer_sides)
    for side in severer_sides:
        grades += shapely.intersects(side, faces.inner_points)
    return faces, grades
