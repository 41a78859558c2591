"""The open document. It changes only through commands on its undo stack."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from otg_gui.editing.change import Change
from otg_gui.editing.drawing import Drawing
from solver.words import one_line

Stamp = tuple[int, int]


def stamp_of(path: Path) -> Stamp | None:
    """What tells one state of a file on disk from another."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


class OpenDocument(QObject):
    changed = Signal()  # in what is shown, a preview included
    replaced = Signal()  # by another document
    renumbered = Signal()  # by undo or redo, so that vertex numbers held elsewhere are void

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.drawing = self.shown = Drawing()
        self.method = "linear"  # saved with the file, but a way of looking and so no edit
        self.file_name = ""  # of what was opened or saved
        self.path: Path | None = None  # where Save writes: never an imported file
        self.stamp: Stamp | None = None
        self.history = QUndoStack(self)
        self._previewed: Change | None = None

    @property
    def is_modified(self) -> bool:
        return not self.history.isClean()

    @property
    def title(self) -> str:
        return self.file_name or one_line(self.drawing.name)[:80] or "Untitled"

    def reset(
        self, drawing: Drawing, file_name: str = "", method: str = "linear", path: Path | None = None
    ) -> None:
        self.file_name, self.method = file_name, method
        self.path, self.stamp = path, stamp_of(path) if path else None
        self.history.clear()
        self.renumbered.emit()
        self._become(drawing)
        self.replaced.emit()

    def mark_saved(self, path: Path) -> None:
        self.file_name, self.path, self.stamp = path.name, path, stamp_of(path)
        self.history.setClean()
        self.changed.emit()

    def show_method(self, method: str) -> None:
        self.method = method
        self.changed.emit()

    def preview(self, change: Change | None) -> None:
        """Show a change without making it. None shows the drawing as it is."""
        if change is not self._previewed:
            self._previewed, self.shown = change, self.drawing.changed(change)
            self.changed.emit()

    def change_terrain(self, text: str, change: Change | None) -> None:
        if change is None:
            self.preview(None)
        else:
            after = self.shown if change is self._previewed else self.drawing.changed(change)
            self.history.push(_ChangeDrawing(self, text, after, change))

    def change_settings(self, text: str, after: Drawing) -> None:
        """For all but the terrain: marks, target, name and units."""
        self.history.push(_ChangeDrawing(self, text, after, None))

    def _become(self, drawing: Drawing) -> None:
        self.drawing, self.shown, self._previewed = drawing, drawing, None
        self.changed.emit()


class _ChangeDrawing(QUndoCommand):
    """Keeps the changed stretch both ways, and never a whole terrain."""

    def __init__(self, document: OpenDocument, text: str, after: Drawing, change: Change | None) -> None:
        super().__init__(text)
        before = document.drawing
        self._document = document
        self._first: Drawing | None = after  # its guards are known already, from the preview
        self._forward = replace(after, terrain=None), change
        self._back = replace(before, terrain=None), change and change.inverse(before.terrain)

    def redo(self) -> None:
        first, self._first = self._first, None
        if first:
            self._document._become(first)
        else:
            self._go(*self._forward)

    def undo(self) -> None:
        self._go(*self._back)

    def _go(self, settings: Drawing, change: Change | None) -> None:
        terrain = self._document.drawing.terrain
        if change:
            self._document.renumbered.emit()
        self._document._become(replace(settings, terrain=change.applied(terrain) if change else terrain))
