"""A terrain with its name, its rules and the user's settings."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from solver.arrays import lazy
from solver.errors import InputError, require_choice
from solver.geometry.earth import Positions, bulge_notices
from solver.geometry.sight import PLAIN, Sight
from solver.geometry.terrain import Terrain
from solver.methods.table import METHODS
from solver.problem import Problem
from solver.solution import Solution


@dataclass(frozen=True)
class Document:
    """What `load` returns and `save` writes. Each field is the JSON key of that name, except:

    `notices` tells what reading changed or assumed, `extra` holds the file's unknown keys, and
    `positions` ties a track's profile to the map.
    A loaded document has no `solution`: a file's record of one is never trusted.
    """

    terrain: Terrain
    _: KW_ONLY
    name: str = ""
    units: Mapping[str, Any] = field(default_factory=dict)
    pinned: Sequence[int] = ()
    forbidden: Sequence[int] = ()
    method: str | None = None
    target: str = "vertices"
    sight: Sight = PLAIN
    budget: int | None = None
    positions: Positions | None = None
    solution: Solution | None = None
    extra: Mapping[str, Any] = field(default_factory=dict)
    notices: Sequence[str] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.terrain, Terrain):
            raise InputError(f"a Document takes a Terrain, not a {type(self.terrain).__name__}")
        if not isinstance(self.name, str):
            raise InputError("the name must be text")
        if not isinstance(self.units, Mapping) or not all(
            isinstance(self.units.get(axis, ""), str) for axis in "xy"
        ):
            raise InputError('the units must look like {"x": "m", "y": "m"}')
        if self.method is not None:
            require_choice("method", self.method, METHODS)
        if self.solution is not None and getattr(self.solution, "terrain", None) != self.terrain:
            raise InputError("the solution must be one that `solve` gave for this terrain")
        for name, vertices in (("pinned", self.problem.pinned), ("forbidden", self.problem.forbidden)):
            object.__setattr__(self, name, tuple(vertices.tolist()))
        object.__setattr__(self, "sight", self.problem.sight)
        object.__setattr__(self, "budget", self.problem.budget)
        asked, solved = self.problem, self.solution.problem if self.solution else self.problem
        if asked.sight not in (PLAIN, solved.sight) or asked.budget not in (None, solved.budget):
            raise InputError("the solution must be one that `solve` gave for this sight and budget")
        if self.positions is not None and not (
            isinstance(self.positions, Positions) and self.positions.spans(self.terrain)
        ):
            raise InputError("the positions must be those that `load` gave with this terrain")
        object.__setattr__(self, "notices", tuple(self.notices))

    @lazy
    def problem(self) -> Problem:
        return Problem.checked(
            self.terrain, self.target, self.pinned, self.forbidden, self.sight, self.budget
        )


def flatness_notices(document: Document) -> list[str]:
    return [] if document.problem.is_plain else bulge_notices(document.terrain, document.units.get("x", ""))


def document_of(problem: Problem, **others: Any) -> Document:
    pinned, forbidden = problem.pinned.tolist(), problem.forbidden.tolist()
    return Document(
        problem.terrain,
        target=problem.target,
        pinned=pinned,
        forbidden=forbidden,
        sight=problem.sight,
        budget=problem.budget,
        **others,
    )
