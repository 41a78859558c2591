"""The status line's words for what is hovered or selected."""

import numpy as np

from otg_gui.scene.focus import rank_of
from otg_gui.scene.subject import Subject
from solver import Terrain
from solver.arrays import NOBODY
from solver.geometry.terrain import Kind, point_text
from solver.geometry.visibility import blocker
from solver.words import listed

_MOVES = {"wall": "Drag it sideways", "floor": "Drag it up or down"}


def describe(subject: Subject) -> str:
    terrain, focus = subject.drawing.terrain, subject.focus
    part, selected = focus.hovered or focus.selected, focus.selected.vertex if focus.selected else None
    if part is None:
        return ""
    if part.vertex is None:
        name = part.name(terrain)
        ends = f"{name.capitalize()} from vertex {part.first} to {part.last}."
        if part != focus.selected:
            return f"{ends} {_MOVES[name]}; double-click to split it"
        if part.is_stretch:
            return (
                f"{ends} Ctrl+D repeats it; M mirrors it; Ctrl+C copies it; drag it, or a handle to scale it"
            )
        return f"{ends} Drag it or use the arrows; T types its place; I splits it; Delete removes it"
    if selected is not None and selected != part.vertex and focus.shows_sight:
        corner = blocker(terrain, selected, part.vertex)
        verdict = f"does not see vertex {part.vertex}: corner {corner} is in the way"
        return f"Vertex {selected} " + (f"sees vertex {part.vertex}" if corner is None else verdict)
    return _vertex(subject, terrain, part.vertex)


def _vertex(subject: Subject, terrain: Terrain, vertex: int) -> str:
    solution, only = subject.solution, subject.focus.only_vertices
    where = f"{vertex} at {point_text(terrain[vertex])}"
    if solution and not subject.step and rank_of(solution.guards, vertex) is not None:
        if only is None and solution.method == "manual":
            return f"Guard {where}. Drag it to another vertex; click it and press Delete to remove it"
        if only is None:
            return f"Guard {where}. Click it to see what only it sees; drag to move the vertex"
        if only.size:
            noun = "vertex" if len(only) == 1 else "vertices"
            return f"Guard {where} is needed: only it sees {noun} {listed(only.tolist())}"
        surface = (
            ", but only it sees the thick stretches" if subject.focus.only_stretches else ", so it is spare"
        )
        return f"Guard {where}: the others see every vertex that it sees{surface}"
    text = f"Vertex {where}, {Kind(terrain.kinds[vertex]).label}"
    if solution and not subject.step and terrain.is_convex[vertex]:
        guard = solution.covering[np.searchsorted(terrain.convex, vertex)]
        text += ", unseen" if guard == NOBODY else f", covered by guard {guard}"
    if solution and solution.method == "manual":
        return f"{text}. Double-click to put a guard here; drag to move it"
    return f"{text}. Drag to move it; P pins a guard here; X forbids one"
