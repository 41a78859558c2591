"""`solve`: check the options and hand over to a method."""

from collections.abc import Iterable
from decimal import Decimal
from numbers import Real

from solver.errors import InputError, require_choice
from solver.geometry.terrain import Terrain
from solver.methods.attempt import Attempt, Progress
from solver.methods.table import METHODS, default_method
from solver.problem import Problem
from solver.solution import Solution
from solver.words import listed, quoted


def solve(
    terrain: Terrain,
    *,
    method: str | None = None,
    target: str = "vertices",
    pinned: Iterable[int] = (),
    forbidden: Iterable[int] = (),
    time_limit: float | None = None,
) -> Solution:
    """Place guards on `terrain`.

    `method` is `linear`, `pruned`, `exact` or `manual`. It defaults to `linear`, or to `exact`
    where the target is `surface` or there are pinned or forbidden vertices. `time_limit`, in
    seconds, bounds `exact`. Raises `InputError` or `InfeasibleError`.
    """
    if not isinstance(terrain, Terrain):
        raise InputError(f"solve takes a Terrain, not a {type(terrain).__name__}")
    return solve_problem(Problem.checked(terrain, target, pinned, forbidden), method, time_limit)


def solve_problem(
    problem: Problem, method: str | None, time_limit: float | None = None, progress: Progress | None = None
) -> Solution:
    method = default_method(problem) if method is None else require_choice("method", method, METHODS)
    if time_limit is not None and not (isinstance(time_limit, Real | Decimal) and float(time_limit) >= 0):
        raise InputError(f"the time limit must be zero or more seconds, not {quoted(time_limit)}")
    if ignored := METHODS[method].ignored(problem):
        raise InputError(f"the method '{method}' cannot honour the {listed(ignored)}; use the method 'exact'")
    return METHODS[method].run(Attempt(problem, None if time_limit is None else float(time_limit), progress))
