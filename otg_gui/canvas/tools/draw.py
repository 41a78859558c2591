"""Draw a staircase: click corner by corner, or sweep freehand."""

from __future__ import annotations

import numpy as np
from PySide6.QtCore import QPointF, Qt

from otg_gui.canvas.tools.tool import ARROWS, DRAG_FROM, Tool, stride
from otg_gui.editing import edits
from otg_gui.editing.change import Change
from otg_gui.scene.clipping import clipped_segments
from otg_gui.scene.items import Item, Lines, Marker, Marks, segments_of
from solver.geometry.terrain import Point, point_text


class DrawTool(Tool):
    name = "Draw"
    shortcut = "D"
    tip = "Click corner by corner, or drag to draw freehand. Keys: arrows move, Space sets a corner"
    cursor = Qt.CursorShape.CrossCursor

    _stroke: tuple[Point, ...] = ()
    _next: Point | None = None  # where a click would put a corner
    _pressed: QPointF | None = None
    _is_sweeping = False
    _is_by_keys = False
    _previewed: tuple[Point, ...] = ()

    @property
    def is_busy(self) -> bool:
        return bool(self._stroke)

    def hint(self) -> str:
        pen = f"Pen at {point_text(self._next)}. " if self._next and self._is_by_keys else ""
        ending = "Double-click or Enter finishes; Backspace takes a corner back; Esc cancels"
        return pen + (ending if self._stroke else self.tip)

    def invitation(self) -> str:
        return "" if self._stroke else "Click corner by corner, or drag freehand, to draw a terrain"

    def hover(self, at: QPointF) -> None:
        self._is_by_keys = False
        self._aim(self.on_grid(at))

    def press(self, at: QPointF) -> None:
        self._pressed = at
        self._aim(self.on_grid(at))
        self._set_corner()

    def drag(self, at: QPointF) -> None:
        if self._pressed is None:
            return
        # A slip of the hand while clicking corners is no sweep.
        slack = DRAG_FROM if len(self._stroke) == 1 else 4 * DRAG_FROM
        self._is_sweeping |= (at - self._pressed).manhattanLength() > slack
        if self._is_sweeping:
            point = self.on_grid(at)
            # Sweeping back rubs out what it passes.
            while len(self._stroke) > 1 and self._is_behind(point):
                self._stroke = self._stroke[:-1]
            self._aim(point)
            self._set_corner()

    def release(self, at: QPointF) -> None:
        self._pressed = None
        if self._is_sweeping:
            self.finish()

    def double_click(self, at: QPointF) -> bool:
        self.finish()
        return True

    def right_click(self, at: QPointF) -> None:
        self.finish()

    def key(self, key: Qt.Key, modifiers: Qt.KeyboardModifier) -> bool:
        box = self.canvas.box
        here = self._next or self.on_grid(QPointF(box.left + box.width / 8, box.bottom - box.height / 3))
        if key in ARROWS:
            self._is_by_keys = True
            self._aim(edits.stepped(here, ARROWS[key], self.steps, stride(modifiers)))
        elif key == Qt.Key.Key_Space:
            self._aim(here)
            self._set_corner()
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self._is_by_keys:  # a mouse is merely somewhere, but the pen was put there
                self._set_corner()
            self.finish()
        elif key == Qt.Key.Key_Backspace:
            self._stroke = self._stroke[:-1]
            self._aim(self._stroke[-1] if self._stroke and self._is_by_keys else here)
        elif key == Qt.Key.Key_Escape:
            self.cancel()
        else:
            return False
        return True

    def finish(self) -> None:
        stroke = self._stroke
        self.forget()
        self.document.change_terrain("Draw", self._change(stroke))

    def forget(self) -> None:
        self._stroke = self._previewed = ()
        self._pressed, self._is_sweeping = None, False

    def items(self) -> list[Item]:
        if self._next is None:
            return []
        accent, projection = self.canvas.colours.accent, self.canvas.projection
        corners = np.array([projection.to_page(point) for point in (*self._stroke, self._next)])
        chain = np.column_stack([np.repeat(corners[:, 0], 2)[1:], np.repeat(corners[:, 1], 2)[:-1]])
        segments = segments_of(chain)
        return [
            Lines(clipped_segments(segments[:-2], projection.box)[0], accent, 3, upright=True),
            Lines(clipped_segments(segments[-2:], projection.box)[0], accent, 3, (6, 4)),
            Marks(corners[-1:], Marker("circle", 5, accent, self.canvas.colours.sky, 1.5)),
        ]

    def _is_behind(self, point: Point) -> bool:
        first, last = self._stroke[0][0], self._stroke[-1][0]
        return (first < last and point[0] < last) or (first > last and point[0] > last)

    def _aim(self, point: Point) -> None:
        """A stroke keeps the direction that it set out in."""
        self._next = (self._stroke[-1][0], point[1]) if self._stroke and self._is_behind(point) else point
        stroke = (*self._stroke, self._next)
        if stroke != self._previewed:
            self._previewed = stroke
            self.document.preview(self._change(stroke))

    def _set_corner(self) -> None:
        self.canvas.selection = None
        self.canvas.hold_still()
        if self._next and self._stroke[-1:] != (self._next,):
            self._stroke += (self._next,)

    def _change(self, stroke: tuple[Point, ...]) -> Change | None:
        return edits.draw(self.document.drawing.terrain, stroke) if len(set(stroke)) > 1 else None
