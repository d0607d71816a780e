"""The expression function ``geothermal_zone``."""

from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionFunction,
    QgsGeometry,
    QgsMessageLog,
)

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.geometry.coordinate_system import CoordinateSystem
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.parameters import PARAMETERS
from geothermal_zones.core.store.zoning_file import read_zoning
from geothermal_zones.core.tables.numbers import parse_number
from geothermal_zones.core.tables.units import METRES
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.zoning.result import Zoning

from .geometry import coordinate_system, flat_shape
from .identity import TITLE
from .layer_sources import file_state
from .toolbox import CACHED_MAPS
from .wording import localised

NAME = "geothermal_zone"
_registered: list[QgsExpressionFunction] = []  # QGIS does not keep the Python object alive


@localised
def register_function() -> None:
    _registered.append(_ZoneFunction())
    QgsExpression.registerFunction(_registered[-1])


def unregister_function() -> None:
    QgsExpression.unregisterFunction(NAME)
    _registered.clear()


class _ZoneFunction(QgsExpressionFunction):
    def __init__(self) -> None:
        parameters = [
            QgsExpressionFunction.Parameter("geometry"),
            QgsExpressionFunction.Parameter("zoning", True, "delta_c0"),
            QgsExpressionFunction.Parameter("crs", True, ""),
            QgsExpressionFunction.Parameter("elevation_m", True, ""),
        ]
        super().__init__(NAME, parameters, tr(TITLE), function_help())

    def usesGeometry(self, node: Any) -> bool:
        return False  # its argument does, and says so itself

    def referencedColumns(self, node: Any) -> set[str]:
        return set()

    @localised
    def func(
        self, values: list[Any], context: QgsExpressionContext, parent: QgsExpression, node: Any
    ) -> float | None:
        geometry, source, crs, elevation_m = values
        try:
            if not isinstance(geometry, QgsGeometry):
                raise InputError(tr("Give a geometry first, such as $geometry."))
            if geometry.isEmpty():
                return None
            shape, system = flat_shape(geometry), _system(crs, context)
            if system:
                (shape,) = system.shapes_to_lonlat(np.array([shape]))
                lon, lat = shapely.get_coordinates(shape).T
                for warning in system.datum_warnings(lon=lon, lat=lat):
                    _log_once(warning)
            with CACHED_MAPS:
                zoning = _zoning(str(source))
                return _at_height(zoning, _severest(zoning, shape), elevation_m)
        except InputError as error:
            parent.setEvalErrorString(f"{NAME}: {error}")
            return None


def _system(named: str, context: QgsExpressionContext | None) -> CoordinateSystem | None:
    def variable(name: str, kind: type) -> Any:
        value = context.variable(name) if context else None
        return value if isinstance(value, kind) else kind()

    crs = (
        QgsCoordinateReferenceSystem(named)
        if named
        else variable("_layer_crs", QgsCoordinateReferenceSystem)
    )
    if named and not crs.isValid():
        raise InputError(tr("“{crs}” is not a CRS. Write it like EPSG:4326.", crs=named))
    transforms = variable("_project_transform_context", QgsCoordinateTransformContext)
    return coordinate_system(crs, transforms)


def _zoning(source: str) -> Zoning:
    if source in PARAMETERS:
        return bundled.zoning(source)
    return _read(Path(source), file_state(Path(source)))


@lru_cache(maxsize=4)
def _read(path: Path, state: object) -> Zoning:
    zoning = read_zoning(path)
    for warning in zoning.edit_warnings:
        _log_once(f"{path.name}: {warning}")
    return zoning


@lru_cache(maxsize=64)
def _log_once(warning: str) -> None:
    """An expression has no other way to warn, and it runs for every feature."""
    QgsMessageLog.logMessage(f"{NAME}: {warning}", tr(TITLE), Qgis.MessageLevel.Warning)


def _severest(zoning: Zoning, shape: shapely.Geometry | None) -> float | None:
    if shape is None or not (abs(shapely.get_coordinates(shape)) <= (360, 90)).all():
        raise InputError(
            tr("The geometry does not fit its CRS. Name the CRS as the third argument.")
        )
    for flaw in zoning.edits.flaws:
        # NULL would read as "outside the territory", and a neighbour's value may be too mild.
        if flaw.kind == "gap" and flaw.shape.intersects(shape):
            raise InputError(zoning.flaw_sentence(flaw))
    shapely.prepare(zoning.shapes)
    touched = zoning.values[shapely.intersects(zoning.shapes, shape)]
    return float(touched[-1]) if len(touched) else None


def _at_height(zoning: Zoning, value: float | None, given: Any) -> float | None:
    rule = zoning.height_rule
    if value is None or rule is None:
        return value
    elevation_m = np.array(np.nan if given == "" else parse_number(given, unit=METRES))
    if rule.fitted_between_m and np.isnan(elevation_m):
        advice = tr("Give the site's height as the argument elevation_m.")
        raise InputError(f"{rule.sentence(zoning.settings.quantity)} {advice}")
    for concerned, doubt in zoning.height_doubts(elevation_m):
        if concerned:
            _log_once(doubt)
    return float(rule.apply(value, elevation_m))


def function_help() -> str:
    paragraphs = (
        f"<b>{NAME}</b>(geometry [, zoning] [, crs] [, elevation_m])",
        tr(
            "Returns the value of the zone in which a geometry lies: the severest if it touches "
            "several, and NULL outside the territory."
        ),
        tr(
            "zoning: 'delta_c0' (the default), 't_c0' or 't_w0' for a bundled map of Ukraine, "
            "whose standing is “rebuilt”; or the path of a zoning file."
        ),
        tr("crs: that of the geometry. By default the layer's, or else WGS 84."),
        tr("elevation_m: the site's height. Without it, no height rule is applied."),
        f"<code>{NAME}($geometry)<br>{NAME}(make_point(30.52, 50.45), 't_c0', 'EPSG:4326')</code>",
    )
    return "".join(f"<p>{paragraph}</p>" for paragraph in paragraphs)
