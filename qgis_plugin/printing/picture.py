"""A map with its legend and scale, as a picture for a document that words it itself."""

from dataclasses import replace

from qgis.core import QgsLayoutExporter, QgsLayoutItem, QgsProject
from qgis.PyQt.QtCore import QBuffer, QIODevice, QRectF, QSize

from geothermal_zones.core.reports.report import Picture
from geothermal_zones.core.sheet.drawing import PICTURE_DPI
from geothermal_zones.core.style.framing import Framing
from geothermal_zones.core.style.thematic import ThematicMap

from ..map_files import snapshot_file
from ..map_layers import metric_crs
from .layers import Look, print_layers
from .layout import Paper, make_layout
from .views import View, extent_in

# Without its margins it is as wide as a document's text, so that no lettering is shrunk.
_PAPER = Paper((150, 192), 1.0)
_WITH_INSETS = Paper((192, 192), 1.0)


def map_picture(framing: Framing, *, grey: bool) -> Picture:
    """Call it on the main thread."""
    project, content = QgsProject(), framing.main.part_of or framing.main

    def view(part: ThematicMap, name: str = "") -> View:
        crs = metric_crs(part)
        return View(
            crs=crs, extent=extent_in(crs, part.land, project.transformContext()), name=name
        )

    look = Look(style="grey" if grey else "colour", type_size=1, stations=False, region_names=False)
    layers = print_layers(snapshot_file(content), content, look)
    project.addMapLayers(layers.drawn)
    views = [view(framing.main), *(view(each.content, each.name) for each in framing.insets)]
    words = replace(content.wording, title="", subtitle="", notes=(), credits=())
    layout = make_layout(project, words, layers, views, _WITH_INSETS if framing.insets else _PAPER)
    box = QRectF()
    for item in layout.items():
        if isinstance(item, QgsLayoutItem) and item.id() and getattr(item, "text", item.id)():
            box = box.united(item.sceneBoundingRect())
    box.adjust(-1, -1, 1, 1)
    image = QgsLayoutExporter(layout).renderRegionToImage(box, QSize(), PICTURE_DPI)
    png = QBuffer()
    png.open(QIODevice.OpenModeFlag.WriteOnly)
    image.save(png, "PNG")
    return Picture(bytes(png.data()), box.width(), box.height())
