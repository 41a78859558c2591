"""Drop guards until each one left is the only one to see some convex vertex.

No visibility matrix is built. A round looks at two guards on each side of each vertex, in
O(n log² n), and decides nearly every guard; later rounds take only those still open.
"""

from __future__ import annotations

import numpy as np

from solver.arrays import NOBODY, Ints, Mask, blank, mask_of
from solver.geometry.terrain import Terrain
from solver.geometry.visibility import watchers
from solver.loops import IntsOut, MaskOut, loop
from solver.methods.attempt import Attempt
from solver.methods.linear import solve_linear
from solver.solution import Solution


def solve_pruned(attempt: Attempt) -> Solution:
    linear = solve_linear(attempt)
    guards = prune(linear.terrain, linear.guards, blank(0))
    return Solution(linear.problem, "pruned", guards, linear.lower_bound, linear.sides)


def prune(terrain: Terrain, guards: Ints, pinned: Ints) -> Ints:
    """A minimal subset of `guards` that holds `pinned` and still sees every vertex."""
    kept = mask_of(pinned, len(terrain))
    undecided = guards[~kept[guards]]
    waiting = _unseen_among(terrain, terrain.convex, pinned)
    while undecided.size and waiting.size:
        itself, right, next_right, left, next_left = tables = watchers(terrain, undecided, 2)
        _keep_sole_seers(itself, right, next_right, left, next_left, waiting, kept)
        for table in (itself, right, left, next_right, next_left):
            seers = table[waiting]
            waiting = waiting[(seers == NOBODY) | ~kept[seers]]
        if (np.maximum(next_right[waiting], next_left[waiting]) != NOBODY).any():  # a third may be kept
            waiting = _unseen_among(terrain, waiting, undecided[kept[undecided]])
        undecided = _without_spare(np.array([table[waiting] for table in tables]), len(terrain))
    return np.flatnonzero(kept)


def _unseen_among(terrain: Terrain, vertices: Ints, guards: Ints) -> Ints:
    if not guards.size:
        return vertices
    unseen: Mask = np.all([table[vertices] == NOBODY for table in watchers(terrain, guards, 1)], axis=0)
    return vertices[unseen]


def _without_spare(seers: Ints, size: int) -> Ints:
    """The guards left after dropping, least useful first, each whose vertices all have another."""
    known = seers != NOBODY
    guards, vertices = seers[known], np.nonzero(known)[1]
    order = np.lexsort((guards, np.bincount(guards, minlength=size)[guards]))
    stays = np.zeros(size, np.bool_)
    _drop_in_turn(guards[order], vertices[order], np.count_nonzero(known, axis=0), stays)
    return np.flatnonzero(stays)


@loop
def _keep_sole_seers(
    itself: Ints, right: Ints, next_right: Ints, left: Ints, next_left: Ints, vertices: Ints, kept: MaskOut
) -> None:
    for v in vertices:
        firsts = int(itself[v] != NOBODY) + int(right[v] != NOBODY) + int(left[v] != NOBODY)
        if firsts == 1 and next_right[v] == NOBODY and next_left[v] == NOBODY:
            kept[max(itself[v], right[v], left[v])] = True


@loop
def _drop_in_turn(guards: Ints, vertices: Ints, seer_counts: IntsOut, stays: MaskOut) -> None:
    start = 0
    while start < len(guards):
        guard, end = guards[start], start
        while end < len(guards) and guards[end] == guard:
            if seer_counts[vertices[end]] == 1:
                stays[guard] = True
            end += 1
        if not stays[guard]:
            for index in range(start, end):
                seer_counts[vertices[index]] -= 1
        start = end
