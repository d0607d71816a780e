"""geothermalzones:split_by_zone"""

from collections import defaultdict
from collections.abc import Iterator
from math import isnan, nan

import numpy as np
import shapely
from qgis.core import (
    Qgis,
    QgsCoordinateTransform,
    QgsDistanceArea,
    QgsFeature,
    QgsFeatureSink,
    QgsGeometry,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsWkbTypes,
)

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.geometry.coordinate_system import CoordinateSystem
from geothermal_zones.core.geometry.ground_area import ground_area_km2
from geothermal_zones.core.geometry.plane import STRAIGHT_DEGREES
from geothermal_zones.core.i18n import mark, number, tr
from geothermal_zones.core.sites.zone_pieces import Piece, ZoneCutter
from geothermal_zones.core.style.map_content import thematic_map
from geothermal_zones.core.style.thematic import ThematicMap
from geothermal_zones.core.ukraine.bundled import UKRAINE
from geothermal_zones.core.zoning.valued_map import ValuedMap

from ..aliases import column_aliases
from ..geometry import coordinate_system, flat_shape, wgs84
from ..layer_sources import CARRIED_MAPS
from ..toolbox import CACHED_MAPS, own_copy
from . import form
from .base import Algorithm, Results, Run
from .build_form import SIDES, side_choice
from .map_inputs import valued_map
from .sinks import add_row, fields_of, followed_by

_LINES = Qgis.ProcessingSourceType.VectorLine
_LINE_SIZES, _AREA_SIZES = ("length_km", "from_km", "to_km"), ("area_km2", "area_ha")


class SplitByZone(Algorithm):
    KEY = "split_by_zone"
    TITLE = mark("Split routes and plots by zone")
    HELP = (
        mark(
            "Cuts lines and polygons at the zones' edges. Each piece keeps its feature's fields, "
            "and gets the zone's value, its length or area on the WGS 84 ellipsoid, and its share "
            "of the feature. A route's pieces also say where along it they begin and end."
        ),
        mark(
            "Along an edge, and where zones overlap, the severer holds. What lies outside the map "
            "is kept, with a NULL value. The log gives the totals by zone."
        ),
        mark(
            "The value is the map's own, not corrected for height. Read the field “warnings”, and "
            "use “Look up sites” for design values."
        ),
    )

    def form(self) -> Iterator[form.Parameter]:
        yield QgsProcessingParameterFeatureSource(
            "INPUT", tr("Routes or plots"), [_LINES, form.POLYGONS]
        )
        yield form.polygon_layer("ZONING", tr("Zoning (empty: a bundled map)"))
        yield form.choice("MAP", tr("Bundled map"), (each.title for each in CARRIED_MAPS))
        yield from form.advanced(
            form.field("VALUE_FIELD", tr("Value field of a plain polygon layer"), "ZONING"),
            side_choice(),
        )
        yield QgsProcessingParameterFeatureSink("OUTPUT", tr("Pieces by zone"))
        self.addOutput(QgsProcessingOutputNumber("FAILED", tr("Pieces without a zone")))

    def work(self, run: Run) -> Results:
        run.progress(tr("Reading the layers"), 0)
        source, transforms = run.source("INPUT"), run.context.transformContext()
        kind, crs = QgsWkbTypes.geometryType(source.wkbType()), source.sourceCrs()
        system, is_line = coordinate_system(crs, transforms), kind == Qgis.GeometryType.Line
        if system is None or not (is_line or kind == Qgis.GeometryType.Polygon):
            raise InputError(
                tr(
                    "{layer} must hold lines or polygons, and have a CRS.",
                    layer=source.sourceName(),
                )
            )
        valued, thematic = _map(run)
        doubts = valued.notes
        cutter = ZoneCutter(valued, thematic.side, UKRAINE.terrain)
        zone = f"zone_{thematic.quantity.name}"
        numbers = (zone, *(_LINE_SIZES if is_line else _AREA_SIZES), "share_percent")
        columns = dict.fromkeys(numbers, float) | {"standing": str, "warnings": str}
        aliases = column_aliases(columns) | {
            zone: tr("Zone of {map}", map=thematic.quantity.heading)
        }
        fields = followed_by(source.fields(), fields_of(columns), run.feedback.pushInfo)
        shapes = Qgis.WkbType.MultiLineString if is_line else Qgis.WkbType.MultiPolygon
        new_keys = QgsFeatureSink.SinkFlag.RegeneratePrimaryKey  # a feature's pieces share its own
        sink, address = run.sink("OUTPUT", fields, shapes, crs, new_keys, aliases=aliases)
        back, ruler = QgsCoordinateTransform(wgs84(), crs, transforms), QgsDistanceArea()
        ruler.setSourceCrs(wgs84(), transforms)
        ruler.setEllipsoid("EPSG:7030")

        totals: dict[float | None, float] = defaultdict(float)
        failed = warned = 0
        for done, feature in enumerate(run.features(source), 1):
            with CACHED_MAPS:
                pieces, of_position = _pieces(feature, system, cutter)
            sizes = [_size(piece.shape, ruler) for piece in pieces]
            start, whole = 0.0, sum(sizes)
            for piece, size in zip(pieces, sizes, strict=True):
                (outline := _geometry(piece.shape)).transform(back)
                figures = (size, start, start + size) if is_line else (size, 100 * size)
                standing = "" if isnan(piece.value) else thematic.standing.label
                warnings = " | ".join(dict.fromkeys((*piece.warnings, *of_position, *doubts)))
                share = 100 * size / whole if whole else nan
                cells = (piece.value, *figures, share, standing, warnings)
                add_row(sink, [*feature.attributes(), *cells], outline)
                totals[None if isnan(piece.value) else piece.value] += size
                start += size
                failed, warned = failed + isnan(piece.value), warned + bool(warnings)
            if not pieces:
                reason = tr("It has no length or area, or its coordinates do not fit its CRS.")
                add_row(sink, [*feature.attributes(), *[nan] * len(numbers), "", reason])
                failed, warned = failed + 1, warned + 1
            run.progress(tr("Cutting by zone"), done / max(source.featureCount(), done))
        _report(run, thematic, totals, tr("km") if is_line else tr("km²"))
        counts = {tr("Pieces without a zone"): failed, tr("Pieces with warnings"): warned}
        run.warn([*doubts, *(f"{what}: {count}" for what, count in counts.items() if count)])
        return {"OUTPUT": address, "FAILED": failed}


def _map(run: Run) -> tuple[ValuedMap, ThematicMap]:
    if run.is_given("ZONING"):
        valued = valued_map(run, "ZONING", "VALUE_FIELD")
    else:
        valued = own_copy(run.choice("MAP", CARRIED_MAPS).load)
    side = run.choice("SIDE", SIDES)
    if not (valued.zoning or side or valued.quantity.side):
        raise InputError(
            tr("{layer} does not say which values are severer. Choose {@side}.", layer=valued.name)
        )
    with CACHED_MAPS:
        return valued, thematic_map(valued, side=side)


def _pieces(
    feature: QgsFeature, system: CoordinateSystem, cutter: ZoneCutter
) -> tuple[list[Piece], list[str]]:
    """Return a feature's pieces, and the doubts about its position."""
    if (shape := flat_shape(feature.geometry())) is None:
        return [], []
    try:
        (shape,) = system.shapes_to_lonlat(np.array([shape], dtype=object))
    except shapely.errors.GEOSException:  # a ring with corners that have no place on the Earth
        return [], []
    lon, lat = shapely.get_coordinates(shape).T
    if not (abs(lon) <= 360).all():
        return [], []
    repair = [] if shape.is_valid else [tr("Its outline was invalid, and is repaired.")]
    return cutter.pieces(shape), [*repair, *system.datum_warnings(lon=lon, lat=lat)]


def _size(shape: shapely.Geometry, ruler: QgsDistanceArea) -> float:
    """Return km² or km, along the edges as they are drawn rather than the shortest way."""
    if shape.area:
        return float(ground_area_km2(shape))
    return ruler.measureLength(_geometry(shapely.segmentize(shape, STRAIGHT_DEGREES))) / 1000


def _geometry(shape: shapely.Geometry) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(shapely.to_wkb(shape))
    geometry.convertToMultiType()
    return geometry


def _report(run: Run, thematic: ThematicMap, totals: dict[float | None, float], unit: str) -> None:
    names: dict[float | None, str] = {
        value: thematic.quantity.text(value) for value in thematic.values.tolist()
    }
    run.report([("", f"{thematic.wording.title} ({thematic.standing.label})")])
    run.report(
        (name, f"{number(round(totals[value], 4))} {unit}")
        for value, name in (names | {None: tr("No zone")}).items()
        if value in totals
    )
    run.report(("", sentence) for sentence in thematic.wording.height)
