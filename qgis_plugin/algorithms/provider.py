"""The plugin's branch of the Processing toolbox."""

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from geothermal_zones.core.i18n import tr

from ..icon import icon
from ..identity import TITLE
from ..wording import localised
from .adopt_edits import AdoptEdits
from .annex import Annex
from .build import Build
from .compare import Compare
from .layout import Layout
from .lookup import Lookup
from .rebuild import RebuildZoning
from .split import SplitByZone
from .stations import StationParameters
from .sweep import Sweep

PROVIDER_ID = "geothermalzones"
ALGORITHMS = (
    StationParameters,
    Build,
    Lookup,
    SplitByZone,
    Compare,
    Layout,
    AdoptEdits,
    RebuildZoning,
    Sweep,
    Annex,
)


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return PROVIDER_ID

    @localised
    def name(self) -> str:
        return tr(TITLE)

    def icon(self) -> QIcon:
        return icon()

    def defaultVectorFileExtension(self, hasGeometry: bool = True) -> str:
        return "gpkg"

    def defaultRasterFileExtension(self) -> str:
        return "tif"

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
