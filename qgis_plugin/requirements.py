"""What the plugin does in a QGIS that lacks a library: it loads, and says what to install."""

import platform
from importlib import import_module

from qgis.core import Qgis, QgsMessageLog
from qgis.gui import QgisInterface

from geothermal_zones.core.i18n import tr

from .wording import TITLE, localised

_OLDEST = {"numpy": (1, 24), "scipy": (1, 10), "shapely": (2, 0)}
# Debian 12 packs only shapely 1.8, and a wheel of 2 breaks on the older GEOS inside QGIS.
_BUILD_SHAPELY = (
    "sudo apt install libgeos-dev python3-dev python3-pip gcc && /usr/bin/pip install --user "
    "--break-system-packages --no-deps --no-binary shapely 'shapely==2.0.*'"
)


def missing_libraries() -> list[str]:
    return [
        f"{name} ≥ {major}.{minor}"
        for name, (major, minor) in _OLDEST.items()
        if _version(name) < (major, minor)
    ]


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
    def __init__(self, iface: QgisInterface | None, missing: list[str]) -> None:
        self._iface, self._missing = iface, missing

    @localised
    def initGui(self) -> None:
        if self._iface:
            self._iface.messageBar().pushMessage(
                tr(TITLE), self._advice(), Qgis.MessageLevel.Warning, 0
            )

    @localised
    def initProcessing(self) -> None:
        QgsMessageLog.logMessage(self._advice(), tr(TITLE), Qgis.MessageLevel.Critical)

    def unload(self) -> None:
        """Nothing was added."""

    def _advice(self) -> str:
        if _is_debian_12() and [name.split()[0] for name in self._missing] == ["shapely"]:
            return tr(
                "Install {libraries} by running “{command}”, and restart QGIS.",
                libraries=self._missing[0],
                command=_BUILD_SHAPELY,
            )
        return tr(
            "Install {libraries} for QGIS's own Python, with OSGeo4W Setup or your system's "
            "package manager, and restart QGIS.",
            libraries=", ".join(self._missing),
        )
