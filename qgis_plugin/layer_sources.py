"""What stands behind a layer: a file, a zoning, or one of the maps that the plugin carries."""

from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProviderRegistry, QgsVectorLayer

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.parameters import parameter_of
from geothermal_zones.core.store.zoning_file import is_foreign, read_zoning
from geothermal_zones.core.style.wording import map_title
from geothermal_zones.core.ukraine.bundled import ZONED_PARAMETERS
from geothermal_zones.core.ukraine.named_maps import named_map
from geothermal_zones.core.zoning.result import Zoning
from geothermal_zones.core.zoning.valued_map import ValuedMap

# A layer's custom property: the parameter of the oblast table that it shows.
TABLE_PROPERTY = "geothermalzones/oblast_table"


@dataclass(frozen=True)
class CarriedMap:
    name: str  # one of ``NAMED_MAPS``
    parameter: str

    @property
    def title(self) -> str:
        kind = tr("rebuilt zoning") if self.name == "bundled" else tr("oblast table of 2024")
        return f"{map_title(parameter_of(self.parameter))}: {kind}"

    def load(self) -> ValuedMap:
        return named_map(self.name, self.parameter)


CARRIED_MAPS = (
    *(CarriedMap("bundled", parameter) for parameter in ZONED_PARAMETERS),
    CarriedMap("oblast-table", "delta_c0"),
    CarriedMap("oblast-table", "delta_w0"),
)


def file_of(layer: QgsMapLayer) -> str:
    return _address(layer).get("path") or ""


def file_state(path: Path) -> tuple[tuple[int, int], ...]:
    """Return something that changes whenever a GeoPackage does."""
    # While QGIS has the file open, saved edits lie in its write-ahead log.
    parts = (part.stat() for part in (path, Path(f"{path}-wal")) if part.is_file())
    return tuple((part.st_mtime_ns, part.st_size) for part in parts)


def is_zoning(layer: QgsMapLayer) -> bool:
    """Say whether a layer is the zones of a zoning file, and not another layer kept there."""
    path, name = file_of(layer), _address(layer).get("layerName") or "zones"
    return name == "zones" and Path(path).is_file() and not is_foreign(path)


def zoning_of(layer: QgsVectorLayer) -> Zoning:
    if not is_zoning(layer):
        raise InputError(
            tr(
                "{layer} is not a zoning. Choose the zones of a file made by “Build a zoning”.",
                layer=layer.name(),
            )
        )
    if layer.isModified():
        raise InputError(tr("{layer} has unsaved edits. Save or discard them.", layer=layer.name()))
    return read_zoning(file_of(layer))


def known_map(layer: QgsVectorLayer) -> ValuedMap | None:
    """Return the zoning or the oblast table that a layer shows; None for any other layer."""
    if is_zoning(layer):
        return ValuedMap.of(zoning_of(layer), Path(file_of(layer)).name)
    parameter = layer.customProperty(TABLE_PROPERTY)
    return named_map("oblast-table", parameter) if parameter and layer.readOnly() else None


def _address(layer: QgsMapLayer) -> dict[str, str]:
    return QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
