"""What the plugin does in a QGIS that lacks something: it loads, and says what to install.

This must run on Python 3.9, which the macOS build of QGIS 3.40 has, so it imports none of the core.
"""

from __future__ import annotations

import platform
import sys
from gettext import GNUTranslations, NullTranslations
from importlib import import_module
from io import BytesIO
from pathlib import Path

from qgis.core import Qgis, QgsMessageLog
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QLabel

from .identity import qgis_language

_OLDEST_PYTHON = (3, 11)
_OLDEST = {"numpy": (1, 24), "scipy": (1, 10), "shapely": (2, 0)}
# Debian 12 packs only shapely 1.8, and a wheel of 2 breaks on the older GEOS inside QGIS.
_BUILD_SHAPELY = (
    "sudo apt install libgeos-dev python3-dev python3-pip gcc && /usr/bin/pip install --user "
    "--break-system-packages --no-deps --no-binary shapely 'shapely==2.0.*'"
)


def advice() -> str:
    """Return what to install; nothing if the plugin can run."""
    if sys.version_info < _OLDEST_PYTHON:
        return tr(
            "This QGIS has Python {found}, and the plugin needs {needed} or later. "
            "Install a newer QGIS.",
            found=platform.python_version(),
            needed=".".join(map(str, _OLDEST_PYTHON)),
        )
    missing = [
        f"{name} ≥ {'.'.join(map(str, oldest))}"
        for name, oldest in _OLDEST.items()
        if _version(name) < oldest
    ]
    if not missing:
        return ""
    if _is_debian_12() and [name.split()[0] for name in missing] == ["shapely"]:
        return tr(
            "Install {libraries} by running “{command}”, and restart QGIS.",
            libraries=missing[0],
            command=_BUILD_SHAPELY,
        )
    return tr(
        "Install {libraries} for QGIS's own Python, with OSGeo4W Setup or your system's "
        "package manager, and restart QGIS.",
        libraries=", ".join(missing),
    )


def tr(message: str, **values: str) -> str:
    path = Path(__file__).parent / "locale" / qgis_language() / "qgis_plugin.mo"
    catalogue = GNUTranslations(BytesIO(path.read_bytes())) if path.exists() else NullTranslations()
    return catalogue.gettext(message).format(**values)


def _version(name: str) -> tuple[int, ...]:
    try:
        return tuple(map(int, import_module(name).__version__.split(".")[:2]))
    except (ImportError, AttributeError, ValueError):
        return ()


def _is_debian_12() -> bool:
    try:
        return platform.freedesktop_os_release().get("VERSION_CODENAME") == "bookworm"
    except OSError:
        return False


class Unavailable:
    def __init__(self, iface: QgisInterface | None) -> None:
        self._iface = iface
        self._title, self._advice = tr("Geothermal Zones"), advice()

    def initGui(self) -> None:
        self.initProcessing()
        if self._iface:
            # The bar's own text shows one line and cuts the rest.
            text = QLabel(f"{self._title}: {self._advice}")
            text.setWordWrap(True)
            text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            item = self._iface.messageBar().createMessage("")
            item.layout().addWidget(text, stretch=1)
            self._iface.messageBar().pushWidget(item, Qgis.MessageLevel.Warning, 0)

    def initProcessing(self) -> None:
        QgsMessageLog.logMessage(self._advice, self._title, Qgis.MessageLevel.Critical, False)

    def unload(self) -> None:
        """Nothing was added."""
