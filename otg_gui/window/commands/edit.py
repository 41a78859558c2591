"""The Edit menu's commands on the selection."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from otg_gui.canvas.canvas import Canvas
from otg_gui.canvas.tools.select import SelectTool
from otg_gui.editing import edits
from otg_gui.editing.change import Change
from otg_gui.editing.selection import Selection
from otg_gui.window.dialogs.fields import ask_coordinates, ask_properties
from solver import Terrain
from solver.arrays import Ints, blank


class EditCommands:
    def __init__(self, canvas: Canvas, select_tool: SelectTool) -> None:
        self.canvas, self.document, self._select_tool = canvas, canvas.document, select_tool

    def undo(self) -> None:
        """In the middle of a gesture, that gesture is what is undone."""
        if self.canvas.tool.is_busy:
            self.canvas.tool.cancel()
        else:
            self.document.history.undo()

    def redo(self) -> None:
        self.canvas.tool.cancel()
        self.document.history.redo()

    def select_all(self) -> None:
        if terrain := self._settled():
            self.canvas.select(Selection(0, len(terrain) - 1))

    def select_next(self, direction: int) -> None:
        """Step along the outline: a vertex, the edge after it, the next vertex."""
        if terrain := self._settled():
            old, projection = self.canvas.selection, self.canvas.projection
            first_in_view = projection.between(terrain, projection.box.left, projection.box.right)[0]
            place = 2 * first_in_view if old is None else old.first + old.last + direction
            place = min(max(place, 0), 2 * len(terrain) - 2)
            self._go_to(Selection(place // 2, (place + 1) // 2))

    def extend(self, direction: int) -> None:
        if (terrain := self._settled()) and (old := self.canvas.selection):
            self._go_to(
                Selection(
                    max(old.first - (direction < 0), 0), min(old.last + (direction > 0), len(terrain) - 1)
                )
            )

    def delete(self) -> None:
        if (terrain := self._settled()) and (part := self.canvas.selection):
            self._commit(f"Delete {part.name(terrain)}", edits.delete(terrain, part), None)

    def split(self) -> None:
        if (terrain := self._settled()) and (part := self.canvas.selection) and part.is_edge:
            self._select_tool.split(terrain, part.first, terrain[part.first])

    def type_coordinates(self) -> None:
        if not (terrain := self._settled()) or not (part := self.canvas.selection):
            return
        x, y = terrain[part.first]
        if wanted := ask_coordinates(self.canvas, terrain, part):
            change = edits.move(terrain, part, edits.minus(wanted[0], x), edits.minus(wanted[1], y))
            self._commit(f"Move {part.name(terrain)}", change, part.after(change))

    def pin(self) -> None:
        if (vertices := self._marked()).size:
            self.document.change_settings("Pin or unpin", self.document.drawing.toggling_pin(vertices))

    def forbid(self) -> None:
        if (vertices := self._marked()).size:
            self.document.change_settings("Forbid or allow", self.document.drawing.toggling_ban(vertices))

    def pin_shown_guards(self) -> None:
        """Start one's own placement from the one on show."""
        if self._settled() and (shown := self.canvas.placements.shown):
            forbidden = np.setdiff1d(self.document.drawing.forbidden, shown.guards)
            self.document.change_settings(
                "Pin the guards", replace(self.document.drawing, pinned=shown.guards, forbidden=forbidden)
            )
            self.document.show_method("manual")

    def clear_marks(self) -> None:
        if self._settled():
            self.document.change_settings(
                "Clear marks", replace(self.document.drawing, pinned=blank(0), forbidden=blank(0))
            )

    def set_target(self, target: str) -> None:
        self._settled()
        if target != self.document.drawing.target:
            self.document.change_settings("Change target", replace(self.document.drawing, target=target))

    def edit_properties(self) -> None:
        self._settled()
        if after := ask_properties(self.canvas, self.document.drawing):
            self.document.change_settings("Change name and units", after)

    def _settled(self) -> Terrain | None:
        """The terrain, once any gesture under way has ended."""
        self.canvas.tool.finish()
        return self.document.drawing.terrain

    def _marked(self) -> Ints:
        """A hovered vertex comes first, so that one can point and press."""
        self._settled()
        hovered, selected = self.canvas.hovered, self.canvas.selection
        points = hovered and hovered.vertex is not None and not (selected and selected.holds(hovered))
        part = hovered if points else selected
        return part.vertices if part else blank(0)

    def _go_to(self, selection: Selection) -> None:
        self.canvas.hovered = None
        self.canvas.reveal(selection.last)
        self.canvas.select(selection)
        self.canvas.setFocus()

    def _commit(self, text: str, change: Change | None, selection: Selection | None) -> None:
        self.canvas.selection, self.canvas.hovered = selection, None
        self.document.change_terrain(text, change)
        self.canvas.refresh()
