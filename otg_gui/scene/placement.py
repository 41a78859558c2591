"""The overlays that show a placement: guards, and what each covers."""

import math

import numpy as np

from otg_gui.scene.clipping import clipped_segments
from otg_gui.scene.ground import tint_ground
from otg_gui.scene.items import Colour, Lines, Shape
from otg_gui.scene.masts import draw_masts, draw_stems
from otg_gui.scene.sheet import Sheet
from otg_gui.scene.style import KIND_SHAPES
from solver.arrays import NOBODY, Floats, Ints, blank
from solver.geometry.stretches import BlindStretches

_CIRCLES: list[Shape] = ["circle"]
_GUARD_GAP = 7  # pixels
_DOTS_FROM = 2.5  # pixels a vertex
_MOST_LINES = 500
_MOST_SAMPLES = 100  # in view
_MOST_INK = 40_000  # pixels of sight line


def draw_stretches(sheet: Sheet, layer: str, stretches: BlindStretches, colour: Colour, width: float) -> None:
    rows = sheet.thinned(stretches.edges, 2)
    entering = np.arange(*stretches.edges.searchsorted((sheet.start - 1, sheet.start)))
    few = stretches.take(np.append(entering, rows))
    ends = [sheet.projection.along(sheet.terrain, few.edges, few.edges + 1, part) for part in few.fractions()]
    sheet.stroke(
        layer,
        Lines(np.hstack(ends), colour, max(round(width * sheet.zoom), 2), upright=not sheet.terrain.sloped),
    )
    view = sheet.in_view(stretches.edges)
    sheet.left_out += ["some stretches"] * (len(rows) < view.stop - view.start)


def draw_vertices(sheet: Sheet, by_kind: bool) -> None:
    if sheet.spacing < (_DOTS_FROM if by_kind else 2 * _DOTS_FROM) or (tints_ground(sheet) and not by_kind):
        sheet.left_out += ["vertex kinds"] * by_kind
        return
    vertices = np.arange(sheet.start, sheet.stop)
    if not by_kind:
        sheet.mark("vertices", vertices, sheet.style.vertex(zoom=sheet.zoom))
        return
    for kind, shape in KIND_SHAPES.items():
        sheet.mark(
            "vertices", vertices[sheet.terrain.kinds[vertices] == kind], sheet.style.vertex(shape, sheet.zoom)
        )


def tints_ground(sheet: Sheet) -> bool:
    """Where every vertex needs a sight line, hundreds of them would hide the picture."""
    subject, is_crowded = sheet.subject, sheet.stop - sheet.start > _MOST_SAMPLES
    return bool(
        is_crowded
        and "coverage" in subject.overlays
        and subject.solution
        and not subject.drawing.problem.is_plain
    )


def draw_coverage(sheet: Sheet, by_kind: bool, spotlight: int | None) -> None:
    """A sight line from each vertex that needs one to its guard, and the vertex in that guard's colour."""
    convex, covering = sheet.subject.coverage
    if tints_ground(sheet):
        tint_ground(sheet, covering)
        return
    style, rows = sheet.style, _coverage_rows(sheet, convex, covering)
    vertices, owners = convex[rows], covering[rows]
    colours, points = sheet.subject.hues_of(owners), sheet.points(vertices)
    _draw_sight_lines(
        sheet, np.hstack([sheet.targets(vertices), sheet.eyes(owners)]), colours, owners, spotlight
    )
    draw_stems(sheet, "coverage", vertices)
    if sheet.spacing >= _DOTS_FROM:
        shapes = list(KIND_SHAPES.values()) if by_kind else _CIRCLES
        groups = 4 * colours + (sheet.terrain.kinds[vertices] if by_kind else 0)
        sheet.mark_groups(
            "covered", points, groups, lambda group: style.covered(group // 4, shapes[group % 4], sheet.zoom)
        )


def _coverage_rows(sheet: Sheet, convex: Ints, covering: Ints) -> Ints:
    view, rows = sheet.in_view(convex), sheet.thinned(convex, _DOTS_FROM)
    is_whole = len(rows) == view.stop - view.start
    if is_whole:  # then add the lines that cross the view from outside
        from_left = np.flatnonzero(covering[: view.start] >= sheet.start)
        from_right = view.stop + np.flatnonzero(covering[view.stop :] < sheet.stop)
        rows = np.concatenate(
            [rows, *(far[:: len(far) // _MOST_LINES + 1] for far in (from_left, from_right))]
        )
        is_whole = max(len(from_left), len(from_right)) < _MOST_LINES
    sheet.left_out += ["some sight lines"] * (not is_whole)
    return np.extract(covering[rows] != NOBODY, rows)


def _draw_sight_lines(
    sheet: Sheet, segments: Floats, colours: Ints, owners: Ints, spotlight: int | None
) -> None:
    segments, kept = clipped_segments(segments, sheet.box)
    colours, is_lit = colours[kept], owners[kept] == spotlight
    lengths = np.hypot(*(segments[:, :2] - segments[:, 2:]).T)
    width, opacity = (
        (1.6, 1)
        if len(lengths) <= 60 and lengths.sum() < _MOST_INK / 4
        else (1, 1 if sheet.spacing > 4 else 0.75)
    )
    wanted = lengths > 2 if sheet.spacing > 1 else abs(segments[:, 0] - segments[:, 2]) > 2
    ink = lengths[wanted].sum()
    if ink > _MOST_INK:
        wanted &= is_lit | (np.arange(len(lengths)) % math.ceil(ink / _MOST_INK) == 0)
        sheet.left_out.append("some sight lines")
    groups = (2 * colours + is_lit)[wanted]
    for group in sorted(set(groups.tolist())):
        hue, lit = divmod(group, 2)
        colour = sheet.style.guards[hue].faded(1 if lit else opacity if spotlight is None else 0.3)
        dashes = sheet.style.dashes[hue]
        sheet.layers["coverage"].append(
            Lines(
                segments[wanted][groups == group],
                colour,
                max((width + (lit and width > 1)) * sheet.weight, 1 if sheet.on_screen else 0.7),
                dashes,
            )
        )


def draw_guards(sheet: Sheet) -> None:
    view = sheet.in_view(sheet.guards)
    count = view.stop - view.start
    shown = sheet.guards[sheet.thinned(sheet.guards, _GUARD_GAP if 2.5 * count > sheet.box.width else 1)]
    if len(shown) < count:
        sheet.left_out.insert(0, f"{count - len(shown):,} of the {count:,} guards here")
    hues = sheet.subject.hues_of(shown)
    sheet.mark_groups("guards", sheet.points(shown), hues, lambda hue: sheet.style.guard(hue, sheet.zoom))
    draw_masts(sheet, shown, sheet.style.ink)


def draw_witnesses(sheet: Sheet) -> None:
    """The sweep's so far, or those of the larger side: no vertex sees two, so each needs its own guard."""
    step, solution = sheet.subject.step, sheet.subject.solution
    sides = [step[1]] if step else solution.sides.values() if solution else []
    witnesses = max((side.witnesses for side in sides), key=len, default=blank(0))
    sheet.mark_thinned("witnesses", witnesses, sheet.style.witness(sheet.zoom))
