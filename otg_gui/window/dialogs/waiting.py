"""Long work behind a progress dialog, with the window still alive."""

import threading
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QProgressBar, QWidget

from otg_gui.model.background.child import Child
from otg_gui.window.widgets import Label, column
from solver.formats.progress import Progress

Result = TypeVar("Result")

_UNNOTICED_SECONDS = 0.15
_POLL_MS = 30


class Cancelled(Exception):
    pass


class _Waiting(QDialog):
    """Stays until `is_done`. Cancel only asks the work to stop."""

    def __init__(
        self, parent: QWidget, text: str, is_done: Callable[[], bool], cancel: Callable[[], None]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Working")
        self.setMinimumWidth(360)
        self.fraction: Callable[[], float] = lambda: 0
        self._is_done, self._cancel = is_done, cancel
        self._bar = QProgressBar(maximum=0, textVisible=False)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(Label(text), self._bar, buttons))
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)

    def wait(self) -> None:
        self._timer.start()
        self.exec()
        self._timer.stop()
        self.deleteLater()

    def reject(self) -> None:
        self._cancel()

    def _poll(self) -> None:
        if self._is_done():
            self.accept()
        elif fraction := self.fraction():
            self._bar.setMaximum(100)
            self._bar.setTextVisible(True)
            self._bar.setValue(round(100 * fraction))


def in_thread(
    parent: QWidget,
    text: str,
    work: Callable[[Progress], Result],
    on_cancel: Callable[[], None] | None = None,
) -> Result:
    """What `work` returns or raises. After Cancel, its next report of progress raises `Cancelled`."""
    cancelled, fraction = threading.Event(), 0.0
    outcome: list[Result | Exception] = []

    def progress(done: float) -> None:
        nonlocal fraction
        fraction = done
        if cancelled.is_set():
            raise Cancelled

    def cancel() -> None:
        cancelled.set()
        if on_cancel:
            on_cancel()

    def run() -> None:
        try:
            outcome.append(work(progress))
        except Exception as error:
            outcome.append(Cancelled() if cancelled.is_set() else error)

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    thread.join(_UNNOTICED_SECONDS)
    if not outcome:
        dialog = _Waiting(parent, text, lambda: bool(outcome), cancel)
        dialog.fraction = lambda: fraction
        dialog.wait()
    thread.join()
    if isinstance(outcome[0], Exception):
        raise outcome[0]
    return outcome[0]


def in_child(parent: QWidget, text: str, function: Callable[..., Result], *arguments: Any) -> Result:
    """For work that holds Python's lock for seconds on end, as the JSON parser does.

    The function gets a `Progress` as its last argument.
    """
    child = Child()
    try:
        return in_thread(parent, text, partial(child.call, function, arguments), child.process.kill)
    finally:
        child.kill()


def until(parent: QWidget, text: str, is_done: Callable[[], bool]) -> None:
    """Wait for something that the event loop will bring about. Raises `Cancelled`."""
    cancelled = threading.Event()
    if not is_done():
        _Waiting(parent, text, lambda: cancelled.is_set() or is_done(), cancelled.set).wait()
    if cancelled.is_set():
        raise Cancelled
