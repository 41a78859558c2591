"""The four placements side by side, the target, and what is proven."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QRadioButton, QSizePolicy, QWidget

from otg_gui.model.background.optimum import Search, State
from otg_gui.model.placements import Placements
from otg_gui.scene.subject import METHOD_MEANINGS, METHOD_NAMES
from otg_gui.window.widgets import Label, column, row
from solver.arrays import is_known
from solver.solution import Solution
from solver.words import counted


class Card(QPushButton):
    def __init__(self, method: str) -> None:
        super().__init__()
        self.setCheckable(True)
        self.setAutoExclusive(True)
        self.setObjectName("card")
        self.setToolTip(METHOD_MEANINGS[method])
        self.setAccessibleName(METHOD_NAMES[method])
        self.setFixedHeight(86)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.count, self.ratio, self.note = Label(role="count"), Label(role="small"), Label(role="small")
        labels = Label(METHOD_NAMES[method]), self.count, self.ratio, self.note
        for label in labels:
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        layout = column(*labels, grows=self.count)
        layout.setContentsMargins(2, 6, 2, 6)
        layout.setSpacing(0)
        self.setLayout(layout)

    def show_count(self, count: int | None, free: Search | None, note: str, blank: str = "…") -> None:
        self.count.setText(blank if count is None else f"{count:,}")
        self.count.set_role("long count" if count and count >= 10_000 else "count")
        optimum = free.proven_count if free else None
        self.ratio.setText(f"{count / optimum:.2f}× opt." if count and optimum else "")
        self.note.setText(note)


class MethodsPanel(QWidget):
    def __init__(self, placements: Placements, set_target: Callable[[str], None]) -> None:
        super().__init__()
        self._placements, self._document = placements, placements.document
        self.cards = {method: Card(method) for method in METHOD_NAMES}
        for method, card in self.cards.items():
            card.clicked.connect(partial(self._show, method))
        self.targets = {"vertices": QRadioButton("Vertices"), "surface": QRadioButton("Whole surface")}
        for target, button in self.targets.items():
            button.clicked.connect(lambda _=False, target=target: set_target(target))
        self.targets["vertices"].setToolTip("Every vertex must be seen, as in the paper")
        self.targets["surface"].setToolTip("Every point must be seen. Paper and Pruned do not promise this")
        self.verdict, self.bound = Label(wraps=True), Label(role="muted")
        self.verdict.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.verdict.setFixedHeight(4 * self.fontMetrics().lineSpacing() + 2)
        self.bound.setToolTip("No vertex sees two witnesses, so each needs its own guard. W shows them")
        self.stop = QPushButton("Stop")
        self.stop.clicked.connect(self._stop_or_resume)
        self.bound.setMinimumHeight(self.stop.sizeHint().height())
        cards = row(*self.cards.values())
        cards.setSpacing(4)
        targets = QWidget()  # a parent of their own keeps these exclusive among themselves
        targets.setLayout(row(Label("Must see", "muted"), *self.targets.values(), None))
        for layout in (
            targets.layout(),
            outer := column(cards, targets, self.verdict, row(self.bound, None, self.stop)),
        ):
            assert layout is not None
            layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(outer)
        placements.changed.connect(self.refresh)

    def refresh(self) -> None:
        placements, target = self._placements, self._document.shown.target
        self.cards[self._document.method].setChecked(True)
        self.targets[target].setChecked(True)
        optimum, linear = placements.optimum, placements.solution("linear")
        self.stop.setText("Stop" if optimum.is_in(State.SEARCHING) else "Resume")
        self.stop.setVisible(optimum.is_in(State.SEARCHING, State.STOPPED, State.FAILED) and self._is_slow())
        self.bound.setText(
            f"Lower bound: {counted(linear.lower_bound, 'witness', 'witnesses')}" if linear else ""
        )
        if self._document.shown.terrain is None:
            for card in self.cards.values():
                card.show_count(None, None, "", "–")
            self.verdict.setText("Draw a terrain, and its guards appear here.")
            return
        for method in ("linear", "pruned"):
            count = _count(placements.solution(method))
            self.cards[method].show_count(count, placements.free_search("vertices"), "vertices only")
        search, free, mine = (
            optimum.search(placements.rules),
            placements.free_search(target),
            placements.solution("manual"),
        )
        blank = "…" if search.state is State.SEARCHING else "–"
        self.cards["exact"].show_count(_count(search.best), free, _search_note(search), blank)
        meets = _meets_target(mine)
        self.cards["manual"].show_count(
            _count(mine), free if meets else None, {True: "enough", False: "falls short", None: ""}[meets]
        )
        failure = placements.trouble or (
            search.trouble if self._document.method == "exact" or search.state is State.FAILED else ""
        )
        self.verdict.setText(failure or self._verdict(search, free))
        self.verdict.set_role("alarm" if failure else "")

    def _is_slow(self) -> bool:
        """A button that came and went with every quick search would only flicker."""
        return self._placements.optimum.is_slow or not self._placements.optimum.is_in(State.SEARCHING)

    def _verdict(self, search: Search, free: Search) -> str:
        method, drawing, blind = self._document.method, self._document.shown, self._placements.blind
        has_marks = bool(drawing.pinned.size or drawing.forbidden.size)
        missed = f" {counted(len(blind), 'stretch stays', 'stretches stay')} blind." if blind else ""
        if method == "manual":
            return _judged(self._placements.shown, free, missed)
        if method != "exact":
            promise = "At most twice the optimum" if method == "linear" else "No guard is spare"
            marks = " Marks count only in Optimal and Mine." if has_marks else ""
            return f"{promise}, and every vertex is seen.{missed}{marks}"
        if search.best is None:
            return (
                "Seeking the optimum…"
                if search.state is State.SEARCHING
                else "Stopped before any cover was found."
            )
        if search.state is State.PROVEN:
            goal = "the whole surface" if drawing.target == "surface" else "every vertex"
            without = f" Without them (Shift+X), {len(free.best.guards):,} can." if free.best else ""
            ending = f", given your marks.{without}" if has_marks else "."
            return f"Proven: no fewer guards can see {goal}{ending}{missed}"
        state = "Searching" if search.state is State.SEARCHING else "Stopped, not proven"
        return f"{state}: the optimum is from {search.best.lower_bound:,} to {len(search.best.guards):,}."

    def _show(self, method: str, _checked: bool = False) -> None:
        self._document.show_method(method)

    def _stop_or_resume(self) -> None:
        optimum = self._placements.optimum
        (optimum.stop if optimum.is_in(State.SEARCHING) else optimum.resume)()


def _count(solution: Solution | None) -> int | None:
    return len(solution.guards) if solution else None


def _meets_target(mine: Solution | None) -> bool | None:
    is_judged = (
        mine and mine.guards.size and is_known(mine, "blind" if mine.target == "surface" else "unseen")
    )
    return mine.meets_target if mine and is_judged else None


def _search_note(search: Search) -> str:
    if search.best and search.state in (State.SEARCHING, State.STOPPED):
        return f"≥ {search.best.lower_bound:,}"
    has_marks = search.rules.pinned or search.rules.forbidden
    return "with marks" if has_marks and search.state is State.PROVEN else search.state.name.lower()


def _judged(mine: Solution | None, free: Search, missed: str) -> str:
    if mine is None:
        return ""
    if not mine.guards.size:
        return (
            "Point at a vertex and press P to pin a guard there. "
            "Or pick another view and press Shift+P to start from its guards."
        )
    optimum = free.proven_count
    if not _meets_target(mine):
        unseen = (
            f"{counted(len(mine.unseen), 'vertex is', 'vertices are')} unseen."
            if mine.unseen.size
            else "Every vertex is seen."
        )
        return f"{unseen}{missed}" + (
            f" You have {len(mine.guards):,}; the unmarked optimum is {optimum:,}." if optimum else ""
        )
    if optimum is None:
        return f"Your guards meet the target.{missed}"
    excess = len(mine.guards) - optimum
    how = f"{excess:,} more than the unmarked optimum of {optimum:,}" if excess else "as few as the optimum"
    return f"Your guards meet the target, with {how}.{missed}"
