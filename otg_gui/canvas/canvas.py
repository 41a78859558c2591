"""The canvas: it paints the scene, and passes the pointer and the keys to the current tool."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent

from otg_gui.canvas.tools.tool import Tool
from otg_gui.canvas.viewport import Viewport
from otg_gui.editing.grid import Grid
from otg_gui.editing.selection import Selection
from otg_gui.model.document import OpenDocument
from otg_gui.model.placements import Placements
from otg_gui.render.quick_painting import paint_quickly
from otg_gui.scene.axes import grid_lines
from otg_gui.scene.focus import rank_of
from otg_gui.scene.items import Item, Scene, Text
from otg_gui.scene.plot import plot
from otg_gui.scene.projection import BLANK_VIEW, suits_equal_scales, view_of
from otg_gui.scene.style import LIGHT
from otg_gui.scene.subject import DEFAULT_OVERLAYS, Focus, Subject
from solver.arrays import Ints
from solver.geometry.blind import BlindStretches, lit_only_by
from solver.geometry.visibility import seen_only_by
from solver.methods.explain import Stage, Step
from solver.solution import Solution

_CLICK_SLACK = 4  # pixels
_CLOSE_UP = 30  # vertices on each side


class Canvas(Viewport):
    changed = Signal()  # in anything that it shows
    menu_wanted = Signal(QPoint)

    def __init__(self, document: OpenDocument, placements: Placements) -> None:
        super().__init__()
        self.document, self.placements = document, placements
        self.colours, self.overlays, self.grid = LIGHT, DEFAULT_OVERLAYS, Grid()
        self.selection: Selection | None = None
        self.hovered: Selection | None = None
        self.step: tuple[Step, Stage] | None = None
        self.pointer: QPointF | None = None
        self.tool = Tool(self)
        self._pan_start: QPointF | None = None
        self._sole: tuple[Solution, int, Ints, BlindStretches] | None = None
        self.setAccessibleName("Terrain canvas")
        self.setAcceptDrops(False)  # so that a dropped file reaches the window
        self.viewport().setAcceptDrops(False)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)  # the scene has its own sky
        self.setMinimumSize(360, 200)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        placements.changed.connect(self.refresh)
        document.renumbered.connect(self._let_go)
        document.replaced.connect(self._frame_new_drawing)

    def refresh(self) -> None:
        self.viewport().update()
        self.changed.emit()

    def use(self, tool: Tool) -> None:
        self.tool.finish()
        self.tool, self.hovered = tool, None
        self.viewport().setCursor(tool.cursor)
        self.refresh()

    def set_overlay(self, overlay: str, is_on: bool) -> None:
        self.overlays = self.overlays | {overlay} if is_on else self.overlays - {overlay}
        self.refresh()

    def set_snapping(self, snaps: bool) -> None:
        self.grid = replace(self.grid, snaps=snaps)

    def select(self, selection: Selection | None) -> None:
        self.selection = selection
        self.refresh()

    def reveal(self, vertex: int) -> None:
        """Pan to the vertex if it is out of view, and zoom in if it is lost in a crowd."""
        if (terrain := self.document.shown.terrain) is None:
            return
        (x, y), box = self.projection.points(terrain, [vertex])[0], self.box
        start, stop = self.projection.between(terrain, box.left, box.right)
        if stop - start > box.width / 3:
            self.look_at(view_of(terrain, slice(max(vertex - _CLOSE_UP, 0), vertex + _CLOSE_UP)))
        elif not box.left + 10 < x < box.right - 10:
            self.pan((box.left + box.right) / 2 - x, box.height / 2 - y)
        elif not box.top + 10 < y < box.bottom - 10:
            self.pan(0, box.height / 2 - y)

    def fit(self) -> None:
        terrain = self.document.shown.terrain
        self.go_home(BLANK_VIEW if terrain is None else view_of(terrain))

    def subject(self) -> Subject:
        placements, can_look = self.placements, self.placements.can_look
        focus = Focus(self.hovered, self.selection, can_look and not self.tool.is_busy and not self.step)
        guard = self.selection.vertex if self.selection and focus.shows_sight else None
        if placements.shown and guard is not None and rank_of(placements.shown.guards, guard) is not None:
            vertices, stretches = self._seen_only_by(placements.shown, guard)
            focus = replace(focus, only_vertices=vertices, only_stretches=stretches)
        overlays = self.overlays if can_look else self.overlays - {"regions"}
        return Subject(self.document.shown, placements.shown, placements.blind, overlays, focus, self.step)

    def current_scene(self) -> Scene:
        projection, subject = self.projection, self.subject()
        grid = grid_lines(projection, self.grid.steps(projection.pixel), self.colours)
        items = plot(subject, projection, self.colours, grid, on_screen=True)
        return Scene(
            self.width(), self.height(), self.colours.sky, items + self.tool.items() + self._banner()
        )

    def _banner(self) -> list[Item]:
        placements, box = self.placements, self.box
        if self.document.shown.terrain is None:
            text = self.tool.invitation()
        elif self.step or placements.is_final:
            text = ""
        else:
            text = "Showing Pruned while the optimum is sought…" if placements.shown else "Placing guards…"
        return [Text((box.left + box.right) / 2, 20, text, self.colours.muted, 13)] if text else []

    def _seen_only_by(self, solution: Solution, guard: int) -> tuple[Ints, BlindStretches]:
        if not self._sole or self._sole[:2] != (solution, guard):
            terrain, guards = solution.terrain, solution.guards
            self._sole = (
                solution,
                guard,
                seen_only_by(terrain, guards, guard),
                lit_only_by(terrain, guards, guard),
            )
        return self._sole[2:]

    def _let_go(self) -> None:
        self.selection = self.hovered = self.step = self._sole = None
        self.tool.forget()

    def _frame_new_drawing(self) -> None:
        terrain = self.document.shown.terrain
        self.has_equal_scales = terrain is None or suits_equal_scales(terrain)
        self.fit()
        self.refresh()

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            paint_quickly(painter, self.current_scene())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.pointer = event.position()
        if event.button() == Qt.MouseButton.LeftButton:
            self.tool.press(self.pointer)
        else:
            self._pan_start = self.pointer
        self.refresh()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        before, self.pointer, shown = self.pointer, event.position(), self.document.shown
        if (
            event.buttons() & (Qt.MouseButton.MiddleButton | Qt.MouseButton.RightButton)
            and before is not None
        ):
            self.pan(*(self.pointer - before).toTuple())
        elif event.buttons() & Qt.MouseButton.LeftButton:
            self.tool.drag(self.pointer)
        else:
            self.tool.hover(self.pointer)
        if self.document.shown is shown:  # an edit has refreshed already
            self.refresh()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        start, self._pan_start = self._pan_start, None
        is_click = start is not None and (event.position() - start).manhattanLength() <= _CLICK_SLACK
        if event.button() == Qt.MouseButton.LeftButton:
            self.tool.release(event.position())
        elif event.button() == Qt.MouseButton.RightButton and is_click:
            self.tool.right_click(event.position())
        self.refresh()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or not self.tool.double_click(event.position()):
            self.mousePressEvent(event)
        self.refresh()

    def leaveEvent(self, _event: QEvent) -> None:
        self.pointer = self.hovered = None
        self.refresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.setAccepted(self.tool.key(Qt.Key(event.key()), event.modifiers()))
        self.refresh()
