"""A strip above the canvas for what reading a file changed or assumed."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtWidgets import QFrame, QToolButton

from otg_gui.window.widgets import Label, row


class Notices(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("notices")
        self.label = Label(wraps=True)
        close = QToolButton()
        close.setText("Close")
        close.clicked.connect(self.hide)
        layout = row(self.label, close, grows=self.label)
        layout.setContentsMargins(12, 4, 6, 4)
        self.setLayout(layout)
        self.hide()

    def tell(self, notices: Sequence[str]) -> None:
        self.label.setText(" ".join(notices))
        self.setVisible(bool(notices))
