"""End the plugin's background runs: one that outlives its provider crashes QGIS."""

import time

from qgis.core import QgsApplication, QgsProcessingAlgRunnerTask, QgsProcessingProvider, QgsTask
from qgis.PyQt.QtCore import QEventLoop, QThreadPool

_PATIENCE_S = 60
_IDLE_MS = 200


def stop_runs(provider: QgsProcessingProvider) -> None:
    """Cancel the provider's runs, and wait until their dialogs have heard. Other tasks go on."""
    deadline = time.monotonic() + _PATIENCE_S
    while (tasks := _tasks_of(provider)) and time.monotonic() < deadline:
        for task in tasks:
            task.cancel()
        time.sleep(0.02)
        QgsApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    # This ends idle threads: QGIS 3.40 can crash on exit if one outlives its auth manager.
    for pool in (QgsApplication.taskManager().threadPool(), QThreadPool.globalInstance()):
        pool.waitForDone(_IDLE_MS)


def _tasks_of(provider: QgsProcessingProvider) -> list[QgsTask]:
    # A task tells its algorithm only by the title in its description.
    titles = [algorithm.displayName() for algorithm in provider.algorithms()]
    return [
        task
        for task in QgsApplication.taskManager().activeTasks()
        if isinstance(task, QgsProcessingAlgRunnerTask)
        and any(title in task.description() for title in titles)
    ]
