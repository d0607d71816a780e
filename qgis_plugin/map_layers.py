"""A map as styled QGIS layers."""

from pathlib import Path

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsLayerTreeGroup,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument

from geothermal_zones.core.geometry.longitudes import lon_range
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.style import qml as styles
from geothermal_zones.core.style import wording
from geothermal_zones.core.style.map_content import thematic_map
from geothermal_zones.core.style.thematic import ThematicMap

from .aliases import column_aliases, set_aliases
from .antimeridian import hide_cut
from .layer_sources import TABLE_PROPERTY, CarriedMap, file_of
from .map_files import bundled_file, snapshot_file
from .toolbox import CACHED_MAPS

OWN_PROPERTY = "geothermalzones/own"
ZONES_PROPERTY = "geothermalzones/zones"


def open_layer(path: str, table: str, name: str, qml: str | None = None) -> QgsVectorLayer:
    layer = QgsVectorLayer(f"{path}|layername={table}", name, "ogr")
    if qml:
        apply_qml(qml, layer)
    set_aliases(layer, column_aliases(layer.fields().names()))
    layer.setCustomProperty(OWN_PROPERTY, True)
    return layer


def map_layers(path: str, thematic: ThematicMap, *, grey: bool = False) -> list[QgsVectorLayer]:
    """Open a zoning file or a snapshot. The layers are listed from the bottom up."""
    layers = [open_layer(path, "zones", "")]
    describe_zones(layers[0], thematic, grey=grey)
    if thematic.regions:
        layers.append(open_layer(path, "regions", tr(wording.REGION_BORDER), styles.regions_qml()))
    if thematic.zoning and thematic.zoning.settings.corrections:
        qml = styles.corrections_qml()
        layers.append(open_layer(path, "corrections", tr(wording.CORRECTED), qml))
    if lon_range(thematic.shapes)[1] > 180:
        for layer in layers:
            hide_cut(layer)
    if thematic.zoning:
        layers.append(open_layer(path, "stations", tr(wording.STATION), styles.stations_qml()))
    return layers


def add_carried_map(project: QgsProject, carried: CarriedMap) -> list[QgsVectorLayer]:
    with CACHED_MAPS:
        valued = carried.load()
        thematic = thematic_map(valued)
        path = bundled_file(carried.parameter) if thematic.zoning else snapshot_file(thematic)
    layers = map_layers(path, thematic)
    layers[0].setName(f"{thematic.wording.legend_heading} ({valued.standing.label})")
    if not thematic.zoning:
        layers[0].setCustomProperty(TABLE_PROPERTY, carried.parameter)
        layers[0].setDisplayExpression('"name"')
        name = tr("Bundled stations (not those behind the table)")
        layers.append(open_layer(bundled_file("delta_c0"), "stations", name, styles.stations_qml()))
    for layer in layers:
        layer.setReadOnly()
    hide_zone_maps(project)
    add_group(project, carried.title, layers)
    return layers


def add_group(project: QgsProject, name: str, layers: list[QgsVectorLayer]) -> QgsLayerTreeGroup:
    """Add a group above other maps, but below the user's own points and lines."""
    root = project.layerTreeRoot()
    thin = (Qgis.GeometryType.Point, Qgis.GeometryType.Line)
    place = 0
    for node in root.children():
        layer = node.layer() if hasattr(node, "layer") else None
        if not (isinstance(layer, QgsVectorLayer) and layer.geometryType() in thin):
            break
        place += 1
    group = root.insertGroup(place, name)
    for layer in layers:
        group.insertLayer(0, project.addMapLayer(layer, False)).setExpanded(True)
    return group


def hide_zone_maps(project: QgsProject) -> None:
    """Hide the maps added before: QGIS would draw their labels over a new one."""
    for node in project.layerTreeRoot().findLayers():
        if node.layer() is not None and node.layer().customProperty(ZONES_PROPERTY):
            group = node.parent()
            # A group that the user has added to stays, with all but the zones.
            ours = all(each.customProperty(OWN_PROPERTY) for each in _layers_in(group))
            hidden = group if ours and group.parent() else node
            hidden.setItemVisibilityChecked(False)
            hidden.setExpanded(False)


def reload_layers_of(project: QgsProject | None, path: str) -> list[QgsVectorLayer]:
    """Have the layers that are open on a replaced file read it anew, and return them."""
    layers = project.mapLayers().values() if project else ()
    found = [each for each in layers if Path(file_of(each)).resolve() == Path(path).resolve()]
    for layer in found:
        layer.reload()
        layer.triggerRepaint()
    return found


def describe_zones(zones: QgsVectorLayer, thematic: ThematicMap, *, grey: bool = False) -> None:
    """Give a layer of zones the map's name, colours, labels and notes."""
    words = thematic.wording
    zones.setName(words.legend_heading)
    apply_qml(styles.zones_qml(thematic.values, thematic.quantity, thematic.side, grey=grey), zones)
    aliases = column_aliases(zones.fields().names()) | {"value": words.legend_heading}
    set_aliases(zones, aliases)
    zones.setCustomProperty(ZONES_PROPERTY, True)
    set_metadata(zones, words)


def draw_severest_on_top(zones: QgsVectorLayer, sign: int) -> None:
    """Show, where edited zones overlap, the one that holds."""
    if renderer := zones.renderer():
        order = QgsFeatureRequest.OrderByClause("value", sign > 0, True)
        renderer.setOrderBy(QgsFeatureRequest.OrderBy([order]))
        renderer.setOrderByEnabled(True)
        zones.triggerRepaint()


def set_metadata(zones: QgsVectorLayer, words: wording.Wording) -> None:
    about = zones.metadata()
    about.setTitle(f"{words.title}. {words.subtitle}")
    about.setAbstract("\n".join(words.notes))
    about.setRights(list(words.credits))
    zones.setMetadata(about)


def metric_crs(thematic: ThematicMap) -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem.fromProj(thematic.metric_crs)


def _layers_in(group: QgsLayerTreeGroup) -> list[QgsVectorLayer]:
    return [node.layer() for node in group.findLayers() if node.layer() is not None]


def apply_qml(qml: str, layer: QgsVectorLayer) -> None:
    document = QDomDocument()
    document.setContent(qml)
    layer.importNamedStyle(document)
