"""From stations and regions to a finished zoning."""

from dataclasses import replace

import numpy as np
import shapely

from ..field.fitted import FieldFitter
from ..geometry.faces import Faces, locate
from ..geometry.longitudes import unwrapped_lon
from ..geometry.plane import Plane, fitted_crs
from ..geometry.point_index import LonLatIndex
from ..geometry.projection import Projector
from ..i18n import tr
from ..progress import Progress, silent
from .audit import audit, cautions
from .corrections import apply_corrections, placed
from .doubt_wording import map_doubts
from .draft import Draft, PlacedInputs
from .extent import distortion_notes
from .inputs import Regions, Stations, Toolbox, towns_within
from .isolines import draw_by_isolines, fitter_for
from .readback import check_against_field
from .regional import draw_by_regions
from .regions import clean_regions
from .result import Provenance, StationChecks, Zoning
from .screening import screen_stations
from .settings import Settings
from .towns import cut_notes, keep_towns_whole


def build(
    stations: Stations,
    regions: Regions,
    settings: Settings,
    toolbox: Toolbox,
    *,
    provenance: Provenance | None = None,
    fit_field: FieldFitter | None = None,
    progress: Progress = silent,
) -> Zoning:
    """Zone the regions' territory. ``fit_field`` makes any field other than the kernel's."""
    progress(tr("Checking the inputs"), 0.0)
    inputs, notes = place_inputs(stations, regions, settings, toolbox.projector)
    if settings.by == "regions":
        draft = draw_by_regions(inputs)
    else:
        fitter = fitter_for(settings, fit_field)
        draft = draw_by_isolines(inputs, fitter, toolbox.contourer, progress)
        draft = keep_towns_whole(draft, inputs, toolbox.contourer)
    progress(tr("Auditing"), 0.9)
    draft = apply_corrections(draft, inputs)
    notes += cut_notes(draft, inputs)
    zoning = _finish(draft, inputs, notes, provenance or Provenance())
    check_against_field(zoning, draft, toolbox.projector(zoning.metric_crs))
    return replace(zoning, notes=(*map_doubts(zoning).values(), *zoning.notes))


def place_inputs(
    stations: Stations, regions: Regions, settings: Settings, projector: Projector
) -> tuple[PlacedInputs, list[str]]:
    """Check the inputs and place them in their plane. Return notes on what that changed."""
    towns = regions.towns
    regions, region_notes = clean_regions(regions, projector, allow_holes=settings.allow_holes)
    regions = replace(regions, towns=towns_within(towns, regions.shapes))
    kept = set(map(id, regions.towns))
    if outside := [town.name for town in towns if id(town) not in kept]:
        note = tr("These places to keep whole lie outside the territory: {names}.")
        region_notes.append(
            note.format(names=", ".join(outside[:20]) + ", …" * (len(outside) > 20))
        )
    plane = Plane.of(fitted_crs(regions.shapes), projector)
    stations, station_notes = screen_stations(stations, regions, plane, settings)
    points = shapely.points(unwrapped_lon(stations.lon, plane.centre_lon), stations.lat)
    east_km, north_km = plane.projection.forward(stations.lon, stations.lat)
    corrections = tuple(placed(correction, regions) for correction in settings.corrections)
    inputs = PlacedInputs(
        settings=replace(settings, corrections=corrections),
        regions=regions,
        faces=Faces.of_regions(regions.shapes, plane),
        stations=stations,
        points=points,
        east_km=east_km,
        north_km=north_km,
        home=locate(plane.unwrapped(regions.shapes), points),
    )
    return inputs, region_notes + distortion_notes(regions, plane) + station_notes


def _finish(draft: Draft, inputs: PlacedInputs, notes: list[str], provenance: Provenance) -> Zoning:
    faces, sign, inside = draft.faces, inputs.settings.sign, inputs.inside
    values = sign * np.unique(sign * draft.face_values)
    members = [draft.face_values == value for value in values]
    shapes = np.array([faces.merged(zone) for zone in members], dtype=object)
    zone = LonLatIndex(shapes).locate(inputs.stations.lon, inputs.stations.lat)
    left_out = np.full(len(inside), np.nan)
    left_out[inside] = draft.left_out_zone_values
    checks = StationChecks(
        inside=inside,
        values=draft.station_values,
        residuals=draft.residuals,
        zone_values=np.append(values, np.nan)[zone],
        left_out_zone_values=left_out,
    )
    figures = audit(draft, inputs, checks)
    return Zoning(
        settings=inputs.settings,
        values=values,
        shapes=shapes,
        areas_km2=np.array([faces.area_km2[zone].sum() for zone in members]),
        regions=inputs.regions,
        stations=inputs.stations,
        checks=checks,
        moves=draft.moves,
        town_moves=draft.town_moves,
        audit=figures,
        metric_crs=faces.plane.crs,
        height_rule=draft.height_rule,
        notes=(*notes, *draft.notes, *cautions(draft, inputs, checks, figures)),
        provenance=provenance,
    )
