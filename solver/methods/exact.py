"""A proven minimum, as a set cover whose rows are added only when they are missed.

Each round solves the rows so far, which gives a lower bound, and repairs that answer into a full
cover, which gives an upper bound. What the answer missed supplies new rows. The problem is NP-hard.
"""

import math
import time
from contextlib import suppress

import numpy as np

from solver.arrays import NOBODY, Ints, Mask, blank, mask_of
from solver.errors import InfeasibleError
from solver.geometry.blind import lights
from solver.geometry.terrain import Terrain, outlooks
from solver.geometry.visibility import watchers
from solver.judgement import Judgement
from solver.methods.attempt import Attempt
from solver.methods.cover import Cover
from solver.methods.demands import Spots, blind_spots, cheap_rows, vertex_spots
from solver.methods.highs import OutOfTime, PieceSolver
from solver.methods.linear import solve_linear
from solver.methods.pruned import prune
from solver.problem import Problem
from solver.solution import Solution


def solve_exact(attempt: Attempt) -> Solution:
    """At the time limit or on Ctrl+C, the best cover so far."""
    deadline = time.monotonic() + (math.inf if attempt.time_limit is None else attempt.time_limit)
    search = _Search(attempt)
    pieces = PieceSolver(deadline, on_wait=lambda: search.raise_bound(pieces))
    try:
        with suppress(OutOfTime, KeyboardInterrupt):
            search.run(pieces)
    finally:
        pieces.close()
    if len(search.best) > search.bound:
        with suppress(KeyboardInterrupt):
            search.take_round(pieces)
    return search.solution()


class _Search:
    def __init__(self, attempt: Attempt) -> None:
        self.problem, self.progress = attempt.problem, attempt.progress
        self.terrain, self.target, self.pinned = (
            self.problem.terrain,
            self.problem.target,
            self.problem.pinned,
        )
        self.allowed = _worth_a_guard(self.problem)
        if self.problem.forbidden.size:
            self._require_feasible()
        self.linear = solve_linear(attempt)
        self.bound = max(self.linear.lower_bound, len(self.pinned))
        self.forced = blank(0)
        start = self._with_pinned(self.linear.guards[self.allowed[self.linear.guards]])
        is_whole = self.target == "vertices" and self.allowed[self.linear.guards].all()
        self.best = self._repaired(start, [] if is_whole else self._missed(start))

    def solution(self) -> Solution:
        return Solution(self.problem, "exact", self.best, self.bound, self.linear.sides)

    def run(self, pieces: PieceSolver) -> None:
        self._report()
        left, right = outlooks(self.terrain)
        reach = right.order(right.flip(right.leftmost)) - left.leftmost
        cover, missed = Cover.of(blank(0), blank(0)), self._missed(self.pinned)
        first = True
        while len(self.best) > self.bound:
            pieces.check_time()
            for spots in missed:
                cover = cover.with_rows(cheap_rows(self.terrain, spots, self.allowed, eager=not first))
            pieces.check_time()
            pieces.forget_cover()
            self.forced, rest = cover.reduced(reach)
            pieces.solve(rest)
            missed, first = self.take_round(pieces), False

    def take_round(self, pieces: PieceSolver) -> list[Spots]:
        """Learn both bounds from the round's answer, finished or not, and return what it missed."""
        guards = self._with_pinned(np.concatenate([self.forced, pieces.vertices]))
        missed = self._missed(guards)
        is_proven = not missed and len(guards) == self._round_bound(pieces)
        repaired = guards if is_proven else self._repaired(guards, missed)
        if len(repaired) < len(self.best):
            self.best = repaired
            self._report()
        self.raise_bound(pieces)
        return missed

    def _round_bound(self, pieces: PieceSolver) -> int:
        # No row holds a pinned vertex, since only what they miss becomes a row.
        return len(self.pinned) + len(self.forced) + pieces.bound

    def raise_bound(self, pieces: PieceSolver) -> None:
        if (bound := self._round_bound(pieces)) > self.bound:
            self.bound = bound
            self._report()

    def _report(self) -> None:
        if self.progress:
            self.progress(self.solution())

    def _with_pinned(self, guards: Ints) -> Ints:
        return np.flatnonzero(mask_of(np.concatenate([guards, self.pinned]), len(self.terrain)))

    def _missed(self, guards: Ints) -> list[Spots]:
        judged = Judgement(self.problem, guards)
        unseen = judged.unseen[self.terrain.is_convex[judged.unseen]]
        missed = [vertex_spots(self.terrain, unseen)] if unseen.size else []
        if blind := judged.missed_stretches:
            missed.append(blind_spots(self.terrain, blind))
        return missed

    def _repaired(self, guards: Ints, missed: list[Spots]) -> Ints:
        """The guards, with enough added to meet the target."""
        if missed:
            places = missed[-1].edges  # a cover of the surface sees the vertices too
            posts = self._edge_posts(places) if self.target == "surface" else self._vertex_posts(places)
            guards = self._with_pinned(np.concatenate([guards, posts]))
        return guards if self.target == "surface" else prune(self.terrain, guards, self.pinned)

    def _vertex_posts(self, vertices: Ints) -> Ints:
        tops = _wall_tops(self.terrain)[vertices]
        hard = vertices[~self.allowed[tops]]
        if not hard.size:
            return tops
        tables = watchers(self.terrain, np.flatnonzero(self.allowed), 1)
        return np.concatenate([tops[self.allowed[tops]], np.max([table[hard] for table in tables], axis=0)])

    def _edge_posts(self, edges: Ints) -> Ints:
        # Either end of an edge sees it all, and so does the top of a wall that stands on that end.
        tops = _wall_tops(self.terrain)
        posts = np.where(self.allowed[tops[edges]], tops[edges], tops[edges + 1])
        hard = edges[~self.allowed[posts]]
        posts = posts[self.allowed[posts]]
        if hard.size:
            best = [light.guards[hard] for light in lights(self.terrain, np.flatnonzero(self.allowed))]
            posts = np.concatenate([posts, *best])
        return np.extract(posts != NOBODY, posts)

    def _require_feasible(self) -> None:
        everyone = Judgement(self.problem, np.flatnonzero(self.allowed))
        if not everyone.is_met:
            unseen = everyone.unseen
            missed = f"vertex {unseen[0]}" if unseen.size else everyone.blind.describe(self.terrain, 1)[0]
            raise InfeasibleError(f"nobody may see {missed}: every vertex that sees it is forbidden")


def _wall_tops(terrain: Terrain) -> Ints:
    """For the foot of a wall its top, and for any other vertex itself."""
    tops = np.arange(len(terrain))
    walls = tops[0 if terrain.is_wall(0) else 1 : -1 : 2].copy()
    tops[walls] = tops[walls + 1] = walls + terrain.is_convex[walls]
    return tops


def _worth_a_guard(problem: Problem) -> Mask:
    """Where a guard may stand, less each foot whose top is free: the top sees all that it does."""
    terrain, forbidden = problem.terrain, problem.forbidden
    if problem.target == "vertices" and not forbidden.size and not terrain.is_convex.all():
        return ~terrain.is_convex
    free, tops = ~mask_of(forbidden, len(terrain)), _wall_tops(terrain)
    worth: Mask = free & ((tops == np.arange(len(terrain))) | ~free[tops])
    return worth
