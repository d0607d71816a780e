"""The cross on the map that shows which site the panel answers for."""

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsPointXY, QgsProject
from qgis.gui import QgsMapCanvas, QgsVertexMarker
from qgis.PyQt.QtGui import QColor

from geothermal_zones.core.sites.site import Site
from geothermal_zones.core.style.colours import SEVERER

from ..geometry import wgs84


class SiteMarker:
    def __init__(self, canvas: QgsMapCanvas) -> None:
        self._canvas = canvas
        self._site: Site | None = None
        self._cross = QgsVertexMarker(canvas)
        self._cross.setIconType(QgsVertexMarker.IconType.ICON_CROSS)
        self._cross.setColor(QColor(SEVERER))
        self._cross.setIconSize(16)
        self._cross.setPenWidth(3)
        self._cross.hide()
        canvas.destinationCrsChanged.connect(self._move)

    def show(self, site: Site | None) -> None:
        self._site = site
        self._move()

    def bring_into_view(self) -> None:
        if self._cross.isVisible() and not self._canvas.extent().contains(self._cross.center()):
            self._canvas.setCenter(self._cross.center())
            self._canvas.refresh()

    def remove(self) -> None:
        self._canvas.destinationCrsChanged.disconnect(self._move)
        self._canvas.scene().removeItem(self._cross)

    def _move(self) -> None:
        self._cross.hide()
        if self._site is None or self._site.lon is None:
            return
        crs = self._canvas.mapSettings().destinationCrs()
        to_canvas = QgsCoordinateTransform(wgs84(), crs, QgsProject.instance())
        try:
            self._cross.setCenter(to_canvas.transform(QgsPointXY(self._site.lon, self._site.lat)))
        except QgsCsException:
            return  # beyond what this projection can show
        self._cross.show()
