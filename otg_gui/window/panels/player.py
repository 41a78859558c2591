"""The player that steps through the paper's sweep."""

from __future__ import annotations

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QFrame, QPushButton, QSlider, QToolButton

from otg_gui.canvas.canvas import Canvas
from otg_gui.window.theme import icon
from otg_gui.window.widgets import Label, column, drop_down, named, row
from solver import Terrain
from solver.methods.explain import Explanation, Line, outline

_SIDES = {"both": "Both, then union", "right": "Right sweep", "left": "Left sweep"}
_SPEEDS = {"½×": 3000, "1×": 1500, "2×": 750, "4×": 375, "16×": 90}  # milliseconds a step
_RESTARTS_AT_ONCE = 5_000  # vertices
_QUIET_MS = 200


class Player(QFrame):
    export_wanted = Signal()

    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self.setObjectName("player")
        self._canvas = canvas
        self.explanation: Explanation | None = None
        self._is_open = False
        self._clock = QTimer(self, interval=_SPEEDS["1×"])
        self._clock.timeout.connect(lambda: self.go_by(1))
        self._quiet = QTimer(self, singleShot=True, interval=_QUIET_MS)
        self._quiet.timeout.connect(self._restart)
        self.back, self.play, self.forward = (
            QAction(text, self) for text in ("Step back", "Play or pause", "Step forward")
        )
        self.back.triggered.connect(lambda: self._step(-1))
        self.forward.triggered.connect(lambda: self._step(1))
        self.play.triggered.connect(lambda: self._set_playing(not self._clock.isActive()))
        self.scrubber = named(QSlider(Qt.Orientation.Horizontal), "Step")
        self.scrubber.valueChanged.connect(self._show_step)
        self.scrubber.sliderPressed.connect(self.pause)
        self.sides = named(drop_down(_SIDES, "both"), "Which sweep")
        self.speed = named(QComboBox(), "Speed")
        self.sides.currentIndexChanged.connect(self._restart)
        self.speed.addItems(list(_SPEEDS))
        self.speed.setCurrentText("1×")
        self.speed.currentTextChanged.connect(lambda text: self._clock.setInterval(_SPEEDS[text]))
        self.sentence, self._counter = Label(role="sentence", wraps=True), Label(role="muted")
        self.lines = [Label(text, "line") for text in outline("right")]
        self._lay_out()
        canvas.placements.changed.connect(self._follow_edit)
        self.hide()

    def _lay_out(self) -> None:
        buttons = [QToolButton() for _ in range(3)]
        for button, action in zip(buttons, (self.back, self.play, self.forward), strict=True):
            button.setDefaultAction(action)
        export = named(QPushButton("Export…"), "Export", "This step as a figure, or all steps as a PDF")
        export.clicked.connect(self.export_wanted)
        self.sentence.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.sentence.setMinimumSize(180, 10)
        self._counter.setMinimumWidth(self.fontMetrics().horizontalAdvance("00 / 00"))
        self.lines[0].setMinimumWidth(self.fontMetrics().horizontalAdvance(outline("left")[0]) + 20)
        lines = column(*self.lines, None)
        lines.setSpacing(0)
        controls = row(
            *buttons, self.scrubber, self._counter, self.speed, self.sides, export, grows=self.scrubber
        )
        self.setLayout(column(controls, row(self.sentence, lines, grows=self.sentence)))
        self.setFixedHeight(self.speed.sizeHint().height() + 5 * self.fontMetrics().lineSpacing() + 56)

    def set_open(self, is_open: bool) -> None:
        self._is_open = is_open
        self.setVisible(is_open)
        if is_open:
            self._canvas.document.show_method("linear")
            self._canvas.fit()  # the canvas is about to lose height
        self._restart()

    def pause(self) -> None:
        self._set_playing(False)

    def go_by(self, steps: int) -> None:
        self.scrubber.setValue(self.scrubber.value() + steps)

    def refresh_icons(self) -> None:
        names = "back", "pause" if self._clock.isActive() else "play", "forward"
        for action, name in zip((self.back, self.play, self.forward), names, strict=True):
            action.setIcon(icon(name, self._canvas.colours))

    @property
    def _terrain(self) -> Terrain | None:
        return (
            self._canvas.document.shown.terrain
            if self._is_open and self._canvas.placements.can_look
            else None
        )

    def _step(self, steps: int) -> None:
        self.pause()
        self.go_by(steps)

    def _set_playing(self, playing: bool) -> None:
        if playing and self.scrubber.value() == self.scrubber.maximum():
            self.scrubber.setValue(0)
        if playing and self.explanation:
            self._clock.start()
        else:
            self._clock.stop()
        self.refresh_icons()

    def _follow_edit(self) -> None:
        terrain = self._terrain
        if terrain is (self.explanation.terrain if self.explanation else None):
            return
        if terrain is None or len(terrain) <= _RESTARTS_AT_ONCE:
            self._restart()
        else:
            self.explanation = self._canvas.step = None
            self._quiet.start()

    def _restart(self) -> None:
        terrain = self._terrain
        self.explanation = Explanation(terrain, self.sides.currentData()) if terrain else None
        self.pause()
        self.scrubber.setValue(0)
        self.scrubber.setMaximum(len(self.explanation) - 1 if self.explanation else 0)
        self._show_step()

    def _show_step(self) -> None:
        canvas, index = self._canvas, self.scrubber.value()
        for action in (self.back, self.play, self.forward):
            action.setEnabled(self.explanation is not None)
        if self.explanation is None:
            canvas.step = None
            self.sentence.setText(
                "Draw a terrain to step through its sweep."
                if canvas.placements.can_look
                else "Getting ready…"
            )
            self._counter.clear()
        else:
            step = self.explanation.step(index)
            canvas.step = step, self.explanation.stage(step)
            self.sentence.setText(step.sentence)
            self._counter.setText(f"{index + 1:,} / {len(self.explanation):,}")
            for line, label, text in zip(
                Line, self.lines, outline("right" if step.side == "both" else step.side), strict=True
            ):
                label.setText(text)
                label.set_role("lit line" if line == step.line else "line")
            if step.vertex is not None and index:
                canvas.reveal(step.vertex)
            if index == len(self.explanation) - 1:
                self.pause()
        canvas.refresh()
