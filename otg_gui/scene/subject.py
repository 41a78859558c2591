"""What a scene is a picture of."""

from dataclasses import dataclass, field
from typing import NamedTuple

from otg_gui.editing.drawing import Drawing
from otg_gui.editing.selection import Selection
from solver.arrays import Ints
from solver.geometry.blind import BlindStretches
from solver.methods.explain import Stage, Step
from solver.solution import Solution


class Overlay(NamedTuple):
    name: str
    shortcut: str
    is_default: bool = True


OVERLAYS = {
    "guards": Overlay("Guards", "G"),
    "regions": Overlay("Visibility regions", "R"),
    "coverage": Overlay("Coverage", "C"),
    "blind": Overlay("Blind stretches", "B"),
    "kinds": Overlay("Vertex kinds", "K", is_default=False),
    "labels": Overlay("Labels", "L"),
    "witnesses": Overlay("Witnesses", "W", is_default=False),
    "axes": Overlay("Axes", "A"),
}
DEFAULT_OVERLAYS = frozenset(key for key, overlay in OVERLAYS.items() if overlay.is_default)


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
