"""Open an algorithm's files as styled layers, where the user asked to open them."""

from collections.abc import Callable
from itertools import count

from qgis.core import QgsMapLayer, QgsProcessingContext

from geothermal_zones.core.i18n import tr

from ..map_layers import hide_zone_maps
from .base import Run


def load_instead(
    run: Run, path: str, layers: Callable[[], list[QgsMapLayer]], group: str, lowest: int = 0
) -> None:
    """Have Processing open these layers, listed from the bottom up, in place of the bare file."""
    waiting = run.context.layersToLoadOnCompletion()
    if (asked := waiting.pop(path, None)) is None:
        return
    if "|" in path:  # QGIS would open the file that is named by what stands before it
        run.warn([tr("{path} is saved, but QGIS cannot open a path with “|”.", path=path)])
    opened = [] if "|" in path else layers()
    if opened and group and asked.project:
        hide_zone_maps(asked.project)
        # Processing would put the layers into an older group of this name, perhaps a hidden one.
        group = unused_name(group, asked.project.layerTreeRoot().findGroup)
    for height, layer in enumerate(opened, lowest):
        details = QgsProcessingContext.LayerDetails(layer.name(), asked.project, asked.outputName)
        details.forceName, details.groupName, details.layerSortKey = True, group, height
        waiting[layer.id()] = details
        run.context.temporaryLayerStore().addMapLayer(layer)
    run.context.setLayersToLoadOnCompletion(waiting)


def unused_name(name: str, find: Callable[[str], object]) -> str:
    """Number a name until ``find`` returns None for it."""
    names = (name if number == 1 else f"{name} ({number})" for number in count(1))
    return next(each for each in names if find(each) is None)
