"""The panel's zoning, options and title block, saved with the project."""

import json
from collections.abc import Callable, Mapping
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtWidgets import QComboBox, QDoubleSpinBox, QLineEdit, QWidget

from geothermal_zones.core.i18n import tr

from ..wording import localised
from .zoning_choice import ZoningChoice

_ENTRY = ("geothermalzones", "panel")


class PanelMemory(QObject):
    def __init__(self, controls: Mapping[str, QWidget], warn: Callable[[str], None]) -> None:
        super().__init__()
        self._project, self._controls, self._warn = QgsProject.instance(), controls, warn
        self._usual = self._saved = self._state()
        self._is_restoring = False
        self._project.writeProject.connect(self._write)
        self._project.readProject.connect(self._read)
        self._project.cleared.connect(self._forget)
        self._read()

    def stop(self) -> None:
        self._project.writeProject.disconnect(self._write)
        self._project.readProject.disconnect(self._read)
        self._project.cleared.disconnect(self._forget)

    def note_change(self, *_: object) -> None:
        """Have QGIS offer to save a project whose choices have changed."""
        if self._project.fileName() and not self._is_restoring and self._state() != self._saved:
            self._project.setDirty(True)

    def _state(self) -> dict[str, Any]:
        return {keyword: _value(control) for keyword, control in self._controls.items()}

    def _write(self, *_: object) -> None:
        self._saved = self._state()
        if self._saved == self._usual:  # other people's projects carry nothing of the plugin
            self._project.removeEntry(*_ENTRY)
        else:
            self._project.writeEntry(*_ENTRY, json.dumps(self._saved, ensure_ascii=False))

    def _forget(self) -> None:
        self._restore({})
        self._project.setDirty(False)

    @localised
    def _read(self, *_: object) -> None:
        try:
            is_whole = self._restore(dict(json.loads(self._project.readEntry(*_ENTRY, "{}")[0])))
        except (TypeError, ValueError):
            is_whole = False
        if not is_whole:
            self._warn(tr("Some of the site panel's saved options cannot be read. Check them all."))
        for control in self._controls.values():
            if isinstance(control, ZoningChoice) and control.warning():
                self._warn(control.warning())

    def _restore(self, saved: dict[str, Any]) -> bool:
        wanted, self._is_restoring = self._usual | saved, True
        try:
            for keyword, control in self._controls.items():
                if _value(control) != wanted[keyword]:
                    _set(control, wanted[keyword])
        finally:
            self._saved, self._is_restoring = self._state(), False
        return self._saved == wanted


def _value(control: QWidget) -> Any:
    if isinstance(control, ZoningChoice):
        return control.state()
    if isinstance(control, QComboBox):
        return control.currentData()
    return control.value() if isinstance(control, QDoubleSpinBox) else control.text()


def _set(control: QWidget, value: Any) -> None:
    """Leave the control as it is if the value is not one of its own."""
    if isinstance(control, ZoningChoice):
        if value is None or (isinstance(value, dict) and value.keys() == {"id", "name"}):
            control.restore(value)
    elif isinstance(control, QComboBox):
        keys = [control.itemData(at) for at in range(control.count())]
        if value in keys:
            control.setCurrentIndex(keys.index(value))
    elif isinstance(control, QDoubleSpinBox) and isinstance(value, int | float):
        control.setValue(value)
    elif isinstance(control, QLineEdit) and isinstance(value, str):
        control.setText(value)
