"""A whole plot: which overlays are drawn, and a word on what had to be left out."""

import textwrap
from collections.abc import Sequence

from otg_gui.scene import focus, placement
from otg_gui.scene.axes import axes
from otg_gui.scene.ground import draw_ground
from otg_gui.scene.items import Item, Text, rectangle, text_width
from otg_gui.scene.labels import draw_labels
from otg_gui.scene.lanes import draw_lanes, lanes_height
from otg_gui.scene.light import draw_sky
from otg_gui.scene.projection import Box
from otg_gui.scene.sheet import Sheet
from otg_gui.scene.sweep import draw_step
from solver.arrays import NOBODY

AXIS_MARGINS = 58, 26  # left of the plot, and below it


def boxes(
    frame: Box, overlays: frozenset[str], margins: tuple[float, float] = AXIS_MARGINS
) -> tuple[Box, Box]:
    """Where in the frame the plot goes, and where the lanes."""
    left, split = frame.left + margins[0], frame.bottom - lanes_height(frame.height) * ("lanes" in overlays)
    right = max(frame.right, left + 10)
    return Box(left, frame.top, right, max(split - margins[1], frame.top + 10)), Box(
        left, split, right, frame.bottom
    )


def plot(sheet: Sheet, lanes: Box | None = None, grid: Sequence[Item] = ()) -> list[Item]:
    subject, units = sheet.subject, sheet.subject.drawing.units
    sheet.layers["grid"] += grid
    if "axes" in subject.overlays:
        sheet.layers["axes"] += axes(sheet.projection, (units.get("x", ""), units.get("y", "")), sheet.style)
    if sheet.terrain:
        draw_ground(sheet)
        _draw_overlays(sheet)
        if lanes and "lanes" in subject.overlays:
            draw_lanes(sheet, lanes)
        _draw_notes(sheet)
    return sheet.items()


def _draw_overlays(sheet: Sheet) -> None:
    subject, style, viewer = sheet.subject, sheet.style, focus.viewer_of(sheet.subject.focus)
    overlays, step, problem = subject.overlays, subject.step, subject.drawing.problem
    draw_sky(sheet, viewer)
    if subject.blind and "blind" in overlays:
        placement.draw_stretches(sheet, "blind", subject.blind, style.alarm, 5)
    placement.draw_vertices(sheet, "kinds" in overlays)
    if "coverage" in overlays:
        # Other sight lines step back for a guard's own, and while the sweep is in the middle of a turn.
        spotlight = NOBODY if step and step[0].vertex is not None else None
        is_guard = focus.rank_of(sheet.guards, viewer) is not None
        placement.draw_coverage(sheet, "kinds" in overlays, viewer if is_guard else spotlight)
    if "guards" in overlays:
        placement.draw_guards(sheet)
    if "witnesses" in overlays:
        placement.draw_witnesses(sheet)
    if not step:
        if subject.solution and not placement.tints_ground(sheet):  # else the bare ground tells
            sheet.mark_thinned("covered", subject.solution.unseen, style.unseen(sheet.zoom))
        sheet.mark_thinned("marks", problem.pinned, style.pinned(sheet.zoom))
        sheet.mark_thinned("marks", problem.forbidden, style.forbidden(sheet.zoom))
    focus.draw_focus(sheet)
    draw_labels(sheet, draw_step(sheet, *step) if step else [])


def _draw_notes(sheet: Sheet) -> None:
    box, subject, size = sheet.box, sheet.subject, 11 if sheet.weight > 0.6 else 9
    notes = [f"Too crowded to draw: {', '.join(dict.fromkeys(sheet.left_out))}."] * bool(sheet.left_out)
    notes += [f"Still to come: {', '.join(subject.awaited)}."] * bool(subject.awaited)
    lines = textwrap.wrap(" ".join(notes), max(int(box.width / (0.56 * size)), 10))
    for row, line in enumerate(reversed(lines)):
        y, left = (
            box.bottom - (row + 0.6) * 1.3 * size,
            max(box.right - text_width(line, size) * 0.95 - 8, box.left),
        )
        backing = rectangle(
            Box(left, y - 0.65 * size, box.right, y + 0.65 * size), sheet.style.sky.faded(0.8)
        )
        sheet.layers["notes"] += [backing, Text(box.right - 4, y, line, sheet.style.muted, size, "right")]
