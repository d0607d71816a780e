"""The site panel's inputs: service life, η, height, the element and the zoning."""

from typing import Any

from qgis.core import Qgis, QgsProject, QgsVectorLayer
from qgis.gui import QgsDoubleSpinBox, QgsMapLayerComboBox
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QWidget

from geothermal_zones.core.actions.choices import Choices
from geothermal_zones.core.actions.coefficients import LIFE_RANGE_YEARS, SHARES
from geothermal_zones.core.actions.elements import MATERIALS, SHADED, SURFACES, element_from
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.sites.site import ELEVATION_RANGE_M

from ..layer_sources import is_zoning
from ..wording import label

_OWN_INCREMENT = "theta4"


class SiteForm(QWidget):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._rows = QFormLayout(self)
        self._rows.setContentsMargins(0, 0, 0, 0)
        self._rows.setVerticalSpacing(3)
        self.keywords: list[str] = []  # of the options that it has a control for
        usual = Choices()
        self.life = self._number("life_years", LIFE_RANGE_YEARS, 0, 10, usual.life_years)
        self.eta = self._number("eta", (SHARES[0], SHARES[-1]), 3, SHARES[2], usual.eta)
        self.elevation = self._number("elevation_m", (0, ELEVATION_RANGE_M[1]), 0, 100)
        materials = {name: tr(name) for name in MATERIALS}
        self.element = self._choice("element", {None: tr("none: the air")} | materials)
        self.thickness = self._number("thickness_cm", (0, 2000), 1, 5)
        surfaces = {name: tr(name) for name in (SHADED, *SURFACES)}
        self.surface = self._choice("surface", surfaces | {_OWN_INCREMENT: tr("θ4 of your own")})
        self.absorptance = self._number("absorptance", (0, 1), 2, 0.05)
        self.theta4 = self._number("theta4", (0, 60), 1, 1)
        self.zoning = QgsMapLayerComboBox()
        self.zoning.setFilters(Qgis.LayerFilter.PolygonLayer)
        self.zoning.setAllowEmptyLayer(True, tr("bundled"))
        self.zoning.setLayer(None)
        self.zoning.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self._add("zoning", self.zoning)
        self.zoning.layerChanged.connect(self._announce)
        QgsProject.instance().layersAdded.connect(self._offer_only_zonings)
        self._offer_only_zonings()
        self._announce()

    def choices(self) -> Choices:
        surface = self.surface.currentData() if self._applies(self.surface) else None
        element = element_from(
            self.element.currentData(),
            thickness_cm=self._value(self.thickness),
            surface=surface if surface in SURFACES else None,
            absorptance=self._value(self.absorptance),
            theta4=self._value(self.theta4),
        )
        return Choices(life_years=self.life.value(), eta=self.eta.value(), element=element)

    def elevation_m(self) -> float | None:
        return self._value(self.elevation)

    def zoning_layer(self) -> QgsVectorLayer | None:
        return self.zoning.currentLayer()

    def release_project(self) -> None:
        QgsProject.instance().layersAdded.disconnect(self._offer_only_zonings)

    def _number(
        self,
        keyword: str,
        within: tuple[float, float],
        decimals: int,
        step: float,
        usual: float | None = None,
    ) -> QgsDoubleSpinBox:
        """Add a number. Without a usual value, its lowest stands for "not given"."""
        box = QgsDoubleSpinBox()
        box.setDecimals(decimals)
        box.setRange(*within)
        box.setSingleStep(step)
        if usual is None:
            box.setClearValueMode(QgsDoubleSpinBox.ClearValueMode.MinimumValue, tr("not given"))
        else:
            box.setClearValue(usual)
        box.setValue(box.clearValue())
        box.valueChanged.connect(self._announce)
        self._add(keyword, box)
        return box

    def _choice(self, keyword: str, texts: dict[Any, str]) -> QComboBox:
        box = QComboBox()
        for key, text in texts.items():
            box.addItem(text, key)
        box.currentIndexChanged.connect(self._announce)
        self._add(keyword, box)
        return box

    def _add(self, keyword: str, control: QWidget) -> None:
        self.keywords.append(keyword)
        self._rows.addRow(label(keyword), control)

    def _applies(self, widget: QWidget) -> bool:
        material, surface = self.element.currentData(), self.surface.currentData()
        return {
            self.thickness: material not in (None, "metal"),
            self.surface: material is not None,
            self.absorptance: material is not None and surface in SURFACES,
            self.theta4: material is not None and surface == _OWN_INCREMENT,
        }.get(widget, True)

    def _value(self, box: QgsDoubleSpinBox) -> float | None:
        return box.value() if self._applies(box) and box.value() > box.minimum() else None

    def _announce(self, *_: object) -> None:
        for widget in (self.thickness, self.surface, self.absorptance, self.theta4):
            widget.setVisible(self._applies(widget))
            self._rows.labelForField(widget).setVisible(self._applies(widget))
        self.changed.emit()

    def _offer_only_zonings(self, *_: object) -> None:
        layers = QgsProject.instance().mapLayers().values()
        self.zoning.setExceptedLayerList([layer for layer in layers if not is_zoning(layer)])
