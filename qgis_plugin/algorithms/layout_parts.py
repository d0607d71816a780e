"""Which part of which map the form of “layout” asks for."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely
from qgis.core import QgsCoordinateReferenceSystem, QgsCsException, QgsVectorLayer
from qgis.PyQt.QtCore import QCollator, QLocale

from geothermal_zones.core.errors import InputError, present
from geothermal_zones.core.geometry.plane import Plane, fitted_crs
from geothermal_zones.core.i18n import current_language, tr
from geothermal_zones.core.style.clipped import is_cut_from
from geothermal_zones.core.style.framing import framed
from geothermal_zones.core.style.thematic import ThematicMap
from geothermal_zones.core.style.wording import Wording, map_wording
from geothermal_zones.core.ukraine.bundled import UKRAINE
from geothermal_zones.core.zoning.valued_map import ValuedMap

from ..geometry import wgs84
from ..layer_sources import CARRIED_MAPS, known_map
from ..map_layers import metric_crs
from ..printing.layers import is_region
from ..printing.views import View, check_crs, extent_in
from ..toolbox import projector
from .base import Run

_THIS_PAGE = "\"code\" = attribute(@atlas_feature, 'code')"


class Part(NamedTuple):
    wording: Wording
    views: list[View]  # the main one, then the insets
    subject: str  # an expression that picks the framed region, if there is one


def chosen_part(run: Run, content: ThematicMap) -> Part:
    region, atlas, by_extent = run.text("REGION"), run.flag("ATLAS"), run.is_given("EXTENT")
    insets = [text for text in run.text("INSET").split(";") if text.strip()]
    if bool(region) + atlas + by_extent > 1:
        raise InputError(tr("Choose only one of {@region}, {@extent} and {@atlas}."))
    if content.regions is None and (region or atlas or insets):
        raise InputError(tr("This layer has no regions. Frame a part of it with {@extent}."))
    framing = framed(content, projector, UKRAINE, region=region or None, insets=insets)
    main, notes, context = framing.main, framing.notes, run.context.transformContext()
    chosen = run.ask("Crs", "CRS") if run.is_given("CRS") else None
    if chosen is not None:
        if not chosen.authid():
            raise InputError(tr("QGIS does not know this {@crs}. Choose one from its list."))
        check_crs(chosen, main, context)
    crs = metric_crs(main) if chosen is None else chosen
    view = View(crs=crs, extent=extent_in(crs, main.land, context))
    if by_extent:
        view = _extent_view(run, content, chosen)
    if by_extent or atlas:
        notes += (tr("This is a part of the map; the notes describe the whole of it."),)
    if atlas:
        regions, alphabet = present(content.regions), QCollator(QLocale(current_language()))
        order = sorted(range(len(regions)), key=lambda at: alphabet.sortKey(regions.names[at]))
        pages = {regions.codes[at]: extent_in(crs, regions.shapes[[at]], context) for at in order}
        view = replace(view, pages=pages)
    views = [view]
    for inset in framing.insets:
        own = metric_crs(inset.content)
        extent = extent_in(own, inset.content.land, context)
        views.append(View(crs=own, extent=extent, name=inset.name))
    wording = replace(main.wording, notes=tuple(dict.fromkeys((*notes, *main.wording.notes))))
    subject = _THIS_PAGE if atlas else is_region(framing.region) if framing.region else ""
    return Part(wording, views, subject)


def _extent_view(run: Run, content: ThematicMap, crs: QgsCoordinateReferenceSystem | None) -> View:
    """An extent that names no coordinate system is in the project's, or else in degrees."""
    try:
        box = run.ask("Extent", "EXTENT", wgs84())
        area = shapely.box(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())
    except QgsCsException:
        area = None
    on_earth = area is not None and area.area > 0 and max(map(abs, area.bounds[1::2])) <= 90
    if not (on_earth and shapely.intersects(area, content.shapes).any()):
        raise InputError(
            tr("The map has nothing in {@extent}. Check its numbers and its coordinate system.")
        )
    shapes = np.array([area])
    if crs is None:
        crs = QgsCoordinateReferenceSystem.fromProj(fitted_crs(shapes))
    return View(crs=crs, extent=extent_in(crs, shapes, run.context.transformContext()))


def map_cut_from(run: Run, name: str, valued: ValuedMap) -> ValuedMap | None:
    """Return the map, in the project or bundled, of which a plain layer is a clipped copy."""
    layer = run.layer(name)
    fields = set(layer.fields().names())
    if valued.parameter or valued.zoning or run.text("VALUE_FIELD") not in ("", "value"):
        return None
    if "area_km2" not in fields and not {"code", "name"} <= fields:
        return None
    for maps in (_maps_in_project(run), (each.load() for each in CARRIED_MAPS)):
        wholes = (each for each in maps if _same_areas(layer, each) and is_cut_from(valued, each))
        found = {map_wording(whole): whole for whole in wholes}
        if len(found) == 1:
            words, whole = found.popitem()
            run.feedback.pushInfo(
                tr("The layer is cut from “{title}”, and keeps its wording.", title=words.title)
            )
            return whole
        if found:
            break
    if "area_km2" in fields:
        advice = tr(
            "If this layer is cut from a zoning, have that zoning in the project, and no other "
            "like it: the layout then keeps its title, unit, colours and credits."
        )
        run.warn([advice])
    return None


def _maps_in_project(run: Run) -> list[ValuedMap]:
    project, maps = run.context.project(), []
    for layer in project.mapLayers().values() if project else ():
        if isinstance(layer, QgsVectorLayer):
            with suppress(InputError):  # unsaved edits, or a damaged file: not the one meant
                maps.append(known_map(layer))
    return [each for each in maps if each is not None]


def _same_areas(layer: QgsVectorLayer, whole: ValuedMap) -> bool:
    """A clipped zone keeps the whole one's area in its fields, which tells like zonings apart."""
    if "area_km2" not in layer.fields().names() or not whole.zoning:
        return "area_km2" not in layer.fields().names() and not whole.zoning
    areas = Plane.of(whole.zoning.metric_crs, projector).area_km2(whole.shapes)
    stated = [feature["area_km2"] for feature in layer.getFeatures()]
    return all(
        isinstance(area, float) and np.isclose(areas, area, rtol=1e-4, atol=0.5).any()
        for area in stated
    )
