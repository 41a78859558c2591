"""Every method's placement for the drawing on show, and never one for an older drawing.

What is quick is computed on the spot, so that it follows a drag frame by frame. The rest is left to
a thread. Results are lazy attributes of objects made for one terrain, so a late one goes nowhere.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from otg_gui.model.background.jobs import Rules
from otg_gui.model.background.optimum import Optimum, Search, State
from otg_gui.model.background.threads import Courier
from otg_gui.model.document import OpenDocument
from solver import Terrain, loops
from solver.arrays import is_known, lazy
from solver.geometry.blind import BlindStretches
from solver.methods.linear import solve_linear
from solver.methods.pruned import solve_pruned
from solver.methods.solving import solve_manual
from solver.solution import Solution

# The most vertices for which a piece of work fits in a frame: uncompiled, and compiled.
_SWEEP = 5_000, 150_000
_OVERLAY = 1_000, 20_000
_UNSHOWN = 300, 500
_COMPILE_FROM = 300
_QUIET_MS = 150


class _Heuristics:
    def __init__(self, terrain: Terrain) -> None:
        self.terrain = terrain

    @lazy
    def linear(self) -> Solution:
        solution = solve_linear(self.terrain)
        _ = solution.covering, solution.unseen  # now, or each would cost a trip to a thread
        return solution

    @lazy
    def pruned(self) -> Solution:
        return solve_pruned(self.linear)


class _Need(NamedTuple):
    owner: object
    attribute: str
    limits: tuple[int, int]
    is_urgent: bool  # no guards are drawn without it


class Placements(QObject):
    changed = Signal()

    def __init__(self, document: OpenDocument) -> None:
        super().__init__(document)
        self.document = document
        self.optimum = Optimum(self)
        self.rules = Rules("vertices")
        self.trouble = ""
        self._heuristics: _Heuristics | None = None
        self._mine: Solution | None = None
        self._busy: set[bool] = set()  # one thread for urgent needs, and one for the others
        self._is_compiling = False
        self._courier = Courier(self)
        self._quiet = QTimer(self, singleShot=True, interval=_QUIET_MS)
        self._quiet.timeout.connect(self._advance)
        self.optimum.changed.connect(self._advance)
        document.changed.connect(self._start_over)

    def solution(self, method: str) -> Solution | None:
        """For `exact`, only once the search has ended."""
        if self._heuristics is None:
            return None
        if method == "exact":
            search = self.optimum.search(self.rules)
            return search.best if search.state is not State.SEARCHING else None
        if method == "manual":
            return self._mine
        found: Solution | None = self._heuristics.__dict__.get(method)
        return found

    def free_search(self, target: str) -> Search:
        """The search that heeds no pinned or forbidden vertices."""
        return self.optimum.search(Rules(target))

    @property
    def shown_method(self) -> str:
        """Pruned stands in while the optimum is sought."""
        is_seeking = self._heuristics and self.optimum.search(self.rules).state is State.SEARCHING
        return "pruned" if self.document.method == "exact" and is_seeking else self.document.method

    @property
    def shown(self) -> Solution | None:
        solution = self.solution(self.shown_method)
        return (
            solution if solution and is_known(solution, "covering") and is_known(solution, "unseen") else None
        )

    @property
    def blind(self) -> BlindStretches | None:
        return self.shown.blind if self.shown and is_known(self.shown, "blind") else None

    @property
    def is_final(self) -> bool:
        """Is what is shown the chosen method's answer, or is it certain that none will come?"""
        if self._heuristics is None or self.trouble:
            return True
        if self.shown_method != self.document.method:
            return False
        return self.shown is not None or (self.shown_method == "exact" and self.solution("exact") is None)

    @property
    def is_complete(self) -> bool:
        """Final, and with every overlay ready."""
        has_overlays = self.shown is None or self.blind is not None or bool(self.trouble)
        return self.is_final and has_overlays and self.can_look

    @property
    def can_look(self) -> bool:
        """Whether the window may ask what a vertex sees, without waiting for the compiler."""
        terrain = self.document.shown.terrain
        return terrain is None or len(terrain) < loops.COMPILE_FROM or loops.all_compiled()

    def close(self) -> None:
        self.document.changed.disconnect(self._start_over)
        self.blockSignals(True)  # threads and timers may still report
        self._heuristics = None
        self.optimum.close()

    def _start_over(self) -> None:
        drawing = self.document.shown
        terrain, rules = (
            drawing.terrain,
            Rules(drawing.target, tuple(drawing.pinned.tolist()), tuple(drawing.forbidden.tolist())),
        )
        is_new = terrain is not (self._heuristics and self._heuristics.terrain)
        if is_new:
            self._heuristics, self.trouble = None if terrain is None else _Heuristics(terrain), ""
            self._quiet.start()
        if is_new or rules != self.rules:
            self.rules, self._mine = rules, None
            self.optimum.want(
                terrain, [] if terrain is None else [rules, Rules(rules.target), Rules("vertices")]
            )
        self._advance()

    def _needs(self, heuristics: _Heuristics) -> Iterator[_Need]:
        """In order. Each is met before the next is asked for."""
        yield _Need(heuristics, "linear", _SWEEP, True)
        self._mine = self._mine or solve_manual(
            heuristics.linear, self.rules.target, self.document.shown.pinned
        )
        if self.shown_method == "pruned":
            yield _Need(heuristics, "pruned", _OVERLAY, True)
        if shown := self.solution(self.shown_method):
            yield _Need(shown, "covering", _OVERLAY, True)
            yield _Need(shown, "unseen", _OVERLAY, True)
            yield _Need(shown, "blind", _OVERLAY, False)
        yield _Need(heuristics, "pruned", _UNSHOWN, False)
        if self._mine.guards.size:
            yield _Need(self._mine, "blind" if self.rules.target == "surface" else "unseen", _UNSHOWN, False)

    def _advance(self) -> None:
        if (heuristics := self._heuristics) and not self.trouble:
            size, compiled = len(heuristics.terrain), loops.all_compiled()
            for need in self._needs(heuristics):
                if is_known(need.owner, need.attribute):
                    continue
                if size > need.limits[compiled]:
                    self._hand_over(need)
                    break
                getattr(need.owner, need.attribute)
            if size >= _COMPILE_FROM and not (compiled or self._is_compiling):
                self._is_compiling = True
                self._courier.start(loops.compile_all, lambda _: self._advance())
        self.changed.emit()

    def _hand_over(self, need: _Need) -> None:
        if need.is_urgent in self._busy or (not need.is_urgent and self._quiet.isActive()):
            return
        heuristics = self._heuristics

        def done(outcome: object) -> None:
            self._busy.discard(need.is_urgent)
            if isinstance(outcome, Exception) and heuristics is self._heuristics:
                self.trouble = f"The guards could not be placed: {type(outcome).__name__} {outcome}"
            self._advance()

        self._busy.add(need.is_urgent)
        self._courier.start(lambda: getattr(need.owner, need.attribute), done)
