"""The plugin's icons."""

from pathlib import Path

from qgis.PyQt.QtGui import QIcon


def icon(name: str = "icon") -> QIcon:
    return QIcon(str(Path(__file__).with_name(f"{name}.svg")))
