"""Colours and covering guards that stay put from one placement to the next."""

from __future__ import annotations

from copy import deepcopy
from dataclasses import replace

import numpy as np

from otg_gui.scene.style import HUES
from otg_gui.scene.subject import Focus, Subject
from solver.arrays import NOBODY, Ints, mask_of
from solver.geometry.visibility import sees_each
from solver.loops import IntsOut, loop
from solver.solution import Solution


class Continuity:
    """Remembers by each vertex's identity, which outlasts edits, what it was last shown with."""

    def __init__(self) -> None:
        self._hues = self._guards = np.empty(0, np.int64)

    def dress(self, solution: Solution, identities: Ints) -> tuple[Solution, Ints]:
        """The solution, with each vertex's last guard if that still serves; and each guard's hue."""
        if (more := int(identities.max()) + 1 - len(self._hues)) > 0:
            self._hues, self._guards = (
                np.append(old, np.full(more, NOBODY)) for old in (self._hues, self._guards)
            )
        return solution.with_covering(self._covering(solution, identities)), self._hues_of(
            solution.guards, identities
        )

    def swap_hues(self, one: int, other: int) -> None:
        """For a guard that is carried from one vertex to another. Both are identities."""
        if max(one, other) < len(self._hues):
            self._hues[[one, other]] = self._hues[[other, one]]

    def beside(self, subject: Subject, solution: Solution) -> Subject:
        """Another placement of the same drawing, in colours to match. Nothing of it is remembered."""
        dressed, hues = deepcopy(self).dress(solution, subject.drawing.known_as)
        focus = Focus(subject.focus.hovered, subject.focus.selected, subject.focus.shows_sight)
        return replace(subject, solution=dressed, hues=hues, blind=None, focus=focus)

    def _covering(self, solution: Solution, identities: Ints) -> Ints:
        covered, covering, memory = solution.problem.demanded, solution.covering, self._guards
        own = identities[covered]
        last, now = memory[own], np.where(covering == NOBODY, NOBODY, identities[covering])
        if (rows := np.flatnonzero((last != now) & (last != NOBODY))).size:
            places = np.full(len(memory), NOBODY)
            places[identities[solution.guards]] = solution.guards
            rows = rows[places[last[rows]] != NOBODY]
            rows = rows[
                sees_each(solution.terrain, places[last[rows]], covered[rows], solution.problem.sight)
            ]
            covering = covering.copy()
            covering[rows], now[rows] = places[last[rows]], last[rows]
        memory[own] = now
        return covering

    def _hues_of(self, guards: Ints, identities: Ints) -> Ints:
        """A vertex keeps the first hue that it gets. Only beside its own twin does it borrow another."""
        memory = self._hues
        if (memory[identities[guards]] == NOBODY).any():
            # Those that have been guards may be so again, so a newcomer avoids their hues too.
            known = identities[(memory[identities] != NOBODY) | mask_of(guards, len(identities))]
            _fill_in(hues := memory[known])
            memory[known] = hues
        hues = memory[identities[guards]]
        if (twins := np.flatnonzero(hues[1:] == hues[:-1]) + 1).size:
            hues[twins] = NOBODY
            _fill_in(hues)
        return hues


@loop
def _fill_in(hues: IntsOut) -> None:
    """Give each place without a hue the one whose nearest use is farthest off."""
    for place in range(len(hues)):
        if hues[place] == NOBODY:
            free = (1 << HUES) - 1
            for turn in range(2, 2 * HUES):
                other = place + turn // 2 * (1 if turn % 2 else -1)
                if 0 <= other < len(hues) and hues[other] != NOBODY and free != 1 << hues[other]:
                    free &= ~(1 << hues[other])
            hue = 0
            while not free >> hue & 1:
                hue += 1
            hues[place] = hue
