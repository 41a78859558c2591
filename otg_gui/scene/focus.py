"""What is hovered and selected, and what it sees."""

import numpy as np

from otg_gui.editing.selection import Selection
from otg_gui.scene.items import Colour, Marker, segments_of
from otg_gui.scene.placement import draw_stretches
from otg_gui.scene.sheet import Sheet
from otg_gui.scene.subject import Focus
from solver.arrays import Ints
from solver.geometry.visibility import blocker, seen_from


def viewer_of(focus: Focus) -> int | None:
    """The vertex whose view is brought out: the selected one, or else the hovered one."""
    vertices = [part.vertex for part in (focus.selected, focus.hovered) if part and part.vertex is not None]
    return vertices[0] if vertices and focus.shows_sight else None


def rank_of(guards: Ints, vertex: int | None) -> int | None:
    rank = len(guards) if vertex is None else int(np.searchsorted(guards, vertex))
    return rank if rank < len(guards) and guards[rank] == vertex else None


def draw_under_markers(sheet: Sheet, focus: Focus, guards: Ints) -> None:
    style, viewer = sheet.style, viewer_of(focus)
    if viewer is not None:
        rank = rank_of(guards, viewer)
        colour = style.accent if rank is None else style.guard_colour(rank)
        sheet.tint_regions([viewer], [colour.faded(0.24)], 0.24)
        if focus.only_stretches is not None:
            draw_stretches(sheet, focus.only_stretches, colour, 6)
    for part, opacity in ((focus.hovered, 0.45), (focus.selected, 1)):
        if part and part.vertex is None:
            _draw_stretch(sheet, part, style.accent.faded(opacity))


def draw_over_markers(sheet: Sheet, focus: Focus) -> None:
    style, viewer = sheet.style, viewer_of(focus)
    hovered, selected = (part.vertex if part else None for part in (focus.hovered, focus.selected))
    if viewer is not None:
        seen = seen_from(sheet.terrain, viewer, sheet.window)
        seen = seen[seen != viewer]
        if focus.only_vertices is not None:
            only = focus.only_vertices[focus.only_vertices != viewer]
            sheet.mark_thinned(only, style.only_seen(sheet.zoom))
            seen = seen[np.isin(seen, only, invert=True, kind="table")]
        sheet.mark_thinned(seen, style.seen(sheet.zoom))
        if hovered is not None and hovered != viewer:
            draw_sight_line(sheet, viewer, hovered, blocker(sheet.terrain, viewer, hovered))
    for vertex, opacity in ((hovered, 0.5), (selected, 1)):
        if vertex is not None:
            sheet.mark(
                [vertex], Marker("circle", 12, style.accent.faded(0.15), style.accent.faded(opacity), 2.5)
            )


def draw_sight_line(sheet: Sheet, viewer: int, vertex: int, corner: int | None) -> None:
    if corner is None:
        sheet.join([viewer], [vertex], sheet.style.accent, 3 * sheet.weight)
    else:
        sheet.join([viewer], [vertex], sheet.style.alarm, 2, (7, 5))
        sheet.mark([corner], Marker("diamond", 7, sheet.style.alarm, sheet.style.sky, 1.5))


def _draw_stretch(sheet: Sheet, part: Selection, colour: Colour) -> None:
    first, last = max(part.first, sheet.start - 1), min(part.last, sheet.stop)
    if first >= last:
        return
    if last - first <= 2 * sheet.box.width:
        points = sheet.points(np.arange(first, last + 1))
        sheet.stroke(segments_of(points), colour, 5 if sheet.spacing > 3 else 2, upright=True)
    else:
        sheet.mark_thinned(np.arange(first, last + 1), Marker("circle", 3, colour))
