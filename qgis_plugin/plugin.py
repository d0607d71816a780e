"""What the plugin adds to QGIS, and takes away again."""

from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgisInterface

from .algorithms.provider import Provider
from .algorithms.running import stop_runs
from .desktop import Desktop
from .expression import register_function, unregister_function
from .project.saving import DataKeeper
from .watching import EditWatcher
from .wording import localised


class Plugin:
    def __init__(self, iface: QgisInterface | None) -> None:
        self._iface = iface  # None under qgis_process
        self._provider: Provider | None = None
        self._watcher: EditWatcher | None = None
        self._keeper: DataKeeper | None = None
        self.desktop: Desktop | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)
            register_function()
            self._watcher = EditWatcher(QgsProject.instance(), self._iface)
            self._keeper = DataKeeper(QgsProject.instance(), self._iface)

    @localised
    def initGui(self) -> None:
        self.initProcessing()
        self.desktop = Desktop(self._iface)

    def unload(self) -> None:
        if self._provider is not None:
            stop_runs(self._provider)
        if self.desktop is not None:
            self.desktop.remove()
        if self._provider is not None:
            unregister_function()
            QgsApplication.processingRegistry().removeProvider(self._provider)
        for listener in (self._watcher, self._keeper):
            if listener is not None:
                listener.stop()
        self._provider = self._watcher = self._keeper = self.desktop = None
