"""Run a function in a thread, and hear of it in the window's own."""

from __future__ import annotations

import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal, Slot


class Courier(QObject):
    """Its threads are daemons, and not QThreads, so that quitting never waits or aborts."""

    _posted = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._posted.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def post(self, call: Callable[[], object]) -> None:
        """From any thread, have `call` made in the window's."""
        with suppress(RuntimeError):  # the window has closed
            self._posted.emit(call)

    def start(self, work: Callable[[], Any], done: Callable[[Any], object]) -> threading.Thread:
        """`done` gets what `work` returned, or the exception that it raised."""

        def run() -> None:
            try:
                outcome = work()
            except Exception as error:
                outcome = error
            self.post(lambda: done(outcome))

        thread = threading.Thread(target=run, daemon=True)
        thread.start()
        return thread

    @Slot(object)
    def _deliver(self, call: Callable[[], object]) -> None:
        call()
