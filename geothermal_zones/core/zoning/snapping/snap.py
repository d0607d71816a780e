"""Put zone edges on the borders that they follow (Dorofieiev et al. 2016).

Links from isolines to borders cut the territory into faces, and a minimum cut picks the faces that
change zone. The links that it takes are then redrawn as curves, and the cut is made again.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...arrays import Ints
from ...geometry.faces import Faces, Flags, Shapes
from ..specks import around, find_specks
from .cut import Freedom, LinkCost, cheapest_grades
from .links import Path, candidate_links, curves_for_used, straight_lines

# With these, a straight isoline follows a straight border if they meet at under about 25°.
_CHOOSING = LinkCost(per_length=1.6, each=0.25)
# Curves stand only where snapping has already paid.
_ROUNDING_OFF = LinkCost(per_length=0.6, each=0.0)


@dataclass(frozen=True, eq=False, kw_only=True)
class Snapped:
    faces: Faces
    before: Ints
    after: Ints
    # Each station's grade had it not been there to hold a strip back: the fair one for an audit.
    unguarded_at_stations: Ints


def snap(
    faces: Faces,
    grades: Ints,
    *,
    stations: Shapes,
    needed: Ints,
    snap_km: float,
    safe_moves_only: bool,
    speck_km2: float,
) -> Snapped:
    """Snap graded faces. ``needed`` is the mildest grade that is safe at each station."""
    if not (snap_km and faces.on_border.any() and faces.segments.differ(grades).any()):
        at_stations = faces.highest_at(stations, grades)
        return Snapped(faces=faces, before=grades, after=grades, unguarded_at_stations=at_stations)
    borders = [Path(line, faces.plane) for line in faces.segments.lines(faces.on_border)]
    near_borders = _surroundings(borders, snap_km)

    def freedoms(pieces: Faces, before: Ints, small: Flags) -> tuple[Freedom, Freedom]:
        """Return what the pieces may do without regard to stations, and with it."""
        movable = shapely.covers(near_borders, pieces.shapes_km)
        lowest = before if safe_moves_only else before - movable
        # A small unit's land that is near only its coast may turn severer too, but never milder.
        free = Freedom(lowest=lowest, highest=before + (movable | small), in_small_unit=small)
        floors = pieces.floors(stations, needed, before)
        return free, replace(free, lowest=np.maximum(lowest, floors))

    _, whole = freedoms(faces, grades, np.ones(len(faces), dtype=bool))
    in_small_unit = _small_units(faces, whole, snap_km)

    def divide(lines: Shapes) -> tuple[Faces, Ints, Freedom, Freedom]:
        pieces, parent = faces.split(lines)
        return pieces, grades[parent], *freedoms(pieces, grades[parent], in_small_unit[parent])

    links = candidate_links(faces, grades, borders, snap_km)
    pieces, before, free, guarded = divide(straight_lines(links))
    chosen = cheapest_grades(pieces, before, guarded, _CHOOSING, snap_km)
    unguarded = pieces.highest_at(
        stations, cheapest_grades(pieces, before, free, _CHOOSING, snap_km)
    )

    pieces, before, _, guarded = divide(curves_for_used(links, pieces, chosen))
    after = _cut_without_new_specks(pieces, before, guarded, snap_km, speck_km2)
    unguarded = np.minimum(unguarded, pieces.highest_at(stations, after))
    return Snapped(faces=pieces, before=before, after=after, unguarded_at_stations=unguarded)


def _cut_without_new_specks(
    faces: Faces, grades: Ints, freedom: Freedom, snap_km: float, speck_km2: float
) -> Ints:
    """Cut, and take back any move that leaves a speck behind. Small units stay whole."""
    while True:
        result = cheapest_grades(faces, grades, freedom, _ROUNDING_OFF, snap_km)
        undo = np.zeros(len(faces), dtype=bool)
        for speck in find_specks(faces, result, speck_km2):
            undo[speck] = undo[around(faces, speck)] = True
        undo &= (result != grades) & ~freedom.in_small_unit
        if not undo.any():
            return result
        freedom = replace(
            freedom,
            lowest=np.where(undo, grades, freedom.lowest),
            highest=np.where(undo, grades, freedom.highest),
        )


def _surroundings(borders: list[Path], snap_km: float) -> shapely.Geometry:
    """Return the land within the snap distance of a border, erring inwards."""
    # Buffering every vertex of a precise border takes seconds. Chords this short bulge by 0.2%,
    # buffering simplifies by up to 1% of its own accord, and the plane's scale is off a little.
    chords = [shapely.LineString(path.km[[*path.every(snap_km / 10), -1]]) for path in borders]
    band = shapely.union_all(shapely.buffer(chords, snap_km * 0.985))
    shapely.prepare(band)
    return band


def _small_units(faces: Faces, freedom: Freedom, snap_km: float) -> Flags:
    """Say which faces lie in a small unit that one grade can cover.

    A small unit is compact, and all within the snap distance of its own outline.
    """
    unit = faces.patches(faces.region)
    area = np.bincount(unit, faces.area_km2)
    border = faces.on_border
    adjoining = np.union1d(unit[faces.segments.left[border]], unit[faces.segments.right[border]])
    small = [
        candidate
        for candidate in adjoining[area[adjoining] <= math.pi * (1.5 * snap_km) ** 2]
        if freedom.lowest[unit == candidate].max() <= freedom.highest[unit == candidate].min()
        and (
            area[candidate] < 3 * snap_km**2  # no room for a circle of that radius
            or faces.plane.to_km(faces.merged(unit == candidate)).buffer(-snap_km).is_empty
        )
    ]
    return np.isin(unit, small)
