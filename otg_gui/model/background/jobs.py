"""What the child process is asked to do. Nothing here may import Qt."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from solver import Terrain
from solver.arrays import Ints
from solver.methods.solving import solve_reporting
from solver.solution import Side, Solution


class Rules(NamedTuple):
    target: str
    pinned: tuple[int, ...] = ()
    forbidden: tuple[int, ...] = ()


class Answer(NamedTuple):
    """A solution without its terrain, which the editor has already."""

    guards: Ints
    lower_bound: int
    sides: dict[str, Side]

    def solution(self, terrain: Terrain, rules: Rules) -> Solution:
        return Solution(terrain, "exact", rules.target, *self, rules.pinned, rules.forbidden)


def find_optimum(terrain: Terrain, rules: Rules, report: Callable[[Answer], None]) -> Answer:
    def answer(solution: Solution) -> Answer:
        return Answer(solution.guards, solution.lower_bound, solution.sides)

    return answer(solve_reporting(terrain, "exact", *rules, None, lambda best: report(answer(best))))
