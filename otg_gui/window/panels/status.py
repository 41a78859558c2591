"""The status line: what the pointer will do here, and where it is."""

from __future__ import annotations

from PySide6.QtWidgets import QSizePolicy, QStatusBar

from otg_gui.canvas.canvas import Canvas
from otg_gui.window.widgets import Label
from solver.geometry.terrain import point_text
from solver.words import counted


class StatusLine(QStatusBar):
    def __init__(self, canvas: Canvas) -> None:
        super().__init__(sizeGripEnabled=False)
        self._canvas = canvas
        self.hint, self._place = Label(), Label(role="muted")
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setContentsMargins(6, 0, 6, 0)
        self.addWidget(self.hint, 1)
        self.addPermanentWidget(self._place)
        canvas.changed.connect(self._refresh)

    def _refresh(self) -> None:
        canvas, terrain = self._canvas, self._canvas.document.shown.terrain
        self.hint.setText(canvas.tool.hint())
        place = (
            ""
            if canvas.pointer is None or canvas.hovered
            else point_text(canvas.tool.on_grid(canvas.pointer))[:48]
        )
        self._place.setText(f"{place}    {counted(len(terrain or ()), 'vertex', 'vertices')}")
