"""Run a function in a thread, and hear of it in the window's own."""

import threading
from collections.abc import Callable
from functools import cache
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal, Slot
from shiboken6 import isValid


class _Mailbox(QObject):
    posted = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.posted.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @Slot(object)
    def _deliver(self, call: Callable[[], object]) -> None:
        call()


# One for good: a thread that signals an object just as its window deletes it would crash the process.
_mailbox = cache(_Mailbox)


class Courier:
    """Its threads are daemons, and not QThreads, so that quitting never waits or aborts."""

    def __init__(self, owner: QObject) -> None:
        self._owner, self._mailbox = owner, _mailbox()

    def post(self, call: Callable[[], object]) -> None:
        """From any thread, have `call` made in the window's, unless the owner is gone by then."""
        self._mailbox.posted.emit(lambda: isValid(self._owner) and call())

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
