"""Select and drag vertices, floors, walls and stretches."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from PySide6.QtCore import QPointF, Qt

from otg_gui.canvas.tools.hints import describe
from otg_gui.canvas.tools.tool import ARROWS, DRAG_FROM, Tool, stride
from otg_gui.editing import edits
from otg_gui.editing.change import Change
from otg_gui.editing.drawing import Drawing
from otg_gui.editing.grid import snapped
from otg_gui.editing.selection import Selection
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

    @property
    def is_busy(self) -> bool:
        return self._drag is not None and self._drag.reached is not None

    def hint(self) -> str:
        if self._drag and self.is_busy:
            return f"Release to {'keep this' if self._drag.part else 'select the stretch'}; Esc cancels"
        return describe(self.canvas.subject()) or self.tip

    def hover(self, at: QPointF) -> None:
        self.finish()  # a dialog may have taken the release of the button
        terrain, part = self.document.drawing.terrain, self._under(at)
        self.canvas.hovered = part
        self.canvas.viewport().setCursor(_CURSORS[part.name(terrain)] if part and terrain else self.cursor)

    def press(self, at: QPointF) -> None:
        under = self._under(at)
        self._drag = _Drag(at, self.on_plane(at), self._grasp(under), under.first if under else 0)

    def drag(self, at: QPointF) -> None:
        drag, terrain = self._drag, self.document.drawing.terrain
        if (
            not drag
            or not terrain
            or (drag.reached is None and (at - drag.pressed).manhattanLength() < DRAG_FROM)
        ):
            return
        drag.reached, self.canvas.hovered = at, None
        if drag.part is None:
            corner = self.canvas.projection.to_page(drag.grip)
            self.canvas.selection = pick_band(terrain, self.canvas.projection, corner, (at.x(), at.y()))
            return
        shift = _along(
            drag.part, terrain, (self._shift(drag, terrain, at, 0), self._shift(drag, terrain, at, 1))
        )
        if shift != drag.shift:
            drag.shift, drag.change = shift, edits.move(terrain, drag.part, *shift)
            self.canvas.selection = drag.part.after(drag.change)
            self.canvas.hold_still()
            self.document.preview(drag.change)

    def release(self, at: QPointF) -> None:
        if self._drag and self._drag.reached is None:
            self.canvas.selection = self._under(at)  # a click inside a stretch narrows it
        self.finish()
        self.hover(at)

    def finish(self) -> None:
        drag, self._drag, terrain = self._drag, None, self.document.drawing.terrain
        if drag and drag.part and terrain:
            self.document.change_terrain(f"Move {drag.part.name(terrain)}", drag.change)

    def forget(self) -> None:
        self._drag = self._nudges = None

    def cancel(self) -> None:
        self.canvas.selection, self.canvas.hovered = self._drag.part if self._drag else None, None
        super().cancel()

    def double_click(self, at: QPointF) -> bool:
        part, terrain = self._under(at), self.document.drawing.terrain
        if part and terrain and part.is_edge:
            self.split(terrain, part.first, self.on_grid(at))
        return bool(part and part.is_edge)

    def split(self, terrain: Terrain, edge: int, at: Point) -> None:
        change = edits.split(terrain, edge, at, self.canvas.grid.steps(self.canvas.projection.pixel))
        self.canvas.selection, self.canvas.hovered = Selection(edge + 2, edge + 3) if change else None, None
        self.document.change_terrain("Split edge", change)

    def right_click(self, at: QPointF) -> None:
        if not self._drag and self._grasp(self._under(at)):
            self.canvas.menu_wanted.emit(self.canvas.mapToGlobal(at.toPoint()))

    def key(self, key: Qt.Key, modifiers: Qt.KeyboardModifier) -> bool:
        if key == Qt.Key.Key_Escape:
            self.cancel()
            return True
        if key in ARROWS and self.canvas.selection and not self._drag:
            self._nudge(self.canvas.selection, ARROWS[key], stride(modifiers))
            return True
        return super().key(key, modifiers)

    def items(self) -> list[Item]:
        if not self._drag or self._drag.part or self._drag.reached is None:
            return []
        (x0, y0), x1, y1 = (
            self.canvas.projection.to_page(self._drag.grip),
            self._drag.reached.x(),
            self._drag.reached.y(),
        )
        return [
            Area(np.array([(x0, y0), (x1, y0), (x1, y1), (x0, y1)]), self.canvas.colours.accent.faded(0.14))
        ]

    def _under(self, at: QPointF) -> Selection | None:
        terrain = self.document.drawing.terrain
        return pick(terrain, self.canvas.projection, at.x(), at.y()) if terrain else None

    def _grasp(self, part: Selection | None) -> Selection | None:
        """Select what is under the pointer, unless it is part of a selected stretch."""
        selected = self.canvas.selection
        if not (part and selected and selected.last - selected.first > 1 and selected.holds(part)):
            self.canvas.selection = part
        return self.canvas.selection

    def _shift(self, drag: _Drag, terrain: Terrain, at: QPointF, axis: int) -> Number:
        moved = self.on_plane(at)[axis] - drag.grip[axis]
        if abs(moved) < DRAG_FROM * self.canvas.projection.pixel[axis]:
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
        assert terrain is not None
        moved = edits.reachable(
            terrain, part, _along(part, terrain, edits.stepped(shift, direction, self.steps, count))
        )
        change = edits.move(terrain, part, *moved)
        # What merges away leaves its neighbour selected, so that the next key still finds the run.
        nearby = max(part.first - 1, 0)
        selection = part.after(change) or Selection(nearby, nearby).after(change)
        self.canvas.selection, self.canvas.hovered = selection, None
        self.document.change_terrain(f"Nudge {part.name(terrain)}", change)
        self._nudges = _Nudges(part, moved, self.document.drawing, selection, change is not None)


def _along(part: Selection, terrain: Terrain, shift: Point) -> Point:
    """A wall moves only sideways, and a floor only up and down."""
    name = part.name(terrain)
    return 0 if name == "floor" else shift[0], 0 if name == "wall" else shift[1]
