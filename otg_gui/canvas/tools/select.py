"""Select and drag vertices, floors, walls and stretches."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from PySide6.QtCore import QPointF, Qt

from otg_gui.canvas.tools.tool import ARROWS, DRAG_FROM, Tool, stride
from otg_gui.editing import edits
from otg_gui.editing.change import Change
from otg_gui.editing.drawing import Drawing
from otg_gui.editing.grid import snapped
from otg_gui.editing.selection import Selection
from otg_gui.model import commands
from otg_gui.scene.hints import describe
from otg_gui.scene.items import Area, Item
from otg_gui.scene.picking import pick, pick_band
from solver import Terrain
from solver.geometry.axis import Number
from solver.geometry.terrain import Point

_CURSORS = {
    "wall": Qt.CursorShape.SizeHorCursor,
    "floor": Qt.CursorShape.SizeVerCursor,
    "vertex": Qt.CursorShape.SizeAllCursor,
    "stretch": Qt.CursorShape.SizeAllCursor,
}


@dataclass
class _Drag:
    drawing: Drawing  # as it was at the press; a key may change it before the pointer moves
    pressed: QPointF
    grip: tuple[Fraction, Fraction]
    part: Selection | None  # None for a rubber band
    anchor: int = 0  # the vertex that snaps to the grid
    reached: QPointF | None = None  # None until the pointer has really moved
    shift: Point = (0, 0)
    change: Change | None = None


@dataclass
class _Nudges:
    """A run of arrow keys is one move, so a floor can pass its neighbour's level without merging."""

    part: Selection
    shift: Point
    result: Drawing
    selection: Selection | None
    was_pushed: bool


class SelectTool(Tool):
    name = "Select"
    shortcut = "S"
    tip = "Drag a floor, a wall or a vertex, and watch the guards move. Hover a vertex to see what it sees"

    _drag: _Drag | None = None
    _nudges: _Nudges | None = None

    def cursor(self) -> Qt.CursorShape:
        part = self._drag.part if self._drag and self.editor.gesture else self.editor.hovered
        return _CURSORS[part.name(self.document.drawing.terrain)] if part else super().cursor()

    def hint(self) -> str:
        if self._drag and self.editor.gesture:
            return f"Release to {'keep this' if self._drag.part else 'select the stretch'}; Esc cancels"
        return describe(self.editor.subject()) or self.tip

    def hover(self, at: QPointF) -> None:
        self.finish()  # a dialog may have taken the release of the button
        self.editor.hovered = self._under(at)

    def press(self, at: QPointF) -> None:
        under = self._under(at)
        self._drag = _Drag(
            self.document.drawing, at, self.on_plane(at), self._grasp(under), under.first if under else 0
        )

    def drag(self, at: QPointF) -> None:
        drag, terrain = self._drag, self.document.drawing.terrain
        if (
            not drag
            or drag.drawing is not self.document.drawing
            or (drag.reached is None and (at - drag.pressed).manhattanLength() < DRAG_FROM)
        ):
            return
        drag.reached, self.editor.hovered, self.editor.gesture = at, None, self
        if not terrain:
            return
        if drag.part is None:
            corner = self.camera.projection.to_page(drag.grip)
            self.editor.selection = pick_band(terrain, self.camera.projection, corner, (at.x(), at.y()))
            return
        shift = _along(
            drag.part, terrain, (self._shift(drag, terrain, at, 0), self._shift(drag, terrain, at, 1))
        )
        if shift != drag.shift:
            drag.shift, drag.change = shift, edits.move(terrain, drag.part, *shift)
            self.editor.selection = drag.part.after(drag.change)
            self.camera.hold_still()
            self.document.preview(drag.change)

    def release(self, at: QPointF) -> None:
        if self._drag and self._drag.reached is None:
            self.editor.selection = self._under(at)  # a click inside a stretch narrows it
        self.finish()
        self.hover(at)

    def finish(self) -> None:
        drag, self._drag, was_dragging = self._drag, None, self.editor.gesture is self
        self.editor.gesture = None
        if drag and drag.part and was_dragging:
            self.document.change_terrain(f"Move {drag.part.name(self.document.drawing.terrain)}", drag.change)

    def cancel(self) -> None:
        part = self._drag.part if self._drag and self.editor.gesture else None
        self._drag = self._nudges = None
        self.editor.let_go()
        self.editor.selection = part
        self.document.preview(None)

    def double_click(self, at: QPointF) -> bool:
        if (part := self._under(at)) and part.is_edge:
            self.editor.selection = part
            commands.split(self.editor, self.on_grid(at))
        return bool(part and part.is_edge)

    def right_click(self, at: QPointF) -> bool:
        return not self._drag and self._grasp(self._under(at)) is not None

    def key(self, key: Qt.Key, modifiers: Qt.KeyboardModifier) -> bool:
        if key == Qt.Key.Key_Escape:
            self.cancel()
            return True
        if key in ARROWS and self.editor.selection and not self._drag:
            self._nudge(self.editor.selection, ARROWS[key], stride(modifiers))
            return True
        return super().key(key, modifiers)

    def items(self) -> list[Item]:
        if not self._drag or self._drag.part or self._drag.reached is None:
            return []
        (x0, y0), x1, y1 = (
            self.camera.projection.to_page(self._drag.grip),
            self._drag.reached.x(),
            self._drag.reached.y(),
        )
        return [
            Area(np.array([(x0, y0), (x1, y0), (x1, y1), (x0, y1)]), self.editor.style.accent.faded(0.14))
        ]

    def _under(self, at: QPointF) -> Selection | None:
        terrain = self.document.drawing.terrain
        return pick(terrain, self.camera.projection, at.x(), at.y()) if terrain else None

    def _grasp(self, part: Selection | None) -> Selection | None:
        """Select what is under the pointer, unless it is part of a selected stretch."""
        selected = self.editor.selection
        if not (part and selected and selected.last - selected.first > 1 and selected.holds(part)):
            self.editor.selection = part
        return self.editor.selection

    def _shift(self, drag: _Drag, terrain: Terrain, at: QPointF, axis: int) -> Number:
        moved = self.on_plane(at)[axis] - drag.grip[axis]
        if abs(moved) < DRAG_FROM * self.camera.projection.pixel[axis]:
            return 0  # a coordinate that is off the grid stays so until it is really moved
        start = terrain[drag.anchor][axis]
        return edits.minus(snapped(Fraction(start) + moved, self.steps[axis]), start)

    def _nudge(self, part: Selection, direction: tuple[int, int], count: int) -> None:
        run = self._nudges
        shift: Point = 0, 0
        if (
            run
            and run.result is self.document.drawing
            and run.selection == part
            and self.document.is_modified
        ):
            part, shift = run.part, run.shift
            if run.was_pushed:
                self.document.history.undo()
        terrain = self.document.drawing.terrain
        moved = edits.reachable(
            terrain, part, _along(part, terrain, edits.stepped(shift, direction, self.steps, count))
        )
        change = edits.move(terrain, part, *moved)
        # What merges away leaves its neighbour selected, so that the next key still finds the run.
        nearby = max(part.first - 1, 0)
        selection = part.after(change) or Selection(nearby, nearby).after(change)
        self.editor.commit(f"Nudge {part.name(terrain)}", change, selection)
        self._nudges = _Nudges(part, moved, self.document.drawing, selection, change is not None)


def _along(part: Selection, terrain: Terrain, shift: Point) -> Point:
    """A wall moves only sideways, and a floor only up and down."""
    name = part.name(terrain)
    return 0 if name == "floor" else shift[0], 0 if name == "wall" else shift[1]
