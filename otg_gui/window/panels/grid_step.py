"""The toolbar's box for the grid step."""

from dataclasses import replace
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QCompleter, QToolTip

from otg_gui.model.editor import Editor
from otg_gui.window.dialogs.fields import typed_number
from solver.geometry.axis import number_text

_AUTO = "Auto"


class GridStep(QComboBox):
    def __init__(self, editor: Editor) -> None:
        super().__init__(editable=True)
        self.setToolTip("The grid step: pick one or type any. Auto follows the zoom")
        self._editor = editor
        self.setAccessibleName("Grid step")
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.addItems([_AUTO, "0.1", "0.5", "1", "2", "5", "10", "100"])
        self.setCompleter(QCompleter(self))  # an empty one, or typing 0 would give 0.1
        self.activated.connect(self._apply)
        if field := self.lineEdit():
            field.editingFinished.connect(self._apply)

    def _apply(self) -> None:
        editor, text = self._editor, self.currentText().strip()
        try:
            step = None if text.casefold() in ("", _AUTO.casefold()) else typed_number(text)
            if step is not None and step <= 0:
                raise ValueError("The step must be above zero")
            editor.grid = replace(editor.grid, step=step)
        except ValueError as fault:
            QToolTip.showText(self.mapToGlobal(self.rect().bottomLeft()), f"<p>{escape(str(fault))}</p>")
        self._leave()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._leave()
        else:
            super().keyPressEvent(event)

    def _leave(self) -> None:
        editor = self._editor
        self.setEditText(_AUTO if editor.grid.step is None else number_text(editor.grid.step))
        if self.hasFocus():
            self.window().setFocus()
