"""The smoothed field as a GeoTIFF, and as a layer in the zones' colours."""

import math
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsRasterLayer,
    QgsSingleBandPseudoColorRenderer,
)
from qgis.PyQt.QtGui import QColor

from geothermal_zones.core.i18n import tr
from geothermal_zones.core.store.atomic import atomic_output, write_failure
from geothermal_zones.core.style.colours import zone_colours
from geothermal_zones.core.style.thematic import ThematicMap
from geothermal_zones.core.zoning.surfaces import Surfaces

from .map_layers import OWN_PROPERTY
from .toolbox import memory_raster, spatial_reference

_BANDS = ("mean", "deviation", "bound")


def write_field(fields: Surfaces, crs: str, path: Path) -> None:
    raster = memory_raster([getattr(fields, name)[::-1] for name in _BANDS], gdal.GDT_Float32)
    cell_m = 1000 * (fields.east_km[1] - fields.east_km[0])
    west, north = 1000 * fields.east_km[0] - cell_m / 2, 1000 * fields.north_km[-1] + cell_m / 2
    raster.SetGeoTransform((west, cell_m, 0, north, 0, -cell_m))
    raster.SetSpatialRef(spatial_reference(crs))
    for number, name in enumerate(_BANDS, 1):
        raster.GetRasterBand(number).SetDescription(name)
        raster.GetRasterBand(number).SetNoDataValue(math.nan)
    with atomic_output(path) as draft:
        try:
            driver = gdal.GetDriverByName("GTiff")
            written = bool(driver.CreateCopy(str(draft), raster, options=["COMPRESS=DEFLATE"]))
        except RuntimeError:  # another plugin may have turned GDAL's exceptions on
            written = False
        if not written:
            raise write_failure(path, gdal.GetLastErrorMsg())
    # QGIS keeps an older raster's statistics here.
    path.with_name(f"{path.name}.aux.xml").unlink(missing_ok=True)


def field_layer(path: str, thematic: ThematicMap) -> QgsRasterLayer:
    layer = QgsRasterLayer(path, tr("Smoothed field") + f": {thematic.wording.legend_heading}")
    colours = zone_colours((0, 0.25, 0.5, 0.75, 1), thematic.side)
    low, *middle, high = (QgsGradientStop(at, QColor(colours[at])) for at in sorted(colours))
    figures = layer.dataProvider().bandStatistics(1)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1)
    renderer.setClassificationMin(figures.minimumValue)
    renderer.setClassificationMax(figures.maximumValue)
    renderer.createShader(QgsGradientColorRamp(low.color, high.color, False, middle))
    layer.setRenderer(renderer)
    layer.setCustomProperty(OWN_PROPERTY, True)
    return layer
