"""Patches of a zone too small to mean anything."""

import numpy as np

from ..arrays import Ints
from ..geometry.faces import Faces, Flags


def speck_area_km2(smoothing_km: float, territory_km2: float) -> float:
    """Return the least area of a patch: smoothing resolves no less than half its constant."""
    return min((smoothing_km / 2) ** 2, territory_km2 / 200)


def find_specks(faces: Faces, grades: Ints, least_km2: float) -> list[Flags]:
    """Return the faces of each speck, smallest first. A whole island or exclave is no speck."""
    patch = faces.patches(grades)
    area = np.bincount(patch, faces.area_km2)
    isoline = faces.segments.differ(grades) & ~faces.on_border
    cut_off = np.union1d(patch[faces.segments.left[isoline]], patch[faces.segments.right[isoline]])
    small = cut_off[area[cut_off] < least_km2]
    return [patch == speck for speck in small[np.argsort(area[small], kind="stable")]]


def around(faces: Faces, patch: Flags) -> Ints:
    """Return the faces that share an edge with a patch."""
    rim = faces.segments.differ(patch)
    touching = np.union1d(faces.segments.left[rim], faces.segments.right[rim])
    return touching[~patch[touching]]


def remove_specks(faces: Faces, grades: Ints, floors: Ints, least_km2: float) -> Ints:
    """Give each speck to a neighbour: a severer one if it has any.

    A severe speck stays where a station needs it.
    """
    grades = grades.copy()
    while True:
        settled = np.zeros(len(faces), dtype=bool)
        for speck in find_specks(faces, grades, least_km2):
            if settled[speck].any():
                continue
            neighbours = around(faces, speck)
            nearby = grades[neighbours]
            severer = nearby[nearby > grades[speck][0]]
            grade = severer.min() if len(severer) else nearby.max()
            if grade >= floors[speck].max():
                grades[speck] = grade
                settled[neighbours] = True  # their patches have grown; measure them again
        if not settled.any():
            return grades
