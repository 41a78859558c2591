"""Drag the view. The middle and right buttons do this in every tool."""

from PySide6.QtCore import QPointF, Qt

from otg_gui.canvas.tools.tool import Tool


class PanTool(Tool):
    name = "Pan"
    shortcut = "H"
    tip = "Drag to move the view; scroll to zoom"
    _last = QPointF()

    def cursor(self) -> Qt.CursorShape:
        return Qt.CursorShape.OpenHandCursor

    def press(self, at: QPointF) -> None:
        self._last = at

    def drag(self, at: QPointF) -> None:
        self.camera.pan(at.x() - self._last.x(), at.y() - self._last.y())
        self._last = at
