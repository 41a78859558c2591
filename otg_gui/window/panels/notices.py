"""A strip above the canvas for what reading a file changed or assumed."""

from PySide6.QtWidgets import QFrame, QToolButton

from otg_gui.model.editor import Editor
from otg_gui.window.widgets import Label, row


class Notices(QFrame):
    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor
        self.setObjectName("notices")
        self.label = Label(wraps=True)
        close = QToolButton()
        close.setText("Close")
        close.clicked.connect(self._dismiss)
        layout = row(self.label, close, grows=self.label)
        layout.setContentsMargins(12, 4, 6, 4)
        self.setLayout(layout)
        editor.changed.connect(self._refresh)

    def _dismiss(self) -> None:
        self._editor.notices, self._editor.warning = (), ""

    def _refresh(self) -> None:
        self.label.setText(" ".join([self._editor.warning, *self._editor.notices]).strip())
        self.setVisible(bool(self.label.text()) and not self._editor.is_presenting)
