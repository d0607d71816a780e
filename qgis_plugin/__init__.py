"""The QGIS plugin: glue between QGIS and the portable part of ``geothermal_zones``.

``tools.build_plugin`` packs that part inside this folder and makes the imports of it relative.
"""

from typing import Any


def classFactory(iface: Any) -> Any:
    from .requirements import Unavailable, missing_libraries

    if missing := missing_libraries():
        return Unavailable(iface, missing)
    from .plugin import Plugin

    return Plugin(iface)
