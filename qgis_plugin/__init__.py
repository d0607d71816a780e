"""The QGIS plugin: glue between QGIS and ``geothermal_zones.core``.

``tools.build_plugin`` packs the core inside this folder and makes the imports of it relative.
"""

from typing import Any


def classFactory(iface: Any) -> Any:
    from .requirements import Unavailable, advice

    if advice():
        return Unavailable(iface)
    from .plugin import Plugin

    return Plugin(iface)
