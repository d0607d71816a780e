"""The plugin's name and QGIS's language. Like ``requirements``, this must run on Python 3.9."""

from qgis.core import QgsApplication

TITLE = "Geothermal Zones"


def qgis_language() -> str:
    return (QgsApplication.instance().translation() or QgsApplication.locale())[:2].lower()
