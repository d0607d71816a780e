"""The site panel's inputs: service life, η, height, element, building, closure and zoning."""

from typing import Any

from qgis.core import QgsVectorLayer
from qgis.gui import QgsDoubleSpinBox
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QLabel, QWidget

from geothermal_zones.core.actions.choices import (
    BUILDINGS,
    GIVEN_TEMPERATURE_RANGE_C,
    Choices,
    choices_from,
)
from geothermal_zones.core.actions.coefficients import LIFE_RANGE_YEARS, SHARES
from geothermal_zones.core.actions.elements import MATERIALS, PROTECTED, SHADED, SURFACES
from geothermal_zones.core.actions.finishes import FINISHES
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import number, tr
from geothermal_zones.core.sheet.drawing import INK, WARNING_SHADE
from geothermal_zones.core.sites.site import ELEVATION_RANGE_M

from ..wording import label, localised
from .zoning_choice import ZoningChoice

_OWN_INCREMENT = "theta4"


class SiteForm(QWidget):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._rows = QFormLayout(self)
        self._rows.setContentsMargins(0, 0, 0, 0)
        self._rows.setVerticalSpacing(3)
        self.controls: dict[str, QWidget] = {}  # by the option's keyword
        usual = Choices()
        self.life = self._number("life_years", LIFE_RANGE_YEARS, 0, 10, usual.life_years)
        self.eta = self._number("eta", (SHARES[0], SHARES[-1]), 3, SHARES[2], usual.eta)
        self.elevation = self._number("elevation_m", (0, ELEVATION_RANGE_M[1]), 0, 100)
        materials = {name: tr(name) for name in MATERIALS}
        self.element = self._choice("element", {None: tr("none: the air")} | materials)
        self.thickness = self._number("thickness_cm", (0, 2000), 1, 5)
        surfaces = {name: tr(name) for name in (SHADED, *SURFACES)}
        surfaces |= {_OWN_INCREMENT: tr("θ4 of your own"), PROTECTED: tr(PROTECTED)}
        self.surface = self._choice("surface", surfaces)
        finishes = {name: f"{tr(name)}, ρ = {number(value)}" for name, value in FINISHES.items()}
        self.finish = self._choice("finish", {None: tr("ρ of your own")} | finishes)
        self.absorptance = self._number("absorptance", (0, 1), 2, 0.05)
        self.theta4 = self._number("theta4", (0, 60), 1, 1)
        buildings = {name: tr(text) for name, text in BUILDINGS.items()}
        self.building = self._choice("building", buildings)
        self.inside_winter = self._temperature("inside_winter_c")
        self.inside_summer = self._temperature("inside_summer_c")
        closures = {"usual": tr("each method's own"), "mean": tr("means of the 2016 paper")}
        self.closure_kind = self._choice("closure", closures | {"known": tr("known")})
        self.closure = self._temperature("closure_c")
        self.zoning = ZoningChoice()
        self._add("zoning", self.zoning)
        self.zoning.changed.connect(self._announce)
        self.missing_zoning = QLabel()
        self.missing_zoning.setTextFormat(Qt.TextFormat.PlainText)
        self.missing_zoning.setWordWrap(True)
        self.missing_zoning.setStyleSheet(
            f"background: {WARNING_SHADE}; color: {INK}; padding: 4px"
        )
        self._rows.addRow(self.missing_zoning)
        self._announce()

    def choices(self) -> Choices:
        surface, closure = self._chosen(self.surface), self._value(self.closure)
        if self._applies(self.closure) and closure is None:
            raise InputError(tr("Give the {@closure_c}."))
        return choices_from(
            {
                "life_years": self.life.value(),
                "eta": self.eta.value(),
                "element": self.element.currentData(),
                "thickness_cm": self._value(self.thickness),
                "surface": None if surface in (SHADED, _OWN_INCREMENT) else surface,
                "finish": self._chosen(self.finish),
                "absorptance": self._value(self.absorptance),
                "theta4": self._value(self.theta4),
                "building": self._chosen(self.building),
                "inside_winter_c": self._value(self.inside_winter),
                "inside_summer_c": self._value(self.inside_summer),
                "closure_c": closure,
                "mean_closure": self.closure_kind.currentData() == "mean",
            }
        )

    def elevation_m(self) -> float | None:
        return self._value(self.elevation)

    def zoning_layer(self) -> QgsVectorLayer | None:
        return self.zoning.currentLayer()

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

    def _temperature(self, keyword: str) -> QgsDoubleSpinBox:
        low, high = GIVEN_TEMPERATURE_RANGE_C
        return self._number(keyword, (low - 1, high), 1, 1)

    def _choice(self, keyword: str, texts: dict[Any, str]) -> QComboBox:
        box = QComboBox()
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        for key, text in texts.items():
            box.addItem(text, key)
        box.currentIndexChanged.connect(self._announce)
        self._add(keyword, box)
        return box

    def _add(self, keyword: str, control: QWidget) -> None:
        self.controls[keyword] = control
        self._rows.addRow(label(keyword), control)

    def _applicable(self) -> dict[QWidget, bool]:
        """Return the controls that depend on others, and whether each counts now."""
        material = self.element.currentData()
        surface = material and self.surface.currentData()
        building = material and self.building.currentData()
        return {
            self.thickness: material not in (None, "metal") and surface != PROTECTED,
            self.surface: material is not None,
            self.finish: surface in SURFACES,
            self.absorptance: surface in SURFACES and self.finish.currentData() is None,
            self.theta4: surface == _OWN_INCREMENT,
            self.building: material is not None,
            self.inside_winter: building in ("heated", "conditioned"),
            self.inside_summer: building == "conditioned",
            self.closure: self.closure_kind.currentData() == "known",
        }

    def _applies(self, widget: QWidget) -> bool:
        return self._applicable().get(widget, True)

    def _chosen(self, box: QComboBox) -> Any:
        return box.currentData() if self._applies(box) else None

    def _value(self, box: QgsDoubleSpinBox) -> float | None:
        return box.value() if self._applies(box) and box.value() > box.minimum() else None

    @localised
    def _announce(self, *_: object) -> None:
        for widget, applies in self._applicable().items():
            widget.setVisible(applies)
            self._rows.labelForField(widget).setVisible(applies)
        self.missing_zoning.setText(self.zoning.warning())
        self.missing_zoning.setVisible(bool(self.zoning.warning()))
        self.changed.emit()
