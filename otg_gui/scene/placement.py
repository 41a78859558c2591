"""The overlays that show a placement: guards, their regions, and what each covers."""

import math

import numpy as np

from otg_gui.scene.clipping import clipped_segments
from otg_gui.scene.items import Colour, Lines, Shape
from otg_gui.scene.sheet import Sheet
from otg_gui.scene.style import KIND_SHAPES
from solver.arrays import NOBODY, Floats, Ints, Mask, blank
from solver.geometry.blind import BlindStretches
from solver.solution import Solution

_CIRCLES: list[Shape] = ["circle", "circle"]
_GUARD_GAP = 7  # pixels
_MOST_REGIONS = 16  # more tints than this turn to mud
_MOST_OVERHEAD = 8
_DOTS_FROM = 2.5  # pixels a vertex
_LABELS_FROM = 11
_SUMMITS_FROM = 2
_MOST_LINES = 500
_MOST_INK = 40_000  # pixels of sight line


def draw_regions(sheet: Sheet, guards: Ints, covering: Ints) -> None:
    """Of the guards in view, and of those that cover a vertex in view if they are not too many."""
    viewers = guards[sheet.in_view(guards)]
    if len(viewers) > _MOST_REGIONS:
        sheet.hints.append("zoom in or hover for regions")
        return
    involved = np.union1d(viewers, covering[sheet.thinned(sheet.terrain.convex, 1)])
    viewers = involved[involved != NOBODY] if len(involved) <= _MOST_REGIONS else viewers
    opacity = sheet.style.tint * min(1, 7 / max(len(viewers), 1))
    colours = [
        sheet.style.guard_colour(rank).faded(opacity) for rank in guards.searchsorted(viewers).tolist()
    ]
    # Overhead all regions overlap, so there they share one faint tint, or have none.
    overhead = 0.7 * sheet.style.tint / len(viewers) if 0 < len(viewers) <= _MOST_OVERHEAD else 0
    sheet.tint_regions(viewers.tolist(), colours, overhead)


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
    style, rows = sheet.style, _coverage_rows(sheet, convex, covering)
    vertices, owners = convex[rows], covering[rows]
    colours, points = guards.searchsorted(owners) % len(style.guards), sheet.points(vertices)
    _draw_sight_lines(sheet, np.hstack([points, sheet.points(owners)]), colours, owners, spotlight)
    if sheet.spacing >= _DOTS_FROM:
        shapes = list(KIND_SHAPES.values()) if by_kind else _CIRCLES
        groups = 2 * colours + sheet.terrain.kinds[vertices] * by_kind
        sheet.mark_groups(
            points, groups, lambda group: style.covered(group // 2, shapes[group % 2], sheet.zoom)
        )


def _coverage_rows(sheet: Sheet, convex: Ints, covering: Ints) -> Ints:
    view, rows = sheet.in_view(convex), sheet.thinned(convex, _DOTS_FROM)
    if len(rows) == view.stop - view.start:  # then add the lines that cross the view from outside
        from_left = np.flatnonzero(covering[: view.start] >= sheet.start)
        from_right = view.stop + np.flatnonzero(covering[view.stop :] < sheet.stop)
        rows = np.concatenate(
            [rows, *(far[:: len(far) // _MOST_LINES + 1] for far in (from_left, from_right))]
        )
    return np.extract(covering[rows] != NOBODY, rows)


def _draw_sight_lines(
    sheet: Sheet, segments: Floats, colours: Ints, owners: Ints, spotlight: int | None
) -> None:
    segments, kept = clipped_segments(segments, sheet.box)
    colours, is_lit = colours[kept], owners[kept] == spotlight
    lengths = np.hypot(*(segments[:, :2] - segments[:, 2:]).T)
    width, opacity = (
        (2, 1)
        if len(lengths) <= 60 and lengths.sum() < _MOST_INK / 4
        else (1, 1 if sheet.spacing > 4 else 0.75)
    )
    wanted = lengths > 2 if sheet.spacing > 1 else abs(segments[:, 0] - segments[:, 2]) > 2
    ink = lengths[wanted].sum()
    if ink > _MOST_INK:
        wanted &= is_lit | (np.arange(len(lengths)) % math.ceil(ink / _MOST_INK) == 0)
        sheet.hints.append("sight lines thinned")
    groups = (2 * colours + is_lit)[wanted]
    for group in sorted(set(groups.tolist())):
        rank, lit = divmod(group, 2)
        colour = sheet.style.guard_colour(rank).faded(1 if lit else opacity if spotlight is None else 0.3)
        dashes = sheet.style.dashes[rank % len(sheet.style.dashes)]
        sheet.items.append(
            Lines(
                segments[wanted][groups == group],
                colour,
                max((width + (lit and width > 1)) * sheet.weight, 1),
                dashes,
            )
        )


def draw_guards(sheet: Sheet, guards: Ints) -> None:
    ranks, view = _shown_ranks(sheet, guards), sheet.in_view(guards)
    if len(ranks) < view.stop - view.start:
        sheet.notes.append(f"showing {len(ranks):,} of the {view.stop - view.start:,} guards here")
    colours = ranks % len(sheet.style.guards)
    sheet.mark_groups(sheet.points(guards[ranks]), colours, lambda rank: sheet.style.guard(rank, sheet.zoom))


def draw_witnesses(sheet: Sheet, solution: Solution) -> None:
    """Those of the larger side: no vertex sees two of them, so each needs a guard of its own."""
    witnesses = max((side.witnesses for side in solution.sides.values()), key=len, default=blank(0))
    sheet.mark_thinned(witnesses, sheet.style.witness(sheet.zoom))


def draw_labels(sheet: Sheet, guards: Ints, has_frames: bool) -> None:
    """Guards first, where they stand clear of the others; then, if there is room, every vertex."""
    if sheet.spacing < _SUMMITS_FROM:
        return
    shown = guards[_shown_ranks(sheet, guards)]
    if sheet.spacing < _LABELS_FROM / 2:
        shown = shown[_is_summit(sheet.points(shown))]
    sheet.label(shown, sheet.style.ink, 12, (15 if has_frames else 13) * sheet.zoom, bold=True)
    if sheet.spacing >= _LABELS_FROM:
        sheet.label(
            np.setdiff1d(np.arange(sheet.start, sheet.stop), shown),
            sheet.style.muted,
            11,
            (14 if has_frames else 10) * sheet.zoom,
        )


def _shown_ranks(sheet: Sheet, guards: Ints) -> Ints:
    view = sheet.in_view(guards)
    return sheet.thinned(guards, _GUARD_GAP if 2.5 * (view.stop - view.start) > sheet.box.width else 1)


def _is_summit(points: Floats) -> Mask:
    """Is no point higher, within the width of a label?"""
    is_summit = np.ones(len(points), np.bool_)
    for apart in range(1, min(len(points), 12)):
        run, drop = (points[apart:] - points[:-apart]).T
        is_summit[apart:] &= (run > 18) | (drop < 1)
        is_summit[:-apart] &= (run > 18) | (drop > -1)
    return is_summit
