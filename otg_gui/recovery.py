"""A copy of unsaved work that outlives a crash. A lock file tells a live editor's from an orphan."""

from __future__ import annotations

import threading
import uuid
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QStandardPaths, QTimer, Signal

from otg_gui.background.threads import Courier
from otg_gui.background.waiting import Cancelled
from otg_gui.document import OpenDocument
from solver import Document
from solver.formats.writing import write_document

ORIGIN_KEY = "otg_recovery"  # the title, path and stamp of the document, kept among its unknown keys
_DELAY_MS = 1000


def recovery_folder() -> Path:
    return Path(
        QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation),
        "otg",
        "recovery",
    )


def _lock_for(path: Path) -> QLockFile:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale when its process is gone, and never by age
    return lock


@dataclass
class Orphan:
    path: Path
    lock: QLockFile

    def discard(self) -> None:
        self.path.unlink(missing_ok=True)
        self.lock.unlock()


def orphans() -> Iterator[Orphan]:
    """Files left by editors that died, newest first. Each comes locked, so only one editor offers it."""
    with suppress(OSError):
        for path in sorted(recovery_folder().glob("*.json"), key=lambda path: -path.stat().st_mtime):
            if (lock := _lock_for(path)).tryLock(0):
                yield Orphan(path, lock)


class Recovery(QObject):
    failed = Signal(str)

    def __init__(self, document: OpenDocument) -> None:
        super().__init__(document)
        self._document = document
        self.path = recovery_folder() / f"{uuid.uuid4().hex}.json"
        self._lock = _lock_for(self.path)
        self._writer: threading.Thread | None = None
        self._is_abandoned = threading.Event()
        self._has_failed = False
        self._courier = Courier(self)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._write)
        document.changed.connect(self._schedule)
        document.history.cleanChanged.connect(self._schedule)

    def adopt(self, orphan: Orphan) -> None:
        """Make the orphan this editor's own file, so that the work is never without one."""
        self._remove()
        self._lock.unlock()
        self.path, self._lock = orphan.path, orphan.lock

    def close(self) -> None:
        self._document.changed.disconnect(self._schedule)
        self._document.history.cleanChanged.disconnect(self._schedule)
        self._timer.stop()
        self._remove()
        self._lock.unlock()

    def _schedule(self) -> None:
        if not self._timer.isActive():  # not restarted, so that steady editing is saved too
            self._timer.start()

    def _write(self) -> None:
        document = self._document
        if document.shown.terrain is None or not (
            document.is_modified or document.shown is not document.drawing
        ):
            self._remove()
        elif self._writer and self._writer.is_alive():
            self._timer.start()
        else:
            origin = {"title": document.title, "path": str(document.path or ""), "stamp": document.stamp}
            drawing, method = (
                replace(document.shown, extra={**document.shown.extra, ORIGIN_KEY: origin}),
                document.method,
            )
            self._writer = self._courier.start(lambda: self._store(drawing.to_document(method)), self._report)

    def _store(self, document: Document) -> None:
        def check(_done: float) -> None:
            if self._is_abandoned.is_set():
                raise Cancelled

        self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not self._lock.isLocked():
            self._lock.tryLock(0)
        write_document(document, self.path, check)

    def _report(self, outcome: object) -> None:
        if isinstance(outcome, Exception) and not isinstance(outcome, Cancelled) and not self._has_failed:
            self._has_failed = True
            self.failed.emit(f"Unsaved work cannot be kept for recovery, so save often: {outcome}")

    def _remove(self) -> None:
        if self._writer:
            self._is_abandoned.set()
            self._writer.join()
            self._is_abandoned.clear()
        with suppress(OSError):
            self.path.unlink()
