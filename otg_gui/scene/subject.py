"""What a scene is a picture of."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from otg_gui.editing.drawing import Drawing
from otg_gui.editing.selection import Selection
from otg_gui.scene.style import HUES
from solver import Sight
from solver.arrays import Ints, blank
from solver.geometry.blind import blind_stretches, lit_only_by
from solver.geometry.stretches import BlindStretches
from solver.geometry.visibility import sole_seers
from solver.methods.explain import Stage, Step
from solver.problem import Problem
from solver.solution import Solution


class Overlay(NamedTuple):
    name: str
    shortcut: str
    is_default: bool = True


OVERLAYS = {
    "guards": Overlay("Guards", "G"),
    "regions": Overlay("Visibility regions", "R"),
    "overlap": Overlay("Overlap of regions", "O", is_default=False),
    "lanes": Overlay("Lanes", "Y", is_default=False),
    "coverage": Overlay("Coverage", "C"),
    "blind": Overlay("Blind stretches", "B"),
    "kinds": Overlay("Vertex kinds", "K", is_default=False),
    "labels": Overlay("Labels", "L"),
    "witnesses": Overlay("Witnesses", "W", is_default=False),
    "axes": Overlay("Axes", "A"),
}
DEFAULT_OVERLAYS = frozenset(key for key, overlay in OVERLAYS.items() if overlay.is_default)


def overlays_for(problem: Problem, wanted: Iterable[str]) -> frozenset[str]:
    """Those that mean something for it."""
    return frozenset(wanted).difference(
        ["kinds"] * problem.terrain.sloped, ["witnesses"] * (not problem.is_plain)
    )


@dataclass(frozen=True)
class Focus:
    """What the person is looking into."""

    hovered: Selection | None = None
    selected: Selection | None = None
    shows_sight: bool = True
    # For a selected guard: what would go unseen without it.
    only_vertices: Ints | None = None
    only_stretches: BlindStretches | None = None


@dataclass(frozen=True)
class Subject:
    drawing: Drawing
    solution: Solution | None = None
    blind: BlindStretches | None = None  # apart from the solution, as it may arrive later
    overlays: frozenset[str] = DEFAULT_OVERLAYS
    focus: Focus = field(default_factory=Focus)
    step: tuple[Step, Stage] | None = None  # shown in place of the solution
    hues: Ints | None = None  # of the solution's guards; by default they take turns
    awaited: tuple[str, ...] = ()  # overlays that are on, but not worked out yet

    @property
    def sight(self) -> Sight:
        return self.drawing.problem.sight

    @property
    def guards(self) -> Ints:
        """Those on show."""
        return self.step[1].guards if self.step else self.solution.guards if self.solution else blank(0)

    @property
    def seers(self) -> Ints:
        """Those on show, and those of an earlier sweep, which are dimmed but still see."""
        return self.step[1].all_guards if self.step else self.guards

    @property
    def coverage(self) -> tuple[Ints, Ints]:
        """The vertices that need a guard, as far as they are on show, and the guard of each."""
        if self.step:
            return self.step[1].covered, self.step[1].covering
        return (
            (self.solution.problem.demanded, self.solution.covering)
            if self.solution
            else (blank(0), blank(0))
        )

    def at_step(self, step: Step, stage: Stage) -> Subject:
        return replace(self, step=(step, stage), blind=None, focus=Focus(shows_sight=False))

    def completed(self) -> Subject:
        """With all that is still missing worked out now, however long it takes."""
        terrain, focus, guards, blind = self.drawing.terrain, self.focus, self.guards, self.blind
        if blind is None and "blind" in self.overlays and self.solution:
            blind = blind_stretches(terrain, self.seers) if self.step else self.solution.blind
        guard = focus.selected.vertex if focus.selected and focus.shows_sight else None
        if guard is not None and guard in guards and focus.only_vertices is None:
            only = np.flatnonzero(sole_seers(terrain, guards, self.sight) == guard)
            focus = replace(
                focus, only_vertices=only, only_stretches=lit_only_by(terrain, guards, guard, self.sight)
            )
        return replace(self, blind=blind, focus=focus)

    def hues_of(self, guards: Ints) -> Ints:
        ranks = np.searchsorted(self.solution.guards if self.solution else self.guards, guards)
        return ranks % HUES if self.hues is None else self.hues[ranks]
