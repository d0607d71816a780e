"""Take zone edges round towns, to the safe side, so that no town's zone is in doubt.

The severer zone grows a smooth lobe over each town that it cuts. The lobe is an isoline of a blend
of two distances, to the town and to the zone, so that every machine draws the same one.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..arrays import Floats, Ints, Mask, Shapes
from ..geometry.faces import Faces
from ..geometry.polygons import polygons_in
from ..geometry.sphere import EARTH_RADIUS_KM
from ..i18n import tr
from .draft import Draft, PlacedInputs
from .inputs import LEAST_TOWN_RADIUS_KM, Contourer, Town
from .result import Move
from .specks import around, find_specks, speck_area_km2

_CLEARANCE = 0.1  # between a town and the edge round it, as a share of the town's radius
_NODES_PER_RADIUS = 10
_MOST_NODES = 300  # along a side of a lobe's grid
_GRAZE_KM2 = 1e-6


@dataclass(frozen=True, eq=False, kw_only=True)
class Detours:
    faces: Faces
    before: Floats  # each face's severity
    after: Floats
    town: Ints  # for whose sake a face moved; -1 if it did not


@dataclass(frozen=True, eq=False)
class _Cut:
    town: int
    region: int  # the part of the town in this region is cut; -1 for the whole town
    severest: float


def keep_towns_whole(draft: Draft, inputs: PlacedInputs, contourer: Contourer) -> Draft:
    settings, towns = inputs.settings, inputs.regions.towns
    speck_km2 = speck_area_km2(settings.smoothing_km, draft.faces.area_km2.sum())
    found = go_round(draft.faces, settings.sign * draft.face_values, towns, contourer, speck_km2)
    faces, before, after = found.faces, settings.sign * found.before, settings.sign * found.after
    moves = tuple(
        Move(
            shape=faces.merged(members),
            from_value=float(before[first]),
            to_value=float(after[first]),
            severer=True,
            area_km2=float(faces.area_km2[members].sum()),
            region=inputs.regions.codes[faces.region[first]],
            town=towns[found.town[first]].name,
        )
        for first, members in faces.strips(found.town >= 0, before, after, found.town)
    )
    # A station whose zone is the same without it shares that zone's fate.
    left_out, points = draft.left_out_zone_values.copy(), inputs.points[inputs.inside]
    for move in moves:
        moved = shapely.intersects(faces.plane.unwrapped(move.shape), points)
        left_out[moved & (draft.left_out_zone_values == move.from_value)] = move.to_value
    return replace(
        draft, faces=faces, face_values=after, town_moves=moves, left_out_zone_values=left_out
    )


def cut_notes(draft: Draft, inputs: PlacedInputs) -> list[str]:
    """Name the towns that are cut after all: by a correction, or by a border between zones."""
    towns, faces = inputs.regions.towns, draft.faces
    cuts = _cuts(faces, draft.face_values, *_in_plane(towns, faces))
    names = ", ".join(dict.fromkeys(towns[cut.town].name for cut in cuts))
    note = tr("A correction's edge, or a region's, cuts these towns: {names}.", names=names)
    return [note] if cuts else []


def go_round(
    faces: Faces, severity: Floats, towns: Sequence[Town], contourer: Contourer, speck_km2: float
) -> Detours:
    """Give every town that an edge cuts its severest value. A lobe may cut the next town, too."""
    cores_km, radii_km = _in_plane(towns, faces)
    before, after, owner = severity, severity.copy(), np.full(len(faces), -1)
    while cuts := _cuts(faces, after, cores_km, radii_km):
        faces_km = shapely.make_valid(faces.shapes_km)  # a sliver can cross itself once projected
        zones_km = {
            level: shapely.union_all(list(map(polygons_in, faces_km[after >= level])))
            for level in {cut.severest for cut in cuts}
        }
        lobes_km = [
            _lobe(cores_km[cut.town], radii_km[cut.town], zones_km[cut.severest], contourer)
            for cut in cuts
        ]
        lobes = faces.plane.to_degrees(np.array(lobes_km, dtype=object))
        faces, parent = faces.split(shapely.get_rings(shapely.get_parts(lobes)))
        before, after, owner = before[parent], after[parent], owner[parent]
        for cut, lobe in zip(cuts, lobes, strict=True):
            milder = (after < cut.severest) & ((faces.region == cut.region) | (cut.region < 0))
            in_town = milder & _under(faces, cores_km[cut.town], radii_km[cut.town])
            covered = milder & shapely.intersects(lobe, faces.inner_points) | in_town
            patch = faces.patches(covered)
            moved = covered & np.isin(patch, patch[in_town])
            after[moved], owner[moved] = cut.severest, cut.town
        _absorb_remnants(faces, after, owner, speck_km2)
    return Detours(faces=faces, before=before, after=after, town=owner)


def _in_plane(towns: Sequence[Town], faces: Faces) -> tuple[Shapes, Floats]:
    cores = np.array([town.shape for town in towns], dtype=object)
    outlined = shapely.area(cores) > 0
    cores[outlined] = faces.plane.to_km(cores[outlined])
    cores[~outlined] = shapely.transform(cores[~outlined], faces.plane.points_km)
    return cores, np.array([town.radius_km for town in towns])


def _cuts(faces: Faces, severity: Floats, cores_km: Shapes, radii_km: Floats) -> list[_Cut]:
    if not len(cores_km):
        return []
    edges = faces.segments.lines(faces.segments.differ(severity))
    if not len(edges):
        return []
    edges_km = shapely.multilinestrings(shapely.transform(edges, faces.plane.points_km))
    cuts = []
    for town in np.flatnonzero(shapely.distance(cores_km, edges_km) <= radii_km).tolist():
        under = _under(faces, cores_km[town], radii_km[town])
        part = faces.region if radii_km[town] else np.full(len(faces), -1)
        for region in np.unique(part[under]).tolist():
            values = severity[under & (part == region)]
            if np.ptp(values):
                cuts.append(_Cut(town, region, values.max()))
    return cuts


def _under(faces: Faces, core_km: shapely.Geometry, radius_km: float) -> Mask:
    """Say which faces hold some of a town. One that its outline only follows holds none."""
    under = faces.solid & (shapely.distance(faces.shapes_km, core_km) <= radius_km)
    if not radius_km:
        under[under] = (
            shapely.area(shapely.intersection(faces.shapes_km[under], core_km)) > _GRAZE_KM2
        )
    return under


def _lobe(
    core_km: shapely.Geometry, radius_km: float, zone_km: shapely.Geometry, contourer: Contourer
) -> shapely.Geometry:
    """Return a shape that holds the town and runs smoothly into the zone."""
    size_km = radius_km or max(math.sqrt(core_km.area / math.pi), LEAST_TOWN_RADIUS_KM)
    clearance_km, blend_km = _CLEARANCE * size_km, 1.5 * size_km
    corners = np.reshape(core_km.bounds, (2, 2)) + np.array([[-1], [1]]) * (
        radius_km + 2 * blend_km
    )
    cell_km = max(size_km / _NODES_PER_RADIUS, np.ptp(corners, axis=0).max() / _MOST_NODES)
    clearance_km = max(clearance_km, cell_km)
    east_km, north_km = (np.arange(low, high, cell_km) for low, high in corners.T)
    nodes = shapely.points(*np.meshgrid(east_km, north_km))
    to_town = _signed_distance(core_km, nodes) - radius_km - clearance_km
    # Held back from the zone's own edge, the lobe crosses that edge instead of grazing it.
    to_zone = _signed_distance(zone_km, nodes) + clearance_km / 4
    overlap = np.maximum(1 - np.abs(to_town - to_zone) / blend_km, 0)
    blended = np.minimum(to_town, to_zone) - overlap**2 * blend_km / 4
    return contourer(east_km, north_km, -np.maximum(blended, to_town - blend_km), 0.0)


def _signed_distance(shape: shapely.Geometry, nodes: Shapes) -> Floats:
    """Return the distance to a shape's outline, negative inside it."""
    if not shape.area:
        return shapely.distance(shape, nodes)
    near = shapely.clip_by_rect(shape.boundary, *shapely.total_bounds(nodes))
    shapely.prepare(shape)
    distance = np.nan_to_num(shapely.distance(near, nodes), nan=EARTH_RADIUS_KM)
    return np.where(shapely.contains(shape, nodes), -distance, distance)


def _absorb_remnants(faces: Faces, severity: Floats, owner: Ints, speck_km2: float) -> None:
    """Raise each speck that a lobe has pinched off a milder zone."""
    grades = np.unique(severity, return_inverse=True)[1]
    for speck in find_specks(faces, grades, speck_km2):
        beside = around(faces, speck)
        lobes = beside[(owner[beside] >= 0) & (severity[beside] > severity[speck].max())]
        if len(lobes):
            mildest = lobes[severity[lobes].argmin()]
            severity[speck], owner[speck] = severity[mildest], owner[mildest]
