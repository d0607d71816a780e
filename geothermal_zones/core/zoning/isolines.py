"""Zoning by isolines (Dorofieiev et al. 2016): smooth, shift, step, snap."""

import numpy as np
import shapely

from ..arrays import Ints
from ..errors import InputError
from ..field.confidence import stations_needed
from ..field.fitted import FittedField
from ..field.grid import covering_grid
from ..geometry.faces import Faces
from ..i18n import tr
from ..progress import Progress
from .bands import draw_bands
from .draft import Draft, GriddedField, PlacedInputs
from .inputs import Contourer
from .result import Move
from .screening import FEWEST_STATIONS
from .shift import calibrate_shift, shifted_severity
from .snapping.snap import snap
from .specks import remove_specks, speck_area_km2

_BORROWED_STATIONS = 20


def draw_by_isolines(
    inputs: PlacedInputs, field: FittedField, contourer: Contourer, progress: Progress
) -> Draft:
    settings, inside = inputs.settings, inputs.inside
    sign, steps = settings.sign, settings.steps
    east_km, north_km = covering_grid(
        shapely.total_bounds(inputs.faces.shapes_km), settings.cell_km
    )
    shift, notes = _shift(inputs, field)
    bound = shifted_severity(field.on_grid(east_km, north_km), shift, settings)
    needed = steps.grade_of(sign * field.values)
    # A negative shift must not draw a zone milder than any station was seen to be.
    mildest = int(needed.min() if settings.shift is None else steps.grade_of(bound.min()))

    progress(tr("Drawing zones"), 0.45)
    faces, drawn = draw_bands(
        inputs.faces,
        east_km,
        north_km,
        bound,
        steps=steps,
        mildest_grade=mildest,
        contourer=contourer,
    )
    points, needed = inputs.points[inside], needed[inside]
    speck_km2 = speck_area_km2(settings.smoothing_km, faces.area_km2.sum())
    grades = remove_specks(faces, drawn, faces.floors(points, needed, drawn), speck_km2)

    progress(tr("Snapping to borders"), 0.6)
    snapped = snap(
        faces,
        grades,
        stations=points,
        needed=needed,
        snap_km=settings.snap_km,
        safe_moves_only=settings.safe_moves_only,
        speck_km2=speck_km2,
    )

    # Where leaving a station out would not change its drawn zone, it shares that zone's later fate.
    unseen = shifted_severity(field.left_out[inside], shift, settings)
    left_out = np.maximum(steps.grade_of(unseen), mildest)
    same_zone = left_out == faces.highest_at(points, drawn)
    left_out = np.where(same_zone, snapped.unguarded_at_stations, left_out)
    return Draft(
        source=GriddedField(
            east_km=east_km, north_km=north_km, severity=bound, mildest_grade=mildest
        ),
        faces=snapped.faces,
        face_values=settings.value_of(snapped.after),
        station_values=field.values,
        residuals=field.values - field.left_out,
        left_out_zone_values=settings.value_of(left_out),
        height_rule=field.height_rule,
        shift=shift,
        moves=_moves(snapped.faces, snapped.before, snapped.after, inputs),
        specks=_moves(faces, drawn, grades, inputs),
        specks_km2=float(faces.area_km2[grades != drawn].sum()),
        notes=notes,
    )


def _shift(inputs: PlacedInputs, field: FittedField) -> tuple[float, tuple[str, ...]]:
    settings = inputs.settings
    if settings.shift is not None:
        return settings.shift, ()
    chosen, notes = _calibrating_stations(inputs)
    if len(chosen) < stations_needed(settings.confidence):
        notes += (
            tr(
                "Too few stations for a confidence of {confidence:g}: it takes {needed} inside "
                "the territory, and these {count} can vouch for {reached:.2f} at most.",
                confidence=settings.confidence,
                needed=stations_needed(settings.confidence),
                count=len(chosen),
                reached=len(chosen) / (len(chosen) + 1),
            ),
        )
    if np.ptp(settings.steps.grade_of(settings.sign * field.values)) == 0:
        return 0.0, notes
    return calibrate_shift(field.values[chosen], field.left_out[chosen], settings), notes


def _calibrating_stations(inputs: PlacedInputs) -> tuple[Ints, tuple[str, ...]]:
    """Return the stations inside or, for a small territory amid the network, the nearest."""
    inside = np.flatnonzero(inputs.inside)
    if len(inside) >= FEWEST_STATIONS:
        return inside, ()
    points_km = shapely.points(inputs.east_km, inputs.north_km)
    land_km = shapely.geometrycollections(inputs.faces.shapes_km)
    if not shapely.multipoints(points_km).convex_hull.covers(land_km.convex_hull):
        raise InputError(
            tr(
                "{source}: too few stations lie inside the territory of {regions} ({count}) to "
                "reach a confidence. Check their positions and {@regions}[, or give a fixed "
                "{@shift}].",
                source=inputs.stations.source,
                regions=inputs.regions.source,
                count=len(inside),
            )
        )
    distance_km = shapely.distance(land_km, points_km)
    count = max(_BORROWED_STATIONS, stations_needed(inputs.settings.confidence))
    nearest = np.argsort(distance_km, kind="stable")[:count]
    note = tr(
        "Too few stations lie inside the territory ({inside}), so the confidence is set on the "
        "{count} nearest, up to {km:.0f} km away. It is not proven within the territory.",
        inside=len(inside),
        count=len(nearest),
        km=distance_km[nearest].max(),
    )
    return nearest, (note,)


def _moves(faces: Faces, before: Ints, after: Ints, inputs: PlacedInputs) -> tuple[Move, ...]:
    return tuple(
        Move(
            shape=faces.merged(members),
            from_value=float(inputs.settings.value_of(before[first])),
            to_value=float(inputs.settings.value_of(after[first])),
            severer=bool(after[first] > before[first]),
            area_km2=float(faces.area_km2[members].sum()),
            region=inputs.regions.codes[faces.region[first]],
        )
        for first, members in faces.strips(before != after, before, after)
    )
