"""`solve`: check the options and hand over to a method."""

from __future__ import annotations

from collections.abc import Iterable, Sized
from decimal import Decimal
from numbers import Integral, Real

import numpy as np

from solver.arrays import Ints
from solver.errors import InputError
from solver.geometry.terrain import Terrain
from solver.methods.exact import Progress, solve_exact
from solver.methods.linear import solve_linear
from solver.methods.pruned import solve_pruned
from solver.solution import METHODS, TARGETS, Solution
from solver.words import quoted

HEURISTICS = ("linear", "pruned")  # these heed no rules, and promise only the vertices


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
    return solve_reporting(terrain, method, target, pinned, forbidden, time_limit, None)


def solve_reporting(
    terrain: Terrain,
    method: str | None,
    target: str,
    pinned: Iterable[int],
    forbidden: Iterable[int],
    time_limit: float | None,
    progress: Progress | None,
) -> Solution:
    """`solve`, telling `progress` of each better cover or bound that `exact` finds."""
    if not isinstance(terrain, Terrain):
        raise InputError(f"solve takes a Terrain, not a {type(terrain).__name__}")
    require_choice("target", target, TARGETS)
    pins, bans = checked_rules(pinned, forbidden, len(terrain))
    usual = default_method(target, pins, bans)
    method = usual if method is None else require_choice("method", method, METHODS)
    if time_limit is not None and not (isinstance(time_limit, Real | Decimal) and float(time_limit) >= 0):
        raise InputError(f"the time limit must be zero or more seconds, not {quoted(time_limit)}")
    if method in HEURISTICS and usual == "exact":
        rule = "the target 'surface'" if target == "surface" else "pinned or forbidden vertices"
        raise InputError(f"the method '{method}' cannot honour {rule}; use the method 'exact'")
    if method == "exact":
        seconds = None if time_limit is None else float(time_limit)
        return solve_exact(terrain, target, pins, bans, seconds, progress)
    linear = solve_linear(terrain)
    if method == "manual":
        return solve_manual(linear, target, pins)
    return solve_pruned(linear) if method == "pruned" else linear


def solve_manual(linear: Solution, target: str, guards: Ints) -> Solution:
    pinned = tuple(guards.tolist())
    return Solution(linear.terrain, "manual", target, guards, linear.lower_bound, linear.sides, pinned)


def default_method(target: str, pinned: Sized, forbidden: Sized) -> str:
    return "exact" if target == "surface" or len(pinned) or len(forbidden) else "linear"


def require_choice(what: str, value: object, choices: tuple[str, ...]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"the {what} must be one of {', '.join(choices)}, not {quoted(value)}")
    return value


def checked_rules(pinned: object, forbidden: object, size: int) -> tuple[Ints, Ints]:
    pins, bans = checked_vertices("pinned", pinned, size), checked_vertices("forbidden", forbidden, size)
    if both := set(pins.tolist()) & set(bans.tolist()):
        raise InputError(f"vertex {min(both)} is both pinned and forbidden")
    return pins, bans


def checked_vertices(what: str, vertices: object, size: int) -> Ints:
    """The vertex numbers, ascending and without repeats."""
    if isinstance(vertices, str | bytes | dict) or not isinstance(vertices, Iterable):
        raise InputError(f"{what} must be a list of vertex numbers")
    numbers = set()
    for vertex in vertices:
        if isinstance(vertex, bool) or not isinstance(vertex, Integral) or not 0 <= int(vertex) < size:
            raise InputError(f"{what}: {quoted(vertex)} is not a vertex number from 0 to {size - 1}")
        numbers.add(int(vertex))
    return np.array(sorted(numbers), np.int64)
