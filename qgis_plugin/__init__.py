"""The QGIS plugin: glue between QGIS and ``geothermal_zones.core``.

``tools.build_plugin`` packs the core inside this folder and makes the imports of it relative.
"""

from typing import Any


def classFactory(iface: Any) -> Any:
    from .requirements import Unavailable, missing_libraries

    if missing := missing_libraries():
        return Unavailable(iface, missing)
    from .plugin import Plugin

    return Plugin(iface)
