"""Short ways to declare an algorithm's parameters."""

from collections.abc import Iterable
from typing import TypeAlias

from qgis.core import (
    Qgis,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsProcessingParameterVectorLayer,
)

from geothermal_zones.core.i18n import tr

from ..wording import label

Parameter: TypeAlias = QgsProcessingParameterDefinition

ANY_LAYER = Qgis.ProcessingSourceType.Vector
POINTS = Qgis.ProcessingSourceType.VectorPoint
POLYGONS = Qgis.ProcessingSourceType.VectorPolygon


def advanced(*parameters: Parameter) -> tuple[Parameter, ...]:
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | Qgis.ProcessingParameterFlag.Advanced)
    return parameters


def explained(parameter: Parameter, help_text: str) -> Parameter:
    parameter.setHelp(help_text)
    return parameter


def zoning(title: str) -> Parameter:
    layer = QgsProcessingParameterVectorLayer("ZONING", title, [POLYGONS])
    return explained(layer, tr("The zones of a file made by “Build a zoning”."))


def features(
    name: str, title: str, kind: Qgis.ProcessingSourceType = ANY_LAYER, *, optional: bool = False
) -> Parameter:
    return QgsProcessingParameterFeatureSource(name, title, [kind], optional=optional)


def polygon_layer(name: str, title: str) -> Parameter:
    return QgsProcessingParameterVectorLayer(name, title, [POLYGONS], optional=True)


def field(name: str, title: str, layer: str, *, several: bool = False) -> Parameter:
    return QgsProcessingParameterField(
        name, title, parentLayerParameterName=layer, allowMultiple=several, optional=True
    )


def number(
    name: str,
    title: str,
    default: float | None = None,
    *,
    within: tuple[float, float] = (0, 1e9),
    decimals: int = 2,
) -> Parameter:
    """Declare a number; without a default it may be left unset."""
    low, high = within
    kind = Qgis.ProcessingNumberParameterType.Double
    parameter = QgsProcessingParameterNumber(name, title, kind, default, default is None, low, high)
    parameter.setMetadata({"widget_wrapper": {"decimals": decimals}})
    return parameter


def choice(name: str, title: str, options: Iterable[str], default: int = 0) -> Parameter:
    return QgsProcessingParameterEnum(name, title, list(options), defaultValue=default)


def flag(name: str, title: str, default: bool = False) -> Parameter:
    return QgsProcessingParameterBoolean(name, title, default)


def text(name: str, title: str) -> Parameter:
    return QgsProcessingParameterString(name, title, optional=True)


def calibration() -> Parameter:
    return QgsProcessingParameterFile(
        "CALIBRATION", label("calibration"), extension="json", optional=True
    )


def overwrite() -> Parameter:
    return flag("OVERWRITE", label("overwrite"))
