"""Open the editor, and catch what nothing else does."""

import signal
import sys
import traceback
from argparse import Namespace
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication

from otg_gui.model import commands
from otg_gui.render.starting import start_qt
from otg_gui.window.dialogs import prompts
from otg_gui.window.keys import native
from otg_gui.window.main import Window
from solver.cli.options import choices_of


class ErrorReporter:
    """Shows an unexpected error once, and lets the editor carry on so that the work can be saved."""

    def __init__(self) -> None:
        self._told: set[str] = set()

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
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
    sys.excepthook = ErrorReporter()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # unsaved work is in the recovery file
    windows = [_welcoming_window(QSettings("otg", "otg"))]
    QTimer.singleShot(0, lambda: windows.append(open_first(windows[0], path, options)))
    return application.exec()


def open_first(window: Window, path: Path | None, options: Namespace) -> Window:
    """Offer any lost work, then open the file: in a second window, if the work has taken the first."""
    if window.files.offer_recovery() and path:
        window = _welcoming_window(window.settings)
    if path and window.files.open_path(path, choices_of(options)):
        notices = window.editor.notices
        if options.target:
            commands.set_target(window.editor, options.target)
        if options.method:
            commands.show_method(window.editor, options.method)
        window.editor.tell(notices)
    return window


def _welcoming_window(settings: QSettings) -> Window:
    window = Window(settings)
    window.files.open_example("city")
    window.editor.tell(
        [native("Drag any floor or wall, and the guards follow. Press Ctrl+N to draw, or F1 for help.")]
    )
    window.show()
    return window
