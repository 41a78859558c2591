"""Work the window as a person does: with mouse and key events, at places on the plane."""

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from otg_gui.editing.drawing import Drawing

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
PATIENCE_MS = 120_000  # only a hang takes this long


class Hands:
    def __init__(self, window, qtbot):
        self.window, self.canvas, self.qtbot = window, window.canvas, qtbot
        self.surface = window.canvas.viewport()
        self.asked = []

    @property
    def points(self):
        return list(self.window.document.shown.terrain or ())

    @property
    def guards(self):
        return self.window.placements.shown.guards.tolist()

    def start_with(self, terrain):
        self.window.document.reset(Drawing(terrain), "Test")
        self.window.notices.hide()
        QApplication.processEvents()

    def at(self, x, y):
        return QPoint(*map(round, self.canvas.projection.to_page((x, y))))

    def hover(self, *place):
        QTest.mouseMove(self.surface, self.at(*place))

    def click(self, *place, button=LEFT):
        self.hover(*place)
        QTest.mouseClick(self.surface, button, pos=self.at(*place))

    def double_click(self, *place):
        self.click(*place)
        QTest.mouseDClick(self.surface, LEFT, pos=self.at(*place))
        QTest.mouseRelease(self.surface, LEFT, pos=self.at(*place))

    def drag(self, start, *path, release=True):
        self.hover(*start)
        QTest.mousePress(self.surface, LEFT, pos=self.at(*start))
        for place in path:
            self.hover(*place)
        if release:
            self.release(*path[-1])

    def release(self, *place):
        QTest.mouseRelease(self.surface, LEFT, pos=self.at(*place))

    def keys(self, *sequences):
        for sequence in sequences:
            self.window.activateWindow()
            self.until(self.window.isActiveWindow)
            QTest.keySequence(self.window.focusWidget(), QKeySequence(sequence))

    def colour_at(self, *place):
        return self.surface.grab().toImage().pixelColor(self.at(*place)).getRgb()[:3]

    def until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)

    def answer(self, *replies):
        """Meet the next dialogs, each with a button's name or a function that works the dialog."""
        waiting, timer = list(replies), QTimer(self.window, interval=5)

        def look():
            dialog = QApplication.activeModalWidget()
            if dialog is None or dialog.windowTitle() == "Working":
                return
            reply = waiting.pop(0)
            if not waiting:
                timer.stop()
            try:
                if isinstance(dialog, QMessageBox):
                    self.asked.append(dialog.text())
                    next(button for button in dialog.buttons() if button.text() == f"&{reply}").click()
                else:
                    reply(dialog)
            except BaseException:
                dialog.done(0)
                raise

        timer.timeout.connect(look)
        timer.start()
