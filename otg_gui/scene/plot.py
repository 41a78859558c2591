"""The layers of a plot, from the back to the front."""

from collections.abc import Sequence

from otg_gui.scene import focus, placement
from otg_gui.scene.axes import axes
from otg_gui.scene.ground import draw_ground
from otg_gui.scene.items import Item, Text, text_width
from otg_gui.scene.projection import Projection
from otg_gui.scene.sheet import Sheet
from otg_gui.scene.style import Style
from otg_gui.scene.subject import Subject
from otg_gui.scene.sweep import draw_step
from solver.arrays import blank

AXIS_MARGINS = 58, 26  # left of the plot, and below it


def plot(
    subject: Subject,
    projection: Projection,
    style: Style,
    grid: Sequence[Item] = (),
    *,
    on_screen: bool = False,
) -> list[Item]:
    drawing, box = subject.drawing, projection.box
    units = drawing.units.get("x", ""), drawing.units.get("y", "")
    frame = axes(projection, units, style) if "axes" in subject.overlays else []
    if not drawing.terrain:
        return [*grid, *frame]
    sheet = Sheet(drawing.terrain, projection, style)
    draw_ground(sheet)
    sheet.items[1:1] = grid  # over the ground, and under its outline
    sheet.items += frame
    if subject.step:
        placement.draw_vertices(sheet, "kinds" in subject.overlays)
        draw_step(sheet, *subject.step)
        focus.draw_under_markers(sheet, subject.focus, blank(0))
        focus.draw_over_markers(sheet, subject.focus)
        placement.draw_labels(sheet, subject.step[1].guards, has_frames=True)
    else:
        _draw_placement(sheet, subject)
    # A figure needs no word on what it leaves out, unless that is guards.
    note = "; ".join(sheet.notes + sheet.hints * on_screen).capitalize()
    if note and text_width(note, 11) < box.width:
        sheet.labels.append(Text(box.right - 8, box.bottom - 11, note, style.muted, align="right"))
    return [*sheet.sky, *sheet.items, *sheet.labels]


def _draw_placement(sheet: Sheet, subject: Subject) -> None:
    solution, overlays, drawing, style = subject.solution, subject.overlays, subject.drawing, sheet.style
    guards = solution.guards if solution else blank(0)
    viewer = focus.viewer_of(subject.focus)
    if solution and "regions" in overlays and viewer is None:
        placement.draw_regions(sheet, guards, solution.covering)
    focus.draw_under_markers(sheet, subject.focus, guards)
    if subject.blind and "blind" in overlays:
        placement.draw_stretches(sheet, subject.blind, style.alarm, 6)
    placement.draw_vertices(sheet, "kinds" in overlays)
    if solution and "coverage" in overlays:
        spotlight = None if focus.rank_of(guards, viewer) is None else viewer
        convex = sheet.terrain.convex
        placement.draw_coverage(sheet, guards, convex, solution.covering, "kinds" in overlays, spotlight)
    if solution:
        sheet.mark_thinned(solution.unseen, style.unseen(sheet.zoom))
    if "guards" in overlays:
        placement.draw_guards(sheet, guards)
    if solution and "witnesses" in overlays:
        placement.draw_witnesses(sheet, solution)
    sheet.mark_thinned(drawing.problem.pinned, style.pinned(sheet.zoom))
    sheet.mark_thinned(drawing.problem.forbidden, style.forbidden(sheet.zoom))
    focus.draw_over_markers(sheet, subject.focus)
    if "labels" in overlays:
        has_frames = bool(drawing.problem.pinned.size) or "witnesses" in overlays or viewer is not None
        placement.draw_labels(sheet, guards if "guards" in overlays else blank(0), has_frames)
