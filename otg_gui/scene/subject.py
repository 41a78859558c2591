"""What a scene is a picture of."""

from __future__ import annotations

from dataclasses import dataclass, field

from otg_gui.editing.drawing import Drawing
from otg_gui.editing.selection import Selection
from solver.arrays import Ints
from solver.geometry.blind import BlindStretches
from solver.methods.explain import Stage, Step
from solver.solution import Solution

OVERLAYS = {
    "guards": "Guards",
    "regions": "Visibility regions",
    "coverage": "Coverage",
    "blind": "Blind stretches",
    "kinds": "Vertex kinds",
    "labels": "Labels",
    "witnesses": "Witnesses",
    "axes": "Axes",
}
DEFAULT_OVERLAYS = frozenset(OVERLAYS) - {"kinds", "witnesses"}
METHOD_NAMES = {"linear": "Paper", "pruned": "Pruned", "exact": "Optimal", "manual": "Mine"}
METHOD_MEANINGS = {
    "linear": "The linear-time 2-approximation in Lai and Hsiang’s paper, arXiv 1804.11088",
    "pruned": "The paper’s guards, less each that the others make spare",
    "exact": "A proven minimum that heeds the target and your pinned and forbidden vertices",
    "manual": "Your pinned guards alone",
}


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
