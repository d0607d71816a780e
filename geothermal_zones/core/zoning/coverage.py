"""Gaps and overlaps between regions: narrow ones are mended, large ones refused."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..arrays import Ints, Shapes
from ..errors import InputError
from ..geometry.faces import Faces, enclosed_by
from ..geometry.longitudes import wrapped_lon
from ..geometry.plane import Plane
from ..i18n import mark, tr
from .inputs import Regions

# A digitising fault is narrow and a small part of its regions. Anything more is a real conflict.
FAULT_WIDTH_KM = 1.0
FAULT_SHARE = 0.05
# A hole up to this share of the territory passes for a lake or lagoon, such as the Syvash.
LAKE_SHARE = 0.005
_FAULT_WIDTH_DEGREES = FAULT_WIDTH_KM / 111
_HAIR_DEGREES = 1e-7
_VISIBLE_KM = 1e-4

_FILLED = mark("Narrow gaps between regions are filled: {count}, {area:.3g} km² in all.")
_CUT = mark("Narrow overlaps of regions are cut: {count}, {area:.3g} km² in all.")
_LAKE = mark(
    "{source}: {names} enclose {area:.1f} km² around latitude {lat:.3f}, longitude {lon:.3f} "
    "that no region covers. It is taken as outside the territory."
)
_GAP = mark(
    "{source}: {names} leave a gap of {area:.1f} km² around latitude {lat:.3f}, longitude "
    "{lon:.3f}. Close it[, or give {@allow_holes=} if it is a lake or another country]."
)
_OVERLAP = mark(
    "{source}: {names} overlap by {area:.1f} km² around latitude {lat:.3f}, longitude "
    "{lon:.3f}. Cut one out of the other, so that each place has one region."
)


@dataclass(frozen=True, eq=False)
class _Claims:
    """Which regions cover which faces: one entry for each pair."""

    region: Ints
    face: Ints

    def on(self, faces: Ints) -> Ints:
        return np.unique(self.region[np.isin(self.face, faces)])


def mend_coverage(
    regions: Regions, plane: Plane, *, allow_holes: bool
) -> tuple[Regions, list[str]]:
    """Return regions that neither overlap nor leave slits, and notes on what was done."""
    whole = plane.unwrapped(regions.shapes)
    lines = np.concatenate([shapely.boundary(whole), _around_open_slits(whole)])
    linework = shapely.get_parts(shapely.union_all(lines))
    shapes = enclosed_by(linework)
    faces = Faces(shapes, np.zeros(len(shapes), dtype=np.int64), linework, plane)
    claims = _Claims(*shapely.STRtree(faces.inner_points).query(whole, "intersects"))
    count = np.bincount(claims.face, minlength=len(faces))
    if (count == 1).all():
        return regions, []
    owner = np.full(len(faces), -1)
    owner[claims.face] = claims.region
    region_km2 = np.bincount(claims.region, faces.area_km2[claims.face], len(regions))
    mended = np.zeros(len(faces), dtype=bool)
    notes = []

    faults = np.flatnonzero(count != 1)
    for fault in faults[np.argsort(-faces.area_km2[faults], kind="stable")]:
        rim = (faces.segments.left == fault) | (faces.segments.right == fault)
        across = faces.segments.left[rim] + faces.segments.right[rim] - fault
        is_gap, area = count[fault] == 0, faces.area_km2[fault]
        involved = np.setdiff1d(owner[across], [-1]) if is_gap else claims.on(fault)
        if not len(involved) or (is_gap and len(involved) == 1 and (count[across] == 1).all()):
            continue  # a hole that one region has on purpose
        narrow = faces.shapes_km[fault].buffer(-FAULT_WIDTH_KM / 2).is_empty
        if narrow and area <= FAULT_SHARE * region_km2[involved].mean():
            # To the neighbour along most of it, so that it does not hang on by a point.
            shared_km = np.bincount(
                owner[across] + 1, faces.segments.length_km[rim], len(regions) + 1
            )
            owner[fault], mended[fault] = involved[shared_km[involved + 1].argmax()], True
            continue
        point = faces.inner_points[fault]
        names = ", ".join(regions.names[at] for at in involved)
        where = {
            "source": regions.source,
            "names": names,
            "lat": point.y,
            "lon": wrapped_lon(point.x),
        }
        if not is_gap:
            raise InputError(tr(_OVERLAP, area=area, **where))
        lake = area <= LAKE_SHARE * region_km2.sum() and not _is_strip(faces.shapes_km[fault])
        if not (lake or allow_holes):
            raise InputError(tr(_GAP, area=area, **where))
        notes.append(tr(_LAKE, area=area, **where))

    # Reprojection alone parts two copies of a line by centimetres, which is no fault of the user's.
    visible = mended & (faces.area_km2 > _VISIBLE_KM * shapely.length(faces.shapes_km) / 2)
    for message, which in ((_FILLED, visible & (count == 0)), (_CUT, visible & (count > 1))):
        if which.any():
            notes.append(tr(message, count=which.sum(), area=faces.area_km2[which].sum()))
    if mended.any():
        repaired = [faces.merged(owner == at) for at in range(len(regions))]
        regions = replace(regions, shapes=np.array(repaired, dtype=object))
    return regions, notes


def _is_strip(shape_km: shapely.Polygon) -> bool:
    """Say whether a shape is long and of even width, as no lake is."""
    half_width = shape_km.area / shape_km.length
    return shape_km.length > 100 * half_width and shape_km.buffer(-2.5 * half_width).is_empty


def _around_open_slits(regions: Shapes) -> Shapes:
    """Return rings that close off long slits between regions that almost touch."""
    first, second = shapely.STRtree(regions).query(regions, "dwithin", _FAULT_WIDTH_DEGREES)
    rings = []
    for one, other in zip(
        regions[first[first < second]], regions[second[first < second]], strict=True
    ):
        if one.intersects(other):
            continue
        pair, reach = shapely.union(one, other), _FAULT_WIDTH_DEGREES / 2
        closed = pair.buffer(reach, join_style="mitre").buffer(-reach, join_style="mitre")
        for slit in shapely.get_parts(closed.difference(pair)):
            if slit.length > 10 * _FAULT_WIDTH_DEGREES:
                slit = slit.buffer(_HAIR_DEGREES, join_style="mitre")
                if slit.intersects(one) and slit.intersects(other):
                    rings.append(slit.boundary)
    return np.array(rings, dtype=object)
