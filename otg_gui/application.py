"""Start Qt, or say plainly why it cannot start; and catch what nothing else does."""

from __future__ import annotations

import os
import signal
import sys
import traceback
from argparse import Namespace
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QMessageLogContext, QSettings, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from otg_gui.display import advice_for_failed_start
from solver.cli import BAD_INPUT
from solver.cli.options import choices_of


def start_qt() -> QApplication:
    """Qt aborts when its platform plugin fails. Its last message is the chance to leave first."""
    if isinstance(running := QApplication.instance(), QApplication):
        return running
    heard: list[str] = []

    def hear(kind: QtMsgType, _context: QMessageLogContext, message: str) -> None:
        if kind == QtMsgType.QtFatalMsg:
            print(f"otg-gui: {advice_for_failed_start(heard)}", file=sys.stderr, flush=True)
            os._exit(BAD_INPUT)
        heard.append(message)

    qInstallMessageHandler(hear)
    application = QApplication(["otg-gui"])
    qInstallMessageHandler(None)
    application.setApplicationName("OTG")
    sys.setswitchinterval(0.0005)  # a frame wants Python's lock back from a worker many times over
    return application


class ErrorReporter:
    """Shows an unexpected error once, and lets the editor carry on so that the work can be saved."""

    def __init__(self) -> None:
        self._told: set[str] = set()

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        from otg_gui.window.dialogs import prompts

        details = "".join(traceback.format_exception(kind, error, trace))
        place = "".join(traceback.format_tb(trace)[-1:])
        if place in self._told:  # an error while painting would return with every repaint
            return
        self._told.add(place)
        print(details, file=sys.stderr)
        text = f"OTG met an error ({kind.__name__}: {error}).\n\nYour drawing is still open. Save it now."
        QTimer.singleShot(
            0, lambda: prompts.tell(QApplication.activeWindow(), "Unexpected error", text, details)
        )


def edit(path: Path | None, options: Namespace) -> int:
    application = start_qt()
    from otg_gui.window.main import Window

    sys.excepthook = ErrorReporter()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # unsaved work is in the recovery file
    window = Window(QSettings("otg", "otg"))
    window.files.open_example("city")
    window.notices.tell(
        ["Drag any floor or wall, and the guards follow. Press Ctrl+N to draw your own, or F1 for help."]
    )
    window.show()

    def open_first() -> None:
        if window.files.offer_recovery() or path is None:
            return
        window.files.open_path(path, choices_of(options))
        if options.target:
            window.edits.set_target(options.target)
        if options.method:
            window.document.show_method(options.method)

    QTimer.singleShot(0, open_first)
    return application.exec()
