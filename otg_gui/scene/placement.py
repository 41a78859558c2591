"""The overlays that show a placement: guards, their regions, and what each covers."""

from __future__ import annotations

import numpy as np

from otg_gui.scene.items import Colour
from otg_gui.scene.sheet import Sheet
from otg_gui.scene.style import KIND_SHAPES
from solver.arrays import NOBODY, Ints, blank
from solver.blind import BlindStretches
from solver.solution import Solution

_GUARD_GAP = 7  # pixels
_ALL_REGIONS = 16  # more tints than this turn to mud
_FEW_REGIONS = 3
_DOTS_FROM = 2.5  # pixels a vertex
_LABELS_FROM = 11
_MOST_LINES = 500


def draw_regions(sheet: Sheet, guards: Ints, covering: Ints) -> None:
    ranks = np.arange(len(guards))
    if len(guards) > _ALL_REGIONS:
        ranks = ranks[sheet.in_view(guards)]
    if len(ranks) > _ALL_REGIONS:
        sample = covering[sheet.in_view(sheet.terrain.convex)]
        sample = sample[:: len(sample) // 2000 + 1]
        busy, counts = np.unique(sample[sample != NOBODY], return_counts=True)
        ranks = np.searchsorted(guards, busy[np.argsort(-counts, kind="stable")[:_FEW_REGIONS]])
        sheet.notes.append(f"regions of the {len(ranks)} busiest guards")
    # Overhead all regions overlap, so there they share one faint tint between them.
    overhead = 0.08 / max(len(ranks), 1)
    for rank in ranks.tolist():
        sheet.tint_region(int(guards[rank]), sheet.style.guard_colour(rank).faded(0.11), overhead)


def draw_stretches(sheet: Sheet, stretches: BlindStretches, colour: Colour, width: float) -> None:
    rows = sheet.thinned(stretches.edges, 2)
    first = sheet.in_view(stretches.edges).start
    if first and stretches.edges[first - 1] == sheet.start - 1:  # it starts out of view
        rows = np.append(first - 1, rows)
    few = stretches.take(rows)
    ends = [sheet.projection.along(sheet.terrain, few.edges, few.edges + 1, part) for part in few.fractions()]
    sheet.stroke(np.hstack(ends), colour, max(round(width * sheet.zoom), 2), upright=True)


def draw_vertices(sheet: Sheet, by_kind: bool) -> None:
    if sheet.spacing < (_DOTS_FROM if by_kind else 2 * _DOTS_FROM):
        return
    vertices = np.arange(sheet.start, sheet.stop)
    if not by_kind:
        sheet.mark(vertices, sheet.style.vertex(zoom=sheet.zoom))
        return
    for kind, shape in KIND_SHAPES.items():
        sheet.mark(vertices[sheet.terrain.kinds[vertices] == kind], sheet.style.vertex(shape, sheet.zoom))


def draw_coverage(
    sheet: Sheet, guards: Ints, convex: Ints, covering: Ints, by_kind: bool, spotlight: int | None = None
) -> None:
    """A sight line from each convex vertex to its guard, and the vertex in that guard's colour."""
    style, view = sheet.style, sheet.in_view(convex)
    in_view = sheet.thinned(convex, _DOTS_FROM)
    # A line whose vertex is out of view may still cross it.
    from_left = np.flatnonzero(covering[: view.start] >= sheet.start)
    from_right = view.stop + np.flatnonzero(covering[view.stop :] < sheet.stop)
    rows = np.concatenate(
        [rows[:: len(rows) // _MOST_LINES + 1] for rows in (from_left, in_view, from_right)]
    )
    rows = rows[covering[rows] != NOBODY]
    vertices, owners = convex[rows], covering[rows]
    colours = np.searchsorted(guards, owners) % len(style.guards)
    segments = np.hstack([sheet.points(vertices), sheet.points(owners)])
    long_enough = np.abs(segments[:, :2] - segments[:, 2:]).sum(axis=1) > 3
    width, opacity = (2, 1) if len(rows) <= 60 else (1.4, 1) if len(rows) <= 150 else (1, 0.75)
    for colour in np.unique(colours):
        paint, dashes = style.guard_colour(colour), style.dashes[colour % len(style.dashes)]
        own, lit = (colours == colour) & long_enough, owners == spotlight
        sheet.stroke(segments[own & ~lit], paint.faded(opacity if spotlight is None else 0.3), width, dashes)
        sheet.stroke(segments[own & lit], paint, width + (width > 1), dashes)
    if sheet.spacing < _DOTS_FROM / 2:
        return
    kinds = sheet.terrain.kinds[vertices]
    for colour in np.unique(colours):
        for kind, shape in list(KIND_SHAPES.items())[:2]:
            marker = style.covered(colour, shape if by_kind else "circle", sheet.zoom)
            sheet.mark_points(segments[(colours == colour) & (kinds == kind), :2], marker)


def draw_guards(sheet: Sheet, guards: Ints) -> None:
    ranks, view = sheet.thinned(guards, _GUARD_GAP if sheet.spacing < 0.5 else 2), sheet.in_view(guards)
    if len(ranks) < view.stop - view.start:
        sheet.notes.insert(0, f"{len(ranks):,} of the {view.stop - view.start:,} guards in view")
    points, colours = sheet.points(guards[ranks]), ranks % len(sheet.style.guards)
    for colour in np.unique(colours):
        sheet.mark_points(points[colours == colour], sheet.style.guard(colour, sheet.zoom))


def draw_witnesses(sheet: Sheet, solution: Solution) -> None:
    """Those of the larger side: no vertex sees two of them, so each needs a guard of its own."""
    witnesses = max((side.witnesses for side in solution.sides.values()), key=len, default=blank(0))
    sheet.mark_thinned(witnesses, sheet.style.witness(sheet.zoom))


def draw_labels(sheet: Sheet, guards: Ints, pinned: Ints) -> None:
    clearance = 15 if pinned.size else 13
    sheet.label(
        guards[sheet.thinned(guards, 22 if sheet.spacing > 3 else 70)],
        sheet.style.ink,
        12,
        clearance * sheet.zoom,
        True,
    )
    if sheet.spacing >= _LABELS_FROM:
        others = np.setdiff1d(np.arange(sheet.start, sheet.stop), guards[sheet.in_view(guards)])
        sheet.label(others, sheet.style.muted, 11, 10 * sheet.zoom)
