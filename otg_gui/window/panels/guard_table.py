"""The guards and what each covers. Rows are made only as they scroll into view."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QHeaderView, QTableView

from otg_gui.editing.selection import Selection
from otg_gui.model import commands
from otg_gui.model.editor import Editor
from otg_gui.render.quick_painting import sprite
from otg_gui.scene.focus import rank_of
from solver import Terrain
from solver.arrays import Ints, lazy
from solver.geometry.terrain import Point, point_text
from solver.methods.explain import Stage
from solver.solution import Solution
from solver.words import listed

Index = QModelIndex | QPersistentModelIndex
_COLUMNS = ("Guard", "At", "Covers")
_LAG_MS = 60  # repainting the table on every frame of a drag would cost more than the canvas
_ROOT = QModelIndex()


@dataclass(frozen=True)
class _Rows:
    """The placement on show, or as much of it as the sweep has made so far."""

    source: Solution | Stage
    terrain: Terrain

    @lazy
    def _by_guard(self) -> tuple[Ints, Ints]:
        covered = self.source.covered if isinstance(self.source, Stage) else self.terrain.convex
        order = np.argsort(self.source.covering, kind="stable")
        return self.source.covering[order], covered[order]

    def covered_by(self, guard: int) -> Ints:
        guards, vertices = self._by_guard
        return vertices[slice(*np.searchsorted(guards, (guard, guard + 1)))]


def _short(point: Point) -> str:
    """Rounded if it would not fit its column; the tooltip has every digit."""
    exact = point_text(point)
    if len(exact) <= 16:
        return exact
    x, y = (f"{value:.0f}" if 100 <= abs(value) < 10**8 else f"{value:.3g}" for value in map(float, point))
    return f"≈({x}, {y})"


class GuardModel(QAbstractTableModel):
    def __init__(self, editor: Editor) -> None:
        super().__init__(editor)
        self._editor = editor
        self.rows: _Rows | None = None

    def show(self, rows: _Rows | None) -> None:
        self.beginResetModel()
        self.rows = rows
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.rows.source.guards) if self.rows and not parent.isValid() else 0

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(_COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        return _COLUMNS[section] if role == 0 and orientation == Qt.Orientation.Horizontal else None

    def data(self, index: Index, role: int = 0) -> Any:
        if role == Qt.ItemDataRole.DecorationRole and index.column() == 0:
            marker = self._editor.style.guard(index.row(), 0.6)
            return sprite(marker, QGuiApplication.primaryScreen().devicePixelRatio())
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole) or not self.rows:
            return None
        guard = int(self.rows.source.guards[index.row()])
        if index.column() == 0:
            return str(guard)
        if index.column() == 1:
            return point_text(self.rows.terrain[guard]) if role else _short(self.rows.terrain[guard])
        covered = self.rows.covered_by(guard)
        return listed(covered, 40 if role else 6) if covered.size else "nothing of its own"  # type: ignore[arg-type]


class GuardTable(QTableView):
    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor, self._model = editor, GuardModel(editor)
        self.setModel(self._model)
        self.setAccessibleName("Guards")
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setTabKeyNavigation(False)
        self.setMinimumHeight(80)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(22)
        header = self.horizontalHeader()
        header.setStretchLastSection(True)
        header.setHighlightSections(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        for column, width in enumerate((78, 112, 40)):
            self.setColumnWidth(column, width)
        self._is_following = False
        self._lag = QTimer(self, singleShot=True, interval=_LAG_MS)
        self._lag.timeout.connect(self.catch_up)
        editor.changed.connect(self._lag.start)
        editor.replaced.connect(self._start_over)
        self.selectionModel().selectionChanged.connect(self._lead_editor)

    @property
    def _on_show(self) -> Solution | Stage | None:
        return self._editor.sweep.step[1] if self._editor.sweep.step else self._editor.placements.shown

    @property
    def _is_current(self) -> bool:
        return self._on_show is (self._model.rows and self._model.rows.source)

    def _start_over(self) -> None:
        self._model.show(None)
        self.verticalScrollBar().setValue(0)

    def catch_up(self) -> None:
        shown, selection, terrain = (
            self._on_show,
            self._editor.selection,
            self._editor.terrain,
        )
        self._is_following = True
        if not self._is_current:
            place = self.verticalScrollBar().value()
            self._model.show(_Rows(shown, terrain) if shown else None)
            self.verticalScrollBar().setValue(place)
        rank = rank_of(shown.guards, selection.vertex) if shown and selection else None
        if rank is None:
            self.clearSelection()
        elif not self.selectionModel().isSelected(self._model.index(rank, 0)):
            self.selectRow(rank)
        self._is_following = False

    def _lead_editor(self) -> None:
        chosen, shown = self.selectedIndexes(), self._on_show
        if chosen and shown and self._is_current and not self._is_following:
            guard = int(shown.guards[chosen[0].row()])
            commands.go_to(self._editor, Selection(guard, guard))
