"""Do something on the main thread, where a project's layers live, from an algorithm's thread."""

from collections.abc import Callable
from contextvars import copy_context
from threading import Event
from typing import TypeVar

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QObject, Qt, QThread, pyqtSignal, pyqtSlot

_Result = TypeVar("_Result")


class _Errand(QObject):
    sent = pyqtSignal()

    def __init__(self, act: Callable[[], None]) -> None:
        super().__init__()
        self._act = act
        self.moveToThread(QgsApplication.instance().thread())
        self.sent.connect(self._run, Qt.ConnectionType.QueuedConnection)

    @pyqtSlot()
    def _run(self) -> None:
        self._act()


def is_main_thread() -> bool:
    return QThread.currentThread() == QgsApplication.instance().thread()


def on_main_thread(act: Callable[[], _Result]) -> _Result:
    """Wait for ``act``, which speaks the caller's language, and pass on its result or error."""
    if is_main_thread():
        return act()
    context, done = copy_context(), Event()
    results: list[_Result] = []
    errors: list[Exception] = []

    def attempt() -> None:
        try:
            results.append(context.run(act))
        except Exception as error:
            errors.append(error)
        finally:
            done.set()

    errand = _Errand(attempt)
    errand.sent.emit()
    done.wait()
    if errors:
        raise errors[0]
    return results[0]
