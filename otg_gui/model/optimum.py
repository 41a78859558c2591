"""The search for the optimum, in a child process that any newer edit kills."""

from dataclasses import dataclass
from enum import Enum, auto

from PySide6.QtCore import QObject, QTimer, Signal

from otg_gui.model.background.child import Child
from otg_gui.model.background.jobs import Answer, find_optimum
from otg_gui.model.background.threads import Courier
from solver import InfeasibleError
from solver.problem import Problem
from solver.solution import Solution

_QUIET_MS = 120  # a drag must pause this long before a search starts
_SLOW_MS = 800


class State(Enum):
    SEARCHING = auto()
    PROVEN = auto()
    STOPPED = auto()
    IMPOSSIBLE = auto()
    FAILED = auto()


@dataclass(eq=False)
class Search:
    problem: Problem
    state: State = State.SEARCHING
    best: Solution | None = None
    trouble: str = ""

    @property
    def proven_count(self) -> int | None:
        return len(self.best.guards) if self.best and self.state is State.PROVEN else None


def _among(searches: list[Search], problem: Problem) -> Search | None:
    return next((search for search in searches if search.problem.asks_the_same(problem)), None)


class Optimum(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.child: Child | None = None
        self._searches: list[Search] = []
        self._running: Search | None = None
        self._courier = Courier(self)
        self._quiet = QTimer(self, singleShot=True, interval=_QUIET_MS)
        self._quiet.timeout.connect(self._start_next)
        self._patience = QTimer(self, singleShot=True, interval=_SLOW_MS)
        self._patience.timeout.connect(self.changed)

    @property
    def is_slow(self) -> bool:
        return not self._patience.isActive()

    def want(self, problems: list[Problem]) -> None:
        """Solve these in turn, and forget all else."""
        known, self._searches = self._searches, []
        for problem in problems:
            if not _among(self._searches, problem):
                self._searches.append(_among(known, problem) or Search(problem))
        if self._running not in self._searches:
            self._cancel()
        self._quiet.start()
        self._patience.start()

    def search(self, problem: Problem) -> Search:
        return _among(self._searches, problem) or Search(problem)

    def is_in(self, *states: State) -> bool:
        return any(search.state in states for search in self._searches)

    def stop(self) -> None:
        """Settle for the best covers so far."""
        self._cancel()
        self._move((State.SEARCHING,), State.STOPPED)

    def resume(self) -> None:
        self._move((State.STOPPED, State.FAILED), State.SEARCHING)
        self._start_next()

    def close(self) -> None:
        self._searches, self._running = [], None
        self._drop_child()

    def _move(self, old: tuple[State, ...], new: State) -> None:
        for search in self._searches:
            if search.state in old:
                search.state = new
        self.changed.emit()

    def _cancel(self) -> None:
        if self._running:
            self._running = None
            self._drop_child()

    def _drop_child(self) -> None:
        if self.child:
            self.child.kill()
        self.child = None

    def _start_next(self) -> None:
        search = next((each for each in self._searches if each.state is State.SEARCHING), None)
        if self._running or search is None:
            return
        if self.child and self.child.process.poll() is not None:
            self._drop_child()
        self._running = search
        try:
            child = self.child = self.child or Child()
        except OSError as error:
            self._hear(search, child=None, news=error, final=True)
            return

        def report(answer: Answer) -> None:
            self._courier.post(lambda: self._hear(search, child, answer, final=False))

        arguments = (search.problem,)
        self._courier.start(
            lambda: child.call(find_optimum, arguments, report),
            lambda outcome: self._hear(search, child, outcome, final=True),
        )

    def _hear(self, search: Search, child: Child | None, news: Answer | Exception, final: bool) -> None:
        if search is not self._running or child is not self.child:
            return  # from a process that was killed since
        if isinstance(news, Answer):
            search.best = news.solution(search.problem)
            if final:
                search.state = State.PROVEN if search.best.optimal else State.STOPPED
        elif isinstance(news, InfeasibleError):
            search.state, search.trouble = State.IMPOSSIBLE, f"Impossible, as {news}."
        else:
            search.state, search.trouble = State.FAILED, f"The search for the optimum failed: {news}."
            self._drop_child()
        if final:
            self._running = None
            self._start_next()
        self.changed.emit()
