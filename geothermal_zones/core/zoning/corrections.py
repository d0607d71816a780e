"""A committee's own values, laid over the finished zones."""

from dataclasses import replace

import numpy as np
import shapely

from ..errors import InputError
from ..geometry.faces import Faces, Flags
from ..geometry.longitudes import with_continuous_rings, wrapped
from ..geometry.plane import with_short_segments
from ..geometry.polygons import polygons_in
from ..i18n import number, tr
from .draft import Draft, PlacedInputs
from .inputs import Regions
from .plausible import is_absurd, why_senseless
from .settings import Correction

# How far an adopted edit reaches past its outline. One that ran exactly along an isoline would
# leave slivers that differ from one library to the next; 2 mm beyond it, all draw the same zones.
OVERREACH_DEGREES = 2e-8


def placed(correction: Correction, regions: Regions) -> Correction:
    """Return the correction with its shape, and with its region's code if it names one."""
    if correction.region is None:
        (shape,) = with_continuous_rings(shapely.force_2d([correction.shape]))
        shape = wrapped(polygons_in(shapely.make_valid(shape)))
        return replace(correction, shape=shape)
    for spellings in (regions.codes, regions.names_en, regions.names_uk):
        found = [at for at, text in enumerate(spellings) if text == correction.region]
        if len(found) == 1:
            at = found[0]
            return replace(correction, region=regions.codes[at], shape=regions.shapes[at])
    raise InputError(
        tr(
            "A correction names the region {region}, which {source} does not have. "
            "Use one of: {codes}.",
            region=correction.region,
            source=regions.source,
            codes=", ".join(regions.codes),
        )
    )


def apply_corrections(draft: Draft, inputs: PlacedInputs) -> Draft:
    """Apply each placed correction in turn; where two overlap, the later wins."""
    faces, values = draft.faces, draft.face_values
    left_out, notes = draft.left_out_zone_values.copy(), list(draft.notes)
    for correction in inputs.settings.corrections:
        shape = faces.plane.unwrapped(correction.shape)
        if correction.region is None:
            outline = with_short_segments(shapely.get_rings(shapely.get_parts(shape)))
            faces, parent = faces.split(outline)
            values = values[parent]
            covered = shapely.intersects(shape, faces.inner_points)
            covered = _within_borders(faces, covered) if correction.adopted else covered
        else:
            covered = faces.region == inputs.regions.codes.index(correction.region)
        if not covered.any():
            raise InputError(
                tr(
                    "The correction “{reason}” covers none of the territory. Give its polygon "
                    "as longitude, then latitude, in degrees.",
                    reason=correction.reason,
                )
            )
        at_map = np.concatenate([inputs.stations.values, draft.station_values])
        why = why_senseless(correction.value, inputs.settings, at_map)
        if why and not is_absurd(correction.value, inputs.settings, at_map):
            notes.append(
                tr(
                    "The correction “{reason}” is applied, but check its value, {value}: {why}.",
                    reason=correction.reason,
                    value=inputs.settings.quantity.text(correction.value),
                    why=why,
                )
            )
        elif why:
            raise InputError(
                tr(
                    "The correction “{reason}” cannot be {value}: {why}. Check its value.",
                    reason=correction.reason,
                    value=inputs.settings.quantity.text(correction.value),
                    why=why,
                )
            )
        milder = covered & (inputs.settings.sign * (correction.value - values) < 0)
        notes.append(
            tr(
                "Corrected to {value} over {area:.0f} km², {milder:.0f} km² of it to the "
                "unsafe side: {reason}",
                value=number(correction.value),
                area=faces.area_km2[covered].sum(),
                milder=faces.area_km2[milder].sum(),
                reason=correction.reason,
            )
        )
        values = np.where(covered, correction.value, values)
        at_stations = shapely.intersects(shape, inputs.points[inputs.inside])
        left_out[at_stations] = correction.value
    return replace(
        draft, faces=faces, face_values=values, left_out_zone_values=left_out, notes=tuple(notes)
    )


def _within_borders(faces: Faces, covered: Flags) -> Flags:
    """Spare a region that only the overreach enters: tables would list the value for it."""
    wide = 2 * shapely.area(faces.shapes) > 1.25 * OVERREACH_DEGREES * shapely.length(faces.shapes)
    grazed = np.setdiff1d(faces.region[covered & faces.solid], faces.region[covered & wide])
    return covered & ~np.isin(faces.region, grazed)
