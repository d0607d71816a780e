"""Tell the user something outside any form: in the log, and in the message bar if there is one."""

from html import escape

from qgis.core import Qgis, QgsMessageLog
from qgis.gui import QgisInterface

from geothermal_zones.core.i18n import tr

from .identity import TITLE


def tell(
    iface: QgisInterface | None, text: str, level: Qgis.MessageLevel = Qgis.MessageLevel.Warning
) -> None:
    QgsMessageLog.logMessage(text, tr(TITLE), level)
    if iface:
        iface.messageBar().pushMessage(tr(TITLE), escape(text, quote=False), level)
