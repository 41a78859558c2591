"""What is hovered and selected, and what it sees."""

import numpy as np

from otg_gui.editing.selection import Selection
from otg_gui.scene.items import Colour, Lines, Marker, segments_of
from otg_gui.scene.masts import draw_masts, draw_stems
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


def draw_focus(sheet: Sheet) -> None:
    style, focus = sheet.style, sheet.subject.focus
    if (viewer := viewer_of(focus)) is not None:
        _draw_what_it_sees(sheet, viewer)
    for part, opacity in ((focus.hovered, 0.5), (focus.selected, 1)):
        if part and part.vertex is None:
            _draw_stretch(sheet, part, style.accent.faded(opacity))
        elif part:
            ring = Marker(
                "circle",
                12 * sheet.weight,
                style.accent.faded(0.15),
                style.accent.faded(opacity),
                2.5 * sheet.weight,
            )
            sheet.mark("focus", [part.first], ring)


def _draw_what_it_sees(sheet: Sheet, viewer: int) -> None:
    style, focus = sheet.style, sheet.subject.focus
    seen = seen_from(sheet.terrain, viewer, sheet.window, sheet.subject.sight)
    draw_masts(sheet, np.array([viewer]), style.accent)
    seen = seen[seen != viewer]
    if focus.only_vertices is not None:
        only = focus.only_vertices[focus.only_vertices != viewer]
        sheet.mark_thinned("focus", only, style.only_seen(sheet.zoom))
        seen = seen[np.isin(seen, only, invert=True, kind="table")]
    if focus.only_stretches is not None:
        draw_stretches(
            sheet,
            "highlight",
            focus.only_stretches,
            style.guards[sheet.subject.hues_of(np.array([viewer]))[0]],
            6,
        )
    sheet.mark_thinned("focus", seen, style.seen(sheet.zoom))
    if (other := sighted(focus)) is not None:
        draw_sight_line(sheet, viewer, other, blocker(sheet.terrain, viewer, other, sheet.subject.sight))
        draw_stems(sheet, "sight", np.array([other]))


def sighted(focus: Focus) -> int | None:
    """The vertex to which a sight line runs from the viewer."""
    other = focus.hovered.vertex if focus.hovered and focus.shows_sight else None
    return None if other == viewer_of(focus) else other


def draw_sight_line(sheet: Sheet, viewer: int, vertex: int, corner: int | None) -> None:
    if corner is None:
        sheet.join("sight", [viewer], [vertex], sheet.style.accent, 4 * sheet.weight)
    else:
        sheet.join("sight", [viewer], [vertex], sheet.style.alarm, 2 * sheet.weight, (7, 5))
    if corner not in (None, vertex):  # else it is out of range, and nothing is in the way
        sheet.mark(
            "focus",
            [corner or 0],
            Marker("diamond", 7 * sheet.weight, sheet.style.alarm, sheet.style.sky, 1.5),
        )


def _draw_stretch(sheet: Sheet, part: Selection, colour: Colour) -> None:
    first, last = max(part.first, sheet.start - 1), min(part.last, sheet.stop)
    if first >= last:
        return
    if last - first <= 2 * sheet.box.width:
        segments = segments_of(sheet.points(np.arange(first, last + 1)))
        sheet.stroke(
            "highlight",
            Lines(segments, colour, 5 if sheet.spacing > 3 else 2, upright=not sheet.terrain.sloped),
        )
    else:
        sheet.mark_thinned("highlight", np.arange(first, last + 1), Marker("circle", 3, colour))
