"""What is asked of the solver, as one immutable value."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from numbers import Integral

import numpy as np

from solver.arrays import Ints, blank, read_only
from solver.errors import InputError, require_choice
from solver.geometry.terrain import Terrain
from solver.words import quoted

TARGETS = ("vertices", "surface")


@dataclass(frozen=True, eq=False)
class Problem:
    """The marks are ascending vertex numbers. `checked` makes one from values that are not yet trusted."""

    terrain: Terrain
    target: str = "vertices"
    pinned: Ints = field(default_factory=lambda: blank(0))
    forbidden: Ints = field(default_factory=lambda: blank(0))

    def __post_init__(self) -> None:
        read_only(self.pinned)
        read_only(self.forbidden)

    @classmethod
    def checked(cls, terrain: Terrain, target: object, pinned: object, forbidden: object) -> Problem:
        pins = checked_vertices("pinned", pinned, len(terrain))
        bans = checked_vertices("forbidden", forbidden, len(terrain))
        if both := set(pins.tolist()) & set(bans.tolist()):
            raise InputError(f"vertex {min(both)} is both pinned and forbidden")
        return cls(terrain, require_choice("target", target, TARGETS), pins, bans)

    @property
    def has_marks(self) -> bool:
        return bool(self.pinned.size or self.forbidden.size)

    def unmarked(self) -> Problem:
        return Problem(self.terrain, self.target)

    def asks_the_same(self, other: Problem) -> bool:
        """Of the very same terrain object, so that it is quick at any size."""
        return (
            self.terrain is other.terrain
            and self.target == other.target
            and np.array_equal(self.pinned, other.pinned)
            and np.array_equal(self.forbidden, other.forbidden)
        )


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
