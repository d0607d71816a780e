"""From stations and regions to a finished zoning."""

from dataclasses import replace

import numpy as np
import shapely

from ..arrays import Mask
from ..field.fitted import FieldFitter, reduce_to_map
from ..field.fitting import Fit
from ..geometry.faces import Faces, locate
from ..geometry.longitudes import unwrapped_lon
from ..geometry.plane import Plane, fitted_crs
from ..geometry.point_index import LonLatIndex
from ..geometry.projection import Projector
from ..i18n import tr
from ..progress import Progress, silent
from .advice import advice
from .audit import audit, cautions
from .corrections import apply_corrections, placed
from .default_step import draw_with_own_step
from .doubt_wording import map_doubts
from .draft import Draft, PlacedInputs
from .extent import distortion_notes
from .inputs import Contourer, Regions, Stations, Toolbox, towns_within
from .isolines import draw_by_isolines
from .lands import on_coast
from .readback import check_against_field
from .regional import draw_by_regions
from .regions import clean_regions
from .result import Provenance, StationChecks, Zoning
from .screening import FEWEST_STATIONS, screen_stations, station_reach_km
from .settings import Settings
from .station_field import learn, station_field
from .towns import cut_notes, keep_towns_whole


def build(
    stations: Stations,
    regions: Regions,
    settings: Settings,
    toolbox: Toolbox,
    *,
    provenance: Provenance | None = None,
    fit_field: FieldFitter | None = None,
    coastline: shapely.Geometry | None = None,
    advise: bool = True,
    progress: Progress = silent,
) -> Zoning:
    """Zone the regions' territory. ``fit_field`` makes any field other than the kernel's.

    With a ``coastline``, the audit tells the coast from the plain.
    """
    progress(tr("Checking the inputs"), 0.0)
    inputs, notes = place_inputs(stations, regions, settings, toolbox.projector)
    step_is_open, reach_km = settings.auto_step, station_reach_km(settings)
    fit = learn(inputs.east_km, inputs.north_km, inputs.stations, inputs.settings)
    if fit and settings.auto_smoothing:
        settings = replace(settings, smoothing_km=fit.smoothing_km, auto_smoothing=False)
        if station_reach_km(settings) == reach_km:
            chosen = replace(inputs.settings, smoothing_km=fit.smoothing_km, auto_smoothing=False)
            inputs = replace(inputs, settings=chosen)
        else:  # a longer kernel reaches more stations
            inputs, notes = place_inputs(stations, regions, settings, toolbox.projector)
            fit = learn(inputs.east_km, inputs.north_km, inputs.stations, inputs.settings)
    inputs, draft = _draw(inputs, fit, fit_field, toolbox.contourer, progress)
    progress(tr("Auditing"), 0.9)
    draft = apply_corrections(draft, inputs)
    notes += cut_notes(draft, inputs)
    projection, used = inputs.faces.plane.projection, inputs.stations
    coastal = on_coast(coastline, projection, lon=used.lon, lat=used.lat)
    zoning = _finish(draft, inputs, notes, provenance or Provenance(), coastal)
    check_against_field(zoning, draft, toolbox.projector(zoning.metric_crs))
    advised = advice(inputs, step_is_open=step_is_open) if advise else []
    return replace(zoning, notes=(*map_doubts(zoning).values(), *zoning.notes, *advised))


def _draw(
    inputs: PlacedInputs,
    fit: Fit | None,
    fit_field: FieldFitter | None,
    contourer: Contourer,
    progress: Progress,
) -> tuple[PlacedInputs, Draft]:
    """Draw the zones. The inputs come back with the step that was chosen, if it was open."""
    settings, stations = inputs.settings, inputs.stations
    rule = (fit and fit.rule) or settings.usual_height_rule
    field = None
    if settings.by == "isolines":
        progress(tr("Smoothing"), 0.15)
        field = station_field(inputs.east_km, inputs.north_km, stations, settings, fit, fit_field)

    def draw(settings: Settings) -> Draft:
        trial = replace(inputs, settings=settings)
        if field is None:
            return draw_by_regions(trial, rule)
        return draw_by_isolines(trial, field, contourer, progress)

    if settings.auto_step:
        expected = (
            field.left_out if field else reduce_to_map(stations.values, stations.elevation_m, rule)
        )
        near = inputs.inside if inputs.inside.sum() >= FEWEST_STATIONS else slice(None)
        settings, draft = draw_with_own_step(settings, expected[near], draw)
        inputs = replace(inputs, settings=settings)
    else:
        draft = draw(settings)
    return inputs, keep_towns_whole(draft, inputs, contourer) if field else draft


def place_inputs(
    stations: Stations, regions: Regions, settings: Settings, projector: Projector
) -> tuple[PlacedInputs, list[str]]:
    """Check the inputs and place them in their plane. Return notes on what that changed."""
    settings = replace(settings, unit=settings.unit or stations.unit)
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


def _finish(
    draft: Draft, inputs: PlacedInputs, notes: list[str], provenance: Provenance, coastal: Mask
) -> Zoning:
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
    figures = audit(draft, inputs, checks, coastal)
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
