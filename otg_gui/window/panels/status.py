"""The status line: what the pointer will do here, and where it is."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QStatusBar

from otg_gui.canvas.tools import Toolbox
from otg_gui.model.editor import Editor
from otg_gui.window.keys import native
from otg_gui.window.widgets import Label
from solver.geometry.terrain import point_text
from solver.words import counted

_ONE_LINE_FROM = 175  # characters of width
_MESSAGE_MS = 4000


class StatusLine(QStatusBar):
    def __init__(self, editor: Editor, tools: Toolbox) -> None:
        super().__init__(sizeGripEnabled=False)
        self._editor, self._tools = editor, tools
        self.hint, self._place = Label(wraps=True), Label(role="muted")
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setContentsMargins(6, 0, 6, 0)
        self.addWidget(self.hint, 1)
        self.addPermanentWidget(self._place)
        editor.changed.connect(self._refresh)
        editor.announced.connect(lambda text: self.showMessage(text, _MESSAGE_MS))

    def resizeEvent(self, event: QResizeEvent) -> None:
        """The height follows the width alone, so that a long hint never moves the canvas."""
        lines = 1 if self.width() >= _ONE_LINE_FROM * self.fontMetrics().averageCharWidth() else 2
        self.hint.setFixedHeight(lines * self.fontMetrics().lineSpacing() + 2)
        super().resizeEvent(event)

    def _refresh(self) -> None:
        editor, tool = self._editor, self._tools.current
        self.hint.setText(native(tool.hint()))
        pointer = None if editor.hovered else editor.pointer
        place = point_text(tool.on_grid(QPointF(*pointer)))[:48] if pointer else ""
        self._place.setText(f"{place}    {counted(len(editor.terrain), 'vertex', 'vertices')}")
