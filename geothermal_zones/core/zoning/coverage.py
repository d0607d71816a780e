"""Gaps and overlaps between regions: narrow and small ones are mended, large ones refused."""

from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from ..arrays import Floats, Ints, Shapes
from ..errors import InputError
from ..geometry.faces import Faces, enclosed_by
from ..geometry.longitudes import wrapped_lon
from ..geometry.plane import Plane
from ..i18n import mark, tr
from .inputs import Regions

# A digitising fault is narrow and a small part of its regions.
FAULT_WIDTH_KM = 1.0
FAULT_SHARE = 0.05
# A wider one is mended up to the larger of these, the second a share of the territory.
PATCH_KM2 = 25.0
PATCH_SHARE = 5e-5
# A hole up to this share of the territory passes for a lake or lagoon, such as the Syvash.
LAKE_SHARE = 0.005
_FAULT_WIDTH_DEGREES = FAULT_WIDTH_KM / 111
_HAIR_DEGREES = 1e-7
_VISIBLE_KM = 1e-4

_FILLED = mark("Narrow gaps between regions are filled: {count}, {area:.3g} km² in all.")
_CUT = mark("Narrow overlaps of regions are cut: {count}, {area:.3g} km² in all.")
_OVERLAP_GIVEN = mark(
    "{source}: {names} overlap by {area:.1f} km² around latitude {lat:.3f}, longitude "
    "{lon:.3f}. It is repaired: that land goes to {owner}."
)
_GAP_GIVEN = mark(
    "{source}: {names} leave a gap of {area:.1f} km² around latitude {lat:.3f}, longitude "
    "{lon:.3f}. It is repaired: that land goes to {owner}."
)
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
_NESTED = mark(
    "{source}: {outer} and {inner} overlap: the first contains all of the second. If the layer "
    "mixes units of several levels, keep one. Otherwise cut the smaller out of the larger."
)


class _Overlay:
    """The faces that the regions' outlines cut, and the region that each is given to."""

    def __init__(self, regions: Regions, plane: Plane) -> None:
        whole = plane.unwrapped(regions.shapes)
        lines = np.concatenate([shapely.boundary(whole), _around_open_slits(whole)])
        linework = shapely.get_parts(shapely.union_all(lines))
        shapes = enclosed_by(linework)
        self.regions = regions
        self.faces = Faces(shapes, np.zeros(len(shapes), dtype=np.int64), linework, plane)
        region, face = shapely.STRtree(self.faces.inner_points).query(whole, "intersects")
        self._claims = region, face
        self.count = np.bincount(face, minlength=len(shapes))
        self.owner = np.full(len(shapes), -1)
        self.owner[face] = region

    @cached_property
    def region_km2(self) -> Floats:
        region, face = self._claims
        return np.bincount(region, self.faces.area_km2[face], len(self.regions)).astype(float)

    def involved(self, face: int) -> Ints:
        """Return the regions that overlap on a face or leave it out, unless one means to."""
        if self.count[face]:
            return self.claimants(face)
        across = self._rims[face][0]
        around = np.setdiff1d(self.owner[across], [-1])
        return around[:0] if len(around) == 1 and (self.count[across] == 1).all() else around

    def claimants(self, face: int) -> Ints:
        return np.sort(self._claims[0][self._claims[1] == face])

    def faces_of(self, region: int) -> Ints:
        return self._claims[1][self._claims[0] == region]

    def give_away(self, face: int, among: Ints) -> None:
        """Give a face to the neighbour along most of it, so that it does not hang on by a point."""
        across, length_km = self._rims[face]
        shared_km = np.bincount(self.owner[across] + 1, length_km, len(self.regions) + 1)
        self.owner[face] = among[shared_km[among + 1].argmax()]

    def describe(self, message: str, face: int, involved: Ints) -> str:
        point = self.faces.inner_points[face]
        return tr(
            message,
            source=self.regions.source,
            names=", ".join(self.regions.names[at] for at in involved),
            area=self.faces.area_km2[face],
            lat=point.y,
            lon=wrapped_lon(point.x),
            owner=self.regions.names[self.owner[face]],
        )

    def describe_overlap(self, face: int) -> str:
        """Tell an oblast exported with its raions from two neighbours drawn over each other."""
        claimants = self.claimants(face)
        inner, *_, outer = claimants[np.argsort(self.region_km2[claimants], kind="stable")]
        shared = np.intersect1d(self.faces_of(inner), self.faces_of(outer))
        inner_km2, outer_km2 = self.region_km2[[inner, outer]]
        if self.faces.area_km2[shared].sum() < 0.99 * inner_km2 or inner_km2 > 0.99 * outer_km2:
            return self.describe(_OVERLAP, face, claimants)
        names = self.regions.names
        return tr(_NESTED, source=self.regions.source, outer=names[outer], inner=names[inner])

    @cached_property
    def _rims(self) -> list[tuple[Ints, Floats]]:
        """For each face, the face beyond each of its segments and that segment's length."""
        edges = self.faces.segments
        sides = np.column_stack([edges.left, edges.right]).ravel()
        order = np.argsort(sides, kind="stable")
        cuts = np.searchsorted(sides[order], np.arange(1, len(self.faces)))
        across, length_km = sides[order ^ 1], edges.length_km[order // 2]
        return list(zip(np.split(across, cuts), np.split(length_km, cuts), strict=True))


def mend_coverage(
    regions: Regions, plane: Plane, *, allow_holes: bool
) -> tuple[Regions, list[str]]:
    """Return regions that neither overlap nor leave slits, and notes on what was done."""
    overlay = _Overlay(regions, plane)
    faces, count = overlay.faces, overlay.count
    if (count == 1).all():
        return regions, []
    faults = np.flatnonzero(count != 1)
    slivers = np.zeros(len(faces), dtype=bool)
    wide = []
    for fault in faults[np.argsort(-faces.area_km2[faults], kind="stable")].tolist():
        if not len(involved := overlay.involved(fault)):
            continue
        small = faces.area_km2[fault] <= FAULT_SHARE * overlay.region_km2[involved].mean()
        if small and _is_narrow(faces.shapes_km[fault]):
            overlay.give_away(fault, involved)
            slivers[fault] = True
        else:
            wide.append((fault, involved))
    patches, notes = _settle_wide_faults(overlay, wide, allow_holes=allow_holes)
    _check_none_is_lost(overlay)

    # Reprojection alone parts two copies of a line by centimetres, which is no fault of the user's.
    visible = slivers & (faces.area_km2 > _VISIBLE_KM * shapely.length(faces.shapes_km) / 2)
    for message, which in ((_FILLED, visible & (count == 0)), (_CUT, visible & (count > 1))):
        if which.any():
            notes.append(tr(message, count=which.sum(), area=faces.area_km2[which].sum()))
    if slivers.any() or patches:
        repaired = [faces.merged(overlay.owner == at) for at in range(len(regions))]
        regions = replace(regions, shapes=np.array(repaired, dtype=object))
    return regions, patches + notes


def _settle_wide_faults(
    overlay: _Overlay, faults: list[tuple[int, Ints]], *, allow_holes: bool
) -> tuple[list[str], list[str]]:
    """Mend the small ones, and refuse any other but a lake. Return notes on each of the two."""
    faces, territory_km2 = overlay.faces, overlay.region_km2.sum()
    most_km2 = max(PATCH_KM2, PATCH_SHARE * territory_km2)
    # Where borders are drawn exactly, a small round gap is meant: a lake or an enclave.
    careless = any(overlay.count[fault] for fault, _ in faults)
    patches, lakes = [], []
    for fault, involved in faults:
        area, is_gap = faces.area_km2[fault], overlay.count[fault] == 0
        small = area <= min(most_km2, FAULT_SHARE * overlay.region_km2[involved].min())
        may_stay = is_gap and (
            allow_holes
            or (area <= LAKE_SHARE * territory_km2 and not _is_strip(faces.shapes_km[fault]))
        )
        if small and (careless or not may_stay):
            overlay.give_away(fault, involved)
            patches.append(
                overlay.describe(_GAP_GIVEN if is_gap else _OVERLAP_GIVEN, fault, involved)
            )
        elif may_stay:
            lakes.append(overlay.describe(_LAKE, fault, involved))
        elif is_gap:
            raise InputError(overlay.describe(_GAP, fault, involved))
        else:
            raise InputError(overlay.describe_overlap(fault))
    return patches, lakes


def _check_none_is_lost(overlay: _Overlay) -> None:
    """Refuse a unit so small that it lay wholly on another and passed for a sliver."""
    for lost in np.setdiff1d(np.arange(len(overlay.regions)), overlay.owner).tolist():
        for face in overlay.faces_of(lost)[:1].tolist():
            raise InputError(overlay.describe_overlap(face))


def _is_narrow(shape_km: shapely.Polygon) -> bool:
    radius = FAULT_WIDTH_KM / 2
    return bool(shape_km.area < radius**2 or shape_km.buffer(-radius).is_empty)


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
